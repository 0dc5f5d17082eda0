"""How often the printed schedules' LPs are feasible, and how the walk fares when they are."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.special import ndtr, ndtri

from binperc.lab.plots import style

# The share that the column `n95_own` is for.
SURE = 0.95


def _feasible_share(run: pd.Series, sizes: np.ndarray) -> np.ndarray:
    """At the schedule's own α: near the edge, a run's rounded M/N would flatter it."""
    if np.isfinite(run.n95_own):
        return ndtr(ndtri(SURE) * np.sqrt(sizes / run.n95_own))
    # Beyond the edge no N is enough, and the share does not rise.
    return ndtr(min(run.kappa_lp - run.kappa0, 0) / run.edge_spread * np.sqrt(sizes))


def draw(table: pd.DataFrame) -> Figure:
    figure, (feasible, solved) = style.panels(2, height=3.3, sharey=True)
    looks = style.arm_styles(table.arm, style.PALETTE)
    for index, (arm, (colour, marker)) in enumerate(looks.items()):
        rows = table[table.arm == arm]
        last = rows.iloc[-1]
        x = rows.N * 1.07 ** (index - 2)
        label = rf"{arm}, $\kappa_0={last.kappa0:.3g}$"
        style.points(
            feasible, x, rows, "feasible_share", colour, marker, label=label, elinewidth=0.4
        )
        style.points(solved, x, rows, "feasible_rate", colour, marker, elinewidth=0.4)
        sizes = np.geomspace(rows.N.min() / 1.3, 1e6, 80)
        feasible.plot(sizes, _feasible_share(last, sizes), color=colour, linewidth=1)
    feasible.axhline(SURE, color=style.GREY, linewidth=0.6)
    feasible.set(xscale="log", xlabel="$N$", ylabel="share", ylim=(0, 1.04), title="Feasible LPs")
    solved.set(xlabel="$N$", title="Solved, among those")
    style.plain_log(solved)
    style.legend(figure)
    return figure
