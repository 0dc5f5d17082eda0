"""Refresh the quoted numbers and the generated tables of the README and docs.

`./reproduce --reuse docs` and `./benchmarks/run` run it, from the top of the checkout.
"""

import re
import typing
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from binperc.pipeline.verify.quotes import QUOTE, documents, known_numbers, line_of
from binperc.solvers.methods import solver_module
from binperc.solvers.registry import SOLVERS
from binperc.text import CONFLICT, read_text
from binperc.trials.config.schema import Config
from binperc.trials.config.yaml_text import workflow_data
from binperc.trials.files.digests import write_atomically

BLOCK = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
STEPS: dict[Any, str] = {list: ".I.", dict: ".NAME."}
TYPES = {
    bool: "true or false",
    int: "integer",
    float: "number",
    str: "text",
    type(None): "null",
    Any: "anything",
}


def _type(annotation: Any) -> str:
    origin = typing.get_origin(annotation)
    parts = typing.get_args(annotation)
    if origin is None:
        return TYPES.get(annotation, "mapping")
    if origin is typing.Literal:
        return ", ".join(parts)
    words = {typing.Annotated: "{0}", list: "list of {0}s", dict: "mapping"}
    return words.get(origin, "{0} or {1}").format(*map(_type, parts))


def _fields(model: type[BaseModel], prefix: str = "", nested: bool = True) -> Iterator[list[str]]:
    for name, field in model.model_fields.items():
        default = "" if field.is_required() or field.default is None else f"`{field.default}`"
        yield [f"`{prefix}{name}`", _type(field.annotation), default, field.description or ""]
        inner = (typing.get_args(field.annotation) or [field.annotation])[-1]
        if nested and isinstance(inner, type) and issubclass(inner, BaseModel):
            job = STEPS.get(typing.get_origin(field.annotation), ".")
            # Every `series` has the same keys, so they are listed once.
            if name != "series" or prefix.startswith("sweeps"):
                yield from _fields(inner, prefix + name + job)


def _table(head: list[str], rows: list[list[str]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "".join(
        "| " + " | ".join(c.replace("|", "\\|") for c in line) + " |\n" for line in lines
    )


def _measured(layout: list[list[str]]) -> str:
    known = known_numbers()

    def value(name: re.Match[str]) -> str:
        row = known[name[1]]
        if not name[2]:
            return row["text"]
        return row["target"] + (" (**missed**)" if row["met"] == "False" else "")

    head, *rows = ([re.sub(r"\{([\w-]+)(\??)\}", value, cell) for cell in row] for row in layout)
    return _table(head, rows)


def _sources() -> str:
    places = {name: line_of(row) for name, row in known_numbers().items()}
    quoted = {quote[4] for quote in QUOTE.finditer(read_text(Path("README.md")))}
    return "\n" + "".join(f"[{n}]: {places[n]}\n" for n in sorted(places) if n in quoted) + "\n"


def blocks() -> dict[str, str]:
    head = ["Key", "Type", "If absent", "Meaning"]
    options = [
        [f"`{method}`", *row]
        for method in SOLVERS
        for row in _fields(solver_module(method).Options, nested=False)
    ]
    layouts = workflow_data("docs/benchmarks.yaml")
    return {
        "keys": _table(head, list(_fields(Config))),
        "options": _table(["Method", *head], options),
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
