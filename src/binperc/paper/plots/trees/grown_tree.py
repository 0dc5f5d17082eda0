"""The idea of docs/hardness.md: a tree of four leaves, as paths through a grid of matrices."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.plots import style

DEPTH = 9
# The coordinates after which the leaves part: d₁ and d₂. The tree's groups have the sizes 4 and 2.
PARTINGS = 3, 6
LEAVES = 4
COLOURS = style.BLUE, style.SKY, style.RED, style.ORANGE


def _rank(leaf: int, d: int) -> int:
    return 0 if d <= PARTINGS[0] else leaf // 2 if d <= PARTINGS[1] else leaf


def _grid(ax: Axes) -> None:
    coordinates = range(1, DEPTH + 1)
    ax.plot(*np.meshgrid(coordinates, range(LEAVES + 1)), "o", color="#CCCCCC", ms=7)
    for leaf, colour in enumerate(COLOURS):
        ranks = [_rank(leaf, d) + 0.07 * (leaf - 1.5) for d in coordinates]
        ax.plot(coordinates, ranks, color=colour)
        style.name(ax, DEPTH, leaf, f" leaf {leaf + 1}", colour)
    ax.set_xticks([1, *PARTINGS, DEPTH], ["1", "$d_1$", "$d_2$", "$D$"])
    ax.set(yticks=[], xlabel="coordinate $d$", ylabel="one dot for each matrix $Z(d, t)$")
    ax.set_title("An instance sums the matrices on its path")


def _tree(ax: Axes) -> None:
    for leaf, colour in enumerate(COLOURS):
        ax.plot([1, 2, 3], [1.5, 2 * (leaf // 2) + 0.5, leaf], color=style.BLACK, linewidth=1)
        ax.plot(3, leaf, "o", color=colour, ms=7)
        style.name(ax, 3, leaf, rf" $\theta^{leaf + 1}$", colour)
    ax.set_xticks([1, 2, 3], ["$q_1$", "$q_2$", "1"])
    ax.set(yticks=[], xlabel="overlap of two answers, where they part", xlim=(0.7, 3.2))
    ax.set_title("A stable algorithm's answers")


def draw() -> Figure:
    figure, (grid, tree) = style.panels(2, height=2.6, width_ratios=[3, 2], sharey=True)
    _grid(grid)
    _tree(tree)
    for ax in (grid, tree):
        ax.spines["left"].set_visible(False)
    return figure
