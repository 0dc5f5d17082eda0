"""The main figure of one regime. A line is proved or predicted, and a point is measured."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.plots import over_margin, style

ARMS = [*over_margin.WALKS, "multiscale-majority", "lp-sign", "floor-sign", "majority", "random"]
STRONG = ["iterated-lp", "reinforced-amp"]


def _with_size(ax: Axes, thresholds: pd.DataFrame, known: pd.Series, unit: str) -> None:
    """Thresholds against 1/√N, so that N = ∞ is the left edge."""
    thresholds = thresholds[thresholds.arm.isin([*ARMS[:5], *STRONG])]
    for arm, line in thresholds.groupby("arm"):
        colour, marker = style.ARMS[arm]
        style.points(
            ax, line.N**-0.5, line, "threshold", colour, marker, linestyle=":", linewidth=0.8
        )
        ax.plot(0, line.predicted.iloc[0], "*", color=colour, ms=9, clip_on=False, zorder=5)
    for name, (_, dashes) in over_margin.PROVED.items():
        ax.axhline(known.get(name, np.nan), color=style.BLACK, linestyle=dashes, linewidth=1)
    if unit == "alpha":
        ax.axhline(known.get("krauth_mezard", np.nan), color=style.GREY, linewidth=2)
    ticks: list[int] = []
    for N in sorted(set(thresholds.N)):
        if not ticks or ticks[-1] ** -0.5 - N**-0.5 > 0.13 * ticks[0] ** -0.5:
            ticks.append(N)
    ax.set_xticks([0, *(N**-0.5 for N in ticks)], [r"$\infty$", *map(str, ticks)])
    ax.set(xlabel=r"$N$, on the scale $1/\sqrt{N}$", ylabel=style.UNITS[unit], xlim=(0, None))
    ax.set_ylim(0, None)


def _against_load(
    ax: Axes, sweep: pd.DataFrame, limits: pd.DataFrame, quantity: str, arms: list[str]
) -> None:
    """Filled points are the largest N with a whole curve, and open ones the smallest."""
    for arm in arms:
        colour, marker = style.ARMS[arm]
        line = limits[(limits.arm == arm) & (limits.quantity == quantity)]
        ax.plot(line.load, line.predicted, color=colour, linewidth=1.1)
        rows = sweep[(sweep.arm == arm) & (sweep.lp_infeasible == 0)]
        for N, filled in zip(_whole_sizes(sweep), (False, True), strict=False):
            shown = rows[rows["N"] == N]
            style.points(
                ax, shown.load, shown, quantity, colour, marker, filled, ms=3.2, elinewidth=0.4
            )
    ax.set_xlabel(style.UNITS[limits.unit.iloc[0]])


def _whole_sizes(sweep: pd.DataFrame) -> list[int]:
    """The least and the largest N at which every arm ran."""
    arms = sweep.groupby("N").arm.nunique()
    whole = arms.index[arms == arms.max()]
    return [whole.min(), whole.max()] if len(whole) else []


def _scaling(ax: Axes, thresholds: pd.DataFrame, landscape: pd.DataFrame) -> None:
    """The two candidate laws, through the first of the measured thresholds of equal N/κ²."""
    rows = thresholds[(thresholds.unit == "tail") & (thresholds.arm == "adaptive")]
    scaled = (rows.N / rows.kappa**2).round()
    rows = rows[scaled == scaled.mode().min()]
    ax.set(xlabel=r"margin $\kappa$", ylabel=style.UNITS["tail"], title="The two laws")
    if not len(rows):
        return
    first, kappas = (
        rows.loc[rows.kappa.idxmax()],
        np.array([rows.kappa.min() - 0.4, rows.kappa.max()]),
    )
    for power, law in ((0, r"\kappa^2"), (1, r"|\kappa|")):
        loads = first.threshold * (kappas / first.kappa) ** power
        ax.plot(kappas, loads, "-.", color=style.GREY, linewidth=0.8)
        ax.text(
            kappas[0],
            loads[0] * (1.04 if power else 0.8),
            rf"$\alpha\propto 1/({law}\Phi)$",
            fontsize=8,
        )
    style.points(ax, rows.kappa, rows, "threshold", *style.ARMS["adaptive"])
    line = over_margin.in_unit(landscape[landscape.curve == "predicted_adaptive"], "tail")
    line = line[line.kappa.between(kappas[0] - 0.7, kappas[1])]
    ax.plot(line.kappa, line.load, color=style.BLUE)
    ax.set(xlim=(kappas[0] - 0.05, kappas[1] + 0.1), ylim=(0, 1.2 * loads[0]))
    ax.set_title(rf"The two laws, at $N={scaled.mode().min():.0f}\kappa^2$")


def _at_one_margin(
    axes: dict[str, Axes], sweep: pd.DataFrame, limits: pd.DataFrame, kappa: float
) -> None:
    _against_load(axes["F"], sweep, limits, "unfixed", ["proportional", "adaptive"])
    axes["F"].set(ylabel="share of those at the start", ylim=(-0.03, None))
    axes["F"].set_title(rf"Coordinates left free, $\kappa={kappa:g}$")
    _against_load(
        axes["M"], sweep, limits, "margin", ["floor", "floor-sign", "multiscale-majority"]
    )
    axes["M"].axhline(kappa, color=style.GREY, linewidth=0.6)
    axes["M"].set(ylabel="least margin", ylim=(kappa - 1, kappa + (2.2 if kappa == 0 else 1.2)))
    axes["M"].set_title(rf"Margin reached, $\kappa={kappa:g}$")
    violating = sweep[sweep.violated > 0]
    _against_load(axes["V"], violating, limits, "violated", ["lp-sign", "majority", "random"])
    highest = limits[limits.quantity == "violated"].predicted.max()
    axes["V"].set(ylabel="share of rows", yscale="log", ylim=(3e-4 * highest, 2.5 * highest))
    axes["V"].set_title(rf"Violated by the controls, $\kappa={kappa:g}$")


def draw(
    sweep: pd.DataFrame,
    thresholds: pd.DataFrame,
    limits: pd.DataFrame,
    landscape: pd.DataFrame,
    kappa: float,
    unit: str,
) -> Figure:
    layout = {"tail": "KS;NF;MV", "alpha": "NF;NM;NV", "stojnic": "KK;NF;MV"}[unit]
    figure, axes = style.mosaic(layout, 7.4 if kappa == 0 else 8)
    if kappa:
        over_margin.draw(axes["K"], landscape, unit)
        axes["K"].set_title(r"Thresholds against $\kappa$")
    if kappa < 0:
        _scaling(axes["S"], thresholds, landscape)
    here = landscape[(landscape.kappa == kappa) & (landscape.origin != "measured")]
    sweep, thresholds = (t[(t.kappa == kappa) & (t.unit == unit)] for t in (sweep, thresholds))
    _with_size(axes["N"], thresholds, over_margin.in_unit(here, unit).set_index("curve").load, unit)
    axes["N"].set_title(rf"Thresholds as $N$ grows, $\kappa={kappa:g}$")
    _at_one_margin(axes, sweep, limits, kappa)
    for letter, name in zip("abcdef", dict.fromkeys(layout.replace(";", "")), strict=False):
        axes[name].set_title(f"({letter}) {axes[name].get_title()}")
    sizes = ", ".join(map(str, _whole_sizes(sweep)))
    handles = [
        *map(style.arm_key, ARMS + STRONG * (kappa == 0)),
        *over_margin.proved_keys(),
        style.key(r"colour: predicted, $N\to\infty$", style.BLUE, "*", line="-"),
        style.key(f"open, filled: $N$ = {sizes}", marker="o", filled=False),
        style.key("no solution above", style.GREY),
        *[style.key("overlap gap above", style.GREY, line=":")] * (kappa < 0),
    ]
    style.legend(figure, handles)
    return figure
