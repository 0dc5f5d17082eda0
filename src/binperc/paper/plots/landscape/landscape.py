"""The paper's Figure 1, drawn to scale from computed values."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.lab.plots import style

FAR = 10
# For each panel: its κ, and the curves marked on it, with their labels.
MARKS = {
    FAR: {"provable": r"$\alpha_\mathrm{alg}$ (Theorem 3.8)", "upper": r"$\alpha_\mathrm{up}$"},
    -FAR: {
        "provable": r"$\alpha_\mathrm{alg}$ (Theorem 3.8)",
        "ogp_paper": r"$\alpha_\mathrm{OGP}$",
        "upper": r"$\alpha_\mathrm{low}\approx\alpha_\mathrm{up}$",
    },
    0: {
        "kim_roche": r"$\alpha_\mathrm{KR}$",
        "repaired-0.1": r"$\alpha_\mathrm{alg}$",
        "belief_propagation": r"$\alpha_\mathrm{BP}$",
        "krauth_mezard": r"$\alpha_\star$",
    },
}


def _regions(ax: Axes, edges: list[float], regions: list[tuple[str, str]]) -> None:
    ax.set_xlim(edges[0], edges[-1])
    for low, high, (kind, text) in zip(edges[:-1], edges[1:], regions, strict=True):
        ax.axvspan(low, high, color=style.REGIONS[kind], linewidth=0)
        middle = (low * high) ** 0.5 if ax.get_xscale() == "log" else (low + high) / 2
        ax.text(middle, 0.5, text, ha="center", va="center", fontsize=8)


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, 3, height=4.4)
    easy = ("easy", "easy")
    unknown = ("unknown", "?")
    unsat = ("unsat", "unsat")
    for ax, (kappa, marks) in zip(axes, MARKS.items(), strict=True):
        at = table[(table.kappa == kappa) & (table.origin != "measured")].set_index("curve").alpha
        ax.set(yticks=[], xscale="log" if kappa < 0 else "linear")
        ax.spines["left"].set_visible(False)
        ax.set_ylabel(
            rf"$\kappa={kappa}$" + ("\n(log scale)" if kappa < 0 else ""),
            rotation=0,
            ha="right",
            va="center",
        )
        if not set(marks) <= set(at.index):
            continue
        x = [at[name] for name in marks]
        if kappa > 0:
            _regions(ax, [0, *x, 1.2 * x[-1]], [easy, unknown, unsat])
        elif kappa < 0:
            _regions(ax, [x[0] / 12, *x, 5 * x[-1]], [easy, unknown, ("hard", "OGP"), unsat])
        else:
            _regions(
                ax,
                [0, *x[1:], 1],
                [
                    easy,
                    ("unknown", "easy, empirically"),
                    unknown,
                    ("unsat", "unsat\n(conditional)"),
                ],
            )
        for index, (alpha, label) in enumerate(zip(x, marks.values(), strict=True)):
            ax.axvline(alpha, color=style.BLACK, linewidth=1)
            side = ["center", "right", "left"][index] if kappa < 0 else "center"
            value = (
                f"{alpha:.3g}"
                if alpha < 1e3
                else "${}\\times10^{{{}}}$".format(*f"{alpha:.1e}".split("e+"))
            )
            ax.text(alpha, 1.05, f"{label}\n{value}", ha=side, va="bottom", fontsize=8)
    axes[-1].set_xlabel(r"$\alpha$")
    return figure
