"""The record of a build: each file's digest and maker, the config, and the environment."""

import json
import platform
from pathlib import Path
from typing import Any

import numpy as np
import scipy.linalg  # noqa: F401  Loads SciPy's own BLAS, so that it is listed.
from threadpoolctl import threadpool_info

from binperc.cache.fingerprint import LIBRARIES, version
from binperc.cache.receipts import origin, previous_manifest, receipt
from binperc.files.digests import file_digest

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
    }


def manifest(root: str, makers: dict[str, dict[str, str]], config: dict[str, Any]) -> str:
    """A file that was taken as given keeps the record of where it was built, if that differs."""
    here = _environment()
    earlier = previous_manifest(Path(root))
    files: dict[str, dict[str, Any]] = {}
    for name, maker in makers.items():
        path = Path(root, name).as_posix()
        files[name] = {"sha256": file_digest(path), "recipe": origin(path, Path(root))} | maker
        if files[name]["recipe"] and not receipt(path):
            there = earlier["files"][name].get("built_with") or {key: earlier[key] for key in here}
            files[name] |= {"built_with": there} if there != here else {}
    record = {"format": FORMAT, "files": files, "config": config} | here
    return json.dumps(record, indent=1, sort_keys=True) + "\n"
