"""erratum.md: a page for the paper's authors. Each entry can be applied on its own."""

import re
from collections.abc import Iterator
from typing import Any

import pandas as pd

from binperc.claims.ledger import findings
from binperc.claims.markdown import filled, table_row

PARTS = {
    "where": "Where",
    "prints": "Printed",
    "why": "Why it fails",
    "should": "Replace by",
    "also": "Change with it",
    "effect": "Effect",
}
SECTIONS = {True: "Findings that touch an argument", False: "Slips"}


def entries(printed: dict[str, Any], claims: pd.DataFrame) -> list[dict[str, Any]]:
    """The ledger's findings, numbered by weight. One that has no words of its own comes last."""
    found = findings(claims).set_index("id")
    worded = [entry for entry in printed["erratum"]["findings"] if entry["id"] in found.index]
    others = [
        {"id": name, "title": row.statement, "where": row["where"], "why": "See the ledger."}
        for name, row in found.drop([entry["id"] for entry in worded]).iterrows()
    ]
    return [entry | {"number": number} for number, entry in enumerate([*worded, *others], 1)]


def _entry(heading: str, entry: dict[str, Any]) -> Iterator[str]:
    yield f"### {heading}"
    yield "\n".join(
        f"- **{label}:** {entry[part]}" for part, label in PARTS.items() if part in entry
    )


def erratum(printed: dict[str, Any], claims: pd.DataFrame, numbers: pd.DataFrame) -> str:
    words = printed["erratum"]
    listed = entries(printed, claims)
    blocks = [
        "# A proposed erratum",
        "For *Discrepancy Algorithms for the Binary Perceptron* (Li, Schramm and Zhou, "
        "arXiv:2408.00796), from an independent check of its numbers. The weightiest entries come "
        "first, and each effect is our reading. [The ledger](claims.md) has the evidence.",
        words["source"],
        "## A gap, and its repair",
        *_entry(words["gap"]["title"], words["gap"]),
    ]
    for is_argument, title in SECTIONS.items():
        blocks.append(f"## {title}")
        for entry in (one for one in listed if one.get("argument", False) == is_argument):
            blocks += _entry(f"{entry['number']}. {entry['title']}", entry)
    typos = [("Where", "Printed", "Replace by"), ["---"] * 3, *words["typos"]]
    blocks += ["## Typos", "\n".join(table_row(*cells) for cells in typos)]
    # An entry refers to another as {entry-ID}.
    places = {entry["id"].replace("_", "-"): str(entry["number"]) for entry in listed}
    linked = [
        re.sub(r"\{entry-([\w-]+)\}", lambda m: places.get(m[1], "(none)"), b) for b in blocks
    ]
    return filled(linked, numbers)
