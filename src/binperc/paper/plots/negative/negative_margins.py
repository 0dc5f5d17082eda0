"""Across κ, at one size: the thresholds on the scale 1/(κ²Φ(κ))."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style
from binperc.lab.plots.units import thresholds_of

NEAREST = -3
FARTHEST = -30
# Each arm's sideways shift, so that equal thresholds stay visible.
SHIFTS = {"proportional": 1.0, "adaptive": 0.98, "lp-sign": 1.02}
# Where each arm's measurements are named, in points above the farthest one. The last two are level.
RAISED = {"proportional": 0, "adaptive": 5, "lp-sign": -5}


def draw(provable: pd.DataFrame, predicted: pd.DataFrame, sweep: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=3.8)
    measured = thresholds_of(sweep)
    measured = measured[(measured.unit == "tail") & (measured.kappa <= NEAREST)]
    # Only runs of equal N/κ² leave the LP equally many coordinates, and so can be compared.
    size = (measured.N / measured.kappa**2).round()
    usual = size.mode().min()
    measured = measured[size == usual]
    farthest = measured.kappa.min() if len(measured) else FARTHEST

    proved = provable[provable.kappa.between(farthest, NEAREST)]
    style.named(
        ax, -proved.kappa, proved.c_alg, "proved: Theorem 3.8,\nwith our parameters", style.BLACK
    )
    for arm in ("proportional", "adaptive"):
        line = predicted[(predicted.policy == arm) & predicted.kappa.between(farthest, NEAREST)]
        style.named(ax, -line.kappa, line.load, f"{arm},\npredicted", style.ARMS[arm][0], above=-6)
    for arm, shift in SHIFTS.items():
        rows = measured[measured.arm == arm].sort_values("kappa", ascending=False)
        if len(rows):
            colour, marker = style.ARMS[arm]
            style.points(ax, -rows.kappa * shift, rows, "threshold", colour, marker)
            style.name(
                ax, -farthest * 1.02, rows.threshold.iloc[-1], style.NAMES[arm], colour, RAISED[arm]
            )
    ax.set(xlabel=r"$-\kappa$", ylabel=f"solved up to this {style.UNITS['tail']}")
    style.plain_log(ax, ticks=(1, 2, 3, 4, 6))
    style.plain_log(ax, "y", (1,))
    where = rf"measured at $N={usual:.0f}\kappa^2$" if len(measured) else "none on this grid"
    ax.set_title(rf"Points: {where}.  Lines: $N\to\infty$")
    return figure
