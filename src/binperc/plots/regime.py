"""The main figure of one regime. A line is proved or predicted, and a point is measured."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.plots import over_margin, style

ARMS = [*over_margin.WALKS, "multiscale-majority", "lp-sign", "floor-sign", "majority", "random"]


def _with_size(ax: Axes, thresholds: pd.DataFrame, known: pd.Series, unit: str) -> None:
    """Thresholds against 1/√N, so that N = ∞ is the left edge."""
    for arm, line in thresholds[thresholds.arm.isin(ARMS[:5])].groupby("arm"):
        colour, marker = style.ARMS[arm]
        style.points(
            ax, line.N**-0.5, line, "threshold", colour, marker, linestyle=":", linewidth=0.8
        )
        ax.plot(0, line.predicted.iloc[0], "*", color=colour, ms=9, clip_on=False, zorder=5)
    for name, (_, dashes) in over_margin.PROVED.items():
        ax.axhline(known.get(name, np.nan), color=style.BLACK, linestyle=dashes, linewidth=1)
    ticks: list[int] = []
    for N in sorted(set(thresholds.N)):
        if not ticks or ticks[-1] ** -0.5 - N**-0.5 > 0.17 * ticks[0] ** -0.5:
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
            style.points(ax, shown.load, shown, quantity, colour, marker, filled, ms=3.2)
    ax.set_xlabel(style.UNITS[limits.unit.iloc[0]])


def _whole_sizes(sweep: pd.DataFrame) -> list[int]:
    """The least and the largest N at which every arm ran."""
    arms = sweep.groupby("N").arm.nunique()
    whole = arms.index[arms == arms.max()]
    return [whole.min(), whole.max()] if len(whole) else []


def _scaling(ax: Axes, thresholds: pd.DataFrame, landscape: pd.DataFrame) -> None:
    """The two candidate laws, through the measured thresholds of equal N/κ²."""
    rows = thresholds[(thresholds.unit == "tail") & (thresholds.arm == "adaptive")]
    scaled = (rows.N / rows.kappa**2).round()
    rows = rows[scaled == scaled.mode().min()]
    over_margin.draw(ax, landscape, "tail", rows)
    if len(rows):
        first, kappas = rows.loc[rows.kappa.idxmax()], np.linspace(-10, -2)
        rival = first.threshold * kappas / first.kappa
        ax.plot(kappas, rival, "-.", color=style.BLUE, linewidth=0.7)
        ax.text(
            -10,
            1.15 * rival[0],
            r"if $\alpha\propto 1/(|\kappa|\Phi)$",
            color=style.BLUE,
            fontsize=7.5,
        )
        sizes = rf"$N={scaled.mode().min():.0f}\kappa^2$"
        ax.set_title(rf"(a) Flat means $\alpha\propto 1/(\kappa^2\Phi)$. Points: {sizes}")


def draw(
    sweep: pd.DataFrame,
    thresholds: pd.DataFrame,
    limits: pd.DataFrame,
    landscape: pd.DataFrame,
    kappa: float,
    unit: str,
) -> Figure:
    figure, axes = style.mosaic("bc;de" if kappa == 0 else "aa;bc;de", 5.8 if kappa == 0 else 8)
    if kappa < 0:
        _scaling(axes["a"], thresholds, landscape)
    elif kappa > 0:
        over_margin.draw(axes["a"], landscape, unit)
        axes["a"].set_title("(a) The thresholds rise to the upper bound")
    here = over_margin.in_unit(
        landscape[(landscape.kappa == kappa) & (landscape.origin != "measured")], unit
    )
    sweep, thresholds = (t[(t.kappa == kappa) & (t.unit == unit)] for t in (sweep, thresholds))
    _with_size(axes["b"], thresholds, here.set_index("curve").load, unit)
    _against_load(axes["c"], sweep, limits, "unfixed", ["proportional", "adaptive"])
    axes["c"].set(ylabel="share of the LP's free coordinates", ylim=(-0.03, None))
    _against_load(
        axes["d"], sweep, limits, "margin", ["floor", "floor-sign", "multiscale-majority"]
    )
    axes["d"].axhline(kappa, color=style.GREY, linewidth=0.6)
    axes["d"].set(ylabel="least margin", ylim=(kappa - 1.2, kappa + (1.2 if kappa < 0 else 2.5)))
    _against_load(
        axes["e"], sweep[sweep.violated > 0], limits, "violated", ["lp-sign", "majority", "random"]
    )
    highest = limits[limits.quantity == "violated"].predicted.max()
    axes["e"].set(ylabel="share of rows", yscale="log", ylim=(1e-4 * highest, 2.5 * highest))
    titles = (
        "Thresholds as $N$ grows",
        "Left free by the walk",
        "Margin reached",
        "Violated by the controls",
    )
    for letter, name, title in zip("abcd" if kappa == 0 else "bcde", "bcde", titles, strict=True):
        axes[name].set_title(rf"({letter}) {title}, $\kappa={kappa:g}$")
    sizes = ", ".join(map(str, _whole_sizes(sweep)))
    handles = [
        *map(style.arm_key, ARMS),
        *over_margin.proved_keys(),
        style.key(r"colour: predicted, $N\to\infty$", style.BLUE, "*", line="-"),
        style.key(f"open, filled: $N$ = {sizes}", marker="o", filled=False),
        *[style.key("no solution above", style.GREY)] * (kappa != 0),
        *[style.key("overlap gap above", style.GREY, line=":")] * (kappa < 0),
    ]
    style.legend(figure, handles)
    return figure
