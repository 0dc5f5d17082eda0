"""Theorem 1.3 at one margin, as n = N/κ² grows: what the controls should do, and the reach."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from binperc.experiments.statistics import difference_interval
from binperc.lab.columns import interval_columns
from binperc.theory import controls, starts
from binperc.theory.capacity import alpha_unit
from binperc.theory.walk import walk_threshold

# The curves have so many points, over this range of n.
SIZES = np.geomspace(16, 8000, 50)
# The control's threshold lies between these loads at every such n.
LOADS = (1e-3, 5.0)
# Each walk with the shorter reach, and the same with the usual one.
REACHES = {"proportional-near": "proportional", "floor-near": "floor-far"}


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
        half = math.log(2) / n
        control = brentq(lambda x, half=half: _violated(kappa, x) - half, *LOADS)
        yield "random", "threshold", n, half
        yield "lp-sign", "threshold", n, control
        yield "random", "rate", n, math.exp(-n * load)
        yield "lp-sign", "rate", n, math.exp(-n * _violated(kappa, load))
    papers = walk_threshold(kappa, "proportional", **proportional) / alpha_unit("tail", kappa)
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
