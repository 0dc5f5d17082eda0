"""The landscape over κ: easy, unknown, OGP-hard and unsatisfiable."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from binperc.plots import style

LEFT, RIGHT, FLOOR, CEILING = -10, 12.3, 4e-6, 4
MEASURED = {
    "proportional": "paper's recipe",
    "adaptive": "adaptive walk",
    "iterated-lp": "iterated LP",
    "reinforced-amp": "reinforced AMP",
}


def draw(table: pd.DataFrame) -> Figure:
    figure, (whole, top) = style.panels(1, 2, height=5.6, sharex=True, height_ratios=[1, 1.15])

    def curve(name: str) -> pd.Series:
        return (
            table[(table.curve == name) & (table.origin != "measured")]
            .set_index("kappa")
            .upper_share
        )

    easy, paper, sharp = curve("provable"), curve("ogp_paper"), curve("ogp_sharp")
    # An overlap gap means hardness only where solutions exist.
    sharp = sharp[sharp < curve("lower").reindex(sharp.index)]
    for ax in (top, whole):
        ax.set_facecolor(style.REGIONS["unknown"])
        ax.axhspan(1, CEILING, color=style.REGIONS["unsat"], linewidth=0)
        ax.fill_between(easy.index, FLOOR, easy, color=style.REGIONS["easy"], linewidth=0)
        ax.fill_between(sharp.index, sharp, 1, color=style.REGIONS["hard"], linewidth=0)
        ax.plot(easy, color=style.BLACK)
        ax.plot(
            paper.clip(upper=1)[paper.shift(1, fill_value=0) < 1],
            "--",
            color=style.BLACK,
            linewidth=1,
        )
        ax.plot(sharp, "-.", color=style.BLACK, linewidth=1)
        ax.plot(curve("krauth_mezard"), ":", color=style.BLACK, linewidth=1)
        ax.plot(curve("repaired-0.1"), "x", color=style.BLACK, ms=5)
        ax.plot(curve("improved"), "*", color=style.ORANGE, ms=6)
        for arm in MEASURED:
            rows = table[(table.curve == arm) & (table.origin == "measured")]
            scaled = rows[["alpha", "alpha_low", "alpha_high"]].mul(
                rows.upper_share / rows.alpha, axis=0
            )
            style.points(ax, rows.kappa, scaled, "alpha", *style.ARMS[arm], zorder=4)
        ax.set_ylabel(r"$\alpha/\alpha_\mathrm{up}(\kappa)$")
    whole.set(yscale="log", ylim=(FLOOR, CEILING), xlim=(LEFT, RIGHT), title="Log scale")
    top.set(ylim=(0, 1.13), xlabel=r"margin $\kappa$", title="Linear scale")
    for x, y, text in ((6.0, 1e-3, "provably easy"), (-7, 2e-3, "unknown")):
        whole.text(x, y, text, ha="center")
    labels = [
        (1, 1.04, "unsatisfiable"),
        (-7.8, 0.8, "OGP-hard"),
        (-6.5, 0.14, "unknown"),
        (9.3, 0.2, "provably easy"),
    ]
    for x, y, text in labels:
        top.text(x, y, text, ha="center")
    sizes = table[table.curve.isin(list(MEASURED))].N.dropna()
    handles = [
        style.key("provable (Theorem 3.8)"),
        style.key("OGP, paper's bound", line="--"),
        style.key("OGP, sharp count (ours)", line="-."),
        style.key("Krauth–Mézard capacity", line=":"),
        style.key("Theorem A.2", marker="x"),
        style.key("certified (ours)", style.ORANGE, "*"),
        *[Patch(visible=False, label="")] * 2,
        *(style.key(f"measured: {label}", *style.ARMS[arm]) for arm, label in MEASURED.items()),
    ]
    if len(sizes):
        handles[7] = Patch(
            visible=False, label=f"points: finite $N$, {sizes.min():.0f} to {sizes.max():.0f}"
        )
    style.legend(figure, handles)
    return figure
