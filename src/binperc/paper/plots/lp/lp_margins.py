"""The LP's margins against the law of max(ρG, κ)."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def draw(histogram: pd.DataFrame, distances: pd.DataFrame) -> Figure:
    figure, (law, falling) = style.panels(2)
    atom = histogram.iloc[:1]
    bins = histogram.iloc[1:]
    first = atom.iloc[0]
    middles = (bins["from"] + bins["to"]) / 2
    law.plot(middles, bins.share_limit, color=style.BLACK, label=r"limit: $\max(\rho G,\kappa)$")
    law.vlines(first.kappa, 0, first.share_limit, color=style.BLACK, linewidth=2.5)
    style.points(law, middles, bins, "share", style.BLUE, label="measured", ms=3, zorder=3)
    style.points(law, atom.kappa, atom, "share", style.BLUE, zorder=3)
    law.annotate(
        r"tight rows, at $\kappa$",
        (first.kappa, first.share_limit),
        (8, -3),
        textcoords="offset points",
    )
    law.set(yscale="log", ylim=(2e-4, 1), xlim=(first.kappa - 0.15, first.kappa + 3.2))
    law.set(
        xlabel=r"margin $\langle X_i,\hat\theta\rangle/\sqrt{N}$", ylabel="share of rows per bin"
    )
    law.set_title(rf"$\kappa={first.kappa:g}$, $\alpha={first.alpha:g}$, $N={first.N:.0f}$")
    style.points(falling, distances.N, distances, "w2", style.BLUE)
    guide = distances.w2.iloc[0] * (distances.N / distances.N.iloc[0]) ** -0.5
    falling.plot(distances.N, guide, ":", color=style.GREY, label=r"slope $-1/2$")
    falling.set(xlabel="$N$", ylabel="$W_2$ distance to the limit")
    style.plain_log(falling)
    style.plain_log(falling, "y", (1, 2, 3, 5))
    style.legend(figure)
    return figure
