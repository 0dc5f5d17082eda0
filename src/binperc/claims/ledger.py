"""The ledger: each statement of the paper, what we compute for it, and the verdict."""

import math
from collections import Counter
from typing import Any

import pandas as pd

from binperc.claims import exact, measured
from binperc.claims.evidence import Evidence

COLUMNS = [
    *("id", "where", "statement", "kind", "relation", "printed", "tolerance", "computed"),
    *("correction", "corrected", "verdict", "expected", "evidence"),
]
SYMBOLS = {"equals": "=", "at most": "≤", "at least": "≥"}


def _meets(value: float, claim: dict[str, Any]) -> bool:
    excess = value - claim["printed"]
    miss = {"equals": abs(excess), "at most": excess, "at least": -excess}[claim["relation"]]
    return miss <= claim["tolerance"]


def judge(claim: dict[str, Any], evidence: Evidence) -> dict[str, Any]:
    if claim.get("kind") == "proof":
        return claim | {"verdict": "proof only"}
    claim = {"kind": "exact", "relation": "equals"} | claim
    name = claim.get("check", claim["id"])
    if claim["evidence"] == "lemma_checks":
        found = evidence.value(lambda e: e.row("lemma_checks", check=name).value)
    else:
        found = evidence.value(getattr(measured if claim["kind"] == "measured" else exact, name))
    computed, corrected = found if isinstance(found, tuple) else (found, math.nan)
    if math.isnan(computed):
        verdict = "not evaluated"
    elif _meets(computed, claim):
        verdict = "consistent at finite size" if claim["kind"] == "measured" else "reproduced"
    elif _meets(corrected, claim):
        verdict = "reproduced after a stated correction"
    else:
        verdict = "differs"
    outcome = {"computed": float(computed), "corrected": float(corrected), "verdict": verdict}
    return claim | outcome | {"evidence": f"results/{claim['evidence']}.csv"}


def ledger(claims: list[dict[str, Any]], tables: dict[str, pd.DataFrame]) -> list[Any]:
    """The table, and its readable twin."""
    evidence = Evidence(tables)
    rows = [judge(claim, evidence) for claim in claims]
    return [pd.DataFrame(rows, columns=COLUMNS), _markdown(rows)]


def readable(row: dict[str, Any]) -> list[str]:
    """Where, statement, printed, computed and verdict, as a person would read them."""
    if row["kind"] == "proof":
        return [row["where"], row["statement"], "", "", row["verdict"]]
    printed = f"{SYMBOLS[row['relation']]} {row['printed']:.7g}"
    printed += f" (to {row['tolerance']:g})" if row["tolerance"] else ""
    # A gap that is mere rounding error differs between machines, so it is shown as a bound.
    small = 0 < abs(row["computed"]) < 1e-6 and row["tolerance"]
    digits = 3 if row["kind"] == "measured" else 7
    computed = "< 1e-06" if small else f"{row['computed']:.{digits}g}"
    if not math.isnan(row["corrected"]):
        computed += f"; {row['corrected']:.7g} if we {row['correction']}"
    return [row["where"], row["statement"], printed, computed, row["verdict"]]


def _markdown(rows: list[dict[str, Any]]) -> str:
    counts = Counter(row["verdict"] for row in rows)
    lines = [
        "# Claims ledger",
        "",
        "Every theorem, lemma and checkable number of the paper. "
        "The verdicts are computed from the evidence files.",
        "",
        *(f"- {verdict}: {count}" for verdict, count in counts.most_common()),
        "",
        "| Where | Statement | Printed | Computed | Verdict | Evidence |",
        "|---|---|---|---|---|---|",
    ]
    for row in rows:
        file = row.get("evidence", "").removeprefix("results/")
        cells = [*readable(row), f"[{file}]({file})" if file else ""]
        lines.append("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")
    return "\n".join(lines) + "\n"
