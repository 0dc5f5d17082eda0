"""Digests of parameters and of the code that acts on them.

A function's code is the syntax tree of its module and of every module of ours that it imports,
directly or not. Comments, docstrings, layout and the Python version do not enter.
"""

import ast
import hashlib
import json
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from binperc.artifact.files import PACKAGE

# Import name: the distributions whose version can change a result.
LIBRARIES = {
    "flint": ("python-flint",),
    "highspy": ("highspy",),
    "matplotlib": ("matplotlib", "numpy"),
    "numpy": ("numpy",),
    "pandas": ("pandas", "numpy"),
    "scipy": ("scipy", "numpy"),
}


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def digest(value: Any) -> str:
    return sha256(json.dumps(value, sort_keys=True).encode())[:24]


@cache
def version(distribution: str) -> str:
    return metadata.version(distribution)


def source_file(module: str) -> Path | None:
    first, *rest = module.split(".")
    base = PACKAGE.joinpath(*rest)
    candidates = [base / "__init__.py", base.with_suffix(".py")] if first == "binperc" else []
    return next((path for path in candidates if path.is_file()), None)


@dataclass(frozen=True)
class _Module:
    raw: str
    tree: str
    imports: frozenset[str]


@cache
def _read(module: str) -> _Module:
    path = source_file(module)
    if path is None:
        raise ModuleNotFoundError(module)
    content = path.read_bytes()
    tokens: list[str] = []
    imports: set[str] = set()

    def visit(node: Any) -> None:
        kind = type(node)
        if kind is ast.Import:
            imports.update(alias.name for alias in node.names)
        elif kind is ast.ImportFrom:
            for alias in node.names:
                inner = f"{node.module}.{alias.name}"
                imports.add(inner if source_file(inner) else node.module)
        elif kind is ast.Expr and type(node.value) is ast.Constant:
            return
        elif kind is ast.Constant:
            tokens.append(ascii(node.value))
            return
        elif kind is ast.JoinedStr:
            # Some Python versions pad f-strings with empty constants.
            node.values = [part for part in node.values if getattr(part, "value", None) != ""]
        tokens.append(kind.__name__)
        for field in node._fields:
            value = getattr(node, field, None)
            if value is None or value == [] or field == "ctx":
                continue
            tokens.append(field)
            for child in value if type(value) is list else [value]:
                visit(child) if isinstance(child, ast.AST) else tokens.append(ascii(child))
        tokens.append(")")

    visit(ast.parse(content, str(path)))
    return _Module(sha256(content), sha256(" ".join(tokens).encode()), frozenset(imports))


def imports_of(module: str) -> frozenset[str]:
    return _read(module).imports


@dataclass(frozen=True)
class Code:
    """`source` covers our code, `key` the library versions too, and `files` the exact bytes."""

    source: str
    key: str
    files: dict[str, str]


@cache
def code(*roots: str) -> Code:
    modules: dict[str, _Module] = {}
    versions: dict[str, str] = {}
    pending = list(roots)
    while pending:
        name = pending.pop()
        top = name.partition(".")[0]
        if top == "binperc" and name not in modules:
            modules[name] = _read(name)
            pending += modules[name].imports
        versions |= {library: version(library) for library in LIBRARIES.get(top, ())}
    source = digest({name: module.tree for name, module in modules.items()})
    files = {name: modules[name].raw for name in sorted(modules)}
    return Code(source, digest([source, versions]), files)
