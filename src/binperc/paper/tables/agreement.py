"""Are our two short cuts the same experiment? Sampled rows, and the walk from face to face."""

from typing import Any

import pandas as pd

from binperc.experiments.statistics import difference_interval, paired_interval
from binperc.lab.columns import Trials, interval_columns, mean_columns, rate_columns

# Each way of getting rows, and the one that it is held against.
AGAINST = {"full": None, "sampled": "full", "doubled": "sampled"}
CASE = ["arm", "kappa", "N", "M"]


def _rates(cell: pd.DataFrame) -> list[dict[str, Any]]:
    """The instances of two ways are independent, so their difference is that of two samples."""
    by_walk = (cell.solved & cell.finished).groupby(cell.rows).sum()
    solved = cell.solved.groupby(cell.rows).sum()
    count = len(cell) // len(AGAINST)
    rows = []
    for way, other in AGAINST.items():
        row = {"rows": way, "against": other, "trials": count, "solved": solved[way]}
        row |= {"finished": int(cell.finished[cell.rows == way].sum())}
        row |= rate_columns("rate", solved[way], count) | rate_columns(
            "walk_rate", by_walk[way], count
        )
        if other:
            gap = difference_interval(solved[way], solved[other], count)
            walk_gap = difference_interval(by_walk[way], by_walk[other], count)
            row |= interval_columns("rate_gap", *gap)
            row |= interval_columns("walk_rate_gap", *walk_gap)
        rows.append(row)
    return rows


def sampled_rows(trials: Trials) -> pd.DataFrame:
    """Each grid point, and then all of them pooled, with no κ."""
    frame = pd.DataFrame(trials)
    keys = ["kappa", "N", "M", "load"]
    rows = [
        dict(zip(keys, key, strict=True)) | row
        for key, cell in frame.groupby(keys)
        for row in _rates(cell)
    ]
    return pd.DataFrame(rows + _rates(frame))


def _with_walk(trials: Trials) -> pd.DataFrame:
    return pd.DataFrame(trials).assign(walk=[one["options"].get("walk", "face") for one in trials])


def _walks(cell: pd.DataFrame) -> list[dict[str, Any]]:
    """Both walks start from the same vertex, so their differences are paired.

    Margins are those of the instances whose LP is feasible. Every instance counts in a rate.
    """
    face, literal = (cell[cell.walk == walk].reset_index() for walk in ("face", "literal"))
    is_feasible = face.status != "lp_infeasible"
    rows = []
    for walk, runs in (("face", face), ("literal", literal)):
        row = {"walk": walk, "trials": len(runs), "feasible": int(is_feasible.sum())}
        row |= {"solved": int(runs.solved.sum())}
        row |= rate_columns("rate", int(runs.solved.sum()), len(runs))
        rows.append(row | mean_columns("room", (runs.min_margin - runs.kappa)[is_feasible]))
    gains = int((literal.solved & ~face.solved).sum())
    losses = int((face.solved & ~literal.solved).sum())
    rows[1] |= interval_columns("rate_gap", *paired_interval(gains, losses, len(face)))
    rows[1] |= mean_columns("room_gap", (literal.min_margin - face.min_margin)[is_feasible])
    return rows


def literal(trials: Trials) -> pd.DataFrame:
    """Each case, and then all of them pooled, with no arm."""
    frame = _with_walk(trials)
    rows = [
        dict(zip(CASE, key, strict=True)) | row
        for key, cell in frame.groupby(CASE)
        for row in _walks(cell)
    ]
    return pd.DataFrame(rows + _walks(frame))


def with_times(agreement: pd.DataFrame, trials: Trials) -> pd.DataFrame:
    """The time of a solve that has a walk to make. A solved run has one, and an infeasible none."""
    frame = _with_walk(trials)
    solved = frame[frame.solved]
    times = [
        dict(zip([*CASE, "walk"], key, strict=True))
        | mean_columns("seconds", cell.seconds, least=0)
        for key, cell in solved.groupby([*CASE, "walk"])
    ]
    columns = [*CASE, "walk", "seconds", "seconds_low", "seconds_high"]
    cases = agreement.dropna(subset="arm")
    timed = pd.DataFrame(times, columns=columns).astype(cases[[*CASE, "walk"]].dtypes)
    return cases.merge(timed, how="left")
