"""Theorem 1.5: the paper's two schedules at work, a column for each."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.plots import style

DENSITIES = ("0.05", "0.1")
PRINTED = style.RED, "s"
BACKED_OFF = style.BLUE, "o"
CONTROLS = ("floor-sign", "majority")
# The arms stand apart by this factor in N, so that their intervals can be told apart.
SHIFT = 1.06


def _margins(ax: Axes, rounds: pd.DataFrame) -> None:
    """Only the rounds that some walk needed."""
    ax.set(xlabel="round of the walk", ylabel="least margin", ylim=(0, 3.7))
    if rounds.empty:
        return
    rounds = rounds[rounds.walking > 0]
    style.points(ax, rounds["round"], rounds, "margin", *PRINTED)
    ax.plot(rounds["round"], rounds.margin_budget, color=style.BLACK)
    ax.set_xticks(rounds["round"][:: len(rounds) // 8 + 1])
    first = rounds.iloc[0]
    changed = "" if first.origin == "paper" else " (changed)"
    ax.set_title(f"$\\alpha={first.alpha:g}${changed}: margins at $N$ = {first.N}")


def _success(ax: Axes, rates: pd.DataFrame, density: str) -> None:
    arms = {f"printed-{density}": PRINTED, f"backed-off-{density}": BACKED_OFF}
    arms |= {arm: style.ARMS[arm] for arm in CONTROLS}
    for place, (arm, look) in enumerate(arms.items()):
        rows = rates[rates.arm == arm]
        sizes = rows.N * SHIFT ** (place - 1.5)
        style.points(ax, sizes, rows, "rate", *look, linestyle=":", linewidth=0.8)
    ax.set(xlabel="$N$", ylabel="share of all instances solved", ylim=(-0.04, 1.04))
    style.plain_log(ax, ticks=(1, 2, 4, 8))


def draw(traces: pd.DataFrame, sweeps: dict[str, pd.DataFrame]) -> Figure:
    figure, axes = style.panels(2, rows=2, height=5)
    for column, density in enumerate(DENSITIES):
        arm = f"printed-{density}"
        _margins(axes[column], traces[traces.arm == arm])
        for rates in sweeps.values():
            if arm in set(rates.arm):
                _success(axes[2 + column], rates, density)
    keys = [
        style.key("the schedule, with its own $\\kappa_0$", *PRINTED),
        style.key("with a slightly lower $\\kappa_0$", *BACKED_OFF),
        *map(style.arm_key, CONTROLS),
        style.key("what the proof allows"),
    ]
    style.legend(figure, keys)
    return figure
