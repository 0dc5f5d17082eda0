"""Theorem 1.1: what is proved, predicted and measured as κ → +∞."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style
from binperc.lab.plots.units import RANGES, thresholds_of, unit_of

UNIT = "stojnic"
WALKS = ("adaptive", "proportional")
# How far each walk's name is raised, so that it clears that of the certificates between them.
RAISED = {"adaptive": 2, "proportional": -6}


def _shown(table: pd.DataFrame) -> pd.DataFrame:
    return table[table.kappa.between(*RANGES[UNIT])]


def _loads(table: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    return table.kappa, table.alpha / unit_of(UNIT, table.kappa)


def draw(
    provable: pd.DataFrame, certified: pd.DataFrame, predicted: pd.DataFrame, sweep: pd.DataFrame
) -> Figure:
    figure, (ax,) = style.panels(1, height=3.5)
    proved = _shown(provable)
    text = "proved: Theorem 3.8,\nwith our parameters"
    style.named(ax, proved.kappa, proved.stojnic_share, text, style.BLACK, above=-10)
    ours = _shown(certified[certified.certified])
    text = "certified by us, with\nTheorem A.1 (iii)"
    style.named(ax, *_loads(ours), text, style.OLIVE, above=-7, marker="x", linestyle="none")
    largest = (
        _shown(thresholds_of(sweep)).sort_values("N").drop_duplicates(["arm", "kappa"], keep="last")
    )
    largest = largest[(largest.unit == UNIT) & largest.arm.isin(WALKS)]
    for arm in WALKS:
        line = _shown(predicted[predicted.policy == arm])
        style.named(ax, *_loads(line), style.NAMES[arm], style.ARMS[arm][0], above=RAISED[arm])
        rows = largest[largest.arm == arm]
        style.points(ax, rows.kappa, rows, "threshold", *style.ARMS[arm])
    style.named(ax, RANGES[UNIT], [1, 1], "no solution above", style.GREY, above=10)
    ax.set(xlabel=r"margin $\kappa$", ylabel=f"solved up to this {style.UNITS[UNIT]}")
    ax.set(xlim=(0, None), ylim=(0, 1.1))
    ax.set_title(f"The two walks: lines predicted, points measured ({style.size_range(largest)})")
    return figure
