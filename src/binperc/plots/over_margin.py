"""A panel of thresholds against κ, in the unit of one regime."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from scipy.special import ndtr

from binperc.plots import style

WALKS = ("proportional", "adaptive", "floor")
# curve: its label, and its line
PROVED = {"easy_paper": ("proved in the paper", "-"), "certified": ("certified here", "--")}


def in_unit(landscape: pd.DataFrame, unit: str) -> pd.DataFrame:
    """The landscape with a column `load` and its interval."""
    kappa = landscape.kappa
    factor = {
        "alpha": 1,
        "tail": kappa**2 * ndtr(kappa),
        "stojnic": np.pi
        / 2
        * ((kappa**2 + 1) * ndtr(kappa) + kappa * np.exp(-(kappa**2) / 2) / np.sqrt(2 * np.pi)),
    }[unit]
    ends = ("", "_low", "_high")
    return landscape.assign(**{f"load{end}": landscape[f"alpha{end}"] * factor for end in ends})


def proved_keys() -> list[Line2D]:
    return [style.key(label, line=line) for label, line in PROVED.values()]


def draw(ax: Axes, landscape: pd.DataFrame, unit: str) -> None:
    low, high = (-10, -2) if unit == "tail" else (0.5, 12)
    table = in_unit(landscape[landscape.kappa.between(low, high)], unit)

    def line(name: str, colour: str, dashes: str = "-", width: float = 1.2) -> None:
        rows = table[(table.curve == name) & (table.origin != "measured")]
        ax.plot(rows.kappa, rows.load, dashes, color=colour, linewidth=width)

    for name, (_, dashes) in PROVED.items():
        line(name, style.BLACK, dashes)
    line("upper", style.GREY, width=2)
    for shift, arm in enumerate(WALKS, -1):
        line(f"predicted_{arm}", style.ARMS[arm][0])
        rows = table[(table.curve == arm) & (table.origin == "measured")]
        style.points(ax, rows.kappa + 0.008 * shift * (high - low), rows, "load", *style.ARMS[arm])
    ax.set(xlabel=r"margin $\kappa$", ylabel=style.UNITS[unit])
    if unit == "stojnic":
        ax.set_ylim(0, 1.08)
        return
    line("ogp_paper", style.GREY, ":")
    style.plain_log(ax, "y", (1,))
