"""The paper's Figure 1, drawn to scale from computed values."""

from typing import NamedTuple

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.plots import style

FAR = 10


class Mark(NamedTuple):
    """A curve of the table. Its label stands on this `side`, and the `region` begins at it."""

    curve: str
    label: str
    side: str
    region: tuple[str, str] | None
    is_certified: bool = False
    shift: float = 0.0


EASY = "easy", "easy"
UNKNOWN = "unknown", "?"
HARD = "hard", "hard"
UNSAT = "unsat", "unsat"
PROVABLE = Mark("provable", r"$\alpha_\mathrm{alg}$ (Theorem 3.8)", "center", UNKNOWN)
OUR_TREE = Mark("certified_hard", "our tree", "right", HARD, True)
PAPERS_GAP = Mark("ogp_paper", r"$\alpha_\mathrm{OGP}$", "below", None)
# The two bounds on the capacity agree to more digits than are shown.
CAPACITY = Mark(
    "certified_unsatisfiable",
    r"$\alpha_\mathrm{low}\approx\alpha_\mathrm{up}$",
    "left",
    UNSAT,
    True,
)
# For each panel: its κ, and its marks.
MARKS = {
    FAR: [PROVABLE, Mark("upper", r"$\alpha_\mathrm{up}$", "center", UNSAT)],
    0: [
        Mark("kim_roche", r"$\alpha_\mathrm{KR}$", "center", None),
        Mark(
            "repaired-0.1",
            r"$\alpha_\mathrm{alg}$",
            "center",
            ("unknown", "easy, empirically"),
            True,
        ),
        Mark("belief_propagation", r"$\alpha_\mathrm{BP}$", "right", UNKNOWN),
        Mark("certified_hard", "ours", "center", HARD, True, shift=0.02),
        Mark("krauth_mezard", r"$\alpha_\star$", "left", ("unsat", "unsat\n(conditional)")),
    ],
    -6: [
        Mark("certified", "our schedule", "center", UNKNOWN, True),
        OUR_TREE,
        PAPERS_GAP,
        CAPACITY,
    ],
    -FAR: [PROVABLE, OUR_TREE, PAPERS_GAP, CAPACITY],
}


def _regions(ax: Axes, edges: list[float], regions: list[tuple[str, str]]) -> None:
    ax.set_xlim(edges[0], edges[-1])
    for low, high, (kind, text) in zip(edges[:-1], edges[1:], regions, strict=True):
        ax.axvspan(low, high, color=style.REGIONS[kind], linewidth=0)
        middle = (low * high) ** 0.5 if ax.get_xscale() == "log" else (low + high) / 2
        ax.text(middle, 0.5, text, ha="center", va="center", fontsize=8)


def _mark(ax: Axes, mark: Mark, alpha: float) -> None:
    ax.axvline(
        alpha,
        color=style.BLACK,
        linewidth=1.2,
        linestyle="-" if mark.is_certified else "--",
        ymax=0.25 if mark.side == "below" else 1,
    )
    # A certified density of ours keeps all its digits, as they were rounded to its safe side.
    is_ours = mark.curve in ("certified", "certified_hard")
    value = f"{alpha:.{4 if is_ours else 3}g}"
    if alpha >= 1e3:
        digits, power = f"{alpha:.{3 if is_ours else 1}e}".split("e+")
        value = rf"${digits}\times10^{{{int(power)}}}$"
    if mark.side == "below":
        ax.text(
            alpha,
            -0.42,
            f"the paper's gap, {mark.label} = {value}",
            ha="center",
            va="top",
            fontsize=8,
        )
    else:
        words = f"{mark.label}\n{value}"
        ax.text(alpha + mark.shift, 1.05, words, ha=mark.side, va="bottom", fontsize=8)


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, len(MARKS), height=6.2)
    for ax, (kappa, marks) in zip(axes, MARKS.items(), strict=True):
        at = table[(table.kappa == kappa) & (table.origin != "measured")].set_index("curve").alpha
        ax.set(yticks=[], xscale="log" if kappa < 0 else "linear", xlabel=r"$\alpha$")
        ax.xaxis.set_label_coords(1.02, -0.05)
        ax.spines["left"].set_visible(False)
        name = rf"$\kappa={kappa}$" + ("\n(log scale)" if kappa < 0 else "")
        ax.set_ylabel(name, rotation=0, ha="right", va="center")
        if not {mark.curve for mark in marks} <= set(at.index):
            continue
        starts = [at[mark.curve] for mark in marks if mark.region]
        ends = (starts[0] / 12, 6 * starts[-1]) if kappa < 0 else (0, 1.2 * starts[-1])
        _regions(ax, [ends[0], *starts, ends[1]], [EASY, *(m.region for m in marks if m.region)])
        for mark in marks:
            _mark(ax, mark, at[mark.curve])
    keys = [
        style.key("certified in ball arithmetic"),
        style.key("floating point, or cited", line="--"),
    ]
    style.legend(figure, keys)
    return figure
