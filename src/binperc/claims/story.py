"""All that is told in words, with its numbers filled in. The Markdown pages and the report both
lay this out."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from binperc.claims.ledger import CHECKS_OUT, CORRECTED, GAP, REPAIRED, findings
from binperc.claims.markdown import filled

SYMBOLS = {"equals": "=", "at most": "≤", "at least": "≥"}
MEANINGS = {
    "reproduced": "the computation meets the claim",
    "consistent at finite size": "so does the whole 95% interval of a simulation",
    CORRECTED: "it meets the claim once corrected as stated",
    "differs": "it does not meet the claim",
    GAP: "the printed proof does not show the claim, and we give one that is unrefereed",
    REPAIRED: "by our reading, and no computation, a step needs the change in the erratum",
    "inconsistent at finite size": "the whole interval misses it, which cannot refute a limit",
    "holds for your schedule": "this config changes a printed schedule, which then meets the claim",
    "fails for your schedule": "the changed schedule does not meet it",
    "undecided": "the interval lies on both sides",
    "no verdict": "we show a number, but it cannot test the claim",
    "outside the hypotheses": "this config runs nothing that the claim speaks of",
    "not evaluated": "this config lacks the evidence",
    "proof only": "there is nothing to compute",
}
NOT_AS_PRINTED = {
    *(CORRECTED, "differs", GAP, REPAIRED, f"{CHECKS_OUT}, after corrections"),
    *("inconsistent at finite size", "fails for your schedule"),
}
# The parts of an entry of the erratum, in order.
PARTS = {
    "where": "Where",
    "prints": "Printed",
    "why": "Why it fails",
    "should": "Replace by",
    "also": "Change with it",
    "effect": "Effect",
}
SECTIONS = {True: "Findings that touch an argument", False: "Slips"}
INTRODUCTION = (
    "An independent check of *Discrepancy Algorithms for the Binary Perceptron* (Li, Schramm and "
    "Zhou, arXiv:2408.00796). The problem: given a matrix X of M rows and N columns of standard "
    "Gaussians, find N signs θ so that every entry of Xθ is at least κ√N. It gets harder with the "
    "*margin* κ, and with the *density* α = M/N. The *capacity* is the largest α at which such "
    "signs exist. A range in brackets is a 95% interval."
)
LEDGER = (
    "Every numbered theorem, lemma and proposition has a row, and so has each checkable number "
    "that we found in the text. Definitions, the survey of other work, and the steps of a proof "
    "that state no number have none, unless the erratum mends them. A row that repeats another is "
    "not counted. Where the paper fixes no value to compare with, the criterion is marked as ours. "
    "Φ is the normal distribution function."
)


@dataclass(frozen=True)
class Row:
    """One row of the ledger. `evidence` is a table's path under results/."""

    id: str
    where: str
    statement: str
    test: str
    evidence: str
    remark: str
    criterion: str
    result: str
    verdict: str
    repeats: str

    @property
    def holds_as_printed(self) -> bool:
        return self.verdict not in NOT_AS_PRINTED


@dataclass(frozen=True)
class Story:
    """Each of the `theorems` has its `row`, and the `entries` of the erratum that touch its proof.
    `counts` has the rows of each verdict."""

    answers: list[str]
    theorems: list[dict[str, Any]]
    additions: list[dict[str, str]]
    rows: list[Row]
    counts: dict[str, int]
    erratum: dict[str, Any]
    entries: list[dict[str, Any]]

    def section(self, is_argument: bool) -> list[dict[str, Any]]:
        return [entry for entry in self.entries if entry.get("argument", False) == is_argument]


def _criterion(row: Any) -> str:
    if pd.isna(row.criterion):
        return ""
    if row.relation == "is finite":
        return "is finite"
    allowance = f", to {row.tolerance:g}" if row.tolerance else ""
    why = f" ({row.reason})" if row.tolerance or row.criterion == "ours" else ""
    whose = "Ours: " if row.criterion == "ours" else ""
    return f"{whose}{SYMBOLS[row.relation]} {row.target:.7g}{allowance}{why}"


def _result(row: Any) -> str:
    if pd.isna(row.computed):
        return ""
    if pd.notna(row.N):
        interval = f" [{row.computed_low:.3g}, {row.computed_high:.3g}]"
        return (
            f"{row.computed:.3g}{interval if pd.notna(row.computed_low) else ''} at N = {row.N:.0f}"
        )
    # A gap that is mere rounding error differs between machines, so it is shown as a bound.
    small = 0 < abs(row.computed) < 1e-6 and row.tolerance
    digits = 3 if row.kind == "note" or row.criterion == "ours" else 7
    text = "< 1e-06" if small else f"{row.computed:.{digits}g}"
    return text + (
        f"; {row.corrected:.{digits}g} if we {row.correction}" if pd.notna(row.corrected) else ""
    )


def _row(row: Any) -> Row:
    words = {name: getattr(row, name) for name in ("test", "evidence", "remark", "repeats")}
    words = {name: text if pd.notna(text) else "" for name, text in words.items()}
    words["evidence"] = words["evidence"].removeprefix("results/")
    judged = {"criterion": _criterion(row), "result": _result(row), "verdict": row.verdict}
    return Row(id=row.id, where=row.where, statement=row.statement, **words, **judged)


def _entries(worded: list[dict[str, Any]], claims: pd.DataFrame) -> list[dict[str, Any]]:
    """The ledger's findings. One that has no words of its own is numbered after all that have."""
    found = findings(claims).set_index("id")
    listed = [entry for entry in worded if entry["id"] in found.index]
    others = found.drop([entry["id"] for entry in listed])
    for number, (name, row) in enumerate(others.iterrows(), len(worded) + 1):
        facts = {"title": row.statement, "where": row["where"], "why": "See the ledger."}
        listed.append({"id": name, "number": number} | facts)
    return listed


def story(
    printed: dict[str, Any], claims: pd.DataFrame, numbers: pd.DataFrame, table: bytes = b""
) -> Story:
    """`table` is the LaTeX of the corrected schedule."""
    known = dict(zip(numbers.name, numbers.text, strict=True))
    words = filled(printed, known | {"repaired-schedule": table.decode().strip()})
    rows = list(map(_row, claims.itertuples()))
    by_id = {row.id: row for row in rows}
    entries = _entries(words["erratum"]["findings"], claims)
    theorems = [
        theorem
        | {"row": by_id[theorem["row"]]}
        | {
            "entries": [
                one for one in (words["erratum"]["gap"], *entries) if one["id"] in theorem["proof"]
            ]
        }
        for theorem in words["theorems"]
    ]
    verdicts = claims[claims.repeats.isna()].verdict.value_counts()
    counts = {name: int(verdicts[name]) for name in MEANINGS if name in verdicts}
    return Story(
        words["answers"], theorems, words["additions"], rows, counts, words["erratum"], entries
    )
