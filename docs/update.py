"""Refresh the quoted numbers and the generated tables of the README and docs.

Run it from the top of the checkout, after ./reproduce or ./benchmarks/run.
"""

import re
import typing
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from binperc.config.schema import Config
from binperc.config.yaml_text import workflow_data
from binperc.methods import solver_module
from binperc.pipeline.graph import load_book
from binperc.solvers.registry import SOLVERS
from binperc.verify.quotes import QUOTE, documents, known_numbers

BLOCK = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
STEPS: dict[Any, str] = {list: ".I.", dict: ".NAME."}
TYPES = {int: "integer", float: "number", str: "text", type(None): "null", Any: "anything"}


def _type(annotation: Any) -> str:
    origin, parts = typing.get_origin(annotation), typing.get_args(annotation)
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
            step = STEPS.get(typing.get_origin(field.annotation), ".")
            # Every `series` has the same keys, so they are listed once.
            if name != "series" or prefix.startswith("sweeps"):
                yield from _fields(inner, prefix + name + step)


def _table(head: list[str], rows: list[list[str]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "".join(
        "| " + " | ".join(c.replace("|", "\\|") for c in line) + " |\n" for line in lines
    )


def blocks() -> dict[str, str]:
    head = ["Key", "Type", "If absent", "Meaning"]
    options = [
        [f"`{method}`", *row]
        for method in SOLVERS
        for row in _fields(solver_module(method).Options, nested=False)
    ]
    book, captions = load_book([]), workflow_data("rules/report/captions.yaml")
    about = book.about
    files = [
        [
            ", ".join(f"[{name}](../{name})" for name in step.outputs if name[-4:] != ".pdf"),
            f"`{step.rule}`",
            captions[Path(step.outputs[0]).stem] if ".png" in step.outputs[0] else about[step.rule],
        ]
        for step in sorted(
            dict.fromkeys(book.results.values()), key=lambda s: s.outputs[0][0] == "f"
        )
    ]
    return {
        "keys": _table(head, list(_fields(Config))),
        "options": _table(["Method", *head], options),
        "files": _table(["File", "Rule", "What it shows"], files),
    }


def with_blocks(text: str, tables: dict[str, str]) -> str:
    return BLOCK.sub(lambda m: m[1] + tables[m[2]] + m[3], text)


def with_numbers(text: str) -> str:
    known = {name: row["text"] for name, row in known_numbers().items()}
    return QUOTE.sub(lambda m: f"[{known.get(m[3] or m[4], m[1])}]{m[2]}", text)


if __name__ == "__main__":
    generated = blocks()
    for path in documents():
        path.write_text(with_numbers(with_blocks(path.read_text("utf-8"), generated)), "utf-8")
