"""Our theory, behind a panel of thresholds."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from binperc import theory
from binperc.lab.plots import style
from binperc.lab.series import USUAL
from binperc.theory.capacity import alpha_unit
from binperc.theory.symmetric import TREE_KAPPAS
from binperc.theory.tree import MOST_KAPPA

# Each bound: its density at a margin, the margins at which we have it, and its kind of line.
Bound = tuple[Callable[[float], float], tuple[float, float], str]
ONE_SIDED: dict[str, Bound] = {
    "capacity (predicted)": (theory.alpha_krauth_mezard, (-35, MOST_KAPPA), "-"),
    "barrier (predicted)": (theory.alpha_barrier, (-35, MOST_KAPPA), "--"),
}
TWO_SIDED: dict[str, Bound] = {
    "capacity": (lambda kappa: theory.alpha_first_moment(kappa, two_sided=True), (0, 37), "-"),
    "forbidden tree": (lambda k: theory.tree_bound(k, two_sided=True).alpha, TREE_KAPPAS, "--"),
}


def draw(ax: Axes, table: pd.DataFrame, x: str) -> None:
    """The thresholds are of one model, and in one unit."""
    first = table.iloc[0]
    if first.entries != USUAL["entries"]:
        warnings.warn("our theory is drawn only beside entries known to be Gaussian", stacklevel=4)
        return
    for place, (name, (density, (low, high), line)) in enumerate(
        (TWO_SIDED if first.two_sided else ONE_SIDED).items()
    ):
        kappas = np.unique(table.kappa[table.kappa.between(low, high)]).tolist()
        loads = [density(kappa) / alpha_unit(first.unit, kappa) for kappa in kappas]
        look: dict[str, Any] = {"color": style.BLACK, "linestyle": line, "linewidth": 0.9}
        if x == "kappa":
            ax.plot(kappas, loads, **look)
        for load in loads if x != "kappa" else ():
            ax.axhline(load, **look)
        for load in loads[-1:] if x == "kappa" else loads:
            # The two may lie close together, so their names stand at opposite ends.
            at = (0.99 if place else 0.01, load)
            side = "right" if place else "left"
            ax.text(*at, name, transform=ax.get_yaxis_transform(), ha=side, va="bottom", fontsize=7)
