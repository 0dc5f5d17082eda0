"""At κ = 0, the predicted barrier against the depth of the tree."""

import math
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def draw(trees: pd.DataFrame, limits: pd.DataFrame, literature: list[dict[str, Any]]) -> Figure:
    figure, (ax,) = style.panels(1, height=2.9)
    line = trees[(trees.root == "quenched") & (trees.kappa == 0)]
    ax.plot(line.levels, line.alpha, "o-", color=style.RED)
    span = [0, line.levels.max() + 0.3]
    for row in limits[limits.kappa == 0].itertuples():
        # The range of the extrapolations is thinner than a line, so it is given in words.
        ends = f"{math.floor(1e4 * row.alpha_low) / 1e4} to {math.ceil(1e4 * row.alpha_high) / 1e4}"
        marks = [
            (row.alpha, f"limit: {row.alpha:.3f}\n({ends})", style.RED),
            (row.alpha_krauth_mezard, f"capacity: {row.alpha_krauth_mezard:.3f}", style.BLACK),
        ]
        for entry in literature:
            if entry["name"] == "proposed_algorithmic":
                marks.append((entry["alpha"], f"Stojnic's value: {entry['alpha']}", style.GREY))
        for alpha, name, colour in marks:
            style.named(ax, span, [alpha] * 2, name, colour, linestyle="--", linewidth=0.8)
    ax.margins(y=0.1)
    ax.set(xlabel="levels of the tree", ylabel=r"predicted barrier $\alpha$, at $\kappa=0$")
    return figure
