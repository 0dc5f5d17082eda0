"""A digest of a live function, such as one defined in a notebook's cell, which has no file.

It covers the function's code, defaults and closure, and each global that it uses, in turn. Line
numbers, comments and docstrings do not enter. A library's function goes by its name.
"""

import dis
import functools
import importlib.util
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

from binperc.errors import LIBRARY
from binperc.trials import fingerprint
from binperc.trials.files.digests import digest, sha256

PLAIN = (type(None), bool, int, float, complex, str, bytes, range, np.generic, type(...))
# What Python adds to every class, and that says nothing of what it does.
OF_ANY_CLASS = {"__dict__", "__weakref__", "__doc__", "__firstlineno__", "_abc_impl"}


def name_of(function: Callable[..., Any]) -> str:
    """In the form of a config's `method`."""
    named = getattr(function, "func", function)
    named = named if hasattr(named, "__qualname__") else type(named)
    return f"{named.__module__}:{named.__qualname__}"


def digest_of(function: Callable[..., Any]) -> str:
    return digest(_Walk().of(function))


def _module(name: str, file: str | None) -> Any:
    top = name.partition(".")[0]
    if top == "binperc":
        return fingerprint.code(*fingerprint.ALL_SOLVERS).key
    if not file or LIBRARY.search(file) or not file.endswith(".py"):
        return [name, str(getattr(sys.modules.get(top), "__version__", ""))]
    return fingerprint.own_code(Path(file), name).key


def _is_theirs(kind: type) -> bool:
    """A class of a script or a cell, or of a module that is not installed."""
    file = getattr(sys.modules.get(kind.__module__), "__file__", None)
    return kind.__module__ == "__main__" or bool(file and not LIBRARY.search(file))


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    """With those of the functions and comprehensions inside it."""
    for one in dis.get_instructions(code):
        yield one
        if isinstance(one.argval, CodeType):
            yield from _instructions(one.argval)


class _Walk:
    def __init__(self) -> None:
        # Each object is kept, so that no other can come by its id.
        self.seen: dict[int, tuple[int, Any]] = {}

    def of(self, thing: Any) -> Any:
        if isinstance(thing, PLAIN):
            return repr(thing)
        if isinstance(thing, tuple):
            return list(map(self.of, thing))
        if id(thing) in self.seen:
            return self.seen[id(thing)][0]
        self.seen[id(thing)] = len(self.seen), thing
        return [type(thing).__name__, self._parts(thing)]

    def _parts(self, thing: Any) -> Any:
        if isinstance(thing, list):
            return self.of(tuple(thing))
        if isinstance(thing, dict):
            return self.of(tuple(thing.items()))
        if isinstance(thing, set | frozenset):
            return sorted(digest(_Walk().of(one)) for one in thing)
        if isinstance(thing, np.ndarray) and thing.dtype != object:
            return [str(thing.dtype), thing.shape, sha256(thing.tobytes())]
        if isinstance(thing, ModuleType):
            return _module(thing.__name__, getattr(thing, "__file__", None))
        if isinstance(thing, CodeType):
            return [thing.co_varnames, thing.co_argcount]
        if isinstance(thing, FunctionType):
            return self._function(thing)
        if isinstance(thing, type):
            members = {name: one for name, one in vars(thing).items() if name not in OF_ANY_CLASS}
            return self.of((thing.__bases__, members)) if _is_theirs(thing) else name_of(thing)
        return self.of(_state(thing))

    def _function(self, function: FunctionType) -> Any:
        if LIBRARY.search(function.__code__.co_filename):
            module = sys.modules.get(function.__module__)
            return [name_of(function), self.of((module, getattr(function, "__wrapped__", None)))]
        steps: list[Any] = []
        for one in _instructions(function.__code__):
            steps.append((one.opname, one.argval))
            if one.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
                steps.append(function.__globals__.get(one.argval))
            elif one.opname == "IMPORT_NAME" and one.argval:
                top = one.argval.partition(".")[0]
                spec = importlib.util.find_spec(top)
                is_theirs = spec and (top == "binperc" or not LIBRARY.search(spec.origin or ""))
                steps.append(_module(top, spec.origin) if spec and is_theirs else top)
        closure = [cell.cell_contents for cell in function.__closure__ or ()]
        return self.of((*steps, *closure, function.__defaults__, function.__kwdefaults__))


def _state(thing: Any) -> tuple:
    """What makes up any other object."""
    if isinstance(thing, functools.partial):
        return thing.func, thing.args, thing.keywords
    if isinstance(thing, MethodType):
        return thing.__func__, thing.__self__
    if isinstance(thing, property):
        return thing.fget, thing.fset
    # As functools, Numba and `staticmethod` name the function that they wrap.
    if wrapped := getattr(thing, "__wrapped__", None):
        return (wrapped,)
    try:
        reduced = thing.__reduce_ex__(2)
    except Exception:
        return (type(thing),)
    if isinstance(reduced, str):
        return (reduced,)
    return type(thing), *reduced[1:3], *(list(items) for items in reduced[3:5] if items)
