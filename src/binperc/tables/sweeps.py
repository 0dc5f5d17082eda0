"""Success rates, measured thresholds and witnesses."""

import dataclasses
import functools
import json
import math
from typing import Any

import pandas as pd

from binperc.experiments.statistics import Fit, fit_threshold
from binperc.solvers.registry import SOLVERS
from binperc.solvers.status import Status
from binperc.tables.predictions import walk_options
from binperc.tables.summary import Records, mean_columns, rate_columns
from binperc.theory.capacity import alpha_unit
from binperc.theory.walk import walk_threshold

# Trials have no time limit.
OUTCOMES = [status for status in Status if status is not Status.TIME_LIMIT]
CELL = ["sweep", "unit", "kappa", "N", "M", "load", "arm", "origin"]
SERIES = ["sweep", "unit", "kappa", "N", "arm", "origin"]
WALK = [
    *("finished", "lucky", "walk_rate", "walk_rate_low", "walk_rate_high", "free_lp"),
    *("unfixed", "unfixed_low", "unfixed_high"),
]
THRESHOLDS = [
    *(*SERIES, "fit", "threshold", "threshold_low", "threshold_high", "alpha"),
    *("grid_low", "grid_high", "trials", "walk_fit", "walk_threshold"),
    *("walk_threshold_low", "walk_threshold_high", "predicted"),
]


def _walk_columns(cell: pd.DataFrame) -> dict[str, Any]:
    """A run is credited to the walk only if the walk left the last rounding nothing to do."""
    finished = cell.finished.astype(bool)
    by_walk = int((cell.solved & finished).sum())
    started = cell[cell.free_lp > 0]
    return (
        {"finished": int(finished.sum()), "lucky": int(cell.solved.sum()) - by_walk}
        | rate_columns("walk_rate", by_walk, len(cell))
        | {"free_lp": cell.free_lp.mean()}
        | mean_columns("unfixed", started.free_end / started.free_lp)
    )


def sweep(records: Records) -> pd.DataFrame:
    """One row for each grid point and arm. Every trial is in the denominator of every rate."""
    frame = pd.DataFrame(records)
    frame = frame.reindex(
        columns=frame.columns.union(["finished", "free_lp", "free_end", "violated"])
    )
    rows = []
    for key, cell in frame.groupby(CELL, sort=False):
        row = dict(zip(CELL, key, strict=True))
        solved = int(cell.solved.sum())
        rows.append(
            row
            | {"alpha": row["M"] / row["N"], "trials": len(cell)}
            | {status.value: int((cell.status == status.value).sum()) for status in OUTCOMES}
            | rate_columns("rate", solved, len(cell))
            | {"min_margin": cell.min_margin.median(), "lp_fallbacks": cell.lp_fallbacks.sum()}
            | mean_columns("margin", cell.min_margin)
            | mean_columns("violated", cell.violated)
            | (_walk_columns(cell) if cell.finished.notna().all() else dict.fromkeys(WALK))
        )
    return pd.DataFrame(rows)


def _fitted(prefix: str, line: pd.DataFrame, solved: pd.Series) -> dict[str, Any]:
    names = (prefix + name for name in ("fit", "threshold", "threshold_low", "threshold_high"))
    fit = fit_threshold(line.load, solved, line.trials) if solved.notna().all() else Fit("")
    return dict(zip(names, dataclasses.astuple(fit), strict=True))


def thresholds(sweeps: dict[str, pd.DataFrame], walks: dict[str, dict[str, Any]]) -> pd.DataFrame:
    """The load of 50% success, for each series with more than one load."""

    @functools.cache
    def predicted(arm: str, kappa: float) -> float:
        try:
            return walk_threshold(kappa, **walk_options(walks[arm])) if arm in walks else math.nan
        except ValueError:
            return math.nan  # The arm's options lie outside the prediction's range.

    rows = []
    for key, line in pd.concat(sweeps.values()).groupby(SERIES, sort=False):
        if len(line) > 1:
            row = dict(zip(SERIES, key, strict=True)) | _fitted("", line, line.solved)
            unit = alpha_unit(row["unit"], row["kappa"])
            row |= {"alpha": unit * row["threshold"]}
            row |= {"grid_low": line.load.min(), "grid_high": line.load.max()}
            row |= {"trials": line.trials.sum()} | _fitted("walk_", line, line.solved - line.lucky)
            rows.append(row | {"predicted": predicted(row["arm"], row["kappa"]) / unit})
    return pd.DataFrame(rows, columns=THRESHOLDS)


def witnesses(records: Records, searched: dict[str, Any]) -> pd.DataFrame:
    """For each sweep and each arm but the controls: a solution at its largest N and load.

    `method` and `options` are those of `solve`. `tried` counts the instances of that shape.
    """
    frame = pd.DataFrame(records)
    methods = {module: name for name, module in SOLVERS.items()}
    frame["tried"] = frame.groupby(CELL).solved.transform("size")
    solved = frame[frame.solved & (frame.origin != "control")]
    ranked = solved.sort_values(
        ["N", "load", "trial"], ascending=[False, False, True], kind="stable"
    )
    best = ranked.drop_duplicates(["sweep", "arm"]).sort_values(["sweep", "arm"])
    options = [
        json.dumps(given | ({"schedule": searched[name]} if name in searched else {}))
        for given, name in zip(best.options, best.searched, strict=True)
    ]
    columns = ["sweep", "arm", "kappa", "seed", "M", "N", "trial", "digest", "min_margin", "theta"]
    return best[columns].assign(tried=best.tried, method=best.solver.map(methods), options=options)
