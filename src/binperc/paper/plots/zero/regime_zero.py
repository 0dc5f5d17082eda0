"""Theorem 1.5: the paper's two schedules at work."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from binperc.lab.plots import style

SCHEDULES = {"printed-0.05": (style.BLUE, "o"), "printed-0.1": (style.RED, "s")}
# By then every walk has finished.
ROUNDS = 12
# How far each schedule's name is raised, with κ₀ as printed and backed off, so that none collide.
RAISED = {True: (0, 0), False: (-1, 2)}


def draw(traces: pd.DataFrame, runs: pd.DataFrame) -> Figure:
    figure, (margin, solved) = style.panels(2, height=3.3)
    for arm, (colour, marker) in SCHEDULES.items():
        rounds = traces[(traces.arm == arm) & (traces["round"] <= ROUNDS)]
        if len(rounds):
            name = f"$\\alpha={rounds.alpha.iloc[0]:g}$\n$N$ = {rounds.N.iloc[0]}"
            name += "" if rounds.origin.iloc[0] == "paper" else "\n(changed)"
            look: dict[str, Any] = {"linestyle": "none", "ms": 3}
            style.named_points(
                margin, rounds["round"], rounds, "margin", name, colour, marker, **look
            )
            margin.plot(rounds["round"], rounds.margin_budget, color=colour)
    if len(traces):
        style.name(margin, ROUNDS, 0.25, "what the\nproofs allow", style.BLACK)
    margin.axhline(0, color=style.GREY, linewidth=0.8)
    margin.set(xlabel="round of the walk", ylabel="least margin")
    margin.set_title("Margins, from a feasible LP")
    margin.locator_params("x", integer=True)

    for shift, (arm, (colour, marker)) in enumerate(SCHEDULES.items()):
        for name, is_printed in ((arm, True), (arm.replace("printed", "backed-off"), False)):
            rows = runs[runs.arm == name]
            if len(rows):
                text = f"$\\kappa_0={rows.kappa0.iloc[-1]:g}$"
                text += ", printed" if is_printed and rows.origin.iloc[-1] == "paper" else ""
                text += "" if is_printed else ", backed off"
                sizes = rows.N * 1.08**shift
                style.points(
                    solved,
                    sizes,
                    rows,
                    "rate",
                    colour,
                    marker,
                    is_printed,
                    linestyle=":",
                    linewidth=0.8,
                )
                above = RAISED[is_printed][shift]
                style.name(solved, runs.N.max() * 1.08, rows.rate.iloc[-1], text, colour, above)
    solved.set(xlabel="$N$", ylabel="share of all instances solved", ylim=(0, 1.04))
    solved.set_title("Success")
    style.plain_log(solved, ticks=(1, 3))
    return figure
