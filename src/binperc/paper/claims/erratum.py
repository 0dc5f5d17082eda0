"""erratum.md: a page for the paper's authors. Each entry can be applied on its own."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from binperc.paper.claims import markdown
from binperc.paper.claims.story import PARTS, story


def _entry(heading: str, entry: dict[str, Any]) -> Iterator[str]:
    yield f'<a id="{entry["id"]}"></a>'
    yield f"### {heading}"
    parts = (f"- **{label}:** {entry[part]}" for part, label in PARTS.items() if part in entry)
    yield "\n".join(parts)
    if "table" in entry:
        yield entry["table"]


def erratum(
    words: dict[str, Any], claims: pd.DataFrame, numbers: pd.DataFrame, rounds: pd.DataFrame
) -> str:
    told = story(words, claims, numbers, rounds)
    gap = told.erratum["gap"]
    blocks = [
        "# A proposed erratum",
        "For *Discrepancy Algorithms for the Binary Perceptron* (Li, Schramm and Zhou, "
        "arXiv:2408.00796), from an independent check of its numbers. Each effect is our reading. "
        "[The ledger](claims.md) has the evidence.",
        told.erratum["source"],
        "## A gap, and its repair",
        *_entry(gap["title"], gap),
        "### A second way, without (iii)",
        gap["second"],
        markdown.table(("Line", "Change"), gap["second_lines"]) if gap["second_lines"] else "",
        "## Corrections",
        told.erratum["contents"],
    ]
    for entry in told.entries:
        blocks += _entry(f"{entry['number']}. {entry['title']}", entry)
    blocks += [
        "## Typos",
        markdown.table(("Where", "Printed", "Replace by"), told.erratum["typos"]),
    ]
    return markdown.page(blocks)
