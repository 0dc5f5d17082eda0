"""Wall time against N."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def draw(table: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=3.2)
    for arm, (colour, marker) in style.arm_styles(table.arm).items():
        rows = style.for_log_time(table[table.arm == arm])
        label = f"{arm} ({rows.solved.sum()} of {rows.trials.sum()} solved)"
        style.points(ax, rows.N, rows, "seconds", colour, marker, linestyle=":", label=label)
    ax.set(xlabel="$N$", ylabel="seconds, on one thread", yscale="log")
    ax.set_title(rf"$\kappa={table.kappa.max():g}$, $\alpha={(table.M / table.N).iloc[-1]:.3g}$")
    style.plain_log(ax)
    style.legend(figure, columns=2)
    return figure
