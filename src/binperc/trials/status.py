"""Whether something that was computed earlier can be used today."""

import enum

from binperc.trials.trial_files import Trial, is_sealed


class CacheStatus(enum.IntEnum):
    """From best to worst. Of several receipts, the best counts."""

    CURRENT = 0
    OTHER_CODE = 1
    OTHER_INPUTS = 2
    OTHER_SETTINGS = 3
    NOT_MADE_HERE = 4
    EDITED = 5
    MISSING = 6


def trial_status(trial: Trial | None, todays_stamp: str) -> CacheStatus:
    """A trial's settings and inputs are its identity, by which it was looked up."""
    if trial is None:
        return CacheStatus.MISSING
    if not is_sealed(trial):
        return CacheStatus.EDITED
    return CacheStatus.CURRENT if trial["code"] == todays_stamp else CacheStatus.OTHER_CODE
