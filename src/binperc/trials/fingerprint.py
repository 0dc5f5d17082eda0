"""Digests of the code behind a result.

A function's code is the syntax tree of its module, and of every module and package of ours that it
imports, directly or not. What cannot change a result does not enter: comments, docstrings, layout,
descriptions of settings, the words of errors and log lines, imports for the type checker, and the
Python version.
"""

import ast
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from importlib.util import resolve_name
from pathlib import Path
from typing import Any

from binperc import named
from binperc.errors import LIBRARY
from binperc.solvers.registry import SOLVERS
from binperc.trials.files.digests import digest, file_digest, sha256
from binperc.trials.files.locations import PACKAGE

# Import name: the distributions whose version can change a result.
LIBRARIES = {"flint": ["python-flint"], "highspy": ["highspy"], "numpy": ["numpy"]}
LIBRARIES |= {name: [name, "numpy"] for name in ("matplotlib", "pandas", "scipy")}
NUMERICAL = {name for names in LIBRARIES.values() for name in names}
# What a user's `import binperc` may reach.
ALL_SOLVERS = ("binperc.solvers.api", *SOLVERS.values())
# These modules hold nothing but words for a reader.
WORDS_ONLY = ("binperc.errors", "binperc.solvers.words")
# The calls that only tell a reader something.
MESSAGE = re.compile(
    r"[\w.]*(Error|Warning)|warnings\.warn|(log|logger|logging)\.(debug|info|warning|error)"
)
# The calls that such words may hold, as they change nothing.
READING = re.compile(r"len|type|repr|str|min|max|described|get_args|.*\.(join|replace)")
version = cache(metadata.version)


@cache
def source_file(module: str) -> Path | None:
    first, *rest = module.split(".")
    base = PACKAGE.joinpath(*rest)
    candidates = [base / "__init__.py", base.with_suffix(".py")] if first == "binperc" else []
    return next((path for path in candidates if path.is_file()), None)


@dataclass(frozen=True)
class Module:
    """The digests of a module's bytes and of its syntax tree, and what it imports."""

    path: Path
    raw: str
    tree: str
    imports: frozenset[str]


def _is_ours(module: str) -> bool:
    return module.partition(".")[0] == "binperc"


def _is_inert(node: Any) -> bool:
    kind = type(node)
    return (kind is ast.Expr and type(node.value) is ast.Constant) or (
        kind is ast.If and getattr(node.test, "id", "") == "TYPE_CHECKING" and not node.orelse
    )


def _without_words(node: Any) -> list[Any]:
    """The parts of a message that could change something."""
    if type(node) is ast.Constant and isinstance(node.value, str):
        return []
    if type(node) is ast.FormattedValue:
        return [] if _only_reads(node) else [node]
    if type(node) is ast.JoinedStr:
        return [part for one in node.values for part in _without_words(one)]
    if type(node) is ast.IfExp and _only_reads(node.test):
        return [*_without_words(node.body), *_without_words(node.orelse)]
    return [node]


def _only_reads(node: ast.AST) -> bool:
    return not any(
        isinstance(one, ast.NamedExpr | ast.Await | ast.Yield)
        or (isinstance(one, ast.Call) and not READING.fullmatch(_dotted(one.func)))
        for one in ast.walk(node)
    )


def _is_message(call: ast.Call) -> bool:
    """What is printed to a file may be another program's input."""
    if getattr(call.func, "id", "") == "print":
        return all(one.arg != "file" or "sys.std" in ast.unparse(one) for one in call.keywords)
    return bool(MESSAGE.fullmatch(_dotted(call.func)))


def _dotted(node: Any) -> str:
    if type(node) is ast.Attribute:
        return f"{_dotted(node.value)}.{node.attr}"
    return getattr(node, "id", "?")


@cache
def read(module: str) -> Module:
    if (path := source_file(module)) is None:
        raise ModuleNotFoundError(module)
    return _parsed(path, path.read_bytes(), module, source_file)


def tree_digest(source: bytes) -> str:
    """Of any source, with no regard to what it imports."""
    # Deep enough in a package for any relative import to resolve.
    return _parsed(Path("<source>"), source, "package." * 99, lambda name: None).tree


