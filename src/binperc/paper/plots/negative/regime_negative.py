"""Theorem 1.3 at one margin: the walks and their controls, as N grows."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.fits import fits
from binperc.lab.plots import style
from binperc.lab.plots.thresholds import points
from binperc.lab.plots.units import credited_rates

SIZE = r"size $n=N/\kappa^2$"


def _line(limits: pd.DataFrame, arm: str, quantity: str) -> pd.DataFrame:
    return limits[(limits.arm == arm) & (limits.quantity == quantity)]


def _label(ax: Axes, x: float, y: float, text: str, arm: str) -> None:
    """At a place in shares of the panel."""
    ax.text(x, y, text, transform=ax.transAxes, color=style.ARMS[arm][0], fontsize=8)


def _thresholds(ax: Axes, measured: pd.DataFrame, limits: pd.DataFrame) -> None:
    for arm in ("random", "lp-sign"):
        line = _line(limits, arm, "threshold")
        ax.plot(line.n, line.predicted, color=style.ARMS[arm][0])
    for limit in _line(limits, "proportional", "threshold").predicted:
        ax.axhline(limit, color=style.ARMS["proportional"][0])
    for arm, shift in {"proportional-near": 1.0, "random": 1.07}.items():
        rows = measured[measured.arm == arm]
        points(ax, rows.assign(n=shift * rows.N / rows.kappa**2), "n", *style.ARMS[arm])
    _label(
        ax,
        0.03,
        0.81,
        "signs of the LP (formula)",
        "lp-sign",
    )
    _label(ax, 0.45, 0.64, "the paper's walk,\nand its predicted limit", "proportional")
    _label(ax, 0.16, 0.12, "random signs,\nand log 2/$n$", "random")
    ax.set(xlabel=SIZE, ylabel=f"half are solved at this {style.UNITS['tail']}", ylim=(5e-5, 0.7))
    ax.set_title("Thresholds")
    style.plain_log(ax, ticks=(1,))
    style.plain_log(ax, "y", (1,))


def _rates(ax: Axes, control: pd.DataFrame, limits: pd.DataFrame) -> None:
    sizes = control.N / control.kappa**2
    for arm in ("random", "lp-sign"):
        line = _line(limits, arm, "rate")
        line = line[line.n.between(sizes.min() / 1.3, sizes.max() * 1.3)]
        ax.plot(line.n, line.predicted, color=style.ARMS[arm][0])
    for arm, shift in {"floor-near": 1.0, "lp-sign-near": 1.04, "random": 0.96}.items():
        rows = control[control.arm == arm]
        style.points(ax, shift * sizes[rows.index], rows, "rate", *style.ARMS[arm])
    _label(ax, 0.55, 0.93, "floor walk", "floor")
    _label(ax, 0.56, 0.5, "signs of the LP,\nand their formula", "lp-sign")
    _label(ax, 0.03, 0.015, "random signs", "random")
    ax.set(xlabel=SIZE, ylabel=f"share of {control.trials.max()} instances solved")
    ax.set(ylim=(-0.12, 1.14), yticks=[0, 0.25, 0.5, 0.75, 1])
    ax.set_title(f"Success at {style.UNITS['tail']} = {control.load.max():g}")
    style.plain_log(ax)


def draw(sweep: pd.DataFrame, control: pd.DataFrame, limits: pd.DataFrame) -> Figure:
    figure, (left, right) = style.panels(2, height=3.4)
    kappa = control.kappa.min()
    _thresholds(left, fits(sweep[sweep.kappa == kappa]).dropna(subset="threshold"), limits)
    at_load = control[(control.kappa == kappa) & (control.load == control.load.max())]
    _rates(right, credited_rates(at_load), limits)
    figure.suptitle(
        rf"$\kappa={kappa:g}$. Points are measured, and lines are predicted.", fontsize=9
    )
    return figure
