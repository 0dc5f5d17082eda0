"""What watching fewer rows does to each walk's success rate."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style

# The axis shows at least this difference on either side.
LEAST_RANGE = 0.2


def draw(gaps: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=2.2)
    labels = []
    for height, row in enumerate(gaps.itertuples()):
        style.sideways_points(
            ax, [height], gaps.loc[[row.Index]], "walk_rate_gap", *style.ARMS[row.arm]
        )
        facts = rf"$N$ = {row.N}, load {row.load:g}, {row.trials} trials of each"
        labels.append(f"{row.arm} less {row.against}\n{facts}")
        rates = f"{row.walk_rate:.2f} less {row.walk_rate - row.walk_rate_gap:.2f}"
        place = (row.walk_rate_gap, height), (0, 6)
        ax.annotate(rates, *place, textcoords="offset points", ha="left", fontsize=8)
    reach = max([LEAST_RANGE, *gaps.walk_rate_gap_low.abs(), *gaps.walk_rate_gap_high.abs()])
    ax.axvline(0, color=style.GREY, linewidth=0.8, zorder=0)
    ax.set_yticks(range(len(gaps)), labels)
    ax.set(xlim=(-1.05 * reach, 1.05 * reach), ylim=(len(gaps) - 0.5, -0.7))
    ax.set_xlabel("difference in the share that a finished walk solves")
    margins = ", ".join(f"{kappa:g}" for kappa in sorted(set(gaps.kappa)))
    ax.set_title(rf"The shorter reach against the longer, at $\kappa={margins}$")
    return figure
