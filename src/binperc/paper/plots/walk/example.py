"""The algorithm at work on one small instance: the vertex, the walk, and the margins."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def _paths(table: pd.DataFrame, quantity: str) -> pd.DataFrame:
    """One column for each coordinate or row, and one row for each round."""
    return table[table.quantity == quantity].pivot(index="round", columns="number", values="value")


def draw(table: pd.DataFrame) -> Figure:
    figure, (vertex, walk, margins) = style.panels(3, height=2.9)
    if not len(table):
        figure.suptitle("The LP of this instance is infeasible")
        return figure
    run = table.iloc[0]
    coordinates = _paths(table, "coordinate")
    is_free = coordinates.iloc[0].abs() < 1

    start = np.sort(coordinates.iloc[0])
    colours = np.where(np.abs(start) < 1, style.BLUE, style.GREY)
    vertex.scatter(np.arange(1, len(start) + 1), start, c=colours, s=4, linewidths=0)
    vertex.set(xlabel="coordinates, sorted", ylabel=r"$\theta_i$", yticks=[-1, 0, 1])
    vertex.set_title(f"1. The LP leaves\n{is_free.sum()} of {run.N} free")

    walk.plot(coordinates.loc[:, is_free], color=style.BLUE, linewidth=0.5, alpha=0.7)
    walk.set(ylabel=r"$\theta_i$", yticks=[-1, 0, 1], title="2. Their paths\nin the walk")

    rows = _paths(table, "margin")
    margins.plot(rows, color=style.GREY, linewidth=0.4, alpha=0.7)
    style.named(margins, rows.index, rows.min(axis=1), "least", style.BLUE)
    style.named(margins, rows.index, [run.kappa] * len(rows), r"$\kappa$", style.RED, above=-3)
    margins.annotate(r"$\kappa_0$", (0, run.kappa0), (-1, -12), textcoords="offset points")
    margins.set(ylabel=f"margins of the {run.M} rows", title="3. The margins,\nround by round")
    margins.set_ylim(run.kappa - 0.15, run.kappa0 + 1.2)
    for ax in (walk, margins):
        ax.set_xlabel("round (0 is the LP)")
        ax.locator_params("x", integer=True, nbins=5)
    return figure
