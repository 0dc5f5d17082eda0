"""erratum.md: a page for the paper's authors."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from binperc.claims.front_page import filled, table_row
from binperc.claims.ledger import findings

SECTIONS = {True: "Findings that touch an argument", False: "Slips"}


def erratum(printed: dict[str, Any], claims: pd.DataFrame, numbers: pd.DataFrame) -> str:
    words = {claim["id"]: claim for claim in printed["claims"]}

    def table(touches_argument: bool) -> Iterator[str]:
        yield table_row("No.", "Where", "What is printed", "What it should be", "Effect")
        yield table_row(*["---"] * 5)
        for number, row in enumerate(findings(claims).itertuples(), 1):
            entry = words[row.id]
            if entry.get("argument", False) == touches_argument:
                cells = entry.get("prints", row.statement), entry.get("should", "See the ledger.")
                yield table_row(str(number), row.where, *cells, entry.get("effect", ""))

    blocks = [
        "# A proposed erratum",
        "For *Discrepancy Algorithms for the Binary Perceptron* (Li, Schramm and Zhou, "
        "arXiv:2408.00796), from an independent check of its numbers. Each effect is our reading. "
        "[The ledger](claims.md) has the evidence, under the same numbers.",
    ]
    for touches_argument, title in SECTIONS.items():
        blocks += [f"## {title}", "\n".join(table(touches_argument))]
    return filled([*blocks, "## A question", printed["question"]], numbers)
