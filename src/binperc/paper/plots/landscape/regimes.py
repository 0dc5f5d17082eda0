"""The three slack policies of the walk against κ: predicted, and measured at the same step."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style
from binperc.lab.plots.units import RANGES, unit_of

POLICIES = ("proportional", "adaptive", "floor")


def draw(predicted: pd.DataFrame, measured: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, height=3.4)
    measured = measured[measured.arm.isin(POLICIES)]
    # At each κ, the largest of the sizes that most policies share.
    shared = measured.groupby(["unit", "kappa"]).N.transform(lambda sizes: sizes.mode().max())
    measured = measured[shared == measured.N]
    for ax, (unit, (low, high)) in zip(axes, RANGES.items(), strict=True):
        here = measured[(measured.unit == unit) & measured.kappa.between(low, high)]
        for shift, arm in enumerate(POLICIES, -1):
            line = predicted[(predicted.policy == arm) & predicted.kappa.between(low, high)]
            loads = line.alpha_as_run / unit_of(unit, line.kappa)
            ax.plot(line.kappa, loads, color=style.ARMS[arm][0])
            rows = here[here.arm == arm]
            style.points(ax, rows.kappa + 0.08 * shift, rows, "threshold", *style.ARMS[arm])
        ax.set(xlabel=r"margin $\kappa$", ylabel=style.UNITS[unit], ylim=(0, None))
        sizes = here.drop_duplicates("kappa")
        top = ax.secondary_xaxis("top")
        top.set_xticks(sizes.kappa, [f"{N:.0f}" for N in sizes.N], rotation=90, fontsize=7)
        top.set_xlabel("$N$ of the points")
    style.legend(figure, list(map(style.arm_key, POLICIES)))
    return figure
