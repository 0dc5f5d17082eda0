"""At each margin: what is certified, what the walk and the best solver reach, and the barriers."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.interpolate import CubicSpline

from binperc.lab.plots import style
from binperc.lab.plots.units import ENDS

LEFT = -6
RIGHT = 6
BAR_WIDTH = 0.3
# Each curve's colour and name, the κ at which the name stands, and its offset in points.
LINES = {
    "ogp_paper": (style.PURPLE, "the paper's\noverlap gap", -5.7, (0, 36)),
    "tree_limit": (style.RED, "our barrier\n(predicted)", -5.0, (10, -20)),
    "predicted_floor_as_run": (style.ARMS["floor"][0], "floor walk\n(predicted)", 1.6, (6, -26)),
}
# Each measured arm's name, which of its points carries it, and its offset.
MEASURED = {"floor": (0.4, (9, -13)), "tree-amp": (0.5, (-30, -34)), "greedy-flips": (0, (12, -12))}


def _up_to_capacity(line: pd.Series) -> pd.Series:
    """Above the capacity a rising barrier says nothing, so it ends where it meets that."""
    above = line[line > 1]
    if above.empty or (below := line.loc[: above.index[0]].iloc[:-1]).empty:
        return line[line <= 1]
    meeting = np.interp(1, [below.iloc[-1], above.iloc[0]], [below.index[-1], above.index[0]])
    return pd.concat([below, pd.Series({meeting: 1.0})])


def draw(table: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=4.1)
    ax.set(xlabel=r"margin $\kappa$", ylabel=r"density $\alpha$ / capacity", ylim=(0, 1.07))

    def curve(name: str) -> pd.Series:
        rows = table[(table.curve == name) & (table.origin != "measured")]
        return rows.set_index("kappa").alpha

    if len(capacity := curve("capacity")) < 2:
        return figure
    log_capacity = CubicSpline(capacity.index, np.log(capacity))
    left = max(LEFT, capacity.index.min())
    right = min(RIGHT, capacity.index.max())

    def share(name: str) -> pd.Series:
        alphas = curve(name).loc[left:right]
        return alphas / np.exp(log_capacity(alphas.index))

    def label(text: str, x: float, y: float, offset: tuple[int, int], colour: str) -> None:
        ax.annotate(text, (x, y), offset, textcoords="offset points", color=colour, fontsize=8)

    ax.axhline(1, color=style.BLACK, linewidth=1)
    label("capacity (predicted)", right, 1, (-88, 4), style.BLACK)
    for name, (colour, text, kappa, offset) in LINES.items():
        line = share(name)
        if len(line):
            ax.plot(_up_to_capacity(line), color=colour)
            label(text, kappa, np.interp(kappa, line.index, line), offset, colour)
    # Each cross and each bar is a certificate of its own, and nothing between them is claimed.
    hard = share("certified_hard")
    ax.bar(hard.index, 1 - hard, BAR_WIDTH, hard, color=style.REGIONS["hard"], zorder=0)
    ax.hlines(hard, hard.index - BAR_WIDTH / 2, hard.index + BAR_WIDTH / 2, style.BLACK, lw=1)
    if len(hard):
        label("bars: hard for stable algorithms, certified by us", left, 1, (0, 4), style.BLACK)
    certified = share("certified")
    ax.plot(certified, "x", color=style.BLACK)
    if len(certified):
        label(
            "easy, certified by us",
            certified.index[-1],
            certified.iloc[-1],
            (-80, -50),
            style.BLACK,
        )
    is_papers = ((table.curve == "repaired-0.1") & (table.origin == "paper")).any()
    for kappa, height in share("repaired-0.1").items() if is_papers else ():
        ax.plot(kappa, height, "*", color=style.BLACK, ms=8)
        label(r"the paper's $\alpha=0.1$", kappa, height, (6, -9), style.BLACK)

    for kappa, height in share("online_low").items():
        ax.plot(kappa, height, "^", color=style.GREY, ms=5)
        label("Jo and Lee\n(proved)", kappa, height, (-18, -23), "#555555")

    for arm, (place, offset) in MEASURED.items():
        rows = table[(table.curve == arm) & (table.origin == "measured")]
        rows = rows[rows.kappa.between(left, right)]
        shares = rows[[f"alpha{end}" for end in ENDS]].div(np.exp(log_capacity(rows.kappa)), axis=0)
        style.points(ax, rows.kappa, shares, "alpha", *style.ARMS[arm], zorder=4)
        if len(rows):
            at = int(place * len(rows))
            text = f"{style.NAMES[arm]}, measured\n{style.size_range(rows)}"
            label(text, rows.kappa.iloc[at], shares.alpha.iloc[at], offset, style.ARMS[arm][0])
    ax.set_xlim(left - 0.2, right + 0.2)
    return figure
