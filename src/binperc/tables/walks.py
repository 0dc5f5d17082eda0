"""The edge-walk's rounds, as real runs produced them, beside the lemmas."""

import dataclasses
import math
from typing import Any

import pandas as pd

from binperc.experiments.statistics import mean_interval
from binperc.rounding.trace import Round
from binperc.tables.feasibility import schedules_of
from binperc.tables.summary import Records, mean_columns, rate_columns
from binperc.theory.colouring import improved_colouring
from binperc.theory.schedule import Schedule
from binperc.theory.walk import walk_limit

TRACE = [field.name for field in dataclasses.fields(Round)]
RUN = ["sweep", "arm", "N", "M", "trial", "kappa", "kappa0"]


def _lines(records: Records) -> pd.DataFrame:
    rows = [{key: run[key] for key in RUN} | line for run in records for line in run["trace"]]
    return pd.DataFrame(rows, columns=RUN + TRACE)


def anatomy(records: Records, schedule: dict[str, Any]) -> pd.DataFrame:
    """One run's trace, with what its schedule allows after each round. Round 0 is the LP."""
    (run,) = records
    plan = Schedule(**schedule)
    start = {"round": 0, "min_margin": run["kappa0"]}
    start["free_after"] = run["trace"][0]["free_before"] if run["trace"] else math.nan
    frame = pd.DataFrame([start, *run["trace"]], columns=TRACE)
    spent = [0.0] + [plan.slack(k) * math.sqrt(plan.free(k)) for k in frame["round"][1:]]
    frame["free_budget"] = [run["N"] * plan.free(k + 1) for k in frame["round"]]
    frame["margin_budget"] = run["kappa0"] - pd.Series(spent).cumsum()
    return frame.assign(arm=run["arm"], N=run["N"], M=run["M"], status=run["status"])


def _bounds(plan: Schedule, run: pd.Series) -> list[float]:
    """p₁ and p₀ of one round: what the lemma promises, and what we predict."""
    k = run["round"]
    lemma = improved_colouring(plan.alpha / plan.free(k), plan.slack(k), plan.start_norm(k))
    limit = walk_limit(run.M / run.N, run.kappa, schedule=plan, kappa0=run.kappa0)
    if len(limit.free) <= k:
        return [lemma.p1, lemma.p0, math.nan, math.nan]
    counted = max(limit.free[k - 1], plan.free(k))
    p0 = 1 - limit.variance[k] / (counted * (1 - plan.fixed_share(k)))
    return [lemma.p1, lemma.p0, 1 - limit.free[k] / counted, p0]


def measured_rounds(records: Records, searched: dict[str, Any]) -> pd.DataFrame:
    """p₁ and p₀ of the first try, in each round that follows Theorem A.1."""
    lines = _lines(records)
    plans = schedules_of(records, searched)
    keys = ["sweep", "arm", "N", "round"]
    rows = [
        [
            *(*key, len(cell), cell.free_before.mean(), cell.goal.iloc[0]),
            *mean_interval(cell.first_fixed),
            *mean_interval(cell.first_square),
            *_bounds(plans[cell.arm.iloc[0]], cell.iloc[0]),
        ]
        for key, cell in lines[lines.lemma == "Theorem A.1"].groupby(keys)
    ]
    measured = [name + end for name in ("p1", "p0") for end in ("", "_low", "_high")]
    bounds = ["p1_lemma", "p0_lemma", "p1_predicted", "p0_predicted"]
    return pd.DataFrame(
        rows, columns=[*keys, "walks", "free_before", "p1_claimed", *measured, *bounds]
    )


def walk_success(records: Records) -> pd.DataFrame:
    """How often one walk fixes what its lemma promises, by whether the hypothesis held.

    A round that met its goal before its first step tests nothing. Of the others, each instance
    gives only its first, so that the walks are independent.
    """
    lines = _lines(records)
    rows = []
    lines = lines[lines.head_start < lines.goal]
    lines = lines.drop_duplicates(["lemma", "hypothesis", "M", "N", "trial"])
    for (lemma, held), cell in lines.groupby(["lemma", "hypothesis"]):
        first_try = int((cell.first_fixed >= cell.goal).sum())
        row = {"lemma": lemma, "hypothesis": held, "walks": len(cell)}
        rows.append(
            row | {"guarantee": cell.guarantee.max()} | rate_columns("rate", first_try, len(cell))
        )
    return pd.DataFrame(rows, columns=None if rows else ["lemma", "hypothesis", "rate"])


def _by_instance(lines: pd.DataFrame, column: str) -> pd.Series:
    """One independent value for each instance, with the same mean as all the rounds have.

    Rounds on one instance share their columns, and a stalled walk repeats them exactly. These are
    the linearised terms of the ratio of the instances' sums to their counts.
    """
    mean = lines[column].mean()
    instances = lines.groupby(["M", "N", "trial"])[column]
    return mean + (instances.sum() - mean * instances.count()) / instances.count().mean()


def norm_lemmas(records: Records) -> pd.DataFrame:
    """Lemmas 3.6 and 3.7 on the free columns, binned by their number in powers of 4."""
    lines = _lines(records)
    lines["free_from"] = [4 ** ((int(n).bit_length() - 1) // 2) for n in lines.free_before]
    rows = [
        {"sweep": sweep, "free_from": size, "walks": len(cell)}
        | mean_columns("norm_w2", _by_instance(cell, "norm_w2"))
        | {"norm_ratio": cell.norm_ratio.max(), "N": cell.N.max()}
        for (sweep, size), cell in lines.groupby(["sweep", "free_from"])
    ]
    return pd.DataFrame(rows, columns=None if rows else ["sweep", "free_from", "norm_w2"])


def lemmas(records: Records, searched: dict[str, Any]) -> list[pd.DataFrame]:
    return [measured_rounds(records, searched), walk_success(records), norm_lemmas(records)]


def probes(records: Records) -> pd.DataFrame:
    """A check whose outcomes are all 0 or 1 gets an exact interval."""
    outcomes = [(name, one["N"], x) for one in records for name, x in one["checks"].items()]
    rows = []
    for (name, N), cell in pd.DataFrame(outcomes, columns=["check", "N", "x"]).groupby(
        ["check", "N"]
    ):
        is_rate = cell.x.isin([0, 1]).all()
        value = (
            rate_columns("value", int(cell.x.sum()), len(cell))
            if is_rate
            else mean_columns("value", cell.x)
        )
        rows.append({"check": name, "N": N, "trials": len(cell)} | value)
    return pd.DataFrame(rows)
