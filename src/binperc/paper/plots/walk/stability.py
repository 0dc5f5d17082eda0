"""How far each method's answer moves when the instance is turned by τ."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = style.panels(table.kappa.nunique(), height=3.2, sharey=True)
    looks = style.arm_styles(table.arm)
    table = table[table.tau > 0]
    for ax, (kappa, series) in zip(axes, table.groupby("kappa"), strict=True):
        for (arm, N, _), rows in series.groupby(["arm", "N", "M"]):
            is_largest = series.N.max() == N
            x = rows.tau * (1 if is_largest else 0.7)
            line = ":" if is_largest and arm != "majority" else "none"
            style.points(ax, x, rows, "overlap", *looks[arm], is_largest, linestyle=line)
        if "majority" in looks:
            taus = np.geomspace(series.tau.min(), series.tau.max(), 200)
            ax.plot(taus, 1 - 2 * taus / np.pi, color=looks["majority"][0], linewidth=0.9)
        alpha = (series.M / series.N).iloc[-1]
        title = rf"$\kappa={kappa:g}$, $\alpha={alpha:.3g}$, {style.sizes(series)}"
        ax.set(xlabel=r"angle $\tau$", xscale="log", title=title)
    axes[0].set_ylabel(r"overlap with the answer at $\tau=0$")
    handles = [style.key(style.plain(style.NAMES.get(arm, arm)), *looks[arm]) for arm in looks]
    if "majority" in looks:
        handles.append(style.key(r"$1-2\tau/\pi$", looks["majority"][0]))
    style.legend(figure, [*handles, style.key("open: smaller $N$", marker="o", filled=False)])
    return figure
