"""Every method at κ=0 on the same instances, beside the known densities."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style
from binperc.plots.sweep import success_curves

MARKS = {
    "kim_roche": "Kim, Roche",
    "repaired-0.1": "Theorem A.2",
    "improved": "certified here",
    "online_low": "online limit (Jo, Lee)",
    "belief_propagation": "BP (Braunstein, Zecchina)",
    "krauth_mezard": "capacity (Krauth, Mézard)",
}


def draw(table: pd.DataFrame, landscape: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=4.5)
    shown = table[table.kappa == table.kappa.iloc[0]]
    shown = shown[shown["N"] == shown.groupby("N").arm.nunique()[::-1].idxmax()]
    success_curves(ax, shown, spacing=0.0025)
    ax.set(xlabel=style.UNITS[shown.unit.iloc[0]], ylabel="success rate")
    ax.set_xlabel(rf"{ax.get_xlabel()}, at $\kappa={shown.kappa.max():g}$ and {style.sizes(shown)}")
    known = landscape[landscape.kappa == 0].set_index("curve").alpha
    if shown.kappa.max() == 0 and shown.unit.iloc[0] == "alpha" and "online_low" in known:
        ax.axvspan(known["online_low"], known["online_high"], color="#E8E8E8", zorder=0)
        for name in known.index.intersection(list(MARKS)):
            x = (known[name] + known["online_high"]) / 2 if name == "online_low" else known[name]
            ax.axvline(x, color=style.GREY, linewidth=0 if name == "online_low" else 0.7, zorder=0)
            text = (
                MARKS[name].replace(" (", "\n(")
                if name == "online_low"
                else f"{known[name]:.4g}: {MARKS[name]}".replace(" (", "\n(")
            )
            ax.text(x, 1.08, text, rotation=90, ha="center", va="bottom", fontsize=7.5)
    style.legend(figure)
    return figure
