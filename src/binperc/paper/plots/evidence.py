"""The evidence at one margin. A line or a star is predicted, and a point is measured."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.plots import style
from binperc.lab.plots.empty import leave_out_empty
from binperc.lab.plots.units import thresholds_of, unit_of

ARMS = ["proportional", "adaptive", "floor", "multiscale-majority", "lp-sign", "floor-sign"]
CONTROLS = ["majority", "random"]


def _with_size(ax: Axes, thresholds: pd.DataFrame, predicted: pd.DataFrame, unit: str) -> None:
    """Thresholds against 1/√N, so that N = ∞ is the left edge."""
    thresholds = thresholds[thresholds.arm.isin(ARMS[:5])]
    for arm, line in thresholds.groupby("arm"):
        colour, marker = style.ARMS[arm]
        style.points(
            ax, line.N**-0.5, line, "threshold", colour, marker, linestyle=":", linewidth=0.8
        )
        for row in predicted[predicted.policy == arm].itertuples():
            load = row.alpha_as_run / unit_of(unit, row.kappa)
            ax.plot(0, load, "*", color=colour, ms=9, clip_on=False, zorder=5)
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
    for arm in (arm for arm in arms if arm in set(sweep.arm)):
        colour, marker = style.ARMS[arm]
        line = limits[(limits.arm == arm) & (limits.quantity == quantity)]
        ax.plot(line.load, line.predicted, color=colour, linewidth=1.1)
        rows = sweep[(sweep.arm == arm) & (sweep.lp_infeasible == 0)]
        for N in (sizes := _whole_sizes(sweep)):
            shown = rows[rows["N"] == N]
            filled = sizes[-1] == N
            style.points(
                ax, shown.load, shown, quantity, colour, marker, filled, ms=3.2, elinewidth=0.4
            )
    ax.set_xlabel(style.UNITS[limits.unit.iloc[0]])


def _whole_sizes(sweep: pd.DataFrame) -> list[int]:
    """The least and the largest N at which every arm ran."""
    arms = sweep.groupby("N").arm.nunique()
    whole = arms.index[arms == arms.max()]
    return sorted({whole.min(), whole.max()}) if len(whole) else []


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
    limits: pd.DataFrame,
    predicted: pd.DataFrame,
    kappa: float,
    unit: str,
) -> Figure:
    figure, four = style.panels(2, 2, height=5.8)
    axes = dict(zip("NFMV", four, strict=True))
    thresholds = thresholds_of(sweep).sort_values("N")
    sweep, thresholds = (t[(t.kappa == kappa) & (t.unit == unit)] for t in (sweep, thresholds))
    _with_size(axes["N"], thresholds, predicted[predicted.kappa == kappa], unit)
    axes["N"].set_title(rf"Thresholds as $N$ grows, $\kappa={kappa:g}$")
    _at_one_margin(axes, sweep, limits, kappa)
    for letter, ax in zip("abcd", leave_out_empty(figure), strict=False):
        ax.set_title(f"({letter}) {ax.get_title()}")
    handles = [style.arm_key(arm) for arm in ARMS + CONTROLS if arm in set(sweep.arm)]
    if sizes := _whole_sizes(sweep):
        fills = "open, filled" if len(sizes) > 1 else "points"
        text = f"{fills}: $N$ = {', '.join(map(str, sizes))}"
        handles.append(style.key(text, marker="o", filled=len(sizes) == 1))
    style.legend(figure, handles)
    return figure
