"""binperc changes: the results in this folder against those of a git revision, as Markdown."""

import subprocess
from argparse import Namespace
from pathlib import Path, PurePosixPath

from binperc.errors import InputError
from binperc.pipeline import changes
from binperc.trials.files.locations import MANIFEST


def _git(*words: str) -> bytes:
    try:
        return subprocess.run(["git", *words], capture_output=True, check=True).stdout
    except FileNotFoundError:
        raise InputError("this command needs git") from None
    except subprocess.CalledProcessError as failure:
        cause = failure.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise InputError(f"git says: {cause}") from None


def _committed(revision: str) -> changes.Snapshot:
    _git("rev-parse", "--git-dir")
    try:
        commit = _git("rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}")
    except InputError:
        raise InputError(
            f"'{revision}' is no revision here. A shallow clone may lack it."
        ) from None
    name = commit.decode().strip()
    listed = _git("ls-tree", "-rz", "--name-only", name, "results", "figures").decode().split("\0")
    wanted = (one for one in listed if any(map(PurePosixPath(one).match, changes.PATTERNS)))
    return {file: _git("cat-file", "blob", f"{name}:./{file}") for file in wanted}


def run(arguments: Namespace) -> int:
    new = changes.in_folder(arguments.folder)
    if MANIFEST not in new:
        raise InputError(f"there is no {Path(arguments.folder, MANIFEST)}. Build first.")
    old = _committed(arguments.revision)
    if MANIFEST not in old:
        raise InputError(f"the revision '{arguments.revision}' has no {MANIFEST}")
    print(changes.as_markdown(old, new, arguments.revision, arguments.pictures), end="")
    return 0
