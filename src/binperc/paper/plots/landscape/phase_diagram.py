"""At each margin: what is certified, what the walk and the best solver reach, and the barriers."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.interpolate import CubicSpline
from scipy.special import wrightomega

from binperc.lab.plots import style
from binperc.lab.plots.units import ENDS

LEFT = -6
RIGHT = 6
BAR_WIDTH = 0.3
# The paper's gap is drawn up to this margin, where it lies well above the capacity.
GAP_UNTIL = -2
# The height of a share s is s + STRETCH·log s, so that the least certificates leave the axis.
STRETCH = 0.028
SHARES = (4e-5, 1.24)
TICKS = [1e-4, 1e-3, 0.01, 0.1, 0.2, 0.4, 0.6, 0.8, 1]
GAP_NAME = "overlap gap: by the paper's bound, and circles certified by ours"
# Each curve's colour and name, the κ at which the name stands, and its offset in points.
LINES = {
    "ogp_paper": (style.PURPLE, GAP_NAME, -2.3, (16, 8)),
    "tree_limit": (style.RED, "our barrier (predicted)", -1.5, (4, -11)),
    "predicted_floor_as_run": (style.ARMS["floor"][0], "floor walk (predicted)", 1.4, (12, -6)),
}
# Each measured arm's name, which of its points carries it, and its offset.
MEASURED = {"floor": (0.4, (9, -13)), "tree-amp": (0, (7, -16)), "greedy-flips": (0, (8, -12))}


def _height(share: Any) -> Any:
    share = np.maximum(share, 1e-12)
    return share + STRETCH * np.log(share)


def _share(height: Any) -> Any:
    return STRETCH * wrightomega(np.asarray(height, float) / STRETCH - np.log(STRETCH))


def draw(table: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=4.1)
    ax.set_yscale("function", functions=(_height, _share))
    ax.set(xlabel=r"margin $\kappa$", ylabel=r"density $\alpha$ / capacity (stretched near 0)")
    ax.set_yticks(TICKS, [f"{tick:g}" for tick in TICKS])
    ax.set_ylim(SHARES)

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
    ax.axhspan(1, SHARES[1], color=style.REGIONS["unknown"], zorder=0)
    label("no solution above the capacity (predicted)", right, 1, (-168, 4), style.BLACK)
    for name, (colour, text, kappa, offset) in LINES.items():
        line = share(name).loc[: GAP_UNTIL if name == "ogp_paper" else right]
        if len(line):
            ax.plot(line, color=colour)
            label(text, kappa, np.interp(kappa, line.index, line), offset, colour)
    # Each cross and each bar is a certificate of its own, and nothing between them is claimed.
    hard = share("certified_hard")
    ax.bar(hard.index, 1 - hard, BAR_WIDTH, hard, color=style.REGIONS["hard"], zorder=0)
    ax.hlines(hard, hard.index - BAR_WIDTH / 2, hard.index + BAR_WIDTH / 2, style.BLACK, lw=1)
    if len(hard):
        text = "bars: hard for\nstable algorithms,\ncertified by us"
        label(text, left, 1, (-4, 4), style.BLACK)
    ax.plot(share("certified_gap"), "o", color=style.PURPLE, mfc="white")
    certified = share("certified")
    ax.plot(certified, "x", color=style.BLACK)
    if len(certified):
        text = "crosses: easy below,\ncertified by us"
        label(text, certified.index[-1], certified.iloc[-1], (-82, -58), style.BLACK)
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
