"""Algorithm 2 as printed, beside our fast walk: success, margin and time."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style

WALKS = {"literal": ("as printed", style.BLACK, "s"), "face": ("our fast walk", style.BLUE, "o")}
PANELS = {"rate": "share solved", "room": r"least margin $-\,\kappa$", "seconds": "seconds a solve"}


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = style.panels(len(PANELS), height=3.1, sharey=True)
    table = style.for_log_time(table)
    for index, (walk, (_, colour, marker)) in enumerate(WALKS.items()):
        rows = table[table.walk == walk]
        heights = np.arange(len(rows)) + 0.24 * (index - 0.5)
        for ax, column in zip(axes, PANELS, strict=True):
            style.sideways_points(ax, heights, rows, column, colour, marker)
    cases = [f"{row.arm}\n$\\kappa={row.kappa:g}$, $N={row.N:.0f}$" for row in rows.itertuples()]
    axes[0].set_yticks(np.arange(len(rows)), cases)
    for ax, label in zip(axes, PANELS.values(), strict=True):
        ax.set_xlabel(label)
    axes[0].set_xlim(0, 1.05)
    axes[1].set_xlim(0, None)
    style.plain_log(axes[2], ticks=(1,))
    style.legend(figure, [style.key(*look) for look in WALKS.values()])
    return figure
