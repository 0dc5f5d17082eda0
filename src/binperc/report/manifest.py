"""The record of a build: each file's receipt and maker, the config, and the environment."""

import json
import platform
from pathlib import Path
from typing import Any

import numpy as np
import scipy.linalg  # noqa: F401  Loads SciPy's own BLAS, so that it is listed.
from threadpoolctl import threadpool_info

from binperc.cache.arithmetic import signature, signature_for
from binperc.cache.fingerprint import LIBRARIES, version
from binperc.cache.receipts import SHARED, Listed, inputs_digest, local_receipt, manifests_in
from binperc.files.digests import file_digest
from binperc.files.locations import MANIFEST

FORMAT = 1


def _environment() -> dict[str, Any]:
    packages = sorted({"snakemake", *(name for names in LIBRARIES.values() for name in names)})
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
    name: str, wanted: dict[str, Any], listed: Listed, there: dict[str, Any]
) -> dict[str, Any]:
    """The receipt that holds, or else what is known of the file. Nothing is vouched for anew.

    A file that was taken from other arithmetic names the environment that built it.
    """
    inputs = inputs_digest([file_digest(one) for one in wanted["reads"]])
    local = local_receipt(name)
    receipts = [*([local] if local else []), *listed.receipts(name)]
    today = [wanted["recipe"], wanted["code"], inputs]
    holding = [one for one in receipts if [one.get(key) for key in SHARED[1:4]] == today]
    receipt = next(iter(holding or receipts), {"sha256": file_digest(name)})
    entry = {key: receipt.get(key) for key in SHARED}
    entry |= {"rule": wanted["rule"], "function": wanted["function"]}
    if receipts and receipt is not local and entry["arithmetic"] != signature_for(name):
        entry["built_with"] = receipt.get("built_with", there)
    return entry


def _text(files: dict[str, Any], rest: dict[str, Any]) -> str:
    """One line for each file, so that a diff shows which ones changed."""
    lines = (
        f"  {json.dumps(name)}: {json.dumps(files[name], sort_keys=True)}" for name in sorted(files)
    )
    head = json.dumps(rest | {"format": FORMAT}, indent=1, sort_keys=True).removesuffix("\n}")
    return head + ',\n "files": {\n' + ",\n".join(lines) + "\n }\n}\n"


def manifests(root: str, wanted: dict[str, dict[str, Any]], config: dict[str, Any]) -> list[str]:
    """The manifest, and that of the timings. A build that changes no file keeps the record of the
    environment that first made them, so that it leaves the manifest as it is."""
    here = _environment()
    earlier = next(iter(manifests_in(Path(root, MANIFEST))), {})
    there = {key: earlier.get(key) for key in here}
    listed = Listed(Path(root))
    steady: dict[str, Any] = {}
    timed: dict[str, Any] = {}
    for name, one in wanted.items():
        files = timed if one["is_timed"] else steady
        files[Path(name).relative_to(root).as_posix()] = _entry(name, one, listed, there)
    is_unchanged = _receipts(steady) == _receipts(earlier.get("files", {}))
    if is_unchanged:
        return [_text(earlier["files"], there | {"config": config}), _text(timed, here)]
    return [_text(steady, here | {"config": config}), _text(timed, here)]


def _receipts(files: dict[str, Any]) -> dict[str, list[Any]]:
    return {name: [entry.get(key) for key in (*SHARED, "rule")] for name, entry in files.items()}
