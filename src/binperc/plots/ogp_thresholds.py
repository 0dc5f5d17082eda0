"""The OGP thresholds, and the constant C₁ that they imply."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style


def draw(best: pd.DataFrame, proof: pd.DataFrame) -> Figure:
    figure, (share, constant) = style.panels(2, height=3.2)
    for version, (colour, label) in style.VERSIONS.items():
        table = best[best.version == version]
        near, far = table[table.kappa.between(-30, -1)], table[table.kappa <= -4]
        share.plot(-near.kappa, near.upper_share, color=colour, label=f"{label}, optimised")
        constant.plot(-far.kappa, far.c1, color=colour)
    looks = {
        1: ("--", r"$\log|\kappa|$ (Theorem 4.1)"),
        2: (":", r"$\log^2|\kappa|$ (Theorem 4.3)"),
    }
    for power, table in proof.groupby("power"):
        line, label = looks[power]
        constant.plot(
            -table.kappa,
            table.c1,
            line,
            color=style.BLACK,
            label=rf"printed $m$, $\beta$, $\eta$, with {label}",
        )
    share.axhline(1, color=style.GREY, linewidth=0.6)
    share.set(
        xlabel=r"$-\kappa$", ylabel=r"$\alpha_\mathrm{OGP}/\alpha_\mathrm{up}$", ylim=(0, 1.25)
    )
    share.set_title("Above 1, a bound says nothing")
    constant.set(xscale="log", xlabel=r"$-\kappa$", title="The implied $C_1$")
    constant.set_ylabel(r"$\alpha_\mathrm{OGP}\,\kappa^2\Phi(\kappa)/\log^2|\kappa|$")
    style.plain_log(share)
    style.plain_log(constant, "y")
    style.legend(figure, columns=2)
    return figure
