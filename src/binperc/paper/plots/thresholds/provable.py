"""The largest α that Theorem 3.8 proves, on the scale of each limit."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def draw(table: pd.DataFrame) -> Figure:
    figure, (left, right) = style.panels(2, height=2.5)
    negative = table[table.kappa <= -2]
    positive = table[table.kappa >= 1]
    left.loglog(-negative.kappa, negative.c_alg, color=style.BLUE)
    left.set(xlabel=r"$-\kappa$", ylabel=style.UNITS["tail"])
    left.set_title(r"Theorem 3.9: $\kappa\to{-}\infty$")
    style.plain_log(left, "y")
    right.semilogx(positive.kappa, positive.limit_ratio, color=style.BLUE)
    right.axhline(1, color=style.GREY, linewidth=0.6)
    right.set(
        xlabel=r"$\kappa$",
        ylabel=r"$\alpha\,\pi\kappa^2/2$",
        title=r"Theorem 3.13: $\kappa\to\infty$",
    )
    return figure
