"""The scales on which thresholds are drawn."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtr

from binperc.lab.fits import fits
from binperc.lab.series import is_the_papers

ENDS = ("", "_low", "_high")
# The margins that a figure in each unit shows.
RANGES = {"tail": (-10, -2), "stojnic": (1, 12)}


def closed(thresholds: pd.DataFrame) -> pd.DataFrame:
    return thresholds.dropna(subset=["low", "high"])


def of_the_paper(thresholds: pd.DataFrame) -> pd.DataFrame:
    return thresholds[is_the_papers(thresholds)]


def thresholds_of(sweep: pd.DataFrame) -> pd.DataFrame:
    """The closed ones of a sweep's table, as credited_thresholds.csv has them. A figure that takes
    them from here waits for no other sweep."""
    return closed(fits(sweep))


def credited_rates(sweep: pd.DataFrame) -> pd.DataFrame:
    """A walk counts only if it set every sign itself."""
    rates = {f"rate{end}": sweep[f"walk_rate{end}"].astype(float) for end in ENDS}
    return sweep.assign(**{name: rate.fillna(sweep[name]) for name, rate in rates.items()})


def unit_of(unit: str, kappa: Any) -> Any:
    """The α that a load of 1 stands for, as in the sweeps."""
    if unit == "alpha":
        return 1.0
    if unit == "tail":
        return 1 / (kappa**2 * ndtr(kappa))
    density = np.exp(-(kappa**2) / 2) / np.sqrt(2 * np.pi)
    return 2 / np.pi / ((kappa**2 + 1) * ndtr(kappa) + kappa * density)
