"""At each margin: what is proved, what the walk and the best solver reach, and the barrier."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.interpolate import CubicSpline

from binperc.plots import style
from binperc.plots.units import ENDS

LEFT = -6
RIGHT = 6
TOP = 1.05
PAPER = "#8FCDB6"
CERTIFIED = "#D3EFE5"
PROOF = "#1B6B52"
UP_LEFT: dict[str, Any] = {"ha": "right", "va": "bottom", "fontsize": 8}


def draw(table: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=4.1)
    ax.set(xlabel=r"margin $\kappa$", ylabel=r"density $\alpha$ / capacity", ylim=(0, TOP))

    def curve(name: str) -> pd.Series:
        rows = table[(table.curve == name) & (table.origin != "measured")]
        return rows.set_index("kappa").alpha

    if len(capacity := curve("capacity")) < 2:
        return figure
    log_capacity = CubicSpline(capacity.index, np.log(capacity))
    left = max(LEFT, capacity.index.min())
    right = min(RIGHT, capacity.index.max())
    kappas = np.linspace(left, right, 1500)

    def share(alphas: pd.Series) -> pd.Series:
        alphas = alphas[(alphas.index >= left) & (alphas.index <= right)]
        return alphas / np.exp(log_capacity(alphas.index))

    # A proof at one margin serves every lower one, and nothing is shaded by interpolation.
    for name, colour in (("easy", CERTIFIED), ("easy_paper", PAPER)):
        steps = np.append(curve(name), 0)[np.searchsorted(curve(name).index, kappas)]
        ax.fill_between(kappas, steps / np.exp(log_capacity(kappas)), color=colour, linewidth=0)
        if len(ends := share(curve(name))):
            text = {"easy": "certified here", "easy_paper": "proved in the paper"}[name]
            style.name(ax, right, ends.iloc[-1] - 0.04, text, PROOF)
    style.named(ax, [left, right], [1, 1], "capacity (predicted)", style.BLACK, above=6)
    barrier = share(curve("tree_limit"))
    walk = share(curve("predicted_floor_as_run"))
    ax.plot(barrier, color=style.RED)
    ax.plot(walk, color=style.BLUE)
    for line, kappa, text, colour in (
        (barrier, -3.7, "barrier\n(predicted)", style.RED),
        (walk, -0.95, "the paper's walk,\nwith our slack\n(predicted)", style.BLUE),
    ):
        if len(line):
            ax.text(kappa - 0.25, np.interp(kappa, line.index, line), text, color=colour, **UP_LEFT)

    for arm, colour, marker in (("floor", style.BLUE, "o"), ("tree-amp", *style.ARMS["tree-amp"])):
        rows = table[(table.curve == arm) & (table.origin == "measured")]
        rows = rows[rows.kappa.between(left, right)]
        shares = rows[[f"alpha{end}" for end in ENDS]].div(np.exp(log_capacity(rows.kappa)), axis=0)
        style.points(ax, rows.kappa, shares, "alpha", colour, marker, zorder=4)
        if len(rows):
            # The solver is named beside its first point, and the walk beside its middle one.
            at = 0 if arm == "tree-amp" else len(rows) // 2
            text = f"{'our best solver,' if at == 0 else 'measured,'}\n{style.size_range(rows)}"
            style.name(ax, rows.kappa.iloc[at], shares.alpha.iloc[at], text, colour, above=-7)
    for kappa, height in share(curve("online_low")).items():
        ax.plot(kappa, height, "x", color=PROOF)
        style.name(ax, kappa, height + 0.02, "proved by\nJo and Lee", PROOF)
    ax.set_xlim(left, right)
    return figure
