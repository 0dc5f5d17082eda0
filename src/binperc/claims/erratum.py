"""erratum.md: a page for the paper's authors. Each entry can be applied on its own."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from binperc.claims import markdown
from binperc.claims.story import PARTS, SECTIONS, story


def _entry(heading: str, entry: dict[str, Any]) -> Iterator[str]:
    yield f'<a id="{entry["id"]}"></a>'
    yield f"### {heading}"
    parts = (f"- **{label}:** {entry[part]}" for part, label in PARTS.items() if part in entry)
    yield "\n".join(parts)
    if "latex" in entry:
        yield f"```latex\n{entry['latex']}\n```"


def erratum(
    printed: dict[str, Any], claims: pd.DataFrame, numbers: pd.DataFrame, table: bytes = b""
) -> str:
    told = story(printed, claims, numbers, table)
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
        markdown.table(("Line", "Change"), gap["second_lines"]),
    ]
    for is_argument, title in SECTIONS.items():
        blocks.append(f"## {title}")
        for entry in told.section(is_argument):
            blocks += _entry(f"{entry['number']}. {entry['title']}", entry)
    blocks += [
        "## Typos",
        markdown.table(("Where", "Printed", "Replace by"), told.erratum["typos"]),
    ]
    return markdown.page(blocks)
