"""A user's grid may leave a panel with nothing to show. It is then left out."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure

NOTHING = "These settings give this figure no data."


def _has_data(ax: Axes) -> bool:
    """A line across the panel only marks a level, and a log axis hides what is not above 0."""
    lines = [line.get_xydata() for line in ax.lines if line.get_transform() is ax.transData]
    dots = [some.get_offsets() for some in ax.collections if isinstance(some, PathCollection)]
    points = np.concatenate([np.empty((0, 2)), *(np.asarray(xy, float) for xy in (*lines, *dots))])
    least = [0 if scale == "log" else -np.inf for scale in (ax.get_xscale(), ax.get_yscale())]
    return bool(ax.patches) or bool((np.isfinite(points) & (points > least)).all(axis=1).any())


def leave_out_empty(figure: Figure) -> list[Axes]:
    """The others close up, and are returned."""
    panels = [ax for ax in figure.axes if ax.axison]
    kept = list(filter(_has_data, panels))
    if len(kept) == len(panels):
        return kept
    if not kept:
        title = figure.get_suptitle()
        figure.clear()
        figure.set_figheight(0.8)
        figure.text(0.5, 0.5, f"{title}\n{NOTHING}".strip(), ha="center", va="center")
        return []
    first = panels[0]
    if first not in kept and first.get_shared_y_axes().joined(first, kept[0]):
        kept[0].set_ylabel(first.get_ylabel())
        kept[0].tick_params(labelleft=True)
    spec = first.get_subplotspec()
    assert spec
    old_rows, old_columns = spec.get_geometry()[:2]
    for ax in [ax for ax in figure.axes if ax not in kept]:
        ax.remove()
    columns = min(old_columns, len(kept))
    rows = -(-len(kept) // columns)
    grid = figure.add_gridspec(rows, columns)
    for place, ax in enumerate(kept):
        ax.set_subplotspec(grid[place])
    # About half a row's share of the height goes to the legend and the titles.
    figure.set_figheight(figure.get_figheight() * (rows + 0.5) / (old_rows + 0.5))
    return kept
