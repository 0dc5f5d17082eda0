"""Create .venv from the hash-pinned lock, unless it is already complete and current.

The stamp is written last, so an interrupted install is redone. Standard library only.
"""

import fcntl
import hashlib
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
LOCK = ROOT / "envs" / "requirements.lock"
STAMP = VENV / "complete"


def wanted() -> str:
    """What the environment depends on. A venv cannot be moved, so its place is part of it."""
    content = LOCK.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    return hashlib.sha256(content).hexdigest()


def main() -> None:
    python = VENV / "bin" / "python"
    with (ROOT / ".venv.lock").open("w") as guard:
        fcntl.flock(guard, fcntl.LOCK_EX)
        if python.exists() and STAMP.exists() and STAMP.read_text() == wanted():
            return
        print("Setting up .venv from envs/requirements.lock ...", flush=True)
        STAMP.unlink(missing_ok=True)
        pip = [str(python), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        try:
            venv.create(VENV, clear=True, with_pip=True, symlinks=True)
            subprocess.run([*pip, "--require-hashes", "--no-deps", "-r", str(LOCK)], check=True)
            subprocess.run([*pip, "--no-deps", "--no-build-isolation", "-e", str(ROOT)], check=True)
        except (subprocess.CalledProcessError, OSError, KeyboardInterrupt):
            sys.exit("error: setting up .venv did not finish. Run the same command to try again.")
        STAMP.write_text(wanted())


if __name__ == "__main__":
    main()
