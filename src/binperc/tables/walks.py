"""The edge-walk's rounds, as real runs produced them, beside the lemmas."""

import dataclasses
import math
from typing import Any

import pandas as pd

from binperc.experiments.statistics import mean_interval
from binperc.rounding.trace import Round
from binperc.schedule import Schedule
from binperc.tables.summary import Records, mean_columns, rate_columns

TRACE = [field.name for field in dataclasses.fields(Round)]
RUN = ["sweep", "arm", "N"]


def _lines(records: Records) -> pd.DataFrame:
    rows = [{key: run[key] for key in RUN} | line for run in records for line in run["trace"]]
    return pd.DataFrame(rows, columns=RUN + TRACE)


def anatomy(records: Records, schedule: dict[str, Any]) -> pd.DataFrame:
    """One run's trace, with what its schedule allows after each round. Round 0 is the LP."""
    (run,), plan = records, Schedule(**schedule)
    start = {"round": 0, "min_margin": run["kappa0"]}
    start["free_after"] = run["trace"][0]["free_before"] if run["trace"] else math.nan
    frame = pd.DataFrame([start, *run["trace"]], columns=TRACE)
    spent = [0.0] + [plan.slack(k) * math.sqrt(plan.free(k)) for k in frame["round"][1:]]
    frame["free_budget"] = [run["N"] * plan.free(k + 1) for k in frame["round"]]
    frame["margin_budget"] = run["kappa0"] - pd.Series(spent).cumsum()
    return frame.assign(arm=run["arm"], N=run["N"], M=run["M"], status=run["status"])


def measured_rounds(records: Records) -> pd.DataFrame:
    """p₁ and p₀ of the first try, in each round that follows Theorem A.1."""
    lines = _lines(records)
    keys = [*RUN, "round"]
    rows = [
        [
            *(*key, len(cell), cell.free_before.mean(), cell.goal.iloc[0]),
            *mean_interval(cell.first_fixed),
            *mean_interval(cell.first_square),
        ]
        for key, cell in lines[lines.lemma == "Theorem A.1"].groupby(keys)
    ]
    measured = [name + end for name in ("p1", "p0") for end in ("", "_low", "_high")]
    return pd.DataFrame(rows, columns=[*keys, "walks", "free_before", "p1_claimed", *measured])


def walk_success(records: Records) -> pd.DataFrame:
    """How often one walk fixes what its lemma promises, by whether the hypothesis held."""
    rows = []
    for (lemma, held), cell in _lines(records).groupby(["lemma", "hypothesis"]):
        first_try = int((cell.first_fixed >= cell.goal).sum())
        row = {"lemma": lemma, "hypothesis": held, "walks": len(cell)}
        rows.append(
            row | {"guarantee": cell.guarantee.max()} | rate_columns("rate", first_try, len(cell))
        )
    return pd.DataFrame(rows, columns=None if rows else ["lemma", "hypothesis", "rate"])


def norm_lemmas(records: Records) -> pd.DataFrame:
    """Lemmas 3.6 and 3.7 on the free columns, binned by their number in powers of 4."""
    lines = _lines(records)
    lines["free_from"] = [4 ** ((int(n).bit_length() - 1) // 2) for n in lines.free_before]
    rows = [
        {"sweep": sweep, "free_from": size, "walks": len(cell)}
        | mean_columns("norm_w2", cell.norm_w2)
        | {"norm_ratio": cell.norm_ratio.max()}
        for (sweep, size), cell in lines.groupby(["sweep", "free_from"])
    ]
    return pd.DataFrame(rows, columns=None if rows else ["sweep", "free_from", "norm_w2"])


def lemmas(records: Records) -> list[pd.DataFrame]:
    return [table(records) for table in (measured_rounds, walk_success, norm_lemmas)]
