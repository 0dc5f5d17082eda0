"""The capacity bounds, their limits, and the second moment's exponent."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def draw(capacity: pd.DataFrame, small: pd.DataFrame, psi: pd.DataFrame) -> Figure:
    figure, (bounds, exponent, negative, positive) = style.panels(2, 2, height=5.4)
    curves = {
        "alpha_first_moment": (style.BLACK, "-", "first moment"),
        "alpha_second_moment": (style.BLUE, "-", r"second moment, $\alpha_\mathrm{low}$"),
        "alpha_stojnic": (style.RED, "-", "Stojnic's bound"),
        "alpha_lp": (style.ORANGE, "--", "LP feasible"),
        "alpha_krauth_mezard": (style.GREEN, "--", "Krauth–Mézard"),
    }
    middle = capacity[capacity.kappa.between(-2.5, 2)]
    for name, (colour, line, label) in curves.items():
        bounds.plot(middle.kappa, middle[name], line, color=colour, label=label)
    for N, table in small.groupby("N"):
        largest = small.N.max() == N
        x = table.kappa + (0.05 if largest else -0.05)
        label = f"exhaustive search, $N$ = {N}"
        style.points(
            bounds, x, table, "capacity", style.PURPLE, filled=largest, label=label, zorder=3
        )
    bounds.set(
        yscale="log" if len(middle) else "linear",
        xlabel=r"$\kappa$",
        ylabel=r"$\alpha$",
        title="Bounds and small instances",
    )

    for line, (kappa, table) in zip(
        ["-", "--", ":", "-."] * len(psi), psi.groupby("kappa"), strict=False
    ):
        exponent.plot(
            table.q, table.psi, line, color=style.BLUE, label=rf"$\Psi$ at $\kappa={kappa:g}$"
        )
    exponent.axhline(0, color=style.GREY, linewidth=0.6)
    exponent.set(xlabel="overlap $q$", ylabel=r"$\Psi(q)-\Psi(0)$")
    exponent.set_title(r"The exponent at $\alpha_\mathrm{low}$")

    left = capacity[capacity.kappa.between(-6, 0)]
    right = capacity[capacity.kappa >= 1]
    negative.plot(left.kappa, left.first_moment_ratio, color=style.BLACK)
    negative.plot(left.kappa, left.second_moment_ratio, color=style.BLUE)
    negative.set(xlabel=r"$\kappa$", ylabel=r"$\alpha\,\Phi(\kappa)/\log 2$", title="Theorem 2.4")
    positive.plot(right.kappa, right.stojnic_ratio, color=style.RED)
    positive.plot(right.kappa, right.lp_ratio, "--", color=style.ORANGE)
    positive.set(xlabel=r"$\kappa$", ylabel=r"$\alpha\,\pi\kappa^2/2$", title="Section 2.2")
    style.plain_log(positive)
    for ax in (negative, positive):
        ax.axhline(1, color=style.GREY, linewidth=0.6)
    style.legend(figure, columns=4)
    return figure
