"""Theorems 1.1 and 1.3: the algorithm's threshold against κ, proved, predicted and measured."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style
from binperc.plots.units import unit_of

RANGES = {"tail": (-10, -2), "stojnic": (1, 12)}


def draw(
    provable: pd.DataFrame,
    certified: pd.DataFrame,
    predicted: pd.DataFrame,
    measured: pd.DataFrame,
    unit: str,
) -> Figure:
    figure, (ax,) = style.panels(1, height=3.5)

    def shown(table: pd.DataFrame) -> pd.DataFrame:
        return table[table.kappa.between(*RANGES[unit])]

    def loads(table: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
        return table.kappa, table.alpha / unit_of(unit, table.kappa)

    proved = shown(provable).pipe(lambda table: table.assign(alpha=10**table.log10_alpha))
    style.named(ax, *loads(proved), "proved: Theorem 3.8", style.BLACK)
    ours = shown(certified[certified.certified])
    style.named(ax, *loads(ours), "certified here", style.GREEN, -3, marker="x", linestyle="none")
    for policy in ("adaptive", "proportional"):
        line = shown(predicted[predicted.policy == policy])
        colour = style.ARMS[policy][0]
        name = {"adaptive": "walk, adaptive (ours)", "proportional": "walk, paper's slack"}[policy]
        style.named(ax, *loads(line), name, colour)
    largest = shown(measured[measured.unit == unit]).sort_values("N")
    largest = largest.drop_duplicates(["arm", "kappa"], keep="last")
    largest = largest[largest.arm.isin(["adaptive", "proportional"])]
    for arm, rows in largest.groupby("arm"):
        style.points(ax, rows.kappa, rows, "threshold", *style.ARMS[arm])
    ax.set(xlabel=r"margin $\kappa$", ylabel=f"solved up to this {style.UNITS[unit]}")
    if unit == "tail":
        style.plain_log(ax, "y", (1,))
        style.sizes_beside(ax, largest.kappa, largest.threshold_high, largest.N, 3)
        ax.margins(y=0.08)
    else:
        style.named(ax, RANGES[unit], [1, 1], "no solution above", style.GREY, above=8)
        ax.set(xlim=(0, None), ylim=(0, 1.1))
    ax.set_title(f"The two walks: lines predicted, points measured ({style.size_range(largest)})")
    return figure
