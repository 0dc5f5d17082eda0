"""The landscape over κ: what is provably easy, what stable algorithms cannot do, what is open."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from binperc.plots import style

LEFT, RIGHT, BOTTOM, TOP = -10, 12.2, 4e-6, 3
MEASURED = ("floor", "iterated-lp", "reinforced-amp")
# region: its colour and label
REGIONS = {
    "easy_paper": ("#9FD6C2", "easy: proved in the paper"),
    "easy": ("#D3EFE5", "easy: certified here"),
    "exists": ("#FBF6DF", "solutions exist; no proved algorithm"),
    "ogp_paper": ("#EDA670", "barrier for stable algorithms: paper's bound"),
    "ogp_sharp": ("#F9DCC4", "the same, by our sharper count"),
    "unknown": ("#FFFFFF", "not known whether solutions exist"),
    "unsat": (style.REGIONS["unsat"], "no solution"),
}


def draw(table: pd.DataFrame) -> Figure:
    figure, (linear, log) = style.panels(1, 2, height=6.2, sharex=True, height_ratios=[1.3, 1])
    kappas = np.linspace(LEFT, RIGHT, 1500)

    def curve(name: str) -> pd.Series:
        rows = table[(table.curve == name) & (table.origin != "measured")]
        return rows.set_index("kappa").upper_share

    def along(name: str) -> np.ndarray:
        """Lines join the computed values, but what is proved at κ = 0 alone ends there."""
        if not len(known := curve(name)):
            return kappas * np.nan
        if name in ("exists", "easy_paper") and known.index.max() > 0:
            known = pd.concat(
                [known, pd.Series({1e-9: known[known.index > 0].iloc[0]})]
            ).sort_index()
        return np.exp(np.interp(kappas, known.index, np.log(known), left=np.nan, right=np.nan))

    lower = {"exists": along("exists"), "easy": np.fmax(along("easy"), along("certified"))}
    lower["easy_paper"], exists = along("easy_paper"), lower["exists"]
    for ax in (linear, log):
        ax.axhspan(1, TOP, color=REGIONS["unsat"][0], linewidth=0)
        for name, top in lower.items():
            ax.fill_between(kappas, BOTTOM, top, color=REGIONS[name][0], linewidth=0)
        # An overlap gap is a barrier only where solutions exist.
        for name in ("ogp_sharp", "ogp_paper"):
            gap = along(name)
            ax.fill_between(kappas, gap, exists, gap < exists, color=REGIONS[name][0], linewidth=0)
        ax.plot(curve("certified"), ".", color=style.BLACK, ms=3)
        ax.plot(curve("repaired-0.1"), "x", color=style.BLACK, ms=4)
        ax.plot(curve("predicted_floor"), color=style.GREEN)
        ax.plot(curve("krauth_mezard"), ":", color=style.BLACK, linewidth=1)
        ax.set_ylabel(r"$\alpha$ / upper bound on the capacity")
    points = table[table.curve.isin(MEASURED) & (table.origin == "measured")]
    for arm, rows in points.groupby("curve"):
        shares = rows[["alpha", "alpha_low", "alpha_high"]].mul(
            rows.upper_share / rows.alpha, axis=0
        )
        style.points(linear, rows.kappa, shares, "alpha", *style.ARMS[arm], zorder=4, ms=3.5)
    linear.set(ylim=(0, 1.12), xlim=(LEFT, RIGHT))
    log.set(
        yscale="log",
        ylim=(BOTTOM, TOP),
        xlabel=r"margin $\kappa$",
        title="The same, on a log scale",
    )
    for x, y, text in (
        (1, 1.04, "no solution"),
        (-7.6, 0.8, "barrier for\nstable algorithms"),
        (-6.3, 0.13, "open"),
        (9.3, 0.2, "provably easy"),
    ):
        linear.text(x, y, text, ha="center")
    span = f" ($N$ = {points.N.min():.0f} to {points.N.max():.0f})" if len(points) else ""
    handles = [
        *(
            Patch(facecolor=c, edgecolor=style.GREY, linewidth=0.4, label=text)
            for c, text in REGIONS.values()
        ),
        style.key("our certificates", marker="."),
        style.key("Theorem A.2", marker="x"),
        style.key("capacity, by Krauth and Mézard's formula", line=":"),
        style.key("predicted reach of the walk (common floor)", style.GREEN),
        style.key(f"measured: that walk{span}", *style.ARMS["floor"]),
        *(style.key(f"measured: {style.NAMES[arm]}", *style.ARMS[arm]) for arm in MEASURED[1:]),
    ]
    style.legend(figure, handles, columns=2)
    return figure
