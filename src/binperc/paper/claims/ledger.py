"""The ledger: each statement of the paper, what we compute for it, and the verdict."""

import math
import re
from typing import Any

import pandas as pd

from binperc.paper.claims import exact, measured
from binperc.paper.claims.evidence import Absent, Evidence, Measured, Outside

COLUMNS = [
    *("id", "where", "statement", "kind", "relation", "printed", "tolerance", "computed"),
    *("correction", "corrected", "verdict", "expected", "evidence", "test", "criterion", "target"),
    *("reason", "computed_low", "computed_high", "N", "repeats", "remark"),
]
OPTION = re.compile(r"\{\{([\w.-]+)\}\}")
CORRECTED = "reproduced after a stated correction"
GAP = "a gap in the proof, which we mend"
REPAIRED = "a step that needs a repair"
# The rows that no computation judges, by their kind.
BY_READING = {"proof": "proof only", "gap": GAP, "step": REPAIRED}
CHECKS_OUT = "the numbers check out"
# A schedule that the config has changed can neither reproduce the paper nor differ from it.
OF_A_CHANGED_SCHEDULE = {
    "reproduced": "holds for your schedule",
    "differs": "fails for your schedule",
    "inconsistent at finite size": "fails for your schedule",
}


def _allowed(claim: dict[str, Any]) -> tuple[float, float]:
    """The range of values that meet a claim."""
    if claim["relation"] == "is finite":
        return -1e300, 1e300
    low = claim["target"] - claim["tolerance"]
    high = claim["target"] + claim["tolerance"]
    return {"equals": (low, high), "at most": (-math.inf, high), "at least": (low, math.inf)}[
        claim["relation"]
    ]


def _outcome(claim: dict[str, Any], found: Any) -> dict[str, Any]:
    """A measurement is judged on its whole interval. It can never refute a claim about N → ∞."""
    if isinstance(found, Measured):
        values = dict(zip(("computed", "computed_low", "computed_high", "N"), found, strict=True))
    else:
        computed, corrected = found if isinstance(found, tuple) else (found, math.nan)
        values = {"computed": float(computed), "corrected": float(corrected)}
    if math.isnan(values["computed"]):
        return {"verdict": "not evaluated"}
    if claim["kind"] == "note":
        return values | {"verdict": "no verdict"}
    low, high = _allowed(claim)
    if isinstance(found, Measured):
        within = low <= found.low and found.high <= high
        apart = found.high < low or high < found.low
        side = "consistent" if within else "inconsistent"
        return values | {"verdict": f"{side} at finite size" if within or apart else "undecided"}
    if low <= values["computed"] <= high:
        return values | {"verdict": "reproduced"}
    return values | {"verdict": CORRECTED if low <= values["corrected"] <= high else "differs"}


def judge(claim: dict[str, Any], evidence: Evidence) -> dict[str, Any]:
    if claim.get("kind") in BY_READING:
        return claim | {"verdict": BY_READING[claim["kind"]]}
    if claim.get("kind") != "note":
        criterion = "ours" if "target" in claim else "paper"
        defaults = {"kind": "exact", "relation": "equals", "target": claim.get("printed")}
        claim = defaults | claim | {"criterion": criterion}
    if "schedule" not in claim:
        evidence = evidence.as_printed
    name = claim.get("check", claim["id"])
    check = getattr(exact if claim["kind"] == "exact" else measured, name, None)
    try:
        found = check(evidence) if check else evidence.row(claim["evidence"], check=name).value
        outcome = _outcome(claim, found)
    except Outside as hypotheses:
        remark = f"The claim needs {hypotheses}, and this config has no such run."
        outcome = {"verdict": "outside the hypotheses", "remark": remark}
    except Absent:
        outcome = {"verdict": "not evaluated"}
    if evidence.is_changed(claim.get("schedule")):
        verdict = OF_A_CHANGED_SCHEDULE.get(outcome["verdict"], outcome["verdict"])
        remark = f"This config changes {claim['schedule']}, so this row is not about the paper's."
        outcome |= {"verdict": verdict, "remark": remark, "correction": None}
    return claim | outcome | {"evidence": f"results/{claim['evidence']}.csv"}


def ledger(
    printed: dict[str, Any], options: dict[str, str], tables: dict[str, pd.DataFrame]
) -> pd.DataFrame:
    """A main theorem is never said to be reproduced: we check its numbers, and not its proof."""
    evidence = Evidence(tables)
    table = pd.DataFrame([judge(claim, evidence) for claim in printed["claims"]], columns=COLUMNS)
    table = table.loc[is_ours(table).sort_values(kind="stable").index].reset_index(drop=True)
    table["test"] = table.test.str.replace(OPTION, lambda name: options[name[1]], regex=True)
    found = set(corrections(table).id)
    for theorem in printed["theorems"]:
        holds = (table.id == theorem["row"]) & table.verdict.isin(["reproduced", CORRECTED])
        mended = ", after corrections" if found.intersection(theorem["proof"]) else ""
        table.loc[holds, "verdict"] = CHECKS_OUT + mended
    return table


def is_ours(claims: pd.DataFrame) -> pd.Series:
    """Which rows are claims of ours, and not of the paper. They stand last."""
    return claims["where"].str.startswith("Ours")


def corrections(claims: pd.DataFrame) -> pd.DataFrame:
    """The rows on which the paper needs a change, each once. The gap stands apart from these."""
    differing = claims.verdict.isin(["differs", CORRECTED, REPAIRED, "inconsistent at finite size"])
    differing &= ~is_ours(claims)
    return claims[differing & claims.repeats.isna()]
