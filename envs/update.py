"""Write environment.yaml from the lock. Run it after the lock has changed."""

import json
import re
from pathlib import Path

HERE = Path(__file__).resolve().parent
HEAD = """# Written by update.py from requirements.lock. Snakemake copies this file alone.
name: binperc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
"""


def environment() -> str:
    pins = re.findall(r"(?m)^(\w.*?) \\$", (HERE / "requirements.lock").read_text("utf-8"))
    return HEAD + "".join(f"      - {json.dumps(pin)}\n" for pin in pins)


if __name__ == "__main__":
    (HERE / "environment.yaml").write_text(environment(), "utf-8")
