"""Write the two locks and environment.yaml from pyproject.toml. It needs `uv` on the PATH.

A package that is already locked keeps its version.
"""

import json
import re
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
TO_RUN = HERE / "requirements.lock"
TO_DEVELOP = HERE / "development.lock"
COMPILE = (
    *("uv", "pip", "compile", "pyproject.toml", "--quiet", "--universal", "--generate-hashes"),
    *("--python-version", "3.11", "--no-header", "--no-annotate"),
    *("--extra", "slurm", "--extra", "setup"),
)
HEAD = """# Written by update.py from requirements.lock. Snakemake copies this file alone.
name: binperc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
"""


def pins(lock: Path) -> list[str]:
    return re.findall(r"(?m)^(\w.*?) \\$", lock.read_text("utf-8"))


def environment() -> str:
    return HEAD + "".join(f"      - {json.dumps(pin)}\n" for pin in pins(TO_RUN))


def write_locks() -> None:
    """The second lock has only what the first lacks."""
    subprocess.run([*COMPILE, "-o", TO_RUN], cwd=HERE.parent, check=True)
    known = [f"--no-emit-package={pin.partition('==')[0]}" for pin in pins(TO_RUN)]
    more = ["--extra", "dev", "--constraint", str(TO_RUN), *known]
    subprocess.run([*COMPILE, *more, "-o", TO_DEVELOP], cwd=HERE.parent, check=True)


if __name__ == "__main__":
    write_locks()
    (HERE / "environment.yaml").write_text(environment(), "utf-8")
