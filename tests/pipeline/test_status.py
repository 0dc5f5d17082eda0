"""The one judgement, as a table of cases."""

import dataclasses

import pytest

from binperc.pipeline.receipts import Receipt, Workspace
from binperc.pipeline.status import Expected, file_status, inputs_digest
from binperc.trials.status import CacheStatus, trial_status
from binperc.trials.trial_files import sealed

EXPECTED = Expected("settings", "code", ["input"], portable=True)
DIGESTS = {"file": "bytes", "input": "its bytes"}
LISTED = Receipt("bytes", "settings", "code", inputs_digest(["input"], Workspace(DIGESTS, {})), "")
OWN = dataclasses.replace(LISTED, is_own=True, portable=True)


def but(receipt, **changes):
    return dataclasses.replace(receipt, **changes)


# The receipts, other digests, and the status with and without trust in what is committed.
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
    workspace = Workspace(DIGESTS | digests, {"file": receipts})
    judged = [
        file_status("file", EXPECTED, workspace, trust).status.name for trust in (True, False)
    ]
    assert judged == [trusting, plain]


TRIAL = sealed({"kind": "trial", "N": 5, "solved": False, "bits": "b", "code": "today"})


@pytest.mark.parametrize(
    ("trial", "stamp", "status"),
    [
        (TRIAL, "today", CacheStatus.CURRENT),
        (TRIAL | {"arm": "another"}, "today", CacheStatus.CURRENT),
        (TRIAL, "tomorrow", CacheStatus.OTHER_CODE),
        (TRIAL | {"code": "tomorrow"}, "tomorrow", CacheStatus.EDITED),
        (TRIAL | {"solved": True}, "today", CacheStatus.EDITED),
        (TRIAL | {"N": 6}, "today", CacheStatus.EDITED),
        (TRIAL | {"theta": "x00"}, "today", CacheStatus.EDITED),
        (TRIAL | {"seal": ""}, "today", CacheStatus.EDITED),
        (None, "today", CacheStatus.MISSING),
    ],
)
def test_a_trial(trial, stamp, status):
    assert trial_status(trial, stamp) is status
