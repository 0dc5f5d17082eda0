"""The measured thresholds of all sweeps, and their trends, beside what we predict."""

import functools
import math
import warnings
from itertools import groupby
from operator import itemgetter
from typing import Any

import pandas as pd

from binperc.lab.columns import Trials
from binperc.lab.combine import fit_thresholds, fit_trends
from binperc.lab.frames import frame_of
from binperc.lab.series import OF_A_SERIES, is_the_papers
from binperc.paper.tables.predictions import walk_options
from binperc.theory.capacity import alpha_unit
from binperc.theory.walk import walk_threshold

# The rate of the line that we set beside a prediction: that of a sum's fluctuations.
ASSUMED_EXPONENT = 0.5


def _of_sweep(name: str, trials: Trials) -> pd.DataFrame:
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # `fit` says it too.
        table = fit_thresholds(frame_of(trials, keep_signs=False))
    origins = {trial["arm"]: trial["origin"] for trial in trials}
    return table.assign(sweep=name, origin=table.arm.map(origins))


def thresholds(trials: Trials, walks: dict[str, dict[str, Any]]) -> pd.DataFrame:
    """A series that two sweeps have is taken from the one with more trials of it."""

    @functools.cache
    def predicted(arm: str, kappa: float, unit: str) -> float:
        if arm not in walks:
            return math.nan
        try:
            return walk_threshold(kappa, **walk_options(walks[arm])) / alpha_unit(unit, kappa)
        except ValueError:
            return math.nan  # The arm's options lie outside the prediction's range.

    sweeps = [_of_sweep(name, list(some)) for name, some in groupby(trials, itemgetter("sweep"))]
    table = pd.concat([one for one in sweeps if len(one)] or sweeps, ignore_index=True)
    table = table.sort_values("trials", ascending=False, kind="stable")
    table = table.drop_duplicates([*OF_A_SERIES, "N"])
    table = table.sort_values(["unit", "kappa", "arm", "N", "sweep"])
    ours = table[is_the_papers(table)]
    limits = pd.Series(list(map(predicted, ours.arm, ours.kappa, ours.unit)), ours.index, float)
    last = ["sweep", "origin"]
    return table[[*table.columns.difference(last, sort=False), *last]].assign(predicted=limits)


def trends(thresholds: pd.DataFrame) -> pd.DataFrame:
    """With no rate, and along a line. The controls get no line, as they are known to tend to 0."""
    others = thresholds[thresholds.origin != "control"]
    fitted = [fit_trends(thresholds), fit_trends(others, ASSUMED_EXPONENT)]
    table = pd.concat([one for one in fitted if len(one)] or fitted)
    series = [name for name in OF_A_SERIES if name != "time_limit"]
    known = thresholds.drop_duplicates(series)[[*series, "origin", "predicted"]]
    if table.empty:
        return table.assign(origin=None, predicted=None)
    return table.merge(known, on=series).sort_values(["unit", "kappa", "arm"], kind="stable")
