"""The schedules at finite N: their LP is often infeasible, as κ₀ lies so near its edge."""

import math
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import chdtri, ndtr, ndtri

from binperc.tables.summary import Records, mean_columns, rate_columns
from binperc.theory.relaxation import kappa_lp
from binperc.theory.schedule import Schedule
from binperc.theory.schedule_audit import listed_slack, tail_slack

RUN = ["sweep", "arm", "kappa", "N", "M"]
COLUMNS = [
    *(*RUN, "alpha", "kappa0", "budget", "within_budget", "trials", "feasible", "solved", "lucky"),
    *(name + end for name in ("feasible_share", "feasible_rate") for end in ("", "_low", "_high")),
    *("kappa_lp", "edge_spread", "feasible_share_predicted", "n95", "n95_low", "n95_high"),
    *("rate", "rate_low", "rate_high", "n95_own", "n95_own_low", "n95_own_high"),
]


def schedules_of(records: Records, searched: dict[str, Any]) -> dict[str, Schedule]:
    """The schedule of each arm that has one."""
    found = {
        one["arm"]: searched[one["searched"]] if one["searched"] else one["options"].get("schedule")
        for one in records
    }
    return {arm: Schedule(**fields) for arm, fields in found.items() if fields}


def _edge_spread(records: Records) -> tuple[float, float, float]:
    """√N times the deviation of an instance's largest margin, pooled over N, with its interval.

    A run of the floor's control starts from that margin, and records it as its κ₀.
    """
    edges = (
        pd.DataFrame(
            [
                (one["N"], one["M"], one["kappa0"] * math.sqrt(one["N"]))
                for one in records
                if one["solver"].endswith(".lp_sign") and one["options"] == {"policy": "floor"}
                if one["kappa"] >= 0 and one["status"] != "lp_infeasible"
            ],
            columns=["N", "M", "edge"],
        )
        .groupby(["N", "M"])
        .edge
    )
    if (freedom := int((edges.size() - 1).sum())) < 1:
        return math.nan, math.nan, math.nan
    squares = float((edges.var() * (edges.size() - 1)).sum())
    low, high = np.sqrt(squares / chdtri(freedom, [0.025, 0.975]))
    return math.sqrt(squares / freedom), float(low), float(high)


def schedule_runs(records: Records, searched: dict[str, Any]) -> pd.DataFrame:
    """The largest margin is taken as Gaussian around its limit, with the measured spread."""
    plans = schedules_of(records, searched)
    frame = pd.DataFrame([one for one in records if one["arm"] in plans])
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
        row |= {"within_budget": first["kappa0"] - row["kappa"] >= budget, "trials": len(cell)}
        row |= {"feasible": feasible, "solved": solved, "lucky": lucky}
        row |= rate_columns("feasible_share", feasible, len(cell))
        row |= rate_columns("feasible_rate", solved - lucky, feasible) if feasible else {}
        alike = [r for r in records if r["sweep"] == row["sweep"] and r["load"] == first["load"]]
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


def schedule_traces(records: Records, searched: dict[str, Any]) -> pd.DataFrame:
    """The least margin after each round, over the feasible runs of each schedule's largest N.

    A walk that has finished keeps its last margin. Round 0 is the LP.
    """
    rows = []
    for arm, plan in schedules_of(records, searched).items():
        runs = [one for one in records if one["arm"] == arm and one["trace"]]
        last = max(runs, key=lambda one: (one["N"], one["M"]), default=None)
        alike = [one for one in runs if last and all(one[key] == last[key] for key in RUN)]
        paths = [[one["kappa0"], *(line["min_margin"] for line in one["trace"])] for one in alike]
        spent = 0.0
        for k in range(len(plan.c) + 1) if last else ():
            spent += plan.slack(k) * math.sqrt(plan.free(k)) if k else 0
            row = {key: alike[0][key] for key in RUN} | {"alpha": alike[0]["M"] / alike[0]["N"]}
            row |= {"round": k, "runs": len(paths), "margin_budget": paths[0][0] - spent}
            rows.append(row | mean_columns("margin", [one[: k + 1][-1] for one in paths]))
    return pd.DataFrame(rows, columns=None if rows else [*RUN, "round"])


def schedules_at_work(records: Records, searched: dict[str, Any]) -> list[pd.DataFrame]:
    return [schedule_runs(records, searched), schedule_traces(records, searched)]
