"""What runs inside a job: read the recipe, call the library, write the outputs and the receipts."""

import json
import os
from pathlib import Path
from typing import Any

from binperc.cache.arithmetic import signature_for
from binperc.cache.fingerprint import source_file, version
from binperc.cache.receipts import inputs_digest, receipt_file
from binperc.cache.tasks import function_named
from binperc.errors import InputError
from binperc.files.digests import file_digest, sha256, write_atomically
from binperc.tables.formats import is_trial_file, load
from binperc.tables.trial_files import decoded


def contents(call: dict[str, Any]) -> dict[str, bytes]:
    """What each output should hold."""
    inputs = {name: load(source) for name, source in call["inputs"].items()}
    function = function_named(call["function"])
    render = function_named(f"{call['writer']}:render")
    return render(lambda: function(**call["params"], **inputs), call["outputs"])


def run(recipe: dict[str, Any]) -> None:
    inputs = inputs_digest([file_digest(name) for name in recipe["reads"]])
    if inputs in recipe["good_inputs"] and all(map(os.path.isfile, recipe["outputs"])):
        return  # The jobs before this one ran, and left the same bytes.
    _require_same_code(recipe["files"], recipe["versions"])
    made = contents(recipe)
    for name in recipe["obsolete"]:
        Path(name).unlink(missing_ok=True)
    for name, content in made.items():
        write_atomically(Path(name), content)
        if "receipt" in recipe:
            receipt = recipe["receipt"] | {
                "sha256": sha256(content),
                "inputs": inputs,
                "arithmetic": _arithmetic(name, content),
            }
            write_atomically(receipt_file(name), json.dumps(receipt).encode())


def _arithmetic(name: str, content: bytes) -> str:
    """A trial file has the arithmetic of its trials, which may come from several machines."""
    if is_trial_file(name):
        return "+".join(sorted({trial["arithmetic"] for trial in decoded(content)}))
    return signature_for(name)


def _require_same_code(files: dict[str, str], versions: dict[str, str]) -> None:
    """New code must not leave its results under the old code's fingerprint."""
    for name, expected in versions.items():
        if name in files and file_digest(source_file(name) or "") != files[name]:
            raise InputError(f"{name} was edited during the run. Run the same command again.")
        if name not in files and version(name) != expected:
            raise InputError(
                f"this job has {name} {version(name)}, and Snakemake has {expected}. "
                "Install envs/requirements.lock in both."
            )
