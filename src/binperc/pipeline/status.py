"""The one judgement of a file, and the one of a trial. Both are pure.

The plan, its message, each job, the manifest, the closing comparison and `verify` ask these.
"""

import enum
from typing import NamedTuple

from binperc.pipeline.receipts import Receipt, Snapshot
from binperc.trials.files.digests import digest
from binperc.trials.trial_files import Trial, is_sealed


class Standing(enum.IntEnum):
    """From best to worst. Of several receipts, the best counts."""

    CURRENT = 0
    OTHER_CODE = 1
    OTHER_INPUTS = 2
    OTHER_SETTINGS = 3
    NOT_MADE_HERE = 4
    EDITED = 5
    MISSING = 6


class Demand(NamedTuple):
    """What a receipt must say today: these digests, and those of the files that the job `reads`."""

    settings: str
    code: str
    reads: list[str]
    portable: bool


class Judgement(NamedTuple):
    """`receipt` is the best that speaks of the file's bytes, if any does."""

    standing: Standing
    receipt: Receipt | None = None


def inputs_digest(reads: list[str], snapshot: Snapshot) -> str:
    return digest([snapshot.digests[name] for name in reads])


def judge_file(name: str, demand: Demand, snapshot: Snapshot, trusts_committed: bool) -> Judgement:
    """Unless it `trusts_committed` results, only what was computed in this folder counts."""
    if snapshot.digests[name] is None:
        return Judgement(Standing.MISSING)
    if not (receipts := snapshot.matching(name)):
        return Judgement(Standing.EDITED)
    inputs = inputs_digest(demand.reads, snapshot)

    def standing_of(receipt: Receipt) -> Standing:
        if not trusts_committed and (receipt.took_trials or not receipt.is_own):
            return Standing.NOT_MADE_HERE
        if receipt.settings != demand.settings or receipt.portable not in (None, demand.portable):
            return Standing.OTHER_SETTINGS
        if receipt.inputs != inputs:
            return Standing.OTHER_INPUTS
        return Standing.CURRENT if receipt.code == demand.code else Standing.OTHER_CODE

    best = min(receipts, key=standing_of)
    return Judgement(standing_of(best), best)


def judge_trial(trial: Trial | None, todays_stamp: str) -> Standing:
    """A trial's settings and inputs are its identity, by which it was looked up."""
    if trial is None:
        return Standing.MISSING
    if not is_sealed(trial):
        return Standing.EDITED
    return Standing.CURRENT if trial["code"] == todays_stamp else Standing.OTHER_CODE
