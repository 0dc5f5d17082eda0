"""The record of a build: each file's receipt and maker, the config, and the environment."""

import json
import platform
from pathlib import Path
from typing import Any

import numpy as np
import scipy.linalg  # noqa: F401  Loads SciPy's own BLAS, so that it is listed.
from threadpoolctl import threadpool_info

from binperc.paper.tables.formats import is_trial_file
from binperc.pipeline.passed import KEY, passed_samples
from binperc.pipeline.receipts import Receipt, Workspace, manifests_in
from binperc.pipeline.status import Expected, file_status
from binperc.trials.arithmetic import signature, signature_for
from binperc.trials.files.locations import MANIFESTS
from binperc.trials.fingerprint import NUMERICAL, version
from binperc.trials.store import TrialFile

FORMAT = 1


def _environment() -> dict[str, Any]:
    packages = sorted({"snakemake", *NUMERICAL})
    blas = {
        f"{library['internal_api']} {library['version']} ({library.get('architecture')})"
        for library in threadpool_info()
        if library["user_api"] == "blas"
    }
    return {
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "packages": {name: version(name) for name in packages},
        "blas": sorted(blas) or [np.show_config("dicts")["Build Dependencies"]["blas"]["name"]],
        "arithmetic": signature(),
    }


def _entry(
    name: str, wanted: dict[str, Any], workspace: Workspace, there: dict[str, Any]
) -> dict[str, Any] | None:
    """The best receipt of the file. One that no job left as it is keeps its old entry, if any.

    A file that was taken from other arithmetic names the environment that built it.
    """
    receipt = file_status(name, Expected(*wanted["expected"]), workspace, reuse=True).receipt
    receipt = receipt or next(iter(workspace.receipts[name]), None)
    if receipt is None:
        return None
    entry = receipt.entry() | {"rule": wanted["rule"], "function": wanted["function"]}
    if not receipt.is_own and receipt.arithmetic != signature_for(name):
        entry["built_with"] = receipt.built_with or there
    return entry


def _text(files: dict[str, Any], rest: dict[str, Any]) -> str:
    """One line for each file, so that a diff shows which ones changed."""
    lines = (
        f"  {json.dumps(name)}: {json.dumps(files[name], sort_keys=True)}" for name in sorted(files)
    )
    head = json.dumps(rest | {"format": FORMAT}, indent=1, sort_keys=True).removesuffix("\n}")
    return head + ',\n "files": {\n' + ",\n".join(lines) + "\n }\n}\n"


def _manifest(
    path: Path, wanted: dict[str, Any], workspace: Workspace, rest: dict[str, Any]
) -> str:
    """A build that changes no file keeps the record of the environment that first made them, so
    that it leaves the manifest as it is."""
    root = path.parent.parent
    here = _environment()
    earlier = next(iter(manifests_in(path)), {})
    there = {key: earlier.get(key) for key in here}
    entries = {name: _entry(name, one, workspace, there) for name, one in wanted.items()}
    files = {Path(name).relative_to(root).as_posix(): one for name, one in entries.items() if one}
    if earlier and _receipts(files) == _receipts(earlier["files"]):
        return _text(earlier["files"], there | rest)
    return _text(files, here | rest)


def _samples(root: Path, spot_check: str, stamps: list[str], trial_files: list[str]) -> list[str]:
    """Those that vouch for a trial of these files, under one of today's `stamps`."""
    trials = (one for name in trial_files for one in TrialFile(Path(name)).contents().trials)
    in_use = {f"{old}:{new}" for old in {one["code"] for one in trials} for new in stamps}
    return sorted(passed_samples(root, spot_check) & in_use)


def manifests(
    root: str,
    wanted: dict[str, dict[str, Any]],
    config: dict[str, Any],
    spot_check: str,
    stamps: list[str],
) -> list[str]:
    """The manifest, and that of the timings."""
    samples = _samples(Path(root), spot_check, stamps, [*filter(is_trial_file, wanted)])
    workspace = Workspace.of(Path(root), wanted)
    steady = {name: one for name, one in wanted.items() if not one["is_timed"]}
    timed = {name: one for name, one in wanted.items() if one["is_timed"]}
    return [
        _manifest(Path(root, MANIFESTS[0]), steady, workspace, {"config": config, KEY: samples}),
        _manifest(Path(root, MANIFESTS[1]), timed, workspace, {}),
    ]


def _receipts(files: dict[str, Any]) -> dict[str, Any]:
    return {name: (Receipt.of(entry).entry(), entry.get("rule")) for name, entry in files.items()}
