"""The OGP exponent, the band of overlaps that it forbids, and Lemma 4.2."""

import itertools

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style


def draw(bands: pd.DataFrame, exponents: pd.DataFrame, tails: pd.DataFrame) -> Figure:
    figure, (curve, band, lemma) = style.panels(3, height=3.1)
    for version, (colour, label) in style.VERSIONS.items():
        table = exponents[exponents.version == version]
        edges = bands[bands.version == version]
        curve.plot(table.beta, table.exponent, color=colour, label=f"{label}, $m={table.m.max()}$")
        for side in ("beta_low", "beta_high"):
            band.plot(edges.upper_share, edges[side], color=colour)
        if len(edges):
            band.fill_between(
                edges.upper_share, edges.beta_low, edges.beta_high, color=colour, alpha=0.12
            )
    kappa = exponents.kappa.max()
    share = exponents.upper_share.max()
    depth = max(-exponents.exponent.min(), 0.3)
    curve.axhline(0, color=style.GREY, linewidth=0.6)
    curve.set(
        xlabel=r"overlap $\beta$", ylabel="first-moment exponent", ylim=(-1.1 * depth, 0.5 * depth)
    )
    curve.set_title(rf"$\kappa={kappa:g}$, $\alpha={share:g}\,\alpha_\mathrm{{up}}$")
    band.set(
        xlabel=r"$\alpha/\alpha_\mathrm{up}$",
        ylabel=r"forbidden overlaps $\beta$",
        title=rf"$\kappa={kappa:g}$",
    )
    lines = itertools.cycle(["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1))])
    for (level, table), line in zip(tails.groupby("level"), lines, strict=False):
        lemma.plot(
            table.q,
            table.lemma_ratio,
            linestyle=line,
            color=style.BLACK,
            lw=1,
            label=f"$A={level:g}$",
        )
    lemma.axhline(1, color=style.GREY, linewidth=0.6)
    lemma.set(xlabel="correlation $q$", ylabel="probability / bound", title="Lemma 4.2")
    style.legend(figure)
    return figure
