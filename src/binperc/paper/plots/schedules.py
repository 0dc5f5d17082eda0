"""What each κ = 0 schedule spends of its budget."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from binperc.lab.plots import style

# For each case, in the order in which they are told apart: its colour, and what it means.
CASES = {
    "misses": (style.GREY, "some condition fails"),
    "norm": (style.ORANGE, "holds, with Theorem A.1 (iii) as we prove it"),
    "holds": (style.BLUE, "holds without it"),
}


def draw(verdicts: pd.DataFrame) -> Figure:
    figure, (ax,) = style.panels(1, height=3.4)
    verdicts = verdicts.sort_values("alpha", kind="stable")
    for height, row in enumerate(verdicts.itertuples()):
        case = "misses" if not row.holds else "norm" if row.rests_on_norm else "holds"
        ax.barh(height, (row.listed_slack + row.tail_slack) / row.kappa0, 0.7, color=CASES[case][0])
    names = [
        f"{row.schedule}{' (changed)' if row.origin == 'changed' else ''}, $\\alpha={row.alpha:g}$"
        for row in verdicts.itertuples()
    ]
    ax.set_yticks(range(len(names)), names)
    ax.axvline(1, color=style.BLACK, linewidth=1)
    ax.set_xlabel(r"slack spent / $\kappa_0$. The budget is 1")
    style.legend(figure, [Patch(color=colour, label=text) for colour, text in CASES.values()])
    return figure
