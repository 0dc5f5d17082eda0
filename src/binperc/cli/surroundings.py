"""What the workflow needs of the account and the folder that it runs in."""

import atexit
import getpass
import os
import shutil
import sys
import tempfile
from pathlib import Path

from binperc import named
from binperc.errors import InputError
from binperc.trials.files.locations import WORKFLOW, caller


def prepare(configs: list[Path]) -> None:
    _refuse_another_checkout()
    _refuse_braces()
    _find_a_home()
    _find_a_name()
    # A user's function is looked for beside their config, and then where they stand.
    named.look_in(*(path.parent for path in reversed(configs)), caller(), Path.cwd())
    # The processes that we start must not import what happens to lie in this folder.
    os.environ["PYTHONSAFEPATH"] = "1"


def _refuse_another_checkout() -> None:
    here = Path.cwd()
    if (here / "src/binperc/cli/__init__.py").is_file() and not here.samefile(WORKFLOW):
        raise InputError(
            f"this binperc is from another checkout or install ({WORKFLOW}). "
            "Run ./reproduce here, then activate this folder's .venv."
        )


def _refuse_braces() -> None:
    for path in (str(WORKFLOW), sys.executable):
        if "{" in path or "}" in path:
            raise InputError(
                f"Snakemake would take the braces in {path} for a wildcard. Rename that folder."
            )


def _find_a_home() -> None:
    """Snakemake and Matplotlib keep caches under the home folder, and fail if they cannot.

    Permissions say nothing of a full disk or a quota, so we try.
    """
    try:
        caches = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        caches.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=caches) as trial:
            Path(trial, "trial").write_bytes(b"trial")
    except (OSError, RuntimeError):
        try:
            home = tempfile.mkdtemp(prefix="binperc-")
        except OSError:
            raise InputError("neither $HOME nor $TMPDIR can be written. Set one anew.") from None
        os.environ["HOME"] = os.environ["XDG_CACHE_HOME"] = home
        atexit.register(shutil.rmtree, home, ignore_errors=True)


def _find_a_name() -> None:
    """Snakemake logs the user's name, and under `docker run --user` there is none."""
    try:
        getpass.getuser()
    except (KeyError, OSError, ImportError):
        os.environ["USER"] = "unnamed"
