"""The record of a build: each file's digest and maker, the config, and the environment."""

import json
import platform
from pathlib import Path
from typing import Any

import numpy as np
import scipy.linalg  # noqa: F401  Loads SciPy's own BLAS, so that it is listed.
from threadpoolctl import threadpool_info

from binperc.cache.files import file_digest
from binperc.cache.fingerprint import LIBRARIES, version

FORMAT = 1


def manifest(root: str, makers: dict[str, dict[str, str]], config: dict[str, Any]) -> str:
    packages = sorted({"snakemake", *(name for names in LIBRARIES.values() for name in names)})
    blas = {
        f"{library['internal_api']} {library['version']} ({library.get('architecture')})"
        for library in threadpool_info()
        if library["user_api"] == "blas"
    }
    record = {
        "format": FORMAT,
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "packages": {name: version(name) for name in packages},
        "blas": sorted(blas) or [np.show_config("dicts")["Build Dependencies"]["blas"]["name"]],
        "files": {
            name: {"sha256": file_digest(Path(root, name))} | maker
            for name, maker in makers.items()
        },
        "config": config,
    }
    return json.dumps(record, indent=1, sort_keys=True) + "\n"
