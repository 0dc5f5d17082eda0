"""A user's function, by the name that a config or a call gives it: FILE.py:NAME or MODULE:NAME."""

import importlib
import importlib.util
import json
import os
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from binperc.errors import InputError, described

# The folders to look in before the current one, as a JSON list. Jobs inherit it.
FOLDERS = "BINPERC_FOLDERS"


def is_name(text: object) -> bool:
    return isinstance(text, str) and ":" in text


def look_in(*folders: Path) -> None:
    os.environ[FOLDERS] = json.dumps([str(folder.resolve()) for folder in folders])


def _folders() -> list[Path]:
    return [*map(Path, json.loads(os.environ.get(FOLDERS, "[]"))), Path.cwd()]


def _allow_imports_from(folder: Path) -> None:
    """Last on the path, so that nothing in it can pass for a library."""
    if str(folder) not in sys.path:
        sys.path.append(str(folder))


@cache
def _run_file(path: Path, source: bytes) -> ModuleType:
    """From its source and not its byte code, which misses an edit within the same second."""
    _allow_imports_from(path.parent)
    module = ModuleType(f"_binperc_own_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    exec(compile(source, str(path), "exec"), vars(module))
    return module


def module_of(name: str) -> ModuleType:
    where = name.rpartition(":")[0]
    is_file = where.endswith(".py")
    paths = [folder / Path(where).expanduser() for folder in _folders()]
    if is_file and not any(map(Path.is_file, paths)):
        places = " or ".join(dict.fromkeys(map(str, _folders())))
        raise InputError(f"there is no file {where} in {places}")
    try:
        if is_file:
            path = next(filter(Path.is_file, paths)).resolve()
            return _run_file(path, path.read_bytes())
        for folder in _folders():
            top = folder / where.partition(".")[0]
            if top.is_dir() or top.with_suffix(".py").is_file():
                _allow_imports_from(folder)
        return importlib.import_module(where)
    except (Exception, SystemExit) as error:
        raise InputError(f"{where} cannot be loaded: {described(error)}") from error


def function_of(name: str) -> Callable[..., Any]:
    where, _, attribute = name.rpartition(":")
    function = getattr(module_of(name), attribute, None)
    if not callable(function):
        raise InputError(f"{where} has no function '{attribute}'")
    return function
