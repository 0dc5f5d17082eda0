"""The one judgement, as a table of cases."""

import dataclasses

import pytest

from binperc.pipeline.receipts import Receipt, Snapshot
from binperc.pipeline.status import Demand, Standing, inputs_digest, judge_file, judge_trial
from binperc.trials.trial_files import sealed

DEMAND = Demand("settings", "code", ["input"], portable=True)
DIGESTS = {"file": "bytes", "input": "its bytes"}
LISTED = Receipt("bytes", "settings", "code", inputs_digest(["input"], Snapshot(DIGESTS, {})), "")
OWN = dataclasses.replace(LISTED, is_own=True, portable=True)


def but(receipt, **changes):
    return dataclasses.replace(receipt, **changes)


# The receipts, other digests, and the standing with and without trust in what is committed.
CASES = {
    "made here": ([OWN], {}, "CURRENT", "CURRENT"),
    "committed": ([LISTED], {}, "CURRENT", "NOT_MADE_HERE"),
    "gathered from committed trials": (
        [but(OWN, took_trials=True)],
        {},
        "CURRENT",
        "NOT_MADE_HERE",
    ),
    "deleted": ([OWN], {"file": None}, "MISSING", "MISSING"),
    "edited": ([OWN, LISTED], {"file": "other"}, "EDITED", "EDITED"),
    "with no receipt": ([], {}, "EDITED", "EDITED"),
    "other settings": ([but(OWN, settings="old")], {}, "OTHER_SETTINGS", "OTHER_SETTINGS"),
    "other kernels": ([but(OWN, portable=False)], {}, "OTHER_SETTINGS", "OTHER_SETTINGS"),
    "other inputs": ([OWN], {"input": "new"}, "OTHER_INPUTS", "OTHER_INPUTS"),
    "a deleted input": ([OWN], {"input": None}, "OTHER_INPUTS", "OTHER_INPUTS"),
    "other code": ([but(OWN, code="old")], {}, "OTHER_CODE", "OTHER_CODE"),
    "other code and inputs": (
        [but(OWN, code="old")],
        {"input": ""},
        "OTHER_INPUTS",
        "OTHER_INPUTS",
    ),
    "the better of two": ([but(OWN, code="old"), LISTED], {}, "CURRENT", "OTHER_CODE"),
    "a receipt of other bytes": ([but(OWN, sha256=""), LISTED], {}, "CURRENT", "NOT_MADE_HERE"),
}


@pytest.mark.parametrize(("receipts", "digests", "trusting", "plain"), CASES.values(), ids=CASES)
def test_a_file(receipts, digests, trusting, plain):
    snapshot = Snapshot(DIGESTS | digests, {"file": receipts})
    judged = [judge_file("file", DEMAND, snapshot, trust).standing.name for trust in (True, False)]
    assert judged == [trusting, plain]


TRIAL = sealed({"kind": "trial", "N": 5, "solved": False, "bits": "b", "code": "today"})


@pytest.mark.parametrize(
    ("trial", "stamp", "standing"),
    [
        (TRIAL, "today", Standing.CURRENT),
        (TRIAL | {"arm": "another"}, "today", Standing.CURRENT),
        (TRIAL, "tomorrow", Standing.OTHER_CODE),
        (TRIAL | {"code": "tomorrow"}, "tomorrow", Standing.EDITED),
        (TRIAL | {"solved": True}, "today", Standing.EDITED),
        (TRIAL | {"N": 6}, "today", Standing.EDITED),
        (TRIAL | {"theta": "x00"}, "today", Standing.EDITED),
        (TRIAL | {"seal": ""}, "today", Standing.EDITED),
        (None, "today", Standing.MISSING),
    ],
)
def test_a_trial(trial, stamp, standing):
    assert judge_trial(trial, stamp) is standing
