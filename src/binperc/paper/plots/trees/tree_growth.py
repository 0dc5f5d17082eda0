"""How the barrier grows as κ → −∞: the paper's m-tuples, and trees of more and more levels."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.plots import style
from binperc.lab.plots.units import thresholds_of


def _solver(ax: Axes, sweep: pd.DataFrame) -> None:
    """At the n = N/κ² that most margins share, and at the largest."""
    rows = thresholds_of(sweep[(sweep.arm == "greedy-flips") & (sweep.unit == "tail")])
    sizes = (rows.N / rows.kappa**2).round()
    for n in dict.fromkeys([sizes.mode().min(), sizes.max()] if len(rows) else []):
        line = rows[sizes == n].sort_values("kappa", ascending=False)
        is_usual = n == sizes.mode().min()
        text = ("greedy-flips, measured\n" if is_usual else "") + rf"$N={n:.0f}\kappa^2$"
        look = *style.ARMS["greedy-flips"], -6
        style.named_points(ax, -line.kappa, line, "threshold", text, *look, filled=is_usual)


def draw(trees: pd.DataFrame, tuples: pd.DataFrame, sweeps: dict[str, pd.DataFrame]) -> Figure:
    """`sweeps` has the table of the sweep `greedy`, if the config has that."""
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
            style.named(deepest, -line.kappa, line.load, name, style.BLUE)
    for table in sweeps.values():
        _solver(deepest, table)
    both.set(title="Trees against the paper's $m$-tuples")
    both.set_ylabel(f"forbidden above this {style.UNITS['tail']}")
    deepest.set(title="The lowest bound, and our solver", ylabel=style.UNITS["tail"])
    for ax in (both, deepest):
        style.plain_log(ax, ticks=(1, 3))
        ax.set(xlabel=r"$-\kappa$", ylim=(0, None))
    return figure
