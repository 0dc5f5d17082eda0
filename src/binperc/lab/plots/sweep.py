"""A sweep: success against the load, with a panel for each κ and N."""

import math
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FixedFormatter, FixedLocator

from binperc.lab.plots import causes, style
from binperc.lab.plots.style import Looks
from binperc.lab.plots.units import closed, credited_rates, thresholds_of

# In shares of a panel's width: between two arms' points, and between two thresholds on one line.
NUDGE = 0.003
BAR_GAP = 0.03
# On the axis of the rates: where the thresholds begin, and how far their lines are apart.
FIRST_BAR = 1.15
BAR_SPACING = 0.08


def _without_plateau_bars(rows: pd.DataFrame) -> pd.DataFrame:
    """Inside a run of all or no successes, the bars would only repeat the one at its end."""
    rate = rows.rate
    level = (rate == rate.shift(1).fillna(rate)) & (rate == rate.shift(-1).fillna(rate))
    inside = level & rate.isin([0, 1])
    if inside.all():
        inside.iloc[0] = False
    return rows.assign(rate_low=rows.rate_low.mask(inside), rate_high=rows.rate_high.mask(inside))


def threshold_bars(ax: Axes, thresholds: pd.DataFrame, looks: Looks) -> None:
    """Above the curves, on as many lines as keep the intervals apart."""
    ends: list[float] = []
    low, high = ax.get_xlim()
    for index, row in closed(thresholds).sort_values("low").iterrows():
        line = next((i for i, end in enumerate(ends) if end < row.low), len(ends))
        ends[line : line + 1] = [row.high + BAR_GAP * (high - low)]
        height = FIRST_BAR + BAR_SPACING * line
        style.sideways_points(ax, [height], thresholds.loc[[index]], "threshold", *looks[row.arm])
    if ends:
        ax.axhline(FIRST_BAR - BAR_SPACING, color="#DDDDDD", linewidth=0.6)
        ax.set_ylim(top=max(ax.get_ylim()[1], FIRST_BAR + BAR_SPACING * len(ends)))


def name_the_bars(ax: Axes) -> None:
    """For a figure with no title to say what they are."""
    ticks = {0: "0", 0.5: "0.5", 1: "1"}
    if (top := ax.get_ylim()[1]) > FIRST_BAR:
        ticks[(FIRST_BAR + top) / 2] = "threshold"
    ax.yaxis.set_major_locator(FixedLocator(list(ticks)))
    ax.yaxis.set_major_formatter(FixedFormatter(list(ticks.values())))


def success_curves(ax: Axes, table: pd.DataFrame, looks: Looks, **more: Any) -> None:
    """Arms are nudged sideways a little, so that equal rates stay visible. Each is labelled by its
    `label`, if the table has that column."""
    looks = {arm: look for arm, look in looks.items() if arm in set(table.arm)}
    nudge = NUDGE * (table.load.max() - table.load.min())
    for i, (arm, (colour, marker)) in enumerate(looks.items()):
        rows = _without_plateau_bars(table[table.arm == arm].sort_values("load"))
        x = rows.load + nudge * (i - (len(looks) - 1) / 2)
        control = rows.origin.iloc[0] == "control"
        line: dict[str, Any] = {
            "linestyle": ":" if control else "-",
            "linewidth": 0.9,
            "ms": 3 if control else 4,
        } | more
        label = style.plain(
            rows.label.iloc[0] if "label" in rows else f"{arm} ({rows.origin.iloc[0]})"
        )
        style.points(
            ax,
            x,
            rows,
            "rate",
            colour,
            marker,
            label=label,
            elinewidth=0.35,
            zorder=3 - control,
            **line,
        )


def _has_walks(table: pd.DataFrame) -> bool:
    return bool(table.walk_rate.notna().any())


def rate_label(table: pd.DataFrame) -> str:
    """Only if a lucky run was left out is the share that is drawn not the share solved."""
    return (
        "share solved,\nwalks only if finished"
        if _has_walks(table) and table.lucky.any()
        else "share solved"
    )


def _title(table: pd.DataFrame) -> str:
    facts = [f"Entries: {name}." for name in table.get("entries", pd.Series()).dropna().unique()]
    if "two_sided" in table:
        facts.append("Two-sided.")
    facts.append("Above each panel: where half are solved, with 95% intervals.")
    if _has_walks(table):
        facts.append("A walk counts only if it finishes.")
    return style.plain(" ".join(facts))


def draw(table: pd.DataFrame) -> Figure:
    if len(table.groupby(["kappa", "load"])) == 1:
        return causes.draw(table)
    figure = in_panels(table, thresholds_of(table), style.arm_styles(table.arm))
    figure.suptitle(_title(table), fontsize=8)
    return figure


def in_panels(table: pd.DataFrame, thresholds: pd.DataFrame, looks: Looks) -> Figure:
    cells = [cell for _, cell in credited_rates(table).groupby(["kappa", "N"])]
    columns = min(len(cells), 3 if len(cells) > 6 else 2)
    rows = math.ceil(len(cells) / columns)
    figure, axes = style.panels(columns, rows, height=1.5 + 1.6 * rows, sharey=True)
    for index, (ax, cell) in enumerate(zip(axes, cells, strict=False)):
        success_curves(ax, cell, looks)
        ax.set(ylim=(-0.06, max(ax.get_ylim()[1] * bool(index), 1.06)), yticks=[0, 0.5, 1])
        here = (thresholds.kappa == cell.kappa.iloc[0]) & (cell.N.iloc[0] == thresholds.N)
        threshold_bars(ax, thresholds[here], looks)
        ax.locator_params("x", nbins=6)
        ax.set_title(rf"$\kappa={cell.kappa.iloc[0]:g}$, {style.sizes(cell)}")
        if index + columns >= len(cells):
            ax.set_xlabel(style.UNITS[cell.unit.iloc[0]])
        if index % columns == 0:
            ax.set_ylabel(rate_label(table))
    for ax in axes[len(cells) :]:
        ax.axis("off")
    style.legend(figure)
    return figure
