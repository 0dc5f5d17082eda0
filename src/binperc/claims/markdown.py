"""The Markdown that the ledger's pages share."""

import re

import pandas as pd


def table_row(*cells: str) -> str:
    return "| " + " | ".join(re.sub(r"[|*]", r"\\\g<0>", cell) for cell in cells) + " |"


def filled(blocks: list[str], numbers: pd.DataFrame) -> str:
    """A page of these blocks, with each name in braces replaced by its number."""
    known = dict(zip(numbers.name, numbers.text, strict=True))
    return re.sub(r"\{([a-z-]+)\}", lambda name: known[name[1]], "\n\n".join(blocks)) + "\n"