def _parsed(
    path: Path, content: bytes, module: str, file_of: Callable[[str], Path | None]
) -> Module:
    package = module if path.stem == "__init__" else module.rpartition(".")[0]
    tokens: list[str] = []
    imports: set[str] = set()

    def visit(node: Any) -> None:
        kind = type(node)
        if kind in (ast.Constant, ast.MatchSingleton):
            tokens.append(ascii(node.value))
            return
        if _is_inert(node):
            return
        if kind is ast.Import:
            imports.update(alias.name for alias in node.names)
        elif kind is ast.ImportFrom:
            origin = resolve_name("." * node.level + (node.module or ""), package)
            inner = (f"{origin}.{alias.name}" for alias in node.names)
            imports.update(name if file_of(name) else origin for name in inner)
        elif kind is ast.Call and getattr(node.func, "id", "") == "Field":
            node.keywords = [one for one in node.keywords if one.arg != "description"]
        elif kind is ast.Call and _is_message(node):
            node.args = [part for one in node.args for part in _without_words(one)]
        elif kind is ast.JoinedStr:
            # Some Python versions pad f-strings with empty constants.
            node.values = [part for part in node.values if getattr(part, "value", None) != ""]
        tokens.append(kind.__name__)
        for field in node._fields:
            value = getattr(node, field, None)
            # A new Python adds fields, which older code leaves empty or 0, as 3.15 does `is_lazy`.
            if not value or field == "ctx":
                continue
            tokens.append(field)
            for child in value if type(value) is list else [value]:
                if isinstance(child, ast.AST):
                    visit(child)
                else:
                    tokens.append(ascii(child))
        tokens.append(")")

    for statement in ast.parse(content, str(path)).body:
        visit(statement)
    return Module(path, sha256(content), sha256(" ".join(tokens).encode()), frozenset(imports))


def _reached(
    roots: Iterable[str], find: Callable[[str], Module | None]
) -> tuple[dict[str, Module], set[str]]:
    """All that these modules import, directly or not, with the packages around each. What `find`
    does not know is only named."""
    modules: dict[str, Module] = {}
    others: set[str] = set()
    pending = list(roots)
    while pending:
        name = pending.pop()
        if not name or name in modules:
            continue
        if module := find(name):
            modules[name] = module
            pending += [*module.imports, name.rpartition(".")[0]]
        else:
            others.add(name)
    return modules, others


@dataclass(frozen=True)
class Code:
    """`key` covers our code and its numerical libraries.

    `versions` has the part of each module and library, and `files` each module's exact bytes. A
    user's file goes by its path there.
    """

    key: str
    files: dict[str, str]
    versions: dict[str, str]


def own_code(path: Path, module: str) -> Code:
    """A user's file, with the files that it imports from its own folder or package."""
    base = path.parents[module.count(".") + (path.stem == "__init__")]
    is_installed = bool(LIBRARY.search(str(path)))

    def file_of(name: str) -> Path | None:
        if is_installed and name.partition(".")[0] != module.partition(".")[0]:
            return None
        stem = base.joinpath(*name.split("."))
        return next(filter(Path.is_file, (stem / "__init__.py", stem.with_suffix(".py"))), None)

    def find(name: str) -> Module | None:
        file = path if name == module else file_of(name)
        return _parsed(file, file.read_bytes(), name, file_of) if file else None

    modules, others = _reached([module], find)
    uses_ours = any(map(_is_ours, others))
    used = code(*sorted(n for n in others if not _is_ours(n)), *ALL_SOLVERS * uses_ours)
    trees = {one.path.relative_to(base).as_posix(): one.tree for one in modules.values()}
    files = {str(one.path): one.raw for one in modules.values()}
    return Code(digest([trees, used.key]), files | used.files, trees | used.versions)


def _named_code(name: str) -> Code:
    module = named.module_of(name)
    path = Path(getattr(module, "__file__", None) or "")
    if path.suffix != ".py":
        return Code(digest([name, file_digest(path)]), {}, {})
    is_file = name.rpartition(":")[0].endswith(".py")
    return own_code(path, "script" if is_file else module.__name__)


def _counted(name: str) -> Module | None:
    return read(name) if _is_ours(name) and name not in WORDS_ONLY else None


@cache
def code(*roots: str) -> Code:
    """A root is one of our modules, or the name of a user's function."""
    ours = (root for root in roots if not named.is_name(root))
    modules, others = _reached(ours, _counted)
    used = (library for name in others for library in LIBRARIES.get(name.partition(".")[0], ()))
    libraries = {library: version(library) for library in sorted(used)}
    versions = {name: module.tree for name, module in modules.items()} | libraries
    files = {name: module.raw for name, module in modules.items()}
    theirs = [_named_code(root) for root in roots if named.is_name(root)]
    key = digest([versions, *(own.key for own in theirs)])
    for own in theirs:
        versions |= own.versions
        files |= own.files
    return Code(key, files, versions)
