"""The one style. Theory is a line; a measurement is a point with its 95% interval."""

import contextlib
import io
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import Any, cast

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from binperc.lab.plots.empty import leave_out_empty

# For each arm: its colour and its marker.
Looks = dict[str, tuple[str, str]]
WIDTH = 6.5
# On a log axis, a time's interval is cut at this share of its mean, as it may reach to 0.
SHORTEST_TIME = 0.25
# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"
BLACK = "#000000"
GREY = "#8C8C8C"
# Five more, from Tol's palettes.
OLIVE = "#999933"
WINE = "#882255"
INDIGO = "#332288"
ROSE = "#CC6677"
MAROON = "#661100"
PALETTE = [BLUE, RED, GREEN, PURPLE, ORANGE, SKY, BLACK]
# For arms that are not listed below, such as a user's. None of ours has one of these colours.
SPARE = ["#E6007E", "#8B5A2B", "#7B2FF7", "#00A5B8", "#5B7F00", "#B8860B", "#44506B"]
SPARE_MARKERS = "*Hosd^v"
ARMS = {
    "adaptive": (BLUE, "o"),
    "proportional": (RED, "s"),
    "floor": (GREEN, "D"),
    "floor-sign": (OLIVE, "<"),
    "multiscale-majority": (PURPLE, "p"),
    "iterated-lp": (BLACK, "h"),
    "reinforced-amp": (WINE, "^"),
    "tree-amp": (INDIGO, "d"),
    "greedy-flips": (MAROON, ">"),
    "greedy-long": (ROSE, "8"),
    "lp-sign": (ORANGE, "v"),
    "majority": (SKY, "P"),
    "random": (GREY, "X"),
    # These have the colour of the arm that they vary.
    "proportional-near": (RED, "o"),
    "floor-near": (GREEN, "D"),
    "floor-far": (GREEN, "X"),
    "lp-sign-near": (ORANGE, "v"),
    "coupled": (BLUE, "s"),
}
# Each is the arm's name in the config and the tables, with at most a word on what it is.
NAMES = {name: name for name in ARMS} | {
    "proportional": "proportional walk (the paper's)",
    "adaptive": "adaptive walk",
    "floor": "floor walk",
    "coupled": "coupled walk",
    "lp-sign": "lp-sign (control)",
    "floor-sign": "floor-sign (control)",
    "majority": "majority (control)",
    "random": "random (control)",
}
VERSIONS = {
    "paper": (RED, "paper's bound"),
    "exact": (BLUE, "exact row probability (ours)"),
    "sharp": (GREEN, "and sharp count (ours)"),
}
REGIONS = {"easy": "#BFE6D9", "unknown": "#F4F4F4", "hard": "#F6CDB0", "unsat": "#C4C4C4"}
UNITS = {
    "alpha": r"$\alpha$",
    "tail": r"$\alpha\,\kappa^2\Phi(\kappa)$",
    "stojnic": r"$\alpha$ / Stojnic's bound",
}
RC: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 9,
    "legend.fontsize": 8,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "legend.frameon": False,
    "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "lines.linewidth": 1.4,
    "lines.markersize": 4,
    "pdf.fonttype": 42,
    "savefig.dpi": 170,
}


class StyledFigure(Figure):
    """One that a user can show or save as it comes."""

    def savefig(self, *arguments: Any, **options: Any) -> None:
        """Journals refuse the Type 3 fonts that Matplotlib would embed."""
        with mpl.rc_context({"pdf.fonttype": RC["pdf.fonttype"]}):
            super().savefig(*arguments, **{"dpi": RC["savefig.dpi"]} | options)

    def _repr_png_(self) -> bytes:
        """A notebook shows it so, whether or not pyplot was ever imported."""
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi="figure")
        return picture.getvalue()


def panels(
    columns: int, rows: int = 1, height: float = 2.7, **share: Any
) -> tuple[Figure, list[Axes]]:
    figure = StyledFigure(figsize=(WIDTH, height), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **share).flat)


def arm_key(arm: str) -> Line2D:
    return key(NAMES.get(arm, arm), *ARMS[arm])


def arm_styles(arms: Iterable[str], colours: list[str] = SPARE) -> Looks:
    """The usual arms keep their look in every figure. Another's follows from its name, so it does
    too, unless two in one figure would then look alike."""
    names = list(dict.fromkeys(arms))
    places: dict[str, int] = {}
    for count, name in enumerate(sorted(set(names) - ARMS.keys())):
        # Once the colours are used up, each comes again with another marker.
        lap = count - count % len(colours)
        first = zlib.crc32(name.encode())
        free = (lap + (first + step) % len(colours) for step in range(len(colours)))
        places[name] = next(place for place in free if place not in places.values())
    spare = {}
    for name, place in places.items():
        lap, colour = divmod(place, len(colours))
        spare[name] = colours[colour], SPARE_MARKERS[(colour + lap) % len(SPARE_MARKERS)]
    return {name: (ARMS | spare)[name] for name in names}


def users_styles(arms: Iterable[str]) -> Looks:
    """For a user's own figure: the clearest colours, or beside our arms some that none of those
    has. The names are in the order in which a reader counts."""

    def counted(name: str) -> list[Any]:
        parts = re.split(r"(\d+(?:\.\d+)?)", name)
        return [float(part) if place % 2 else part for place, part in enumerate(parts)]

    names = sorted(set(arms), key=counted)
    return arm_styles(names, PALETTE if ARMS.keys().isdisjoint(names) else SPARE)


def plain(text: str) -> str:
    """A user's name, which Matplotlib must neither typeset nor, for a leading _, hide."""
    return (" " if text.startswith("_") else "") + text.replace("$", r"\$")


