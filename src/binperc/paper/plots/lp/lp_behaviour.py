"""The LP's vertex against Theorem 3.1, over α."""

import itertools

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style

LABELS = {
    "tight_fraction": "tight fraction",
    "value": "objective / $N$",
    "rho": r"norm / $\sqrt{N}$",
}


def draw(measured: pd.DataFrame, limits: pd.DataFrame) -> Figure:
    figure, axes = style.panels(3, height=2.9)
    handles = []
    for (kappa, series), colour in zip(measured.groupby("kappa"), itertools.cycle(style.PALETTE)):
        limit = limits[limits.kappa == kappa]
        handles.append(style.key(rf"limit at $\kappa={kappa:g}$", colour))
        for N, table in series.groupby("N"):
            largest = series.N.max() == N
            handles.append(style.key(f"$N={N}$", colour, "o", largest))
            for ax, name in zip(axes, LABELS, strict=True):
                style.points(
                    ax,
                    table.alpha,
                    table,
                    name,
                    colour,
                    filled=largest,
                    ms=3 if largest else 5,
                    zorder=3 + largest,
                )
        for ax, name in zip(axes, LABELS, strict=True):
            ax.plot(limit.alpha, limit[f"{name}_limit"], color=colour, linewidth=1)
    for ax, label in zip(axes, LABELS.values(), strict=True):
        ax.set(xlabel=r"$\alpha$", ylabel=label)
        style.plain_log(ax, ticks=(1,))
    style.legend(figure, handles, columns=measured.kappa.nunique())
    return figure
