"""All that is told in words, with its numbers filled in. The Markdown pages and the report both
lay this out."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from binperc.paper.claims import markdown
from binperc.paper.claims.digits import DOWN, UP, written
from binperc.paper.claims.evidence import Evidence
from binperc.paper.claims.findings import Findings, listed
from binperc.paper.claims.ledger import CHECKS_OUT, CORRECTED, GAP, REPAIRED, corrections, is_ours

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
# The entry of the erratum that ends in the corrected schedule.
WITH_SCHEDULE = "rounds_010"
INTRODUCTION = (
    "An independent check of *Discrepancy Algorithms for the Binary Perceptron* (Li, Schramm and "
    "Zhou, arXiv:2408.00796). The problem: given a matrix X of M rows and N columns of standard "
    "Gaussians, find N signs θ so that every entry of Xθ is at least κ√N. It gets harder with the "
    "*margin* κ, and with the *density* α = M/N. The *capacity* is the largest α at which such "
    "signs exist. A range in brackets is a 95% interval. Each conclusion names the rows that it "
    "rests on in our *ledger*, which has a verdict on each statement."
)
LEDGER = (
    "Every numbered theorem, lemma and proposition has a row, and so has each checkable number "
    "that we found in the text. Definitions, the survey of other work, and the steps of a proof "
    "that state no number have none, unless the erratum mends them. A row that repeats another is "
    "not counted, and nor are our own claims, which stand last. Where the paper fixes no value to "
    "compare with, the criterion is marked as ours. Φ is the normal distribution function."
)
OUR_CLAIMS = (
    "These are not the paper's. They guard the sentences that we add, and their criteria were set "
    "with the results in view wherever a row says so."
)


@dataclass(frozen=True)
class Row:
    """One row of the ledger. `evidence` is a table's path under results/. `quoted` has the numbers
    of the sentences that cite it, by their table."""

    id: str
    number: int
    where: str
    statement: str
    test: str
    evidence: str
    remark: str
    criterion: str
    result: str
    verdict: str
    repeats: str
    is_ours: bool
    quoted: dict[str, list[str]]

    @property
    def holds_as_printed(self) -> bool:
        return self.verdict not in NOT_AS_PRINTED


@dataclass(frozen=True)
class Story:
    """Its texts are Markdown.

    Each of the `theorems` has its `row`, and the `entries` of the erratum that touch its proof.
    `counts` has the paper's rows of each verdict. `figures` has the findings that follow a figure's
    caption, and `shown` the ids of the rows that each figure is evidence for.
    """

    answers: list[str]
    theorems: list[dict[str, Any]]
    additions: list[dict[str, str]]
    rows: list[Row]
    counts: dict[str, int]
    erratum: dict[str, Any]
    entries: list[dict[str, Any]]
    figures: dict[str, str]
    shown: dict[str, list[str]]


def _criterion(row: Any) -> str:
    if pd.isna(row.criterion):
        return ""
    if row.relation == "is finite":
        return "is finite"
    allowance = f", to {row.tolerance:g}" if row.tolerance else ""
    why = f" ({row.reason})" if row.tolerance or row.criterion == "ours" else ""
    whose = "Ours: " if row.criterion == "ours" else ""
    return f"{whose}{SYMBOLS[row.relation]} {row.target:.7g}{allowance}{why}"


def _interval(row: Any) -> str:
    """Rounded outwards, as in every sentence."""
    if pd.isna(row.computed_low) or row.computed_low == row.computed_high:
        return ""
    return f" [{written(row.computed_low, '.3g', DOWN)}, {written(row.computed_high, '.3g', UP)}]"


def _result(row: Any) -> str:
    if pd.isna(row.computed):
        return ""
    if pd.notna(row.N):
        return f"{row.computed:.3g}{_interval(row)} at N = {row.N:.0f}"
    # A gap that is mere rounding error differs between machines, so it is shown as a bound.
    small = 0 < abs(row.computed) < 1e-6 and row.tolerance
    # Four digits hold a certified density whole, so that none is rounded up.
    digits = 4 if row.kind == "note" or row.criterion == "ours" else 7
    text = "< 1e-06" if small else f"{row.computed:.{digits}g}"
    return text + (
        f"; {row.corrected:.{digits}g} if we {row.correction}" if pd.notna(row.corrected) else ""
    )


def _row(number: int, row: Any, quoted: dict[str, list[str]]) -> Row:
    words = {name: getattr(row, name) for name in ("test", "evidence", "remark", "repeats")}
    words = {name: text if pd.notna(text) else "" for name, text in words.items()}
    words["evidence"] = words["evidence"].removeprefix("results/")
    judged = {"criterion": _criterion(row), "result": _result(row), "verdict": row.verdict}
    return Row(
        row.id,
        number,
        row.where,
        row.statement,
        **words,
        **judged,
        is_ours=row.is_ours,
        quoted=quoted,
    )


def _entries(worded: list[dict[str, Any]], findings: Findings) -> list[dict[str, Any]]:
    """The rows on which the paper needs a change, in the order of their numbers. The words of an
    entry hold only for the verdict on record. Any other row is numbered after them all."""
    found = corrections(findings.rows.reset_index()).set_index("id")
    entries = [one for one in worded if one["id"] in found.index and findings.holds(one["id"])]
    others = found.drop([entry["id"] for entry in entries])
    entries = findings.resolved(entries)
    for number, (name, row) in enumerate(others.iterrows(), len(worded) + 1):
        why = f"See the ledger's {findings.links([name])}."
        facts = {"title": row.statement, "where": row["where"], "why": why}
        entries.append({"id": name, "number": number} | facts)
    return sorted(entries, key=lambda entry: entry["number"])


def _contents(worded: list[dict[str, Any]], entries: list[dict], findings: Findings) -> str:
    """Which entries are more than slips, and which are left out."""
    serious = [f"[{one['number']}](erratum.md#{one['id']})" for one in entries if "argument" in one]
    sentences = [f"Of these, {listed(serious)} touch an argument."] if serious else []
    if fallen := [one for one in worded if not findings.holds(one["id"])]:
        numbers = listed([str(one["number"]) for one in fallen])
        cause = findings.why_not([one["id"] for one in fallen])
        sentences.append(f"*We leave out number{'s' * (len(fallen) > 1)} {numbers}, as {cause}.*")
    return " ".join(sentences)


def _schedule_table(rounds: pd.DataFrame) -> str:
    rows = Evidence({"rounds": rounds}).as_printed.rows("rounds", schedule="repaired-0.1")
    cells = (
        [str(row.round), *(f"{x:.2f}" for x in (row.c, row.p1_claimed, row.p0_claimed))]
        for row in rows.itertuples()
    )
    return markdown.table(("$k$", "$c^{(k)}$", "$p_1^{(k)}$", "$p_0^{(k)}$"), cells)


def story(
    words: dict[str, Any], claims: pd.DataFrame, numbers: pd.DataFrame, rounds: pd.DataFrame
) -> Story:
    """`words` are ours, from config/, and `rounds` has those of the corrected schedule."""
    findings = Findings(claims, numbers)
    # The findings fill in each row's `quoted` as they are worded, below.
    rows = {
        row.id: _row(number, row, findings.quoted[row.id])
        for number, row in enumerate(claims.assign(is_ours=is_ours(claims)).itertuples(), 1)
    }
    worded = words["erratum"]["entries"]
    entries = _entries(worded, findings)
    for entry in entries:
        if entry["id"] == WITH_SCHEDULE and "effect" in entry:
            entry["table"] = _schedule_table(rounds)
    erratum = findings.resolved(words["erratum"] | {"entries": []})
    if not all(map(findings.holds, words["erratum"]["gap"]["second"]["rests_on"])):
        erratum["gap"]["second_lines"] = []
    erratum["contents"] = _contents(worded, entries, findings)
    theorems = [
        theorem
        | {"row": rows[theorem["row"]], "reading": findings.paragraph(theorem["reading"])}
        | {"entries": [one for one in (erratum["gap"], *entries) if one["id"] in theorem["proof"]]}
        for theorem in words["theorems"]
    ]
    verdicts = claims[claims.repeats.isna() & ~is_ours(claims)].verdict.value_counts()
    return Story(
        answers=[f"**{ask}** {findings.paragraph(some)}" for ask, some in words["answers"].items()],
        theorems=theorems,
        additions=[
            one | {"text": findings.paragraph(one["findings"])} for one in words["additions"]
        ],
        rows=list(rows.values()),
        counts={name: int(verdicts[name]) for name in MEANINGS if name in verdicts},
        erratum=erratum,
        entries=entries,
        figures={name: findings.paragraph(some) for name, some in words["figures"].items()},
        shown=_shown(words),
    )


def _shown(words: dict[str, Any]) -> dict[str, list[str]]:
    """A figure is evidence for the rows of its own findings, and for those of its theorem."""
    shown: dict[str, list[str]] = {}
    for theorem in words["theorems"]:
        rows = (name for finding in theorem["reading"] for name in finding["rests_on"])
        shown[theorem["figure"]] = [theorem["row"], *rows]
    for figure, some in words["figures"].items():
        shown.setdefault(figure, []).extend(name for one in some for name in one["rests_on"])
    return shown
