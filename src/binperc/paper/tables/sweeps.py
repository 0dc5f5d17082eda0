"""Success rates, measured thresholds and witnesses."""

import dataclasses
import functools
import json
import math
from typing import Any

import pandas as pd

from binperc.experiments.statistics import Fit, fit_threshold
from binperc.lab.columns import Trials, mean_columns, rate_columns
from binperc.paper.tables.predictions import walk_options
from binperc.solvers.status import Status
from binperc.theory.capacity import alpha_unit
from binperc.theory.walk import walk_threshold

# Trials have no time limit.
OUTCOMES = [status for status in Status if status is not Status.TIME_LIMIT]
CELL = ["sweep", "unit", "kappa", "N", "M", "load", "arm", "origin"]
SERIES = ["sweep", "unit", "kappa", "N", "arm", "origin"]
# Only a sweep of another problem than the paper's has these columns.
PROBLEM = ["entries", "two_sided"]
WALK = [
    *("finished", "lucky", "walk_rate", "walk_rate_low", "walk_rate_high", "free_lp"),
    *("unfixed", "unfixed_low", "unfixed_high"),
]
THRESHOLDS = [
    *(*SERIES, "fit", "threshold", "threshold_low", "threshold_high", "alpha"),
    *("grid_low", "grid_high", "trials", "walk_fit", "walk_threshold"),
    *("walk_threshold_low", "walk_threshold_high", "predicted"),
    *("credited", "credited_low", "credited_high", "trials_beside"),
]
WITNESS = [
    *("sweep", "arm", "kappa", "seed", "M", "N", "trial", "digest", "min_margin", "theta"),
    *("tried", "method", "options"),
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
        | mean_columns("unfixed", started.free_end / started.free_lp, least=0, most=1)
    )


def sweep(trials: Trials, arms: list[str]) -> pd.DataFrame:
    """One row for each grid point and arm, in the order of `arms`. Every trial is in the
    denominator of every rate."""
    in_order = sorted(
        trials, key=lambda one: (one["kappa"], one["N"], one["load"], arms.index(one["arm"]))
    )
    frame = pd.DataFrame(in_order)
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
            | mean_columns("violated", cell.violated, least=0, most=1)
            | (_walk_columns(cell) if cell.finished.notna().all() else dict.fromkeys(WALK))
            | {name: cell[name].iloc[0] for name in PROBLEM if name in cell}
        )
    return pd.DataFrame(rows)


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
            rows.append(row | dict(line[problem].iloc[0]))
    return pd.DataFrame(rows, columns=[*THRESHOLDS, *problem])


def thresholds(sweep: pd.DataFrame, walks: dict[str, dict[str, Any]]) -> pd.DataFrame:
    """The fits, beside what we predict for the walks. Our theory is for the paper's problem."""

    @functools.cache
    def predicted(arm: str, kappa: float, unit: str) -> float:
        if arm not in walks or any(name in sweep for name in PROBLEM):
            return math.nan
        try:
            return walk_threshold(kappa, **walk_options(walks[arm])) / alpha_unit(unit, kappa)
        except ValueError:
            return math.nan  # The arm's options lie outside the prediction's range.

    table = fits(sweep)
    return table.assign(predicted=list(map(predicted, table.arm, table.kappa, table.unit)))


def joined(sweeps: dict[str, pd.DataFrame]) -> pd.DataFrame:
    filled = [table for table in sweeps.values() if len(table)]
    return pd.concat(filled) if filled else pd.DataFrame(columns=THRESHOLDS)


def witnesses(trials: Trials) -> pd.DataFrame:
    """For each sweep and each arm but the controls: a solution at its largest N and load.

    `method` and `options` are those of `solve`. `tried` counts the instances of that shape.
    """
    frame = pd.DataFrame(trials, columns=list(dict.fromkeys([*CELL, *WITNESS])))
    frame["tried"] = frame.groupby(CELL).trial.transform("size")
    # Only solved trials keep their signs.
    solved = frame[frame.theta.notna() & (frame.origin != "control")]
    ranked = solved.sort_values(
        ["N", "load", "trial"], ascending=[False, False, True], kind="stable"
    )
    best = ranked.drop_duplicates(["sweep", "arm"]).sort_values(["sweep", "arm"])
    return best[WITNESS].assign(options=best.options.map(json.dumps))
