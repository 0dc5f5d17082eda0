"""Measured thresholds as N grows, with each walk credited only with the runs that it finished."""

import numpy as np
import pandas as pd

from binperc.lab.fits import LEAST_SIZES, trend
from binperc.lab.rates import PROBLEM

ENDS = ("", "_low", "_high")
CURVE = ["unit", "kappa", "arm", "origin"]
FITTED = [name + end for name in ("limit", "drift") for end in ENDS]


def credited(measured: pd.DataFrame) -> pd.DataFrame:
    """One closed interval for each arm, κ and N: the narrowest, if several sweeps have one.

    Two-sided sweeps, and those with other entries, are left out of this and every later table.
    """
    problem = measured.columns.intersection(PROBLEM)
    measured = measured[measured[problem].isna().all(axis=1)]
    table = measured.assign(**{f"threshold{end}": measured[f"credited{end}"] for end in ENDS})
    table = table.dropna(subset=["threshold_low", "threshold_high"])
    widths = (table.threshold_high / table.threshold_low).to_numpy(float)
    table = table.iloc[np.argsort(widths, kind="stable")]
    columns = [
        *CURVE,
        "N",
        *(f"threshold{end}" for end in ENDS),
        "predicted",
        "sweep",
        "trials_beside",
        "mixed",
    ]
    return table.drop_duplicates([*CURVE, "N"]).sort_values([*CURVE, "N"])[columns]


def _trends(thresholds: pd.DataFrame) -> pd.DataFrame:
    """A straight line in 1/√N through three or more sizes. Its limit is an extrapolation.

    The controls get none: their thresholds fall to 0, though too slowly for a line to show it.
    """
    rows = []
    for key, line in thresholds[thresholds.origin != "control"].groupby(CURVE):
        if len(line) >= LEAST_SIZES:
            fit = trend(line.N, line.threshold, line.threshold_low, line.threshold_high)
            curve = dict(zip(CURVE, key, strict=True))
            rows.append(curve | fit | {"predicted": line.predicted.iloc[0]})
    return pd.DataFrame(rows, columns=[*CURVE, "sizes", "N", *FITTED, "trend", "predicted"])


def trends(measured: pd.DataFrame) -> list[pd.DataFrame]:
    thresholds = credited(measured)
    return [thresholds, _trends(thresholds)]
