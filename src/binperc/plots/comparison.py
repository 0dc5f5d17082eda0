"""Every method at κ = 0: the density at which it solves half of the instances."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style

MARKS = {
    "repaired-0.1": "proved in\nthe paper",
    "tree_limit": "barrier\n(predicted)",
    "krauth_mezard": "capacity",
}
# It only shows where the floor's LP starts, and repeats lp-sign.
LEFT_OUT = "floor-sign"


def draw(landscape: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=3.4)
    at_zero = landscape[landscape.kappa == 0]
    methods = at_zero[(at_zero.origin == "measured") & (at_zero.curve != LEFT_OUT)].sort_values(
        "alpha"
    )
    for height, (arm, look) in enumerate(style.arm_styles(methods.curve).items()):
        style.sideways_points(ax, [height], methods[methods.curve == arm], "alpha", *look)
    names = [
        f"{style.NAMES.get(row.curve, row.curve)}, $N={row.N:.0f}$" for row in methods.itertuples()
    ]
    ax.set_yticks(np.arange(len(methods)), names)
    ax.grid(axis="y", color="#EEEEEE")
    known = at_zero[at_zero.origin != "measured"].set_index("curve").alpha
    for name in known.index.intersection(list(MARKS)):
        ax.axvline(known[name], color=style.GREY, linewidth=0.8, zorder=0)
        side = {"tree_limit": "right", "krauth_mezard": "left"}.get(name, "center")
        ax.text(
            known[name],
            1.01,
            MARKS[name],
            transform=ax.get_xaxis_transform(),
            ha=side,
            va="bottom",
            fontsize=8,
        )
    ax.set(
        xlabel=r"$\alpha$ at which half of the instances are solved, at $\kappa=0$", xlim=(0, 0.95)
    )
    return figure
