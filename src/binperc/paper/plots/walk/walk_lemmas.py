"""The lemmas behind the rounding, on the rounds that real runs produce."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.plots import style

ARM = "backed-off-0.1"
# A mean of fewer walks has too wide an interval to show.
LEAST_WALKS = 3
# A bin of row norms pools many rounds, and needs more.
LEAST_NORMS = 10


def _rounds(ax: Axes, measured: pd.DataFrame, name: str, label: str) -> None:
    lemma = measured.drop_duplicates("round", keep="last").sort_values("round")
    ax.plot(lemma["round"], lemma[f"{name}_lemma"], color=style.BLACK, label="the lemma's bound")
    predicted = lemma[f"{name}_predicted"]
    ax.plot(lemma["round"], predicted, "--", color=style.GREY, label=r"predicted, $N\to\infty$")
    for i, (N, table) in enumerate(measured.groupby("N")):
        colour = style.PALETTE[i % 7]
        marker = "osD"[i % 3]
        x = table["round"] + 0.08 * (i - 1)
        style.points(ax, x, table, name, colour, marker, label=f"$N={N}$")
    ax.set(xlabel="round", ylabel=label, ylim=(0.4, 1.05))
    ax.set_title(r"Theorem A.1, $\alpha=0.1$ schedule")
    ax.locator_params(axis="x", integer=True)


def _success(ax: Axes, success: pd.DataFrame) -> None:
    for x, (_, table) in enumerate(success.groupby("lemma")):
        for held, row in table.groupby("hypothesis"):
            style.points(ax, [x + (-0.1 if held else 0.1)], row, "rate", style.PURPLE, filled=held)
        ax.hlines(table.guarantee.max(), x - 0.3, x + 0.3, color=style.BLACK)
    names = sorted(set(success.lemma))
    ax.set_xticks(range(len(names)), [name.replace(" ", "\n") for name in names])
    ax.set(ylabel="success rate of one walk", ylim=(-0.05, 1.05), xlim=(-0.5, len(names) - 0.5))
    ax.set_title("Hypothesis held (filled) or not (open)")


def _norms(ax: Axes, norms: pd.DataFrame) -> None:
    for shift, (_, table) in enumerate(norms.groupby("sweep")):
        x = table.free_from * 1.07**shift
        shown = table[table.walks >= LEAST_NORMS].reindex(table.index)
        style.points(ax, x, shown, "norm_w2", style.ORANGE, ms=2.5)
        ax.plot(x, table.norm_ratio, "^", color=style.SKY, ms=3)
    ax.axhline(1, color=style.BLACK)
    ax.set(xscale="log", xlabel="free coordinates", ylabel="measured / bound", ylim=(0, None))
    ax.set_title("Row norms, one point for each sweep")


def draw(measured: pd.DataFrame, success: pd.DataFrame, norms: pd.DataFrame) -> Figure:
    figure, (p1, p0, rates, lengths) = style.panels(2, 2, height=5.2)
    measured = measured[(measured.arm == ARM) & (measured.walks >= LEAST_WALKS)]
    _rounds(p1, measured, "p1", "$p_1$: share fixed")
    _rounds(p0, measured, "p0", "$p_0$: mean square left")
    _success(rates, success)
    _norms(lengths, norms)
    more = [
        style.key("Lemma 3.6 (mean)", style.ORANGE, "o"),
        style.key("Lemma 3.7 (worst)", style.SKY, "^"),
    ]
    style.legend(figure, [*p1.get_legend_handles_labels()[0], *more])
    return figure
