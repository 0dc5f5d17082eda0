"""At one very negative margin: the measured thresholds as N grows, beside their predictions."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style
from binperc.lab.plots.units import credited

PANELS = {
    "Our slack, and the control": ("adaptive", "lp-sign"),
    "The paper's slack": ("proportional",),
}


def draw(measured: pd.DataFrame) -> Figure:
    """The margin is the one with the most sizes, and of those the farthest."""
    figure, axes = style.panels(2, height=3.1)
    measured = credited(measured)
    if not len(measured):
        return figure
    kappa = measured.groupby("kappa").N.nunique().idxmax()
    here = measured[measured.kappa == kappa].sort_values("N")
    sizes = here.N / kappa**2
    for ax, (title, arms) in zip(axes, PANELS.items(), strict=True):
        for index, arm in enumerate(arms):
            if not len(rows := here[here.arm == arm]):
                continue
            colour, marker = style.ARMS[arm]
            x = sizes[rows.index] * 1.05**index
            style.named_points(ax, x, rows, "threshold", arm, colour, marker, above=-8 * index)
            limit = rows.predicted.iloc[0]
            span = [sizes.min() / 1.2, sizes.max() * 1.05]
            style.named(ax, span, [limit, limit], "predicted\nlimit", colour, above=-6)
        ax.set(xlabel=rf"$N/\kappa^2$, at $\kappa={kappa:g}$", ylim=(0, None), title=title)
        style.plain_log(ax)
    axes[0].set_ylabel(f"solved up to this {style.UNITS['tail']}")
    return figure
