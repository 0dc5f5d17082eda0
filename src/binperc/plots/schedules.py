"""What each κ=0 schedule spends, and how fast it fixes coordinates."""

import itertools

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style


def draw(rounds: pd.DataFrame, verdicts: pd.DataFrame) -> Figure:
    figure, (slack, free) = style.panels(2, height=3.3)
    looks = zip(itertools.cycle(style.PALETTE), itertools.cycle(["-", "--", "-."]))
    for row, (colour, line) in zip(verdicts.itertuples(), looks, strict=False):
        table = rounds[rounds.schedule == row.schedule]
        label = rf"{row.schedule} ($\alpha={row.alpha:g}$): {'holds' if row.holds else 'misses'}"
        slack.plot(table["round"], table.spent / row.kappa0, line, color=colour, label=label)
        free.semilogy(table["round"], table.free, line, color=colour)
    slack.axhline(1, color=style.GREY, linewidth=0.6)
    slack.set(xlabel="round", ylabel=r"slack spent / $\kappa_0$", title="The budget is 1")
    free.set(xlabel="round", ylabel="share of coordinates free", title="Before each round")
    for ax in (slack, free):
        ax.locator_params(axis="x", integer=True)
    style.legend(figure, columns=2)
    return figure
