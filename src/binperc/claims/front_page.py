"""claims.md: our three answers, the five theorems, what differs, what we add, and the ledger."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from binperc.claims.erratum import entries
from binperc.claims.markdown import filled, table_row

SYMBOLS = {"equals": "=", "at most": "≤", "at least": "≥"}
MEANINGS = {
    "reproduced": "the computation meets the claim",
    "consistent at finite size": "so does the whole 95% interval of a simulation",
    "reproduced after a stated correction": "it meets the claim once corrected as stated",
    "differs": "it does not meet the claim",
    "inconsistent at finite size": "the whole interval misses it, which cannot refute a limit",
    "holds for your schedule": "this config changes a printed schedule, which then meets the claim",
    "fails for your schedule": "the changed schedule does not meet it",
    "undecided": "the interval lies on both sides",
    "no verdict": "we show a number, but it cannot test the claim",
    "outside the hypotheses": "this config runs nothing that the claim speaks of",
    "not evaluated": "this config lacks the evidence",
    "proof only": "there is nothing to compute",
}


def _criterion(row: Any) -> str:
    if pd.isna(row.criterion):
        return ""
    if row.relation == "is finite":
        return "is finite"
    allowance = f", to {row.tolerance:g}" if row.tolerance else ""
    why = f" ({row.reason})" if row.tolerance or row.criterion == "ours" else ""
    whose = "Ours: " if row.criterion == "ours" else ""
    return f"{whose}{SYMBOLS[row.relation]} {row.target:.7g}{allowance}{why}"


def _computed(row: Any) -> str:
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


def _table(claims: pd.DataFrame) -> Iterator[str]:
    yield "| Where | The paper claims | We compute | Criterion | Result | Verdict |"
    yield "|---|---|---|---|---|---|"
    for row in claims.itertuples():
        test = ""
        if pd.notna(row.evidence):
            file = row.evidence.removeprefix("results/")
            test = f"{row.test} ([table]({file}))." + (
                f" {row.remark}" if pd.notna(row.remark) else ""
            )
        verdict = row.verdict + (f"; repeats `{row.repeats}`" if pd.notna(row.repeats) else "")
        cells = (
            f"{row.where} `{row.id}`",
            row.statement,
            test,
            _criterion(row),
            _computed(row),
            verdict,
        )
        yield table_row(*cells)


def _picture(name: str, captions: dict[str, str]) -> Iterator[str]:
    if name in captions:
        yield f"![{name}](../figures/{name}.png)"
        yield f"> {captions[name]}"


def _theorem(
    theorem: dict[str, Any],
    claims: pd.DataFrame,
    found: list[dict[str, Any]],
    captions: dict[str, str],
) -> Iterator[str]:
    row = claims.set_index("id").loc[theorem["row"]]
    numbers = [str(entry["number"]) for entry in found if entry["id"] in theorem["proof"]]
    listed = f" (entries {', '.join(numbers)} of the erratum)" if numbers else ""
    yield f"### {row['where']}. {theorem['title']}"
    yield f"*{row.statement}*"
    yield f"**{row.verdict.capitalize()}**{listed}. {theorem['reading']}"
    yield from _picture(theorem["figure"], captions)


def front_page(
    printed: dict[str, Any], captions: dict[str, str], claims: pd.DataFrame, numbers: pd.DataFrame
) -> str:
    """`captions` has the figures that this config draws."""
    counts = claims[claims.repeats.isna()].verdict.value_counts()
    found = entries(printed, claims)
    blocks = [
        "# The paper, recomputed",
        "An independent check of *Discrepancy Algorithms for the Binary Perceptron* (Li, Schramm "
        "and Zhou, arXiv:2408.00796). The problem: for a Gaussian M×N matrix X, find signs θ with "
        "Xθ ≥ κ√N, at density α = M/N. The capacity is the largest α at which they exist, and Φ is "
        "the normal CDF. We check numbers, not proofs. Every verdict is computed, and a range in "
        "brackets is a 95% interval.",
        *printed["answers"],
        *_picture("phase_diagram", captions),
        "## The five main theorems",
    ]
    for theorem in printed["theorems"]:
        blocks += _theorem(theorem, claims, found, captions)
    blocks += [
        "## Where paper and computation differ",
        f"[The erratum](erratum.md) begins with a gap: {printed['erratum']['gap']['title']}. It "
        f"then has these {len(found)} findings, the weightiest first.",
        "\n".join(f"{entry['number']}. {entry['title']} (`{entry['id']}`)." for entry in found),
        "## What we add",
        "None of this is in the paper.",
    ]
    for addition in printed["additions"]:
        blocks += [addition["text"], *_picture(addition.get("figure", ""), captions)]
    meanings = (
        f"- **{name}** ({counts[name]}): {MEANINGS[name]}" for name in MEANINGS if name in counts
    )
    blocks += [
        "## Claims ledger",
        "Every numbered theorem, lemma and proposition has a row, and so has each checkable number "
        "that we found in the text. Definitions, the survey of other work, and the steps of a "
        "proof that state no number have none. A row that repeats another is not counted. "
        "Where the paper fixes no value to compare with, the criterion is marked as ours.",
        "\n".join(meanings),
        "\n".join(_table(claims)),
    ]
    return filled(blocks, numbers)
