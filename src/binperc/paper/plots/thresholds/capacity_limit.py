"""Theorem 1.2: both bounds on the capacity, over log 2/Φ(κ)."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def draw(capacity: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=2.9)
    near = capacity[capacity.kappa.between(-5, -0.5)]
    style.named(
        ax, near.kappa, near.first_moment_ratio, "no solution above\n(Theorem 2.1)", style.BLACK
    )
    style.named(
        ax, near.kappa, near.second_moment_ratio, "solutions exist below\n(Theorem 2.2)", style.BLUE
    )
    ax.axhline(1, color=style.GREY, linewidth=0.6)
    ax.set(xlabel=r"margin $\kappa$", ylabel=r"$\alpha\,\Phi(\kappa)/\log 2$", ylim=(0, 1.05))
    return figure
