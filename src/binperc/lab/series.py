"""Which thresholds belong together: those of one arm, on one model."""

from typing import Any

import pandas as pd

from binperc.errors import InputError

# What a trial is, unless it says otherwise.
USUAL = {"entries": "gaussian", "two_sided": False, "rows": "full"}
MODEL = ["entries", "two_sided"]
OF_A_SERIES = ["arm", "kappa", "unit", *MODEL, "rows", "time_limit"]
NEEDED = ("arm", "kappa", "N", "unit", "threshold", "low", "high")


def with_model(thresholds: Any) -> pd.DataFrame:
    """A user's thresholds, with each column of a series. One that they lack stays unknown."""
    if not isinstance(thresholds, pd.DataFrame) or not set(NEEDED) <= set(thresholds):
        raise InputError("give the DataFrame that fit_thresholds returns")
    lacking = {name: None for name in OF_A_SERIES if name not in thresholds}
    return thresholds.assign(**lacking).reset_index(drop=True)


def is_the_papers(thresholds: pd.DataFrame) -> pd.Series:
    return (thresholds.entries == USUAL["entries"]) & thresholds.two_sided.eq(False)
