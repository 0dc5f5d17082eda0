"""The scales on which thresholds are drawn."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtr

ENDS = ("", "_low", "_high")
# The margins that a figure in each unit shows.
RANGES = {"tail": (-10, -2), "stojnic": (1, 12)}


def credited(measured: pd.DataFrame) -> pd.DataFrame:
    """The thresholds with a closed interval. A walk's counts only the runs that it finished."""
    table = measured.assign(**{f"threshold{end}": measured[f"credited{end}"] for end in ENDS})
    return table.dropna(subset=["threshold_low", "threshold_high"])


def credited_rates(sweep: pd.DataFrame) -> pd.DataFrame:
    """A walk counts only if it set every sign itself. The first release had no such column."""
    if "walk_rate" not in sweep:
        return sweep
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
