"""The schedules at finite N: their LP is often infeasible, as κ₀ lies so near its edge."""

import math

import numpy as np
import pandas as pd
from scipy.special import chdtri, ndtr, ndtri

from binperc.lab.columns import Trials, mean_columns, rate_columns
from binperc.theory.relaxation import kappa_lp
from binperc.theory.schedule import Schedule
from binperc.theory.schedule_audit import listed_slack, tail_slack

RUN = ["sweep", "arm", "kappa", "N", "M"]
COLUMNS = [
    *(*RUN, "alpha", "kappa0", "budget", "within_budget", "trials", "feasible", "solved", "lucky"),
    *(name + end for name in ("feasible_share", "feasible_rate") for end in ("", "_low", "_high")),
    *("kappa_lp", "edge_spread", "feasible_share_predicted", "n95", "n95_low", "n95_high"),
    *("rate", "rate_low", "rate_high", "n95_own", "n95_own_low", "n95_own_high"),
    "origin",
]


def schedules_of(trials: Trials) -> dict[str, Schedule]:
    """The schedule of each arm that has one."""
    found = {one["arm"]: one["options"].get("schedule") for one in trials}
    return {arm: Schedule(**fields) for arm, fields in found.items() if fields}


def _edge_spread(trials: Trials) -> tuple[float, float, float]:
    """√N times the deviation of an instance's largest margin, pooled over N, with its interval.

    A run of the floor's control starts from that margin, and trials it as its κ₀.
    """
    starts = [
        (one["N"], one["M"], one["kappa0"] * math.sqrt(one["N"]))
        for one in trials
        if one["method"] == "lp-sign" and one["options"] == {"policy": "floor"}
        if one["kappa"] >= 0 and one["status"] != "lp_infeasible"
    ]
    edges = pd.DataFrame(starts, columns=["N", "M", "edge"]).groupby(["N", "M"]).edge
    if (freedom := int((edges.size() - 1).sum())) < 1:
        return math.nan, math.nan, math.nan
    squares = float((edges.var() * (edges.size() - 1)).sum())
    low, high = np.sqrt(squares / chdtri(freedom, [0.025, 0.975]))
    return math.sqrt(squares / freedom), float(low), float(high)


def schedule_runs(trials: Trials) -> pd.DataFrame:
    """The largest margin is taken as Gaussian around its limit, with the measured spread."""
    plans = schedules_of(trials)
    frame = pd.DataFrame([one for one in trials if one["arm"] in plans])
    rows = []
    for key, cell in frame.groupby(RUN, sort=False) if len(frame) else ():
        row = dict(zip(RUN, key, strict=True))
        first = cell.iloc[0].to_dict()
        schedule = plans[row["arm"]]
        alpha = row["M"] / row["N"]
        budget = listed_slack(schedule) + tail_slack(schedule)
        feasible = int((cell.status != "lp_infeasible").sum())
        solved = int(cell.solved.sum())
        lucky = int((cell.solved & ~cell.finished.astype(bool)).sum())
        row |= {"alpha": alpha, "kappa0": first["kappa0"], "budget": budget}
        row |= {"origin": first["origin"]}
        row |= {"within_budget": first["kappa0"] - row["kappa"] >= budget, "trials": len(cell)}
        row |= {"feasible": feasible, "solved": solved, "lucky": lucky}
        row |= rate_columns("feasible_share", feasible, len(cell))
        row |= rate_columns("feasible_rate", solved - lucky, feasible) if feasible else {}
        alike = [r for r in trials if r["sweep"] == row["sweep"] and r["load"] == first["load"]]
        spreads = _edge_spread(alike)
        edge = kappa_lp(alpha)
        gap = edge - first["kappa0"]
        row |= {"kappa_lp": edge, "edge_spread": spreads[0]}
        row |= {"feasible_share_predicted": ndtr(gap * math.sqrt(row["N"]) / spreads[0])}
        row |= rate_columns("rate", solved, len(cell))
        # M/N is only near the schedule's own α, which matters if κ₀ lies at the very edge.
        for name, room in (("n95", gap), ("n95_own", kappa_lp(schedule.alpha) - first["kappa0"])):
            for end, spread in zip(("", "_low", "_high"), spreads, strict=True):
                row[name + end] = (ndtri(0.95) * spread / room) ** 2 if room > 0 else math.inf
        rows.append(row)
    return pd.DataFrame(rows, columns=COLUMNS)


def schedule_traces(trials: Trials) -> pd.DataFrame:
    """The least margin after each round, over the feasible runs of each schedule's largest N.

    Round 0 is the LP. `walking` counts the runs that have this round. One that has finished keeps
    its last margin.
    """
    rows = []
    for arm, plan in schedules_of(trials).items():
        runs = [one for one in trials if one["arm"] == arm and "round_margin" in one]
        last = max(runs, key=lambda one: (one["N"], one["M"]), default=None)
        alike = [one for one in runs if last and all(one[key] == last[key] for key in RUN)]
        paths = [[one["kappa0"], *one["round_margin"]] for one in alike]
        spent = 0.0
        for k in range(len(plan.c) + 1) if last else ():
            spent += plan.slack(k) * math.sqrt(plan.free(k)) if k else 0
            row = {key: alike[0][key] for key in RUN} | {"alpha": alike[0]["M"] / alike[0]["N"]}
            row |= {"origin": alike[0]["origin"]}
            row |= {"round": k, "runs": len(paths), "margin_budget": paths[0][0] - spent}
            row |= {"walking": sum(len(one) > k for one in paths)}
            rows.append(row | mean_columns("margin", [one[: k + 1][-1] for one in paths]))
    return pd.DataFrame(rows, columns=None if rows else [*RUN, "round", "origin"])


def schedules_at_work(trials: Trials) -> list[pd.DataFrame]:
    return [schedule_runs(trials), schedule_traces(trials)]