def points(
    ax: Axes,
    x: Any,
    table: pd.DataFrame,
    name: str,
    colour: str,
    marker: str = "o",
    filled: bool = True,
    **more: Any,
) -> None:
    """The column `name`, with its interval as error bars, where that is known."""
    y = table[name].to_numpy(float)
    errors = _errors(table, name)
    style: dict[str, Any] = {"linestyle": "none", "elinewidth": 0.7, "markeredgewidth": 0.8} | more
    face = colour if filled else "white"
    ax.errorbar(np.asarray(x, float), y, errors, color=colour, marker=marker, mfc=face, **style)


def sideways_points(
    ax: Axes, heights: Any, table: pd.DataFrame, column: str, colour: str, marker: str
) -> None:
    """As `points`, with the values along the horizontal axis."""
    x = table[column].to_numpy(float)
    errors = _errors(table, column)
    ax.errorbar(
        x, heights, xerr=errors, color=colour, marker=marker, linestyle="none", elinewidth=0.9
    )


def for_log_time(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(seconds_low=table.seconds_low.clip(lower=SHORTEST_TIME * table.seconds))


def _errors(table: pd.DataFrame, column: str) -> np.ndarray:
    prefix = "" if column == "threshold" else f"{column}_"
    ends = table[[f"{prefix}low", f"{prefix}high"]].to_numpy(float).T
    return np.nan_to_num(np.abs(ends - table[column].to_numpy(float)))


def name(ax: Axes, x: float, y: float, text: str, colour: str, above: float = 0) -> None:
    """A name to the right of a point, raised by `above` points."""
    place: dict[str, Any] = {
        "textcoords": "offset points",
        "va": "center",
        "annotation_clip": False,
    }
    ax.annotate(text, (x, y), (6, above), color=colour, fontsize=RC["legend.fontsize"], **place)


def named(ax: Axes, x: Any, y: Any, text: str, colour: str, above: float = 0, **look: Any) -> None:
    """A line with its name at its right end."""
    x = np.asarray(x, float)
    y = np.asarray(y, float)
    ax.plot(x, y, color=colour, **look)
    if (known := np.isfinite(x + y)).any():
        end = np.flatnonzero(known)[x[known].argmax()]
        name(ax, x[end], y[end], text, colour, above)


def named_points(
    ax: Axes,
    x: Any,
    table: pd.DataFrame,
    column: str,
    text: str,
    colour: str,
    marker: str,
    above: float = 0,
    **look: Any,
) -> None:
    dotted: dict[str, Any] = {"linestyle": ":", "linewidth": 0.8}
    points(ax, x, table, column, colour, marker, **dotted | look)
    name(ax, np.asarray(x)[-1], table[column].iloc[-1], text, colour, above)


def sizes_beside(ax: Axes, x: Any, y: Any, sizes: Any, above: float) -> None:
    for *at, N in zip(x, y, sizes, strict=True):
        place: dict[str, Any] = {"textcoords": "offset points", "ha": "right", "fontsize": 6.5}
        ax.annotate(f"$N$={N:.0f}", tuple(at), (4, above), color="#555555", **place)


def size_range(table: pd.DataFrame) -> str:
    ends = dict.fromkeys([table.N.min(), table.N.max()] if len(table) else [])
    return "$N$ = " + " to ".join(f"{N:.0f}" for N in ends)


def key(
    label: str, colour: str = BLACK, marker: str = "", filled: bool = True, line: str = ""
) -> Line2D:
    """A legend entry."""
    face = colour if filled else "white"
    style: Any = line or ("none" if marker else "-")
    return Line2D([], [], label=label, color=colour, marker=marker, mfc=face, linestyle=style)


def labelled(figure: Figure) -> list[Any]:
    """One handle for each label in the figure."""
    found = [
        pair for ax in figure.axes for pair in zip(*ax.get_legend_handles_labels(), strict=True)
    ]
    return list({label: handle for handle, label in found}.values())


def legend(figure: Figure, handles: list[Any] | None = None, columns: int = 3) -> None:
    """Below the panels, where it covers nothing. By default, of everything labelled."""
    handles = labelled(figure) if handles is None else handles
    if handles:
        figure.legend(handles=handles, loc="outside lower center", ncols=columns)


def legend_beside(ax: Axes, handles: list[Any]) -> None:
    """For a user's own axes. Above them, it covers nothing."""
    ax.legend(handles=handles, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)


def figure_of(ax: Axes) -> Figure:
    return cast(Figure, ax.get_figure(root=True))


def sizes(table: pd.DataFrame) -> str:
    return "$N$ = " + ", ".join(str(int(N)) for N in sorted(set(table.N)))


def plain_log(ax: Axes, which: str = "x", ticks: tuple[float, ...] = (1, 2, 5)) -> None:
    """A log axis with ordinary numbers on it."""
    ax.set(**{f"{which}scale": "log"})
    axis = ax.xaxis if which == "x" else ax.yaxis
    axis.set_major_locator(LogLocator(subs=ticks))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


@contextlib.contextmanager
def styled() -> Iterator[None]:
    """Our style, whatever the user's own Matplotlib settings."""
    with mpl.rc_context():
        mpl.rcdefaults()
        mpl.rcParams.update(RC)
        yield


def render(draw: Callable[[], Figure], files: list[str]) -> dict[str, bytes]:
    """Byte-stable files."""
    made = {}
    with styled():
        figure = draw()
        leave_out_empty(figure)
        for name in files:
            buffer = io.BytesIO()
            pdf = name.endswith(".pdf")
            metadata = {"CreationDate": None} if pdf else None
            figure.savefig(buffer, format=name[-3:], metadata=metadata)
            figure.set_layout_engine("none")
            made[name] = buffer.getvalue()
    return made
