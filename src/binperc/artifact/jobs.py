"""What runs inside a job: read the spec, call the library, write cache entries."""

import importlib
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from binperc.artifact.files import (
    CACHE,
    InputError,
    read_entry,
    require_entry,
    write_atomically,
    write_entry,
)
from binperc.artifact.fingerprint import sha256, source_file

RECORDS = "records.json"
Spec = dict[str, Any]


def function_named(name: str) -> Callable[..., Any]:
    module, _, function = name.partition(":")
    return getattr(importlib.import_module(module), function)


def task_entry(key: str) -> Path:
    return CACHE / "tasks" / key[:2] / f"{key}.zip"


def task_result(task: Spec) -> dict[str, Any]:
    """Each task is stored as soon as it ends, so a killed or regrouped batch loses nothing."""
    entry = task_entry(task["key"])
    if (members := read_entry(entry)) is None:
        needs = {name: task_result(need) for name, need in task["needs"].items()}
        result = function_named(task["function"])(**task["params"], **needs)
        write_entry(entry, members := {RECORDS: json.dumps(result).encode()})
    return json.loads(members[RECORDS])


def run_trials(spec: Spec) -> dict[str, bytes]:
    records = []
    for done, task in enumerate(spec["tasks"], 1):
        records.append(task["params"] | task["labels"] | task_result(task))
        print(f"{done} of {len(spec['tasks'])}", flush=True)
    return {RECORDS: json.dumps(records).encode()}


def call(spec: Spec, read: Callable[[str], dict[str, bytes]]) -> Any:
    """Call a node's function. Batches arrive as one list of records, and tables as DataFrames."""
    from binperc.tables.formats import parse

    def load(source: str | list[str]) -> Any:
        entries = [read(one) for one in ([source] if isinstance(source, str) else source)]
        if all(RECORDS in members for members in entries):
            return [record for members in entries for record in json.loads(members[RECORDS])]
        return parse(entries[0]) if isinstance(source, str) else [parse(one) for one in entries]

    inputs = {name: load(source) for name, source in spec["inputs"].items()}
    return function_named(spec["function"])(**spec["params"], **inputs)


def _cached(path: str) -> dict[str, bytes]:
    return require_entry(Path(path))


def run_table(spec: Spec, read: Callable[[str], dict[str, bytes]] = _cached) -> dict[str, bytes]:
    from binperc.tables.formats import render

    return render(call(spec, read), spec["files"])


def run_figure(spec: Spec) -> dict[str, bytes]:
    from binperc.plots.style import render

    return render(lambda: call(spec, _cached), spec["files"])


def run_check(spec: Spec) -> dict[str, bytes]:
    entries = [_cached(path) for path in spec["inputs"]["entries"]]
    content = function_named(spec["function"])(entries, **spec["params"])
    return {spec["files"][0] if spec["files"] else "passed": content}


def main(run: Callable[[Spec], dict[str, bytes]]) -> None:
    """Usage of every job script: SPEC STAMP."""
    spec_file, stamp = map(Path, sys.argv[1:])
    try:
        for spec in json.loads(spec_file.read_bytes()):
            if read_entry(entry := Path(spec["entry"])) is None:
                print(f"making {entry}", flush=True)
                _require_unedited(spec["sources"])
                write_entry(entry, run(spec))
        write_atomically(stamp, b"")
    except InputError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


def _require_unedited(sources: dict[str, str]) -> None:
    """New code must not store its results under the old code's fingerprint."""
    for module, expected in sources.items():
        path = source_file(module)
        if path is None or sha256(path.read_bytes()) != expected:
            raise InputError(f"{module} was edited during the run. Run the same command again.")
