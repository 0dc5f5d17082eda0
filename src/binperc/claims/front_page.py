"""claims.md: the five theorems, the findings that differ, what we add, and then the ledger."""

import re
from collections.abc import Iterator
from typing import Any

import pandas as pd

from binperc.claims.ledger import findings

SYMBOLS = {"equals": "=", "at most": "≤", "at least": "≥"}
MEANINGS = {
    "reproduced": "the computation meets the claim",
    "consistent at finite size": "so does the whole 95% interval of a simulation",
    "reproduced after a stated correction": "it meets the claim once corrected as stated",
    "differs": "it does not meet the claim",
    "inconsistent at finite size": "the whole interval misses it, which cannot refute a limit",
    "undecided": "the interval lies on both sides",
    "no verdict": "we show a number, but it cannot test the claim",
    "outside the hypotheses": "this config runs nothing that the claim speaks of",
    "not evaluated": "this config lacks the evidence",
    "proof only": "there is nothing to compute",
}


def table_row(*cells: str) -> str:
    return "| " + " | ".join(re.sub(r"[|*]", r"\\\g<0>", cell) for cell in cells) + " |"


def filled(blocks: list[str], numbers: pd.DataFrame) -> str:
    """A page of these blocks, with each name in braces replaced by its number."""
    known = dict(zip(numbers.name, numbers.text, strict=True))
    return re.sub(r"\{([a-z-]+)\}", lambda name: known[name[1]], "\n\n".join(blocks)) + "\n"


def _criterion(row: Any) -> str:
    if pd.isna(row.criterion):
        return ""
    if row.relation == "is finite":
        return "is finite"
    allowance = f", to {row.tolerance:g}" if row.tolerance else ""
    why = f" ({row.reason})" if row.tolerance or row.criterion == "ours" else ""
    whose = "Ours: " * (row.criterion == "ours")
    return f"{whose}{SYMBOLS[row.relation]} {row.target:.7g}{allowance}{why}"


def _computed(row: Any) -> str:
    if pd.isna(row.computed):
        return ""
    if pd.notna(row.N):
        interval = f" [{row.computed_low:.3g}, {row.computed_high:.3g}]"
        return f"{row.computed:.3g}{interval * pd.notna(row.computed_low)} at N = {row.N:.0f}"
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
    theorem: dict[str, Any], claims: pd.DataFrame, captions: dict[str, str]
) -> Iterator[str]:
    row = claims.set_index("id").loc[theorem["row"]]
    found = list(findings(claims).id)
    slips = sorted(found.index(name) + 1 for name in theorem["proof"] if name in found)
    listed = f" (findings {', '.join(map(str, slips))})" if slips else ""
    yield f"### {row['where']}. {theorem['title']}"
    yield f"*{row.statement}*"
    yield f"**{row.verdict.capitalize()}**{listed}. {theorem['reading']}"
    yield from _picture(theorem["figure"], captions)


def _findings(claims: pd.DataFrame, words: dict[str, dict[str, Any]]) -> Iterator[str]:
    for number, row in enumerate(findings(claims).itertuples(), 1):
        text = words[row.id].get("finding", f"{row.statement} We find {_computed(row)}.")
        effect = f" *Effect: {words[row.id]['effect']}*" if "effect" in words[row.id] else ""
        yield f"{number}. **{row.where}** (`{row.id}`). {text}{effect}"


def front_page(
    printed: dict[str, Any], captions: dict[str, str], claims: pd.DataFrame, numbers: pd.DataFrame
) -> str:
    """`captions` has the figures that this config draws."""
    counts = claims[claims.repeats.isna()].verdict.value_counts()
    blocks = [
        "# The paper, recomputed",
        "An independent check of *Discrepancy Algorithms for the Binary Perceptron* (Li, Schramm "
        "and Zhou, arXiv:2408.00796). The problem: for a Gaussian M×N matrix X, find signs θ with "
        "Xθ ≥ κ√N, at density α = M/N. The capacity is the largest α at which they exist, and Φ is "
        "the normal CDF. We check numbers, not proofs. Every verdict is computed.",
        *_picture("phase_diagram", captions),
        "## The five main theorems",
        *(block for one in printed["theorems"] for block in _theorem(one, claims, captions)),
        "## Where paper and computation differ",
        f"There are {len(findings(claims))} findings. Each stated effect is our reading. "
        "[The erratum](erratum.md) has them on one page.",
        "\n".join(_findings(claims, {claim["id"]: claim for claim in printed["claims"]})),
        f"**A question.** {printed['question']}",
        "## What we add",
        "None of this is in the paper.",
        *(
            block
            for one in printed["additions"]
            for block in (one["text"], *_picture(one.get("figure", ""), captions))
        ),
        "## Claims ledger",
        "Every theorem, lemma and checkable number of the paper. A row that repeats another is not "
        "counted. Where the paper fixes no value to compare with, the criterion is marked as ours.",
        "\n".join(
            f"- **{name}** ({counts[name]}): {meaning}"
            for name, meaning in MEANINGS.items()
            if name in counts
        ),
        "\n".join(_table(claims)),
    ]
    return filled(blocks, numbers)
