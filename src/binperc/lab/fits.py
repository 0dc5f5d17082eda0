"""From success rates to the load at which half of the trials succeed."""

import dataclasses
from typing import Any

import pandas as pd

from binperc.lab.threshold import fit_threshold
from binperc.theory.capacity import alpha_unit

SERIES = ["arm", "kappa", "N", "unit"]
COLUMNS = [
    *(*SERIES, "threshold", "low", "high", "fit", "alpha"),
    *("mixed", "trials", "errors", "timeouts"),
]
WITH_ERRORS = ", with errors counted as failures"


def _fitted(line: pd.DataFrame) -> dict[str, Any]:
    """A lucky rounding of a walk that did not finish is no success."""
    wins = line.solved - line.lucky.astype(float).fillna(0)
    row = dataclasses.asdict(fit_threshold(line.load, wins, line.trials))
    row["alpha"] = row["threshold"] * alpha_unit(line.unit.iloc[0], line.kappa.iloc[0])
    row["mixed"] = int(((wins > 0) & (wins < line.trials)).sum())
    for name, column in (("trials", "trials"), ("errors", "error"), ("timeouts", "time_limit")):
        row[name] = int(line[column].sum()) if column in line else 0
    if row["errors"]:
        row["fit"] += WITH_ERRORS
    return row


def fits(rates: pd.DataFrame) -> pd.DataFrame:
    """A row for each series of a sweep's table that has more than one load."""
    rows = [
        dict(zip(SERIES, key, strict=True)) | _fitted(line)
        for key, line in rates.groupby(SERIES)
        if len(line) > 1
    ]
    return pd.DataFrame(rows, columns=COLUMNS)
