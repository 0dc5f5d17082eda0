"""Theorem 1.5: the paper's two schedules at work."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import style

SCHEDULES = {"printed-0.05": (style.BLUE, "o"), "printed-0.1": (style.RED, "s")}
ROUNDS = 12


def draw(traces: pd.DataFrame, runs: pd.DataFrame) -> Figure:
    figure, (margin, solved) = style.panels(2, height=3.3)
    for arm, (colour, marker) in SCHEDULES.items():
        rounds = traces[(traces.arm == arm) & (traces["round"] <= ROUNDS)]
        if len(rounds):
            name = f"$\\alpha={rounds.alpha.iloc[0]:g}$\n$N$ = {rounds.N.iloc[0]}"
            look: dict[str, Any] = {"linestyle": "none", "ms": 3}
            style.named_points(
                margin, rounds["round"], rounds, "margin", name, colour, marker, **look
            )
            margin.plot(rounds["round"], rounds.margin_budget, color=colour)
    if len(traces):
        style.name(margin, ROUNDS, 0.25, "what the\nproofs allow", style.BLACK)
    margin.axhline(0, color=style.GREY, linewidth=0.8)
    margin.set(xlabel="round of the walk", ylabel="least margin")
    margin.set_title("From a feasible LP, it stays above 0")
    margin.locator_params("x", integer=True)

    looks = SCHEDULES | {"practical": (style.GREEN, "D")}
    for shift, (arm, (colour, marker)) in enumerate(looks.items(), -1):
        rows = runs[runs.arm == arm]
        if len(rows):
            name = f"$\\alpha={rows.alpha.iloc[-1]:.3g}$" + " (ours)" * (arm == "practical")
            sizes = rows.N * 1.06**shift
            above = 9 * (arm == "printed-0.1")
            style.named_points(solved, sizes, rows, "rate", name, colour, marker, above)
    solved.set(xlabel="$N$", ylabel="share of all instances solved", ylim=(0, 1.04))
    solved.set_title(
        "The failures are infeasible LPs" if (runs.solved == runs.feasible).all() else ""
    )
    style.plain_log(solved, ticks=(1, 3))
    return figure
