"""A sweep at one density: how each arm's trials ended, at each N."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from binperc.lab.plots import style

OUTCOMES = {
    "solved": (style.SKY, "solved"),
    "lp_infeasible": (style.ORANGE, "LP infeasible"),
    "walk_stalled": (style.RED, "walk stalled"),
    "slack_overspent": (style.GREEN, "slack overspent"),
    "rounding_failed": (style.PURPLE, "rounding failed"),
    "not_found": ("#D9D9D9", "not found"),
    "time_limit": (style.GREY, "out of time"),
    "error": (style.WINE, "error"),
}


def draw(table: pd.DataFrame) -> Figure:
    table = table.assign(**{name: 0 for name in OUTCOMES if name not in table})
    figure, axes = style.panels(table.arm.nunique(), height=2.8, sharey=True)
    for ax, (arm, rows) in zip(axes, table.groupby("arm", sort=False), strict=True):
        x = np.arange(len(rows))
        bottom = np.zeros(len(rows))
        for name, (colour, _) in OUTCOMES.items():
            ax.bar(x, rows[name] / rows.trials, bottom=bottom, color=colour)
            bottom = bottom + (rows[name] / rows.trials).to_numpy()
        style.points(ax, x, rows, "rate", style.BLACK, clip_on=False)
        ax.set_xticks(x, [str(N) for N in rows.N], rotation=45)
        title = rows.label.iloc[0] if "label" in rows else f"{arm}\n({rows.origin.iloc[0]})"
        ax.set_title(style.plain(title), fontsize=8)
        ax.set_xlabel("$N$")
    axes[0].set(ylabel=f"share of {table.trials.max()} trials", ylim=(0, 1))
    figure.suptitle(
        rf"$\kappa={table.kappa.max():g}$, $\alpha={table.alpha.iloc[-1]:.3g}$", fontsize=9
    )
    seen = [
        Patch(color=c, label=label) for name, (c, label) in OUTCOMES.items() if table[name].any()
    ]
    style.legend(figure, [style.key("success rate", marker="o"), *seen], columns=5)
    return figure
