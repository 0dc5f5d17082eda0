"""One run, round by round, against its schedule's budget."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def draw(table: pd.DataFrame) -> Figure:
    figure, (free, margin) = style.panels(2, height=3)
    k = table["round"]
    run = table.iloc[0]
    free.plot(k, table.free_budget, color=style.BLACK, label="the schedule's guarantee")
    free.plot(k, table.free_after, "o:", color=style.BLUE, label="free coordinates")
    free.plot(k, table.tight_rows, "s:", color=style.ORANGE, label="tight rows")
    free.set_yscale("symlog", linthresh=1, linscale=0.4)
    free.set(ylabel="count", ylim=(-0.3, None))
    margin.plot(k, table.margin_budget, color=style.BLACK)
    margin.plot(k, table.median_margin, "^:", color=style.GREEN, label="median margin")
    margin.plot(k, table.min_margin, "D:", color=style.RED, label="least margin")
    margin.axhline(0, color=style.GREY, linewidth=0.6)
    margin.set_ylabel(r"margin, in units of $\sqrt{N}$")
    for ax in (free, margin):
        ax.set_xlabel("round (0 is the LP)")
        ax.locator_params(axis="x", integer=True)
    figure.suptitle(
        f"{run.arm}, $N={run.N}$, $M={run.M}$: {run.status.replace('_', ' ')}", fontsize=9
    )
    style.legend(figure)
    return figure
