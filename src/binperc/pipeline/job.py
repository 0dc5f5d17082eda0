"""What runs inside a job: read the recipe, call the library, write the outputs and the receipt."""

import json
from pathlib import Path
from typing import Any

from binperc.cache.fingerprint import source_file, version
from binperc.cache.receipts import origin, receipt_file
from binperc.cache.store import function_named
from binperc.errors import InputError
from binperc.files.digests import digest, file_digest, sha256, write_atomically
from binperc.tables.formats import load


def contents(call: dict[str, Any]) -> dict[str, bytes]:
    """What each output should hold."""
    inputs = {name: load(source) for name, source in call["inputs"].items()}
    function = function_named(call["function"])
    render = function_named(f"{call['writer']}:render")
    return render(lambda: function(**call["params"], **inputs), call["outputs"])


def run(recipe: dict[str, Any]) -> None:
    _require_same_code(recipe["code"])
    # The receipt tells what was really read, even if a rule was kept from renewing it.
    origins = [origin(name, Path(recipe["root"])) for name in recipe["reads"]]
    record = {
        "recipe": digest([recipe["own"], origins]),
        "code": recipe["code"]["versions"],
        "inputs": {name: file_digest(name) for name in recipe["reads"]},
    }
    for name, content in contents(recipe).items():
        write_atomically(Path(name), content)
        receipt = record | {"sha256": sha256(content)}
        write_atomically(receipt_file(name), json.dumps(receipt).encode())


def _require_same_code(code: dict[str, Any]) -> None:
    """New code must not leave its results under the old code's fingerprint."""
    for name, expected in code["versions"].items():
        if name in code["files"] and file_digest(source_file(name) or "") != code["files"][name]:
            raise InputError(f"{name} was edited during the run. Run the same command again.")
        if name not in code["files"] and version(name) != expected:
            raise InputError(
                f"this job has {name} {version(name)}, and Snakemake has {expected}. "
                "Install envs/requirements.lock in both."
            )
