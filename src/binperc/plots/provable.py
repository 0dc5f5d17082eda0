"""The largest α that Theorem 3.8 proves, on the scale of each limit."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style


def draw(table: pd.DataFrame) -> Figure:
    figure, (left, right) = style.panels(2, height=2.5)
    negative = table[table.kappa <= -2]
    positive = table[table.kappa >= 1]
    left.loglog(-negative.kappa, negative.c_alg, color=style.BLUE)
    limit = negative.c_alg.iloc[0] if len(negative) else float("nan")
    # A bound from below is rounded down, as in the text.
    limit = np.floor(limit * 1e5) / 1e5
    left.set(xlabel=r"$-\kappa$", ylabel=style.UNITS["tail"])
    left.set_title(rf"Theorem 3.9: $C_\mathrm{{ALG}}\to{limit:.2g}$")
    style.plain_log(left, "y")
    right.semilogx(positive.kappa, positive.limit_ratio, color=style.BLUE)
    right.axhline(1, color=style.GREY, linewidth=0.6)
    right.set(
        xlabel=r"$\kappa$",
        ylabel=r"$\alpha\,\pi\kappa^2/2$",
        title="Theorem 3.13: the ratio tends to 1",
    )
    return figure
