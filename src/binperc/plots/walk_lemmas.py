"""The lemmas behind the rounding, on the rounds that real runs produce."""

import itertools

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style

ARM = "backed-off-0.1"


def draw(measured: pd.DataFrame, success: pd.DataFrame, norms: pd.DataFrame) -> Figure:
    figure, (p1, p0, rates, lengths) = style.panels(2, 2, height=5.2)
    measured = measured[(measured.arm == ARM) & (measured.walks >= 3)]
    lemma = measured.drop_duplicates("round", keep="last").sort_values("round")
    for ax, name, label in (
        (p1, "p1", "$p_1$: share fixed"),
        (p0, "p0", "$p_0$: mean square left"),
    ):
        ax.plot(
            lemma["round"], lemma[f"{name}_lemma"], color=style.BLACK, label="the lemma's bound"
        )
        predicted = lemma[f"{name}_predicted"]
        ax.plot(lemma["round"], predicted, "--", color=style.GREY, label=r"predicted, $N\to\infty$")
        for i, (N, table) in enumerate(measured.groupby("N")):
            colour = style.PALETTE[i % 7]
            marker = "osD"[i % 3]
            style.points(
                ax, table["round"] + 0.08 * (i - 1), table, name, colour, marker, label=f"$N={N}$"
            )
        ax.set(
            xlabel="round",
            ylabel=label,
            ylim=(0.4, 1.05),
            title=r"Theorem A.1, $\alpha=0.1$ schedule",
        )
        ax.locator_params(axis="x", integer=True)

    for x, (_, table) in enumerate(success.groupby("lemma")):
        for held, row in table.groupby("hypothesis"):
            style.points(
                rates, [x + (-0.1 if held else 0.1)], row, "rate", style.PURPLE, filled=held
            )
        rates.hlines(table.guarantee.max(), x - 0.3, x + 0.3, color=style.BLACK)
    names = sorted(set(success.lemma))
    rates.set_xticks(range(len(names)), [name.replace(" ", "\n") for name in names])
    rates.set(ylabel="success rate of one walk", ylim=(-0.05, 1.05), xlim=(-0.5, len(names) - 0.5))
    rates.set_title("Hypothesis held (filled) or not (open)")

    for (_, table), shift in zip(norms.groupby("sweep"), itertools.count()):
        x = table.free_from * 1.07**shift
        style.points(
            lengths,
            x,
            table[table.walks >= 10].reindex(table.index),
            "norm_w2",
            style.ORANGE,
            ms=2.5,
        )
        lengths.plot(x, table.norm_ratio, "^", color=style.SKY, ms=3)
    lengths.axhline(1, color=style.BLACK)
    lengths.set(xscale="log", xlabel="free coordinates", ylabel="measured / bound", ylim=(0, None))
    lengths.set_title("Row norms, one point for each sweep")
    more = [
        style.key("Lemma 3.6 (mean)", style.ORANGE, "o"),
        style.key("Lemma 3.7 (worst)", style.SKY, "^"),
    ]
    style.legend(figure, [*p1.get_legend_handles_labels()[0], *more])
    return figure
