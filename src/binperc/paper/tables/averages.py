"""Tables that only average their trials."""

import pandas as pd

from binperc.lab.columns import Trials, mean_columns


def averages(trials: Trials, by: list[str], values: list[str], **limits: float) -> pd.DataFrame:
    """`limits` are the `least` and the `most` that the values can be."""
    rows = []
    for key, cell in pd.DataFrame(trials).groupby(by):
        row = dict(zip(by, key, strict=True)) | {"trials": len(cell)}
        if "solved" in cell:
            row["solved"] = int(cell.solved.sum())
        for name in values:
            row |= mean_columns(name, cell[name], **limits)
        rows.append(row)
    return pd.DataFrame(rows)


def overlaps(trials: Trials) -> pd.DataFrame:
    named = [trial | {"overlap": trial["answer_overlap"]} for trial in trials]
    return averages(named, ["kappa", "N", "M", "arm", "tau"], ["overlap"], least=-1, most=1)
