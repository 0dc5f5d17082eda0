"""The OGP thresholds, and the constant C₁ that they imply."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def draw(best: pd.DataFrame, proof: pd.DataFrame) -> Figure:
    figure, (share, constant) = style.panels(2, height=3.1)
    for version, name, above in (
        ("paper", "paper's bound,\noptimised", 9),
        ("sharp", "ours, sharper", -4),
    ):
        near = best[(best.version == version) & best.kappa.between(-30, -1)]
        style.named(share, -near.kappa, near.upper_share, name, style.VERSIONS[version][0], above)
    far = best[(best.version == "paper") & (best.kappa <= -4)]
    style.named(constant, -far.kappa, far.c1, "paper's bound,\noptimised", style.RED, -6)
    names = {1: "with $\\log|\\kappa|$\n(Theorem 4.1)", 2: "with $\\log^2|\\kappa|$\n(Theorem 4.3)"}
    for power, table in proof.groupby("power"):
        colour = style.BLACK if power == 1 else style.ORANGE
        style.named(constant, -table.kappa, table.c1, names[power], colour, above=8)
    share.axhline(1, color=style.GREY, linewidth=0.6)
    share.set(xlabel=r"$-\kappa$", ylabel=r"overlap gap above this $\alpha/\alpha_\mathrm{up}$")
    share.set(ylim=(0, 1.25), title="The gap's threshold")
    constant.set(xscale="log", xlabel=r"$-\kappa$", title="The implied $C_1$")
    constant.set_ylabel(r"$\alpha_\mathrm{OGP}\,\kappa^2\Phi(\kappa)/\log^2|\kappa|$")
    style.plain_log(share, ticks=(1, 3))
    style.plain_log(constant, "y")
    return figure
