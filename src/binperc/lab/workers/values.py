"""Digests of live values, such as a function of a notebook's cell, which has no file.

A function's covers its code, defaults, closure and attributes. Line numbers, comments and
docstrings do not enter. What belongs to a library goes by its name.
"""

import dis
import functools
import sys
from argparse import Namespace
from collections.abc import Collection, Iterator
from types import CodeType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any

import numpy as np

from binperc.lab.workers import shipping
from binperc.lab.workers.loading import is_users
from binperc.trials.files.digests import digest, sha256

# A module's name, and a name in it.
Global = tuple[str, str]
# The digest of each part of a value, by the way that leads to it.
Leaves = dict[str, str]
# For some names: the parts that have another value in each interpreter.
Unstable = dict[Global, set[str]]
# A value is compared part by part down to this depth, and up to so many parts in one container.
DEPTH = 4
MOST_PARTS = 200
PLAIN = (type(None), bool, int, float, complex, str, bytes, range, np.generic, type(...))
# What Python or pickle adds to a class, and that says nothing of what it does.
OF_ANY_CLASS = {"__dict__", "__weakref__", "__doc__", "__firstlineno__", "_abc_impl"}
OF_ANY_CLASS |= {"__slotnames__"}
# A caller and a child have other kernels, so their numbers are compared to so many digits.
COMPARED_DIGITS = 10


def name_of(function: Any) -> str:
    """In the form of a config's `method`."""
    named = getattr(function, "func", function)
    named = named if hasattr(named, "__qualname__") else type(named)
    return f"{getattr(named, '__module__', None)}:{named.__qualname__}"


def _is_users(module: str) -> bool:
    """A script, a cell, or a module that is not installed."""
    file = getattr(sys.modules.get(module), "__file__", None)
    return module == "__main__" or module not in sys.modules or bool(file and is_users(file))


def _codes(code: CodeType) -> Iterator[CodeType]:
    """With those of the functions and comprehensions inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


def _steps(code: CodeType) -> Iterator[tuple[str, Any]]:
    """Python 3.11 does not say which names a call's keywords have, so we look constants up."""
    for one in _codes(code):
        yield "code", (one.co_varnames, one.co_argcount, one.co_exceptiontable)
        for step in dis.get_instructions(one):
            value = one.co_consts[step.arg or 0] if step.opcode in dis.hasconst else step.argval
            yield step.opname, None if isinstance(value, CodeType) else value


def _closure(function: FunctionType) -> tuple:
    def content(cell: Any) -> Any:
        try:
            return cell.cell_contents
        except ValueError:
            return None  # It is yet to be assigned.

    return tuple(map(content, function.__closure__ or ()))


def members(module: ModuleType) -> dict[str, Any]:
    """Which submodules a package has depends on who has imported them, so those are left out."""
    return {
        name: value
        for name, value in sorted(vars(module).items())
        if not name.startswith("__")
        and value is not sys.modules.get(f"{module.__name__}.{name}", ...)
    }


def _wrapped(thing: Any) -> tuple | None:
    """The parts of something that only passes a call on to a function."""
    if isinstance(thing, functools.partial):
        return thing.func, thing.args, *thing.keywords.items()
    if isinstance(thing, MethodType):
        return thing.__func__, thing.__self__
    if isinstance(thing, property):
        return thing.fget, thing.fset
    if isinstance(thing, shipping.CACHED | staticmethod | classmethod):
        return (thing.__wrapped__,)
    if type(thing).__module__.startswith("numba."):
        jit = getattr(thing, "_dispatcher", thing)
        if hasattr(jit, "py_func"):
            is_open = getattr(jit, "_can_compile", not getattr(thing, "_frozen", False))
            signatures = [] if is_open else sorted(map(str, jit.overloads))
            return jit.py_func, *sorted(jit.targetoptions.items()), str(jit.locals), *signatures
    return None


def _state(thing: Any) -> tuple:
    """What makes up any other object."""
    try:
        reduced = thing.__reduce_ex__(2)
    except Exception:
        return type(thing), getattr(thing, "__name__", None), getattr(thing, "__dict__", None)
    if isinstance(reduced, str):
        return getattr(thing, "__module__", None), reduced
    return type(thing), *reduced[1:3], *(list(items) for items in reduced[3:5] if items)


