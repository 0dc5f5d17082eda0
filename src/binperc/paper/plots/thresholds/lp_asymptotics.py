"""Lemmas 3.18 to 3.20 against the exact solution."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def _error(ratio: pd.Series) -> pd.Series:
    """Up to the ten digits of the table."""
    return (ratio - 1).abs().where(lambda error: error > 1e-9)


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, sharey=True)
    curves = {
        "t_ratio": (style.BLUE, "-", "$t$"),
        "rho_ratio": (style.RED, "--", r"$1-\rho$"),
        "slope_ratio": (style.GREEN, "-.", r"$t/(1-\rho)$, Lemma 3.18"),
    }
    titles = r"Lemma 3.19: $\alpha=c/(\kappa^2\Phi(\kappa))$", r"Lemma 3.20: $\alpha=c/\kappa^2$"
    for ax, sign, title in zip(axes, (-1, 1), titles, strict=True):
        side = table[sign * table.kappa > 0]
        for name, (colour, line, label) in curves.items():
            ax.loglog(side.kappa.abs(), _error(side[name]), line, color=colour, label=label)
        ax.set(
            xlabel=r"$-\kappa$" if sign < 0 else r"$\kappa$",
            title=f"{title}, $c={table.load.max():g}$",
        )
    axes[0].set_ylabel("relative error of the lemma")
    style.legend(figure)
    return figure
