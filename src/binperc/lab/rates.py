"""From a sweep's trials to its success rates, and its failures by cause."""

from typing import Any

import pandas as pd

from binperc.lab.columns import Trials, mean_columns, rate_columns
from binperc.lab.series import MODEL
from binperc.solvers.status import Status

# Only a table of trials that did end so has columns for these.
RARE = [Status.TIME_LIMIT, Status.ERROR]
CELL = ["sweep", "unit", "kappa", "N", "M", "load", "arm", "origin"]
# No trial may have these: if none is a walk, or none gave signs.
OPTIONAL = ["finished", "free_lp", "free_end", "violated", "min_margin", "lp_fallbacks"]
WALK = [
    *("finished", "lucky", "walk_rate", "walk_rate_low", "walk_rate_high", "free_lp"),
    *("unfixed", "unfixed_low", "unfixed_high"),
]


def _walk_columns(cell: pd.DataFrame) -> dict[str, Any]:
    """A run is credited to the walk only if the walk left the last rounding nothing to do."""
    finished = cell.finished.eq(True)
    by_walk = int((cell.solved & finished).sum())
    started = cell[cell.free_lp > 0]
    return (
        {"finished": int(finished.sum()), "lucky": int(cell.solved.sum()) - by_walk}
        | rate_columns("walk_rate", by_walk, len(cell))
        | {"free_lp": cell.free_lp.mean()}
        | mean_columns("unfixed", started.free_end / started.free_lp, least=0, most=1)
    )


def rates(trials: Trials, arms: list[str]) -> pd.DataFrame:
    """One row for each grid point and arm, in the order of `arms`. Every trial is in the
    denominator of every rate."""
    in_order = sorted(
        trials, key=lambda one: (one["kappa"], one["N"], one["load"], arms.index(one["arm"]))
    )
    frame = pd.DataFrame(in_order)
    frame = frame.reindex(columns=frame.columns.union(OPTIONAL))
    failures = [one for one in Status if one not in RARE or (frame.status == one.value).any()]
    failures.remove(Status.SOLVED)
    rows = []
    for key, cell in frame.groupby(CELL, sort=False):
        row = dict(zip(CELL, key, strict=True))
        solved = int(cell.solved.sum())
        rows.append(
            row
            | {"alpha": row["M"] / row["N"], "trials": len(cell), "solved": solved}
            | {status.value: int((cell.status == status.value).sum()) for status in failures}
            | rate_columns("rate", solved, len(cell))
            | {"min_margin": cell.min_margin.dropna().median()}
            | {"lp_fallbacks": cell.lp_fallbacks.sum()}
            | mean_columns("margin", cell.min_margin)
            | mean_columns("violated", cell.violated, least=0, most=1)
            | (_walk_columns(cell) if cell.finished.notna().any() else dict.fromkeys(WALK))
            | {name: cell[name].iloc[0] for name in MODEL if name in cell}
        )
    return pd.DataFrame(rows)