class _Walk:
    """Turns a value into plain lists. It stops at a function's globals, and at modules."""

    def __init__(self) -> None:
        # Each object is kept, so that no other can come by its id.
        self._seen: dict[int, tuple[int, Any]] = {}

    def of(self, thing: Any) -> Any:
        if isinstance(thing, PLAIN):
            return self.plain(thing)
        if isinstance(thing, tuple):
            return list(map(self.of, thing))
        if id(thing) in self._seen:
            return self._seen[id(thing)][0]
        self._seen[id(thing)] = len(self._seen), thing
        return [type(thing).__name__, self._parts(thing)]

    def plain(self, thing: Any) -> str:
        return repr(thing)

    def module(self, module: ModuleType) -> Any:
        return module.__name__

    def used_by(self, function: FunctionType, steps: list[tuple[str, Any]]) -> Any:
        return None

    def contents(self, thing: Any) -> Any:
        """Of something that can change in place."""
        if isinstance(thing, list):
            return self.of(tuple(thing))
        if isinstance(thing, dict):
            return self.of(tuple(thing.items()))
        if isinstance(thing, set):
            return self._unordered(thing)
        if isinstance(thing, np.ndarray) and thing.dtype != object:
            return [str(thing.dtype), thing.shape, sha256(thing.tobytes())]
        return self.of(_state(thing))

    def _unordered(self, things: Collection[Any]) -> Any:
        return self.of(tuple(sorted(things, key=lambda one: digest(_Walk().of(one)))))

    def _parts(self, thing: Any) -> Any:
        if isinstance(thing, frozenset):
            return self._unordered(thing)
        if isinstance(thing, ModuleType):
            return self.module(thing)
        if isinstance(thing, FunctionType):
            return self.function(thing)
        if recipe := shipping.recipe(thing):
            return self.of(recipe[1])
        if isinstance(thing, type):
            return self.kind(thing)
        return self.of(parts) if (parts := _wrapped(thing)) else self.contents(thing)

    def kind(self, kind: type) -> Any:
        if not _is_users(kind.__module__):
            return name_of(kind)
        own = (item for item in sorted(vars(kind).items()) if item[0] not in OF_ANY_CLASS)
        return self.of((kind.__bases__, *own))

    def function(self, function: FunctionType) -> Any:
        if not is_users(function.__code__.co_filename):
            # A library's decorator may hold a function of the user's.
            held = [one for one in _closure(function) if callable(one)]
            return [name_of(function), self.of(tuple(held))]
        steps = list(_steps(function.__code__))
        defaults = function.__defaults__, *sorted((function.__kwdefaults__ or {}).items())
        own = (*steps, _closure(function), defaults, *sorted(vars(function).items()))
        return [self.of(own), self.used_by(function, steps)]


class Reach(_Walk):
    """Follows each global that a function uses, and notes the user's `names` and `packages` that it
    meets. It passes over the `unstable` parts."""

    def __init__(self, unstable: Unstable | None = None) -> None:
        super().__init__()
        self._unstable = unstable or {}
        self.names: set[Global] = set()
        self.packages: set[str] = set()

    def _global(self, module: str, name: str, value: Any) -> Any:
        self.names.add((module, name))
        if unstable := self._unstable.get((module, name)):
            return {path: leaf for path, leaf in leaves(value).items() if path not in unstable}
        return self.of(value)

    def module(self, module: ModuleType) -> Any:
        if not _is_users(module.__name__):
            return super().module(module)
        self.packages.add(module.__name__.partition(".")[0])
        return [self._global(module.__name__, *item) for item in members(module).items()]

    def kind(self, kind: type) -> Any:
        self.names.add((kind.__module__, kind.__qualname__.partition(".")[0]))
        return super().kind(kind)

    def used_by(self, function: FunctionType, steps: list[tuple[str, Any]]) -> Any:
        scope = function.__globals__
        home = scope.get("__name__", "")
        self.names.add((home, function.__qualname__.partition(".")[0]))
        if imported := {name.partition(".")[0] for step, name in steps if step == "IMPORT_NAME"}:
            self.packages |= imported | {(scope.get("__package__") or "").partition(".")[0]}
        names = dict.fromkeys(name for step, name in steps if step in ("LOAD_GLOBAL", "LOAD_NAME"))
        return [self._global(home, name, scope.get(name)) for name in names if name != "__file__"]


class _Rough(_Walk):
    def plain(self, thing: Any) -> str:
        is_real = isinstance(thing, float | np.floating)
        return f"{thing:.{COMPARED_DIGITS}e}" if is_real else repr(thing)

    def contents(self, thing: Any) -> Any:
        if isinstance(thing, np.ndarray) and thing.dtype == float:
            with np.errstate(over="ignore"):
                thing = thing.astype(np.float32)
        return super().contents(thing)


def _inside(value: Any) -> dict[Any, Any] | None:
    """The parts of a container, or of an object of the user's."""
    if isinstance(value, dict):
        return value
    if isinstance(value, list | tuple):
        return dict(enumerate(value))
    is_record = _is_users(type(value).__module__) or isinstance(value, SimpleNamespace | Namespace)
    return getattr(value, "__dict__", None) if is_record and not isinstance(value, type) else None


def leaves(value: Any, path: str = "", depth: int = DEPTH) -> Leaves:
    """A digest of each part, so that a time of day in a dict hides nothing else in it."""
    parts = _inside(value)
    if not parts or len(parts) > MOST_PARTS or not depth:
        return {path: digest(_Rough().of(value))}
    found = {path: digest([_Rough().of(type(value)), len(parts)])}
    for place, (name, part) in enumerate(parts.items()):
        found |= leaves(part, f"{path}/{place}:{digest(_Rough().of(name))}", depth - 1)
    return found


def present(names: Collection[Global]) -> dict[Global, Any]:
    """The values of those among these names that this interpreter has."""
    scopes = {module: vars(sys.modules[module]) for module, _ in names}
    return {
        (module, name): scopes[module][name] for module, name in names if name in scopes[module]
    }


def compared(names: Collection[Global]) -> dict[Global, Leaves]:
    return {name: leaves(value) for name, value in present(names).items()}


def adopt(name: Global, value: Any) -> None:
    """Take the caller's value. A container is changed in place, as others may hold it too."""
    scope = vars(sys.modules[name[0]])
    own: Any = scope.get(name[1])
    if own is value or type(own) is not type(value):
        scope[name[1]] = value
    elif isinstance(own, dict | set):
        own.clear()
        own.update(value)
    elif isinstance(own, list):
        own[:] = value
    elif not isinstance(own, tuple) and _inside(own) is not None:
        vars(own).clear()
        vars(own).update(vars(value))
    else:
        scope[name[1]] = value
