"""What runs inside a job: read the recipe, call the library, write the outputs and the receipt."""

import json
import sys
from pathlib import Path
from typing import Any

from binperc.cache.files import file_digest, write_atomically
from binperc.cache.fingerprint import source_file, version
from binperc.cache.store import function_named
from binperc.errors import InputError
from binperc.tables.formats import load


def contents(call: dict[str, Any], **more: Any) -> dict[str, bytes]:
    """What each output should hold."""
    inputs = {name: load(source) for name, source in call["inputs"].items()}
    function, render = function_named(call["function"]), function_named(f"{call['writer']}:render")
    return render(lambda: function(**call["params"], **inputs, **more), call["outputs"])


def run(recipe: dict[str, Any]) -> None:
    _require_same_code(recipe)
    made = contents(recipe, **({"recompute": True} if recipe["recompute"] else {}))
    for name, content in made.items():
        write_atomically(Path(name), content)
    for name in recipe["obsolete"]:
        Path(name).unlink(missing_ok=True)
    receipt = {
        "key": recipe["key"],
        "outputs": recipe["outputs"],
        "files": {name: file_digest(name) for name in recipe["files"]},
    }
    write_atomically(Path(recipe["receipt"]), json.dumps(receipt).encode())


def _require_same_code(recipe: dict[str, Any]) -> None:
    """New code must not leave its results under the old code's fingerprint."""
    for module, expected in recipe["sources"].items():
        if file_digest(source_file(module) or "") != expected:
            raise InputError(f"{module} was edited during the run. Run the same command again.")
    for library, expected in recipe["libraries"].items():
        if version(library) != expected:
            raise InputError(
                f"this job has {library} {version(library)}, and Snakemake has {expected}. "
                "Install envs/requirements.lock in both."
            )


def main(recipe_file: str) -> None:
    try:
        run(json.loads(Path(recipe_file).read_bytes()))
    except InputError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
