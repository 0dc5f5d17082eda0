"""The record of a build: each file's digest and recipe, the config, and the environment."""

import json
import platform
from typing import Any

import numpy as np
import scipy.linalg  # noqa: F401  Loads SciPy's own BLAS, so that it is listed.
from threadpoolctl import threadpool_info

from binperc.artifact.fingerprint import LIBRARIES, sha256, version

FORMAT = 1


def manifest(
    entries: list[dict[str, bytes]], sources: dict[str, str], config: dict[str, Any]
) -> bytes:
    contents = {name: content for members in entries for name, content in members.items()}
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
            name: {"sha256": sha256(contents[name]), "recipe": source}
            for name, source in sources.items()
        },
        "config": config,
    }
    return (json.dumps(record, indent=1, sort_keys=True) + "\n").encode()
