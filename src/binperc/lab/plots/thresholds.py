"""Thresholds against N, an option or seconds."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.plots import style
from binperc.lab.plots.style import Looks
from binperc.lab.series import MODEL, USUAL

LABELS = {"N": "$N$", "kappa": r"$\kappa$", "seconds": "CPU seconds of a trial"}
# An axis is logarithmic if its values span at least this factor, and has ticks only at the powers
# of ten from the second.
LOG_SPAN = 4
DECADES_SPAN = 100
BAND_OPACITY = 0.12
MOST_COLUMNS = 2
# Thresholds that differ in one of these are never joined by a line.
OF_A_LINE = ["unit", *MODEL, "rows", "time_limit"]
# In shares of the panel's width: where the first limit stands, and how far the next.
FIRST_LIMIT = 1.05
LIMIT_SPACING = 0.025


def keys(looks: Looks) -> list[Any]:
    return [style.key(style.plain(arm), *look) for arm, look in looks.items()]


def _tag(row: pd.Series, names: list[str]) -> str:
    """Says which N or κ, where a panel has several."""
    return ", ".join(f"{LABELS[name]} = {row[name]:g}" for name in names)


def points(ax: Axes, rows: pd.DataFrame, x: str, colour: str, marker: str) -> None:
    """An interval that is open on one side ends in an arrow."""
    style.points(ax, rows[x], rows, "threshold", colour, marker, ms=5, zorder=3)
    for end, length in (("low", -14), ("high", 14)):
        arrow = {"arrowstyle": "<-", "color": colour, "linewidth": 0.7}
        for at in rows.loc[rows[end].isna(), [x, "threshold"]].itertuples(index=False):
            ax.annotate("", tuple(at), (0, length), textcoords="offset points", arrowprops=arrow)


def _level(ax: Axes, row: pd.Series, tag: str, colour: str, marker: str) -> None:
    """Of an arm that has no such option, and so is the same all along this axis."""
    ax.axhline(row.threshold, color=colour, linewidth=0.9, marker=marker, clip_on=False)
    if not math.isnan(row.low + row.high):
        ax.axhspan(row.low, row.high, color=colour, alpha=BAND_OPACITY, linewidth=0)
    place: dict[str, Any] = {"xycoords": ax.get_yaxis_transform(), "textcoords": "offset points"}
    ax.annotate(tag, (1, row.threshold), (5, -2), color=colour, fontsize=7, **place)


def _scale(ax: Axes, values: pd.Series, x: str) -> None:
    span = values.max() / values.min() if values.min() > 0 else 0
    if span >= LOG_SPAN:
        style.plain_log(ax, ticks=(1,) if span >= DECADES_SPAN else (1, 2, 5))
    if x != "seconds" and values.nunique() <= 8:
        ax.set_xticks(sorted(set(values)))
    ax.margins(x=0.15)


def draw(ax: Axes, table: pd.DataFrame, x: str, looks: Looks) -> None:
    """A line joins an arm's points. Along an option, each arm has one value, so it joins arms."""
    label = LABELS.get(x) or style.plain(str(x))
    if table[x].dtype.kind not in "iuf":
        places, words = pd.factorize(table[x])
        ax.set_xticks(range(len(words)), [style.plain(str(word)) for word in words])
        table = table.assign(**{x: pd.Series(places, table.index).where(places >= 0)})
    else:
        _scale(ax, table[x].dropna(), x)
    varying = [name for name in ("kappa", "N") if name != x and table[name].nunique() > 1]
    for _, row in table[table[x].isna()].iterrows():
        _level(ax, row, _tag(row, varying), *looks[row.arm])
    placed = table.dropna(subset=[x]).sort_values(x)
    for arm, rows in placed.groupby("arm"):
        points(ax, rows, x, *looks[arm])
    is_of_arm = x in LABELS
    apart = [name for name in varying if not (x == "seconds" and name == "N")]
    for _, rows in placed.groupby([*OF_A_LINE, *apart, *["arm"] * is_of_arm], dropna=False):
        colour = looks[rows.arm.iloc[0]][0] if is_of_arm else style.GREY
        if not rows[x].duplicated().any():
            ax.plot(rows[x], rows.threshold, color=colour, linewidth=0.8)
        for _, row in (rows if apart != varying else rows.tail(1)).iterrows():
            place: dict[str, Any] = {"textcoords": "offset points", "fontsize": 7, "color": colour}
            ax.annotate(_tag(row, varying), (row[x], row.threshold), (4, 4), **place)
    ax.set(xlabel=label, ylabel=f"threshold in {style.UNITS[table.unit.iloc[0]]}")


def draw_trends(ax: Axes, table: pd.DataFrame, trends: pd.DataFrame, looks: Looks) -> None:
    """Each best curve is dashed. The limits that are allowed stand beside the panel, and end in an
    arrow where they go beyond it."""
    trends = trends.dropna(subset=["limit"])
    if trends.empty:
        return
    sizes = np.geomspace(table.N.min(), ax.get_xlim()[1])
    bottom, top = ax.get_ylim()
    bottom, top = min(bottom, trends.low.min()), max(top, min(trends.high.max(), 2 * top - bottom))
    ax.set(xlim=ax.get_xlim(), ylim=(bottom, top))
    beside: dict[str, Any] = {"transform": ax.get_yaxis_transform(), "clip_on": False}
    for place, row in enumerate(trends.itertuples()):
        colour = looks[row.arm][0]
        curve = row.limit + row.slope * sizes**-row.exponent
        ax.plot(sizes, curve, "--", color=colour, linewidth=0.8)
        x = FIRST_LIMIT + LIMIT_SPACING * place
        ax.plot([x, x], [row.low, min(row.high, top)], color=colour, linewidth=2.5, **beside)
        if row.high > top:
            ax.plot(x, top, "^", color=colour, **beside)
    words = rf"$N\to\infty$, assuming {style.plain(trends.assumes.iloc[0])}"
    x = FIRST_LIMIT + LIMIT_SPACING * len(trends)
    ax.text(x, 0.5, words, transform=ax.transAxes, rotation=90, va="center", fontsize=7)


def _model(row: pd.Series, is_alone: bool) -> str:
    """The paper's model goes without saying, and so does an unknown one that stands alone."""
    if pd.isna(row.entries):
        return "" if is_alone else "model not recorded"
    entries = "" if row.entries == USUAL["entries"] else style.plain(str(row.entries))
    return ", ".join(filter(None, [entries, "two-sided" if row.two_sided else ""]))


def in_panels(
    table: pd.DataFrame, x: str, fill: Callable[[Axes, pd.DataFrame, Looks], None]
) -> Figure:
    """`fill` draws one panel."""
    apart = [*MODEL, *["kappa"] * (x != "kappa")]
    cells = [cell for _, cell in table.groupby(apart, dropna=False)]
    columns = min(len(cells), MOST_COLUMNS)
    rows = math.ceil(len(cells) / columns)
    figure, axes = style.panels(columns, rows, height=0.7 + 2.6 * rows + 0.04 * table.arm.nunique())
    looks = style.users_styles(table.arm)
    for ax, cell in zip(axes, cells, strict=False):
        fill(ax, cell, looks)
        fixed = [name for name in ("kappa", "N") if name != x and cell[name].nunique() == 1]
        words = _tag(cell.iloc[0], fixed), _model(cell.iloc[0], table.entries.isna().all())
        ax.set_title(", ".join(filter(None, words)))
    for ax in axes[len(cells) :]:
        ax.axis("off")
    style.legend(figure, keys(looks), columns=4)
    return figure
