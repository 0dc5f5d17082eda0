"""The measured thresholds for κ ≪ 0 and κ ≫ 0, beside what is proved."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style


def draw(measured: pd.DataFrame, provable: pd.DataFrame, ogp: pd.DataFrame) -> Figure:
    figure, (left, right) = style.panels(2, height=3.6)
    handles = {}
    for ax, sweep, step in ((left, "negative", 0.05), (right, "positive", 0.15)):
        fitted = measured[(measured.sweep == sweep) & measured.threshold.notna()]
        largest = fitted["N"] == fitted.groupby("kappa").N.transform("max")
        for arm, (colour, marker) in style.arm_styles(fitted.arm).items():
            handles[arm] = style.key(f"measured: {arm}", colour, marker)
            for big in (False, True):
                rows = fitted[(fitted.arm == arm) & (largest == big)]
                style.points(
                    ax,
                    rows.kappa + (step if big else -step),
                    rows,
                    "threshold",
                    colour,
                    marker,
                    big,
                )
        span = f", $N$ = {fitted.N.min()} to {fitted.N.max()}" if len(fitted) else ""
        ax.set(xlabel=r"$\kappa$", title=f"{sweep.capitalize()} margins{span}")

    ends = {sweep: measured[measured.sweep == sweep].kappa for sweep in ("negative", "positive")}
    low, high = min([-4, *ends["negative"]]) - 0.5, max([12, *ends["positive"]])
    near = provable[provable.kappa.between(low, -1.5)]
    left.plot(near.kappa, near.c_alg, color=style.BLACK)
    for version, line in (("paper", "--"), ("sharp", "-.")):
        rows = ogp[(ogp.version == version) & ogp.kappa.between(low, -1.5) & (ogp.upper_share < 1)]
        left.plot(rows.kappa, rows.load, line, color=style.BLACK)
    left.set_ylabel(style.UNITS["tail"])
    style.plain_log(left, "y", (1,))
    near = provable[provable.kappa.between(0.5, high)]
    right.plot(near.kappa, near.stojnic_share, color=style.BLACK)
    right.axhline(1, color=style.GREY, linewidth=0.6)
    right.set(ylabel=style.UNITS["stojnic"], ylim=(0, 1.08))
    lines = {
        "provable (Theorem 3.8)": "-",
        "OGP, paper's bound": "--",
        "OGP, sharp count (ours)": "-.",
    }
    keys = [style.key(label, line=line) for label, line in lines.items()]
    style.legend(
        figure, [*keys, *handles.values(), style.key("open: smaller $N$", marker="o", filled=False)]
    )
    return figure
