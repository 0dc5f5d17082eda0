"""How the barrier grows as κ → −∞: the paper's m-tuples, and trees of more and more levels."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style


def draw(trees: pd.DataFrame, tuples: pd.DataFrame) -> Figure:
    figure, (both, deepest) = style.panels(2, height=3.1)
    trees = trees[(trees.root == "annealed") & (trees.levels > 0)]
    paper = tuples[(tuples.version == "paper") & tuples.kappa.between(trees.kappa.min(), -4)]
    style.named(both, -paper.kappa, paper.load, "paper's bound", style.RED)
    for levels in sorted({1, 2, trees.levels.max()} & {*trees.levels}):
        line = trees[trees.levels == levels]
        is_last = levels == trees.levels.max()
        name = f"{levels} level{'s' * int(levels > 1)}"
        style.named(both, -line.kappa, line.load, name, style.BLUE if is_last else style.GREY)
        if is_last:
            deepest.plot(-line.kappa, line.load, "o-", color=style.BLUE, ms=3)
            deepest.set_title(f"{name}: about linear in " + r"$\log|\kappa|$")
    both.set_title("Trees against the paper's $m$-tuples")
    for ax in (both, deepest):
        style.plain_log(ax, ticks=(1, 3))
        ax.set(xlabel=r"$-\kappa$", ylabel=f"forbidden above this {style.UNITS['tail']}")
        ax.set_ylim(0, None)
    return figure
