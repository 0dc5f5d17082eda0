"""How far each output moves when the instance is rotated by τ."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style

OUTPUTS = {
    "stage_1": (style.GREEN, "D", "after stage 1 (the LP)"),
    "lp_sign": (*style.ARMS["lp-sign"], "its signs"),
    "stage_2": (*style.ARMS["adaptive"], "after stage 2 (coupled walk)"),
    "majority": (*style.ARMS["majority"], "majority (control)"),
}


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = style.panels(table.kappa.nunique(), height=3, sharey=True)
    for ax, (kappa, series) in zip(axes, table.groupby("kappa"), strict=True):
        for (N, _), rows in series.groupby(["N", "M"]):
            largest = series.N.max() == N
            for name, (colour, marker, _) in OUTPUTS.items():
                x = rows.tau * (1 if largest else 0.75)
                line = ":" if largest else "none"
                style.points(
                    ax, x, rows, name, colour, marker, largest, linestyle=line, linewidth=0.9
                )
        alpha = (series.M / series.N).iloc[-1]
        ax.set(
            xlabel=r"$\tau$",
            title=rf"$\kappa={kappa:g}$, $\alpha={alpha:.3g}$, {style.sizes(series)}",
        )
        ax.set_xscale("log")
    axes[0].set_ylabel(r"overlap with the output at $\tau=0$")
    handles = [style.key(label, colour, marker) for colour, marker, label in OUTPUTS.values()]
    style.legend(figure, [*handles, style.key("open: smaller $N$", marker="o", filled=False)])
    return figure
