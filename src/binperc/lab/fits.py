"""From success rates to the load at which half of the instances are solved."""

import dataclasses
import math
from typing import Any

import pandas as pd

from binperc.experiments.statistics import Fit, fit_line, fit_threshold
from binperc.lab.columns import interval_columns
from binperc.lab.rates import PROBLEM
from binperc.theory.capacity import alpha_unit

SERIES = ["sweep", "unit", "kappa", "N", "arm", "origin"]
# A line through fewer sizes says nothing of whether it is one.
LEAST_SIZES = 3
THRESHOLDS = [
    *(*SERIES, "fit", "threshold", "threshold_low", "threshold_high", "alpha"),
    *("grid_low", "grid_high", "trials", "walk_fit", "walk_threshold"),
    *("walk_threshold_low", "walk_threshold_high", "predicted"),
    *("credited", "credited_low", "credited_high", "trials_beside", "mixed"),
]


def _fitted(prefix: str, line: pd.DataFrame, solved: pd.Series) -> dict[str, Any]:
    names = (prefix + name for name in ("fit", "threshold", "threshold_low", "threshold_high"))
    fit = fit_threshold(line.load, solved, line.trials) if solved.notna().all() else Fit("")
    return dict(zip(names, dataclasses.astuple(fit), strict=True))


def _trials_beside(line: pd.DataFrame, threshold: float) -> float:
    """The fewer of the trials at the two loads between which the threshold lies."""
    line = line.sort_values("load")
    above = int((line.load < threshold).sum())
    return line.trials.iloc[above - 1 : above + 1].min() if above else math.nan


def fits(sweep: pd.DataFrame) -> pd.DataFrame:
    """The load of 50% success, for each series with more than one load."""
    problem = [name for name in PROBLEM if name in sweep]
    rows = []
    for key, line in sweep.groupby(SERIES, sort=False):
        if len(line) > 1:
            row = dict(zip(SERIES, key, strict=True)) | _fitted("", line, line.solved)
            unit = alpha_unit(row["unit"], row["kappa"])
            row |= {"alpha": unit * row["threshold"]}
            row |= {"grid_low": line.load.min(), "grid_high": line.load.max()}
            row |= {"trials": line.trials.sum()} | _fitted("walk_", line, line.solved - line.lucky)
            # A walk is credited only with the runs that it finished.
            own = "walk_threshold" if row["walk_fit"] else "threshold"
            row |= {f"credited{end}": row[own + end] for end in ("", "_low", "_high")}
            row |= {"trials_beside": _trials_beside(line, row["credited"])}
            wins = line.solved - line.lucky if row["walk_fit"] else line.solved
            row |= {"mixed": int(((wins > 0) & (wins < line.trials)).sum())}
            rows.append(row | dict(line[problem].iloc[0]))
    return pd.DataFrame(rows, columns=[*THRESHOLDS, *problem])


def credited_fit(table: pd.DataFrame) -> pd.Series:
    """How the fit behind `credited` came out. A table of the first release has no `walk_fit`."""
    of_walks = table.get("walk_fit", table.fit)
    return of_walks.mask(of_walks.isna() | (of_walks == ""), table.fit)


def trend(sizes: pd.Series, thresholds: pd.Series, low: pd.Series, high: pd.Series) -> dict:
    """A straight line in 1/√N. Its `limit` is an extrapolation, and `drift` is its slope."""
    line = fit_line(sizes**-0.5, thresholds, low, high)
    word = "falls" if line.slope[1] > 0 else "rises" if line.slope[2] < 0 else "level"
    fitted = interval_columns("limit", *line.intercept) | interval_columns("drift", *line.slope)
    return {"sizes": len(sizes), "N": sizes.max()} | fitted | {"trend": word}
