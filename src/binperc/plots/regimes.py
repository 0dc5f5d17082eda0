"""The three slack policies of the walk against κ: predicted, and measured at the same step."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style
from binperc.plots.units import RANGES, unit_of

POLICIES = ("proportional", "adaptive", "floor")


def draw(predicted: pd.DataFrame, measured: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, height=3.4)
    measured = measured[measured.arm.isin(POLICIES)].sort_values("N")
    measured = measured.drop_duplicates(["unit", "kappa", "arm"], keep="last")
    for ax, (unit, (low, high)) in zip(axes, RANGES.items(), strict=True):
        here = measured[(measured.unit == unit) & measured.kappa.between(low, high)]
        for shift, arm in enumerate(POLICIES, -1):
            line = predicted[(predicted.policy == arm) & predicted.kappa.between(low, high)]
            loads = line.alpha_as_run / unit_of(unit, line.kappa)
            ax.plot(line.kappa, loads, color=style.ARMS[arm][0])
            rows = here[here.arm == arm]
            style.points(ax, rows.kappa + 0.08 * shift, rows, "threshold", *style.ARMS[arm])
        ax.set(xlabel=r"margin $\kappa$", ylabel=style.UNITS[unit], ylim=(0, None))
        ax.set_title(f"Points: {style.size_range(here)}")
    style.legend(figure, list(map(style.arm_key, POLICIES)))
    return figure
