"""A user's functions, packed for a fresh interpreter.

cloudpickle sends those of a script or a notebook by value, and those of a module by name. This adds
what it cannot send, or would send as a copy that never repeats.
"""

import contextlib
import ctypes
import functools
import importlib
import io
import pickle
import sys
from collections.abc import Callable, Iterable
from importlib import machinery
from types import FunctionType
from typing import Any

import cloudpickle
import numpy as np

from binperc.lab.workers.loading import is_users

# A function to call, and its arguments.
Recipe = tuple[Callable[..., Any], tuple]
CACHED = type(functools.cache(len))
COMPILED_FUNCTION: type = ctypes._CFuncPtr  # type: ignore[attr-defined]
USUAL_LOADERS = (
    machinery.SourceFileLoader,
    machinery.ExtensionFileLoader,
    machinery.NamespaceLoader,
)


def _member(module: str, name: str) -> Any:
    return getattr(importlib.import_module(module), name)


def _cached(function: Callable[..., Any], settings: dict[str, Any]) -> Callable[..., Any]:
    return functools.lru_cache(**settings)(function)


def _declared(function: Any, declaration: tuple) -> Any:
    function.restype, arguments, check = declaration
    if arguments is not None:
        function.argtypes = arguments
    if check is not None:
        function.errcheck = check
    return function


def _declaration(function: Any) -> tuple:
    return function.restype, function.argtypes, function.errcheck


def _library(kind: type, file: str, declarations: dict[str, tuple]) -> Any:
    library = kind(file)
    for name, declaration in declarations.items():
        _declared(getattr(library, name), declaration)
    return library


def _compiled(kind: type, file: str, name: str, declaration: tuple) -> Any:
    return _declared(kind(file)[name], declaration)


def _of_ctypes(thing: Any) -> Recipe | None:
    if isinstance(thing, ctypes.CDLL):
        used = {n: one for n, one in vars(thing).items() if isinstance(one, COMPILED_FUNCTION)}
        declarations = {name: _declaration(used[name]) for name in sorted(used)}
        return _library, (type(thing), thing._name, declarations)
    if isinstance(thing, COMPILED_FUNCTION):
        function: Any = thing
        # It keeps its library alive.
        if isinstance(library := (function._objects or {}).get("0"), ctypes.CDLL):
            where = type(library), library._name, function.__name__
            return _compiled, (*where, _declaration(function))
    if isinstance(thing, type) and issubclass(thing, ctypes._Pointer):
        return ctypes.POINTER, (thing._type_,)
    if isinstance(thing, type) and thing.__name__.startswith("ndpointer_"):
        parts = (getattr(thing, f"_{name}_") for name in ("dtype", "ndim", "shape", "flags"))
        return np.ctypeslib.ndpointer, tuple(parts)
    return None


def _of_a_library(thing: Any) -> Recipe | None:
    """An object that a library made for all its users, such as `scipy.stats.norm`."""
    home = type(thing).__module__
    file = getattr(sys.modules.get(home), "__file__", None)
    if file and not is_users(file):
        for name, member in list(vars(sys.modules[home]).items()):
            if member is thing:
                return _member, (home, name)
    return None


def _is_importable(function: Any) -> bool:
    found = sys.modules.get(function.__module__)
    if function.__module__ == "__main__" or not is_imported_as_usual(found):
        return False
    for part in function.__qualname__.split("."):
        found = getattr(found, part, None)
    return found is function


def is_imported_as_usual(module: Any) -> bool:
    """If not, as with a test that pytest has rewritten, no child could import the same code."""
    file = getattr(module, "__file__", None)
    loader = getattr(module, "__loader__", None)
    return not (file and is_users(file)) or type(loader) in USUAL_LOADERS


def recipe(thing: Any) -> Recipe | None:
    """How to make it again, if pickling it would not do."""
    return _of_ctypes(thing) or _of_a_library(thing)


class _Pickler(cloudpickle.Pickler):
    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.of_script: dict[str, Any] = {}

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, FunctionType | type) and thing.__module__ == "__main__":
            self.of_script.setdefault(thing.__qualname__, thing)
        if isinstance(thing, CACHED) and not _is_importable(thing):
            return _cached, (thing.__wrapped__, thing.cache_parameters())
        return recipe(thing) or super().reducer_override(thing)


def packed(things: Any, by_value: Iterable[str]) -> bytes:
    """The contents of the modules `by_value` are sent as those of a script are.

    A second pickle follows, with the script's functions and classes among them, by name.
    """
    buffer = io.BytesIO()
    with contextlib.ExitStack() as stack:
        for name in set(by_value) - cloudpickle.list_registry_pickle_by_value():
            cloudpickle.register_pickle_by_value(sys.modules[name])
            stack.callback(cloudpickle.unregister_pickle_by_value, sys.modules[name])
        pickler = _Pickler(buffer)
        pickler.dump(things)
        pickler.dump(dict(pickler.of_script))
    return buffer.getvalue()


def unpacked(content: bytes) -> tuple[Any, dict[str, Any]]:
    reader = pickle.Unpickler(io.BytesIO(content))
    return reader.load(), reader.load()
