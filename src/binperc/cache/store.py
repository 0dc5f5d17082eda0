"""The trial store. A trial is kept under a key made of its function, arguments and code."""

import gzip
import importlib
import json
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypedDict

from binperc.cache.fingerprint import code
from binperc.files.digests import digest, write_atomically
from binperc.files.locations import CACHE

Record = dict[str, Any]


class Task(TypedDict):
    """One cached call. `labels` describe it in tables, and are not in its key.

    `searched` names the searched schedule that it takes as an argument, if any.
    """

    function: str
    params: Record
    labels: Record
    searched: str | None


def function_named(name: str) -> Callable[..., Any]:
    module, _, function = name.partition(":")
    return getattr(importlib.import_module(module), function)


def modules_of(task: Task) -> tuple[str, str]:
    """A solver is loaded by name, so that an edit to one reruns no other's trials."""
    module = task["function"].partition(":")[0]
    return module, task["params"].get("solver", module)


def arguments_of(task: Task, searched: Record) -> Record:
    return task["params"] | ({"schedule": searched[task["searched"]]} if task["searched"] else {})


def entry_of(task: Task, searched: Record) -> Path:
    key = digest([task["function"], arguments_of(task, searched), code(*modules_of(task)).key])
    return CACHE / "tasks" / key[:2] / f"{key}.gz"


def stored(entry: Path) -> Record | None:
    """None if the entry is missing, or fails gzip's checksum."""
    try:
        return json.loads(gzip.decompress(entry.read_bytes()))
    except (OSError, EOFError, ValueError, zlib.error):
        return None


def run_batch(tasks: list[Task], searched: Record | None = None, recompute: bool = False) -> str:
    """One JSON line a task. Each is stored as it ends, so a killed batch loses nothing."""
    lines = []
    for done, task in enumerate(tasks, 1):
        entry = entry_of(task, searched or {})
        if recompute or (result := stored(entry)) is None:
            result = function_named(task["function"])(**arguments_of(task, searched or {}))
            write_atomically(entry, gzip.compress(json.dumps(result).encode(), 1, mtime=0))
        lines.append(json.dumps(task["params"] | task["labels"] | result) + "\n")
        print(f"{done} of {len(tasks)}", flush=True)
    return "".join(lines)
