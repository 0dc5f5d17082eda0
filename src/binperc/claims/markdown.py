"""The Markdown that the ledger's pages share."""

import re
from collections.abc import Iterable, Sequence
from typing import Any


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Sequence[str]) -> str:
        return "| " + " | ".join(re.sub(r"[|*]", r"\\\g<0>", cell) for cell in cells) + " |"

    return "\n".join(map(line, [head, ["---"] * len(head), *rows]))


def filled(words: Any, known: dict[str, str]) -> Any:
    """Text, or lists and mappings of it, with each name in double braces replaced."""
    if isinstance(words, dict):
        return {key: filled(inner, known) for key, inner in words.items()}
    if isinstance(words, list):
        return [filled(inner, known) for inner in words]
    if not isinstance(words, str):
        return words
    return re.sub(r"\{\{([a-z-]+)\}\}", lambda name: known[name[1]], words)


def page(blocks: Iterable[str]) -> str:
    return "\n\n".join(blocks) + "\n"
