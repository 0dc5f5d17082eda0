"""The measured thresholds of `tree-amp` as N grows, against the barrier that the tree predicts."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style
from binperc.lab.plots.units import closed, of_the_paper, unit_of


def draw(thresholds: pd.DataFrame, limits: pd.DataFrame) -> Figure:
    figure, (zero, others) = style.panels(2, height=3.2)
    table = closed(of_the_paper(thresholds)).drop(columns="alpha").astype({"kappa": float})
    table = table.merge(limits[["kappa", "alpha"]], on="kappa")
    units = [unit_of(*pair) for pair in zip(table.unit, table.kappa, strict=True)]
    for end, column in {"": "threshold", "_low": "low", "_high": "high"}.items():
        table[f"measured{end}"] = table[column] * units
        table[f"share{end}"] = table[f"measured{end}"] / table.alpha
    at_zero = table[(table.kappa == 0) & table.arm.isin(["tree-amp", "reinforced-amp"])]
    for arm, line in at_zero.sort_values("N").groupby("arm"):
        style.named_points(zero, line.N, line, "measured", style.NAMES[arm], *style.ARMS[arm])
    for row in limits[limits.kappa == 0].itertuples() if len(at_zero) else ():
        span = [at_zero.N.min() / 1.3, at_zero.N.max() * 1.3]
        zero.fill_between(span, row.alpha_low, row.alpha_high, color=style.RED, lw=0)
        style.named(zero, span, [row.alpha] * 2, "predicted\nbarrier", style.RED, above=7)
    zero.set(xlabel="$N$", ylabel=r"$\alpha$ at which half are solved", title=r"$\kappa=0$")
    style.plain_log(zero, ticks=(1, 3))

    ours = table[table.arm == "tree-amp"].sort_values("N").drop_duplicates("kappa", keep="last")
    style.points(others, ours.kappa, ours, "share", *style.ARMS["tree-amp"])
    style.sizes_beside(others, ours.kappa + 0.4, ours.share_low, ours.N, -9)
    others.axhline(1, color=style.RED)
    others.set(xlabel=r"margin $\kappa$", ylabel=r"that $\alpha$ / predicted barrier")
    others.set_title("tree-amp at its largest $N$")
    others.margins(0.17)
    return figure
