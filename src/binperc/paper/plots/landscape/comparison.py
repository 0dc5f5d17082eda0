"""Every method at κ = 0: the density at which it solves half of the instances."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.plots import style
from binperc.lab.plots.units import closed, of_the_paper

# Each known density, its name, and the side of its line on which the name stands.
MARKS = {
    "repaired-0.1": ("proved in\nthe paper", "center"),
    "tree_limit": ("barrier\n(predicted)", "right"),
    "krauth_mezard": ("capacity", "left"),
}
# It only shows where the floor's LP starts, and repeats lp-sign.
LEFT_OUT = "floor-sign"
RANGE = (0, 0.95)


def _ranking(ax: Axes, table: pd.DataFrame, unfitted: list[str], looks: style.Looks) -> None:
    """An arm whose grid gave it no interval at this N stands at the bottom, and says so."""
    arms = [*unfitted, *table.arm]
    for height, arm in enumerate(arms):
        if arm in unfitted:
            ax.text(
                0.13, height, "no interval on its grid", color=looks[arm][0], va="center", size=7
            )
        else:
            style.sideways_points(ax, [height], table[table.arm == arm], "threshold", *looks[arm])
    ax.set_yticks(np.arange(len(arms)), [style.plain(style.NAMES.get(arm, arm)) for arm in arms])
    for label, arm in zip(ax.get_yticklabels(), arms, strict=True):
        label.set_color(looks[arm][0])
    ax.grid(axis="y", color="#EEEEEE")
    ax.set(xlim=RANGE, ylim=(-0.6, len(arms) - 0.4))


def draw(landscape: pd.DataFrame, thresholds: pd.DataFrame) -> Figure:
    """Methods are ranked at the N that most of them share. Small N flatters, so each N is shown."""
    figure, (ranked, sizes) = style.panels(2, height=3.7, width_ratios=[3, 2])
    measured = of_the_paper(thresholds).query("kappa == 0 and unit == 'alpha' and arm != @LEFT_OUT")
    credited = closed(measured)
    if credited.empty:
        return figure
    N = credited.N.mode().max()
    table = credited[credited.N == N].sort_values("threshold")
    compared = measured[measured.N == N]
    unfitted = sorted({*compared.arm} - {*table.arm})
    looks = style.arm_styles([*credited.arm, *unfitted])
    _ranking(ranked, table, unfitted, looks)
    ranked.set_xlabel(rf"$\alpha$ at which half are solved, all at $N={N}$")
    for arm, line in credited.sort_values("N").groupby("arm"):
        style.points(
            sizes, line.N, line, "threshold", *looks[arm], linestyle=":", linewidth=0.8, ms=3
        )
        if arm not in {*table.arm, *unfitted}:
            style.name(
                sizes, line.N.iloc[-1], line.threshold.iloc[-1], style.plain(arm), looks[arm][0]
            )
    sizes.set(xlabel="$N$", ylabel=r"that $\alpha$, at each $N$", ylim=RANGE)
    style.plain_log(sizes, ticks=(1, 3))

    is_known = (landscape.kappa == 0) & landscape.origin.isin(["paper", "computed", "predicted"])
    known = landscape[is_known].set_index("curve").alpha
    for name in known.index.intersection(list(MARKS)):
        text, side = MARKS[name]
        ranked.axvline(known[name], color=style.GREY, linewidth=0.8, zorder=0)
        sizes.axhline(known[name], color=style.GREY, linewidth=0.8, zorder=0)
        above = ranked.get_xaxis_transform()
        ranked.text(known[name], 1.01, text, transform=above, ha=side, va="bottom", fontsize=8)
    return figure
