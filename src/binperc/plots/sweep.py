"""A sweep: success against the load, with a panel for each κ and N."""

import math
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.plots import causes, style


def _without_plateau_bars(rows: pd.DataFrame) -> pd.DataFrame:
    """Inside a run of all or no successes, the bars would only repeat the one at its end."""
    rate = rows.rate
    level = (rate == rate.shift(1).fillna(rate)) & (rate == rate.shift(-1).fillna(rate))
    inside = level & rate.isin([0, 1])
    if inside.all():
        inside.iloc[0] = False
    return rows.assign(rate_low=rows.rate_low.mask(inside), rate_high=rows.rate_high.mask(inside))


def success_curves(ax: Axes, table: pd.DataFrame, spacing: float = 0.003) -> None:
    """Arms are nudged sideways a little, so that equal rates stay visible."""
    looks = style.arm_styles(table.arm)
    nudge = spacing * (table.load.max() - table.load.min())
    for i, (arm, (colour, marker)) in enumerate(looks.items()):
        rows = _without_plateau_bars(table[table.arm == arm].sort_values("load"))
        x = rows.load + nudge * (i - (len(looks) - 1) / 2)
        control = rows.origin.iloc[0] == "control"
        line: dict[str, Any] = {
            "linestyle": ":" if control else "-",
            "linewidth": 0.9,
            "ms": 3 if control else 4,
        }
        label = f"{arm} ({rows.origin.iloc[0]})"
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
    ax.set_ylim(-0.06, 1.06)


def draw(table: pd.DataFrame) -> Figure:
    if len(table.groupby(["kappa", "load"])) == 1:
        return causes.draw(table)
    cells = [cell for _, cell in table.groupby(["kappa", "N"])]
    columns = min(len(cells), 3 if len(cells) > 6 else 2)
    rows = math.ceil(len(cells) / columns)
    figure, axes = style.panels(columns, rows, height=1.5 + 1.6 * rows, sharey=True)
    for index, (ax, cell) in enumerate(zip(axes, cells, strict=False)):
        success_curves(ax, cell)
        ax.locator_params("x", nbins=6)
        ax.set_title(rf"$\kappa={cell.kappa.iloc[0]:g}$, {style.sizes(cell)}")
        if index + columns >= len(cells):
            ax.set_xlabel(style.UNITS[table.unit.iloc[0]])
        if index % columns == 0:
            ax.set_ylabel("success rate")
    for ax in axes[len(cells) :]:
        ax.axis("off")
    style.legend(figure)
    return figure
