"""What each κ=0 schedule spends, and how fast it fixes coordinates."""

import itertools
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style

RINGS: dict[str, Any] = {"linestyle": "none", "marker": "o", "mfc": "none", "mew": 0.7}


def draw(rounds: pd.DataFrame, verdicts: pd.DataFrame) -> Figure:
    figure, (slack, free) = style.panels(2, height=3.3)
    for row, colour in zip(verdicts.itertuples(), itertools.cycle(style.PALETTE), strict=False):
        table = rounds[rounds.schedule == row.schedule]
        label = rf"{row.schedule} ($\alpha={row.alpha:g}$): {'holds' if row.holds else 'misses'}"
        # These two all but coincide with another, which shows through their markers.
        is_twin = row.schedule in ("printed-0.1", "searched-practical")
        look: dict[str, Any] = {"color": colour} | (RINGS if is_twin else {})
        slack.plot(table["round"], table.spent / row.kappa0, label=label, **look)
        free.semilogy(table["round"], table.free, **look)
    slack.axhline(1, color=style.GREY, linewidth=0.6)
    slack.set(xlabel="round", ylabel=r"slack spent / $\kappa_0$", title="The budget is 1")
    free.set(xlabel="round", ylabel="share of coordinates free", title="Before each round")
    for ax in (slack, free):
        ax.locator_params(axis="x", integer=True)
    style.legend(figure, columns=2)
    return figure
