"""Refresh the quoted numbers and the generated tables of the README and docs.

`./reproduce --reuse docs` and `./benchmarks/run` run it, from the top of the checkout.
"""

import re
import typing
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from binperc.pipeline.verify.quotes import QUOTE, documents, known_numbers, line_of
from binperc.solvers.methods import solver_module
from binperc.solvers.registry import SOLVERS
from binperc.text import CONFLICT, read_text
from binperc.trials.config.schema import Config, Measurement
from binperc.trials.config.yaml_text import workflow_data
from binperc.trials.files.digests import write_atomically

BLOCK = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
FIGURE = re.compile(r"\{([\w-]+)\}")
STEPS: dict[Any, str] = {list: ".I", dict: ".NAME"}


def _meaning(field: FieldInfo) -> str:
    """With its choices, and what it is if absent. The config shows its type."""
    text = field.description or ""
    if typing.get_origin(field.annotation) is typing.Literal:
        text += f" ({', '.join(typing.get_args(field.annotation))})"
    if isinstance(field.default, str | int | float):
        text += f" Default: `{field.default}`."
    return text


def _keys(model: type[BaseModel], indent: str = "", nested: bool = True) -> Iterator[str]:
    for name, field in model.model_fields.items():
        # The page explains these once, for all the sections that have them.
        if name in Measurement.model_fields:
            continue
        inner: Any = (typing.get_args(field.annotation) or [field.annotation])[-1]
        has_keys = nested and isinstance(inner, type) and issubclass(inner, BaseModel)
        step = STEPS.get(typing.get_origin(field.annotation), "") if has_keys else ""
        yield f"{indent}- `{name}{step}`: {_meaning(field)}\n"
        if has_keys:
            yield from _keys(inner, indent + "  ")


def _options() -> Iterator[str]:
    for method in SOLVERS:
        if lines := list(_keys(solver_module(method).Options, "  ", nested=False)):
            yield from (f"- `{method}`\n", *lines)


def _table(head: list[str], rows: list[list[str]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "".join(
        "| " + " | ".join(c.replace("|", "\\|") for c in line) + " |\n" for line in lines
    )


def _measured(layout: list[list[str]]) -> str:
    known = known_numbers()

    def filled(cell: str) -> str:
        rows = [known[name] for name in FIGURE.findall(cell)]
        missed = [row["target"] for row in rows if row.get("met") == "False"]
        text = FIGURE.sub(lambda name: known[name[1]]["text"], cell)
        return text + "".join(f" (**missed**: {target})" for target in missed)

    head, *rows = ([filled(cell) for cell in row] for row in layout)
    return _table(head, rows)


def _sources() -> str:
    places = {name: line_of(row) for name, row in known_numbers().items()}
    quoted = {quote[4] for quote in QUOTE.finditer(read_text(Path("README.md")))}
    return "\n" + "".join(f"[{n}]: {places[n]}\n" for n in sorted(places) if n in quoted) + "\n"


def blocks() -> dict[str, str]:
    layouts = workflow_data("docs/benchmarks.yaml")
    return {
        "keys": "".join(_keys(Config)),
        "options": "".join(_options()),
        "sources": _sources(),
    } | {name: _measured(layout) for name, layout in layouts.items()}


def with_blocks(text: str, tables: dict[str, str]) -> str:
    return BLOCK.sub(lambda m: m[1] + tables[m[2]] + m[3], text)


def with_numbers(text: str) -> str:
    known = {name: row["text"] for name, row in known_numbers().items()}
    return QUOTE.sub(lambda m: f"[{known.get(m[3] or m[4], m[1])}]{m[2]}", text)


def without_settled_conflicts(text: str) -> str:
    """Two branches that differed only in their numbers now say the same."""
    return CONFLICT.sub(lambda m: m["ours"] if m["ours"] == m["theirs"] else m[0], text)


if __name__ == "__main__":
    generated = blocks()
    for path in documents():
        old = read_text(path)
        new = without_settled_conflicts(with_numbers(with_blocks(old, generated)))
        if new != old:
            write_atomically(path, new.encode())
