"""Theorem 1.3 at one margin, as n = N/κ² grows: its test, the controls, and the reach."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from binperc.experiments.statistics import difference_interval
from binperc.lab.columns import Trials, interval_columns, mean_columns, rate_columns
from binperc.theory import controls, starts
from binperc.theory.capacity import alpha_unit
from binperc.theory.walk import walk_limit, walk_threshold

# The curves have so many points, over this range of n.
SIZES = np.geomspace(16, 8000, 50)
# Each walk with the shorter reach, and the same with the usual one.
REACHES = {"proportional-near": "proportional", "floor-near": "floor-far"}
TEST = [
    *("kappa", "load", "predicted_limit", "N", "trials"),
    *interval_columns("walk_rate", 0, 0, 0),
    *interval_columns("free_end", 0, 0, 0),
    "predicted_free_end",
]


def _papers_limit(kappa: float, proportional: dict[str, float]) -> float:
    return walk_threshold(kappa, "proportional", **proportional) / alpha_unit("tail", kappa)


def at_fixed_loads(
    trials: Trials, points: list[list[float]], proportional: dict[str, float]
) -> pd.DataFrame:
    """The paper's walk as N grows, at each of these points (κ, load), beside its prediction."""
    rows = []
    for kappa, load in points:
        runs = [
            one
            for one in trials
            if (one["arm"], one["unit"]) == ("proportional-near", "tail")
            and (one["kappa"], one["load"]) == (kappa, load)
        ]
        if not runs:
            continue
        predicted = walk_limit(
            load * alpha_unit("tail", kappa), kappa, "proportional", **proportional
        )
        left = 0.0 if predicted.succeeds else predicted.free[-1] if predicted.free else math.nan
        point = {"kappa": kappa, "load": load, "predicted_free_end": left}
        point["predicted_limit"] = _papers_limit(kappa, proportional)
        for N, cell in pd.DataFrame(runs).groupby("N"):
            finished = int((cell.solved & cell.finished.eq(True)).sum())
            rows.append(
                point
                | {"N": N, "trials": len(cell)}
                | rate_columns("walk_rate", finished, len(cell))
                | mean_columns("free_end", cell.get("free_end", []), least=0)
            )
    return pd.DataFrame(rows, columns=TEST)


def _violated(kappa: float, load: float) -> float:
    """The mean number of rows that the LP's signs violate, over n. Their number is Poisson."""
    alpha = load * alpha_unit("tail", kappa)
    share = controls.sign_violations(alpha, kappa, starts.wished_start(kappa, "adaptive"))
    return kappa**2 * alpha * share


def _predictions(
    kappa: float, load: float, proportional: dict[str, float]
) -> Iterator[tuple[str, str, float, float]]:
    """Random signs violate load·n rows on average."""
    for n in SIZES:
        yield "random", "rate", n, math.exp(-n * load)
        yield "lp-sign", "rate", n, math.exp(-n * _violated(kappa, load))
    papers = _papers_limit(kappa, proportional)
    yield "proportional", "threshold", math.nan, papers
    # Where the control's threshold has fallen to that of the paper's walk.
    yield "lp-sign", "log10_n", math.nan, math.log10(math.log(2) / _violated(kappa, papers))


def limits(control: pd.DataFrame, proportional: dict[str, float]) -> pd.DataFrame:
    """At the lowest margin and the highest load of the sweep `control`, in the unit `tail`."""
    kappa = control.kappa.min()
    load = control.alpha.max() / alpha_unit("tail", kappa) if kappa < 0 else math.nan
    rows = list(_predictions(kappa, load, proportional)) if kappa <= -3 else []
    table = pd.DataFrame(rows, columns=["arm", "quantity", "n", "predicted"])
    return table.assign(kappa=kappa, load=load)[["kappa", "load", *table.columns]]


def reaches(sweep: pd.DataFrame) -> pd.DataFrame:
    """Each walk's rate with the shorter reach less that with the longer, where most trials are."""
    rows = []
    for near, far in REACHES.items():
        both = sweep[sweep.arm == near].merge(
            sweep[sweep.arm == far], on=["kappa", "N", "load", "trials"], suffixes=("", "_far")
        )
        for one in both.nlargest(1, "trials").itertuples():
            counts = one.solved - one.lucky, one.solved_far - one.lucky_far
            gap = difference_interval(int(counts[0]), int(counts[1]), one.trials)
            row = {"arm": near, "against": far, "kappa": one.kappa, "N": one.N, "load": one.load}
            row |= {"trials": one.trials, "walk_rate": one.walk_rate}
            rows.append(row | interval_columns("walk_rate_gap", *gap))
    columns = ["arm", "against", "kappa", "N", "load", "trials", "walk_rate"]
    return pd.DataFrame(rows, columns=[*columns, *interval_columns("walk_rate_gap", 0, 0, 0)])
