"""Theorem 1.3 at one margin: the walks at fixed loads, as N grows."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.plots import style
from binperc.lab.plots.units import credited_rates

SIZE = r"size $n=N/\kappa^2$"
PAPERS = style.ARMS["proportional-near"]
SHARES = {"ylim": (-0.06, 1.06), "yticks": [0, 0.25, 0.5, 0.75, 1]}


def _below(ax: Axes, runs: pd.DataFrame) -> None:
    runs = runs[runs.load == runs.load.max()]
    ax.set(ylabel="share of instances finished", **SHARES)
    if len(runs):
        ax.axhline(1, color=PAPERS[0])
        style.points(ax, runs.N / runs.kappa**2, runs, "walk_rate", *PAPERS)
        ax.set_title(f"Load {runs.load.iloc[0]:g},\nbelow the limit")


def _above(ax: Axes, runs: pd.DataFrame) -> None:
    runs = runs[runs.load == runs.load.min()]
    ax.set_ylabel("left free, of every 10,000 signs")
    if len(runs):
        ax.axhline(1e4 * runs.predicted_free_end.iloc[0], color=PAPERS[0])
        counts = 1e4 * runs[["free_end", "free_end_low", "free_end_high"]]
        style.points(ax, runs.N / runs.kappa**2, counts, "free_end", *PAPERS)
        ax.set_title(f"Load {runs.load.iloc[0]:g},\nabove the limit")
        ax.set_ylim(bottom=0)


def _with_controls(ax: Axes, control: pd.DataFrame, limits: pd.DataFrame) -> None:
    sizes = control.N / control.kappa**2
    for arm in ("random", "lp-sign"):
        line = limits[(limits.arm == arm) & (limits.quantity == "rate")]
        line = line[line.n.between(sizes.min() / 1.3, sizes.max() * 1.3)]
        ax.plot(line.n, line.predicted, color=style.ARMS[arm][0])
    for arm, shift in {"floor-near": 1.0, "lp-sign-near": 1.06, "random": 0.94}.items():
        rows = control[control.arm == arm]
        style.points(ax, shift * sizes[rows.index], rows, "rate", *style.ARMS[arm])
    ax.set(ylabel="share of instances solved", **SHARES)
    ax.set_title(f"Load {control.load.max():g},\nwith our floor")


def draw(test: pd.DataFrame, control: pd.DataFrame, limits: pd.DataFrame) -> Figure:
    figure, (left, middle, right) = style.panels(3, height=3.2)
    kappa = control.kappa.min()
    test = test[test.kappa == kappa]
    _below(left, test[test.load <= test.predicted_limit])
    _above(middle, test[test.load > test.predicted_limit])
    at_load = control[(control.kappa == kappa) & (control.load == control.load.max())]
    _with_controls(right, credited_rates(at_load), limits)
    for ax in (left, middle, right):
        ax.set_xlabel(SIZE)
        style.plain_log(ax, ticks=(1, 3) if ax is right else (1,))
    papers = style.key(style.NAMES["proportional"], *PAPERS)
    style.legend(figure, [papers, *map(style.arm_key, ("floor", "lp-sign", "random"))], 4)
    title = rf"$\kappa={kappa:g}$, and the load is {style.UNITS['tail']}."
    figure.suptitle(f"{title} Points are measured, and lines are predicted.", fontsize=9)
    return figure
