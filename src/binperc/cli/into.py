"""`reproduce --into DIR`: build in a folder of the user's, from copies of the committed results."""

from pathlib import Path

from binperc.errors import InputError
from binperc.trials.files.digests import file_digest, write_atomically
from binperc.trials.files.locations import CACHE, MANIFEST

# Holds the digest of the manifest that was copied, and marks the folder as one of ours.
SEEDED = CACHE / "copied-from"
COPIED = ("results", "figures")


def prepared(folder: Path, source: Path) -> Path:
    """The results of `source` are copied once, and again whenever its manifest has changed. The
    user's own trials are in the folder's cache, so that loses none."""
    folder = folder.resolve()
    if folder == source or any(folder.is_relative_to(source / name) for name in COPIED):
        raise InputError(f"--into {folder} holds the committed results. Name a new folder.")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"--into {folder} is a file. Name a new folder.")
    is_ours = (folder / SEEDED).exists()
    if not is_ours and (taken := [n for n in (*COPIED, "report.html") if (folder / n).exists()]):
        raise InputError(f"--into {folder} has a '{taken[0]}' that is not ours. Name a new folder.")
    if not folder.exists():
        # Inside a checkout, it must leave `git status` clean.
        write_atomically(folder / ".gitignore", b"*\n")
    manifest = (file_digest(source / MANIFEST) or "none").encode()
    if not is_ours or (folder / SEEDED).read_bytes() != manifest:
        write_atomically(folder / SEEDED, b"")
        for name in COPIED:
            for path in filter(Path.is_file, _files(source / name, source)):
                write_atomically(folder / path.relative_to(source), path.read_bytes())
        write_atomically(folder / SEEDED, manifest)
    return folder


def _files(folder: Path, source: Path) -> list[Path]:
    inside = (path for path in folder.glob("*") if path != source / CACHE)
    return [one for path in inside for one in (path, *path.glob("*"))]
