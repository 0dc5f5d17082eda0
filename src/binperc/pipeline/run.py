"""What runs inside a job: read the job file, call the library, write outputs and receipts."""

import json
from pathlib import Path
from typing import Any

from binperc.errors import InputError
from binperc.paper.tables.formats import is_trial_file, load
from binperc.pipeline.receipts import Receipt, Workspace, receipt_file
from binperc.pipeline.status import Expected, file_status, inputs_digest
from binperc.trials.arithmetic import signature_for
from binperc.trials.contents import decoded
from binperc.trials.files.digests import file_digest, sha256, write_atomically
from binperc.trials.fingerprint import NUMERICAL, source_file, version
from binperc.trials.status import CacheStatus
from binperc.trials.tasks import function_named


def contents(call: dict[str, Any]) -> dict[str, bytes]:
    """What each output should hold."""
    inputs = {name: load(source) for name, source in call["inputs"].items()}
    function = function_named(call["function"])
    render = function_named(f"{call['writer']}:render")
    return render(lambda: function(**call["params"], **inputs), call["outputs"])


def run(told: dict[str, Any]) -> None:
    if told["expected"]:
        _run_with_receipts(told, Expected(*told["expected"]))
        return
    _require_same_code(told["files"], told["versions"])
    for name, content in contents(told).items():
        write_atomically(Path(name), content)


def _run_with_receipts(told: dict[str, Any], expected: Expected) -> None:
    workspace = Workspace.of(Path(told["root"]), [*expected.reads, *told["outputs"]])
    judged = [file_status(name, expected, workspace, told["reuse"]) for name in told["outputs"]]
    if not told["is_forced"] and all(one.status is CacheStatus.CURRENT for one in judged):
        return  # The jobs before this one ran, and left the same bytes.
    _require_same_code(told["files"], told["versions"])
    made = contents(told)
    for name in expected.reads:
        if file_digest(name) != workspace.digests[name]:
            raise InputError(f"{name} was edited during the run. Run the same command again.")
    for name in told["obsolete"]:
        Path(name).unlink(missing_ok=True)
    inputs = inputs_digest(expected.reads, workspace)
    own = {
        "versions": told["versions"],
        "portable": expected.portable,
        "taken": bool(told["params"].get("offered")),
    }
    for name, content in made.items():
        write_atomically(Path(name), content)
        arithmetic = _arithmetic(name, content)
        receipt = Receipt(sha256(content), expected.settings, expected.code, inputs, arithmetic)
        write_atomically(receipt_file(name), json.dumps(receipt.entry() | own).encode())


def _arithmetic(name: str, content: bytes) -> str:
    """A trial file has the arithmetic of its trials, which may come from several machines."""
    if is_trial_file(name):
        return "+".join(sorted({trial["arithmetic"] for trial in decoded(content)}))
    return signature_for(name)


def _require_same_code(files: dict[str, str], versions: dict[str, str]) -> None:
    """New code must not leave its results under the old code's fingerprint."""
    for name, expected in files.items():
        if file_digest(source_file(name) or name) != expected:
            raise InputError(f"{name} was edited during the run. Run the same command again.")
    for name in sorted(versions.keys() & NUMERICAL):
        if version(name) != versions[name]:
            raise InputError(
                f"this job has {name} {version(name)}, and Snakemake has {versions[name]}. "
                "Install envs/requirements.lock in both."
            )
