"""The edge-walk's rounds, as real runs produced them, beside the lemmas."""

import dataclasses
import math

import pandas as pd

from binperc.lab.columns import Trials, mean_columns, rate_columns
from binperc.paper.tables.feasibility import schedules_of
from binperc.rounding.trace import Round
from binperc.theory.colouring import improved_colouring
from binperc.theory.schedule import Schedule
from binperc.theory.walk import walk_limit

TRACE = [field.name for field in dataclasses.fields(Round)]
INSTANCE = ["M", "N", "trial"]
ROUNDS = [
    *("sweep", "arm", "N", "round", "walks", "free_before", "p1_claimed"),
    *("p1", "p1_low", "p1_high", "p0", "p0_low", "p0_high"),
    *("p1_lemma", "p0_lemma", "p1_predicted", "p0_predicted"),
]


def _rounds(trials: Trials, *names: str) -> pd.DataFrame:
    """One row for each round that has all of these lists, such as `round_free` for "free"."""
    keys = ["sweep", "arm", *INSTANCE, "kappa", "kappa0"]
    rows = [
        [*(run[key] for key in keys), k, *values]
        for run in trials
        for k, values in enumerate(
            zip(*(run.get(f"round_{n}", []) for n in names), strict=False), 1
        )
    ]
    return pd.DataFrame(rows, columns=[*keys, "round", *names])


def example(trials: Trials) -> pd.DataFrame:
    """Each coordinate and each margin of one run, after each round. Round 0 is the LP."""
    (run,) = trials
    about = {name: run[name] for name in ("N", "M", "kappa", "kappa0", "solved")}
    rows = [
        [quantity, k, number, value]
        for quantity in ("coordinate", "margin")
        for k, values in enumerate(run[f"{quantity}s"])
        for number, value in enumerate(values, 1)
    ]
    return pd.DataFrame(rows, columns=["quantity", "round", "number", "value"]).assign(**about)


def anatomy(trials: Trials) -> pd.DataFrame:
    """One run's trace, with what its schedule allows after each round. Round 0 is the LP."""
    (run,) = trials
    plan = Schedule(**run["options"]["schedule"])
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


def measured_rounds(trials: Trials) -> pd.DataFrame:
    """p₁ and p₀ of the first try, in each round that follows Theorem A.1."""
    plans = schedules_of(trials)
    rows = []
    for (sweep, arm, N, k), cell in _rounds(trials, "free", "p1", "p0").groupby(ROUNDS[:4]):
        counts = len(cell), cell.free.mean(), plans[arm].fixed_share(k)
        shares = mean_columns("p1", cell.p1, most=1) | mean_columns("p0", cell.p0, most=1)
        measured = shares.values()
        rows.append([sweep, arm, N, k, *counts, *measured, *_bounds(plans[arm], cell.iloc[0])])
    return pd.DataFrame(rows, columns=ROUNDS)


def walk_success(trials: Trials) -> pd.DataFrame:
    """How often one walk fixes what its lemma promises, by whether the hypothesis held.

    Each instance gives only its first such walk, so that the walks are independent.
    """
    walks = pd.DataFrame(
        [
            [run["M"], run["N"], run["trial"], *one]
            for run in trials
            for one in run.get("first_walks", [])
        ],
        columns=[*INSTANCE, "lemma", "hypothesis", "guarantee", "met_goal"],
    )
    walks = walks.drop_duplicates(["lemma", "hypothesis", *INSTANCE])
    rows = [
        {"lemma": lemma, "hypothesis": held, "walks": len(cell)}
        | {"guarantee": cell.guarantee.astype(float).max()}
        | rate_columns("rate", int(cell.met_goal.sum()), len(cell))
        for (lemma, held), cell in walks.groupby(["lemma", "hypothesis"])
    ]
    return pd.DataFrame(rows, columns=None if rows else ["lemma", "hypothesis", "rate"])


def _by_instance(lines: pd.DataFrame, column: str) -> pd.Series:
    """One independent value for each instance, with the same mean as all the rounds have.

    Rounds on one instance share their columns, and a stalled walk repeats them exactly. These are
    the linearised terms of the ratio of the instances' sums to their counts.
    """
    mean = lines[column].mean()
    instances = lines.groupby(INSTANCE)[column]
    return mean + (instances.sum() - mean * instances.count()) / instances.count().mean()


def norm_lemmas(trials: Trials) -> pd.DataFrame:
    """Lemmas 3.6 and 3.7 on the free columns, binned by their number in powers of 4."""
    lines = _rounds(trials, "free", "norm_w2", "norm_ratio")
    lines["free_from"] = [4 ** ((int(n).bit_length() - 1) // 2) for n in lines.free]
    rows = [
        {"sweep": sweep, "free_from": size, "walks": len(cell)}
        | mean_columns("norm_w2", _by_instance(cell, "norm_w2"))
        | {"norm_ratio": cell.norm_ratio.max(), "N": cell.N.max()}
        for (sweep, size), cell in lines.groupby(["sweep", "free_from"])
    ]
    return pd.DataFrame(rows, columns=None if rows else ["sweep", "free_from", "norm_w2"])


def lemmas(trials: Trials) -> list[pd.DataFrame]:
    return [measured_rounds(trials), walk_success(trials), norm_lemmas(trials)]


def probes(trials: Trials) -> pd.DataFrame:
    """A check whose outcomes are all 0 or 1 gets an exact interval."""
    outcomes = [(name, one["N"], x) for one in trials for name, x in one["checks"].items()]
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
