"""Success rates, measured thresholds and witnesses."""

import dataclasses

import pandas as pd

from binperc.experiments.statistics import fit_threshold
from binperc.solvers.status import Status
from binperc.tables.summary import Records, rate_columns

CELL = ["sweep", "unit", "kappa", "N", "M", "load", "arm", "origin"]


def sweep(records: Records) -> pd.DataFrame:
    """One row for each grid point and arm. Every trial is in the denominator."""
    rows = []
    for key, cell in pd.DataFrame(records).groupby(CELL, sort=False):
        row, solved = dict(zip(CELL, key, strict=True)), int(cell.solved.sum())
        rows.append(
            row
            | {"alpha": row["M"] / row["N"], "trials": len(cell)}
            | {status.value: int((cell.status == status.value).sum()) for status in Status}
            | rate_columns("rate", solved, len(cell))
            | {"min_margin": cell.min_margin.median(), "lp_fallbacks": cell.lp_fallbacks.sum()}
        )
    return pd.DataFrame(rows)


def thresholds(sweeps: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """The load of 50% success, for each series with more than one load."""
    series = ["sweep", "unit", "kappa", "N", "arm", "origin"]
    rows = []
    for key, line in pd.concat(sweeps.values()).groupby(series, sort=False):
        if len(line) > 1:
            fit = fit_threshold(line.load, line.solved, line.trials)
            unit = line.alpha.sum() / line.load.sum()
            grid = line.load.min(), line.load.max()
            rows.append([*key, *dataclasses.astuple(fit), unit * fit.threshold, *grid])
    fitted = ["fit", "threshold", "threshold_low", "threshold_high", "alpha"]
    return pd.DataFrame(rows, columns=[*series, *fitted, "grid_low", "grid_high"])


def witnesses(records: Records) -> pd.DataFrame:
    """For each sweep and each arm but the controls: a solution at its largest N and load."""
    frame = pd.DataFrame(records)
    solved = frame[frame.solved & (frame.origin != "control")]
    ranked = solved.sort_values(
        ["N", "load", "trial"], ascending=[False, False, True], kind="stable"
    )
    columns = ["sweep", "arm", "kappa", "seed", "M", "N", "trial", "digest", "min_margin", "theta"]
    return ranked.drop_duplicates(["sweep", "arm"]).sort_values(["sweep", "arm"])[columns]
