"""Which thresholds belong together: those of one arm, on one model."""

from typing import Any

import pandas as pd

from binperc.errors import InputError

# What a trial is, unless it says otherwise.
USUAL = {"entries": "gaussian", "two_sided": False, "rows": "full"}
MODEL = ["entries", "two_sided"]
OF_A_SERIES = ["arm", "kappa", "unit", *MODEL, "rows", "time_limit"]
NEEDED = ("arm", "kappa", "N", "unit", "threshold", "low", "high")
# A stored copy of credited_thresholds.csv may have these names for the ends.
STORED_ENDS = {"low": "threshold_low", "high": "threshold_high"}


def with_model(thresholds: Any) -> pd.DataFrame:
    """A user's thresholds, with each column of a series. One that they lack stays unknown."""
    table = (thresholds if isinstance(thresholds, pd.DataFrame) else pd.DataFrame()).reset_index(
        drop=True
    )
    for end, stored in STORED_ENDS.items():
        if stored in table:
            table[end] = table.get(end, table[stored]).fillna(table[stored])
    if not set(NEEDED) <= set(table):
        raise InputError("give the DataFrame that fit_thresholds returns")
    return table.assign(**{name: None for name in OF_A_SERIES if name not in table})


def is_the_papers(thresholds: pd.DataFrame) -> pd.Series:
    return (thresholds.entries == USUAL["entries"]) & thresholds.two_sided.eq(False)
