"""At each margin: what is proved, what the walk and the best solver reach, and the barrier."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.interpolate import CubicSpline

from binperc.plots import style
from binperc.plots.units import ENDS

LEFT, RIGHT, TOP = -6, 6, 1.1
PAPER, CERTIFIED = "#8FCDB6", "#D3EFE5"


def draw(table: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=4.1)
    ax.set(xlabel=r"margin $\kappa$", ylabel=r"density $\alpha$ / capacity", ylim=(0, TOP))

    def curve(name: str) -> pd.Series:
        rows = table[(table.curve == name) & (table.origin != "measured")]
        return rows.set_index("kappa").alpha

    if len(capacity := curve("capacity")) < 2:
        return figure
    log_capacity = CubicSpline(capacity.index, np.log(capacity))
    left, right = max(LEFT, capacity.index.min()), min(RIGHT, capacity.index.max())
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
            style.name(ax, right, ends.iloc[-1] - 0.04, text, "#1B6B52")
    style.named(ax, [left, right], [1, 1], "capacity (predicted)", style.BLACK, above=9)
    barrier, walk = share(curve("tree_limit")), share(curve("predicted_floor_as_run"))
    ax.plot(barrier, color=style.RED)
    ax.plot(walk, color=style.BLUE)
    for line, kappa, text, colour, place in (
        (barrier, -4.6, "barrier\n(predicted)", style.RED, (-30, 8)),
        (walk, -1, "the paper's walk,\nwith our slack\n(line: predicted)", style.BLUE, (-72, -2)),
    ):
        if len(line):
            at = kappa, np.interp(kappa, line.index, line)
            ax.annotate(text, at, place, textcoords="offset points", color=colour)

    for arm, colour, marker in (("floor", style.BLUE, "o"), ("tree-amp", *style.ARMS["tree-amp"])):
        rows = table[(table.curve == arm) & (table.origin == "measured")]
        rows = rows[rows.kappa.between(left, right)]
        shares = rows[[f"alpha{end}" for end in ENDS]].div(np.exp(log_capacity(rows.kappa)), axis=0)
        style.points(ax, rows.kappa, shares, "alpha", colour, marker, zorder=4)
        if len(rows) and arm == "tree-amp":
            at = rows.kappa.iloc[0], shares.alpha_low.iloc[0]
            text = f"our best solver\n({style.size_range(rows)})"
            ax.annotate(text, at, (5, -17), textcoords="offset points", color=colour, va="center")
        elif len(rows):
            ax.text(left + 0.15, 0.085, f"points:\n{style.size_range(rows)}", color=colour, size=8)
    for kappa, height in share(curve("online_low")).items():
        ax.plot(kappa, height, "x", color="#1B6B52")
        style.name(ax, kappa, height - 0.015, "proved by\nJo and Lee", "#1B6B52")
    ax.set_xlim(left, right)
    return figure
