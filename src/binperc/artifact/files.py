"""Where things are, and writes that a crash cannot leave half done. Standard library only."""

import io
import os
import zipfile
import zlib
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the workflow inside the package. In a checkout it is at the top level.
WORKFLOW = PACKAGE / "workflow" if (PACKAGE / "workflow").is_dir() else PACKAGE.parent.parent
CACHE = Path("results/cache")


class InputError(ValueError):
    """Something that the user can mend. It is shown as one line, with no traceback."""


def output_root(preset: str) -> Path:
    """Only `paper` writes the committed files."""
    return Path() if preset == "paper" else Path("runs", preset)


def write_atomically(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".partial-{os.urandom(8).hex()}")
    try:
        temporary.write_bytes(content)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def holds(path: Path, content: bytes | None) -> bool:
    return path.is_file() and path.read_bytes() == content


def write_if_changed(path: Path, content: bytes) -> None:
    if not holds(path, content):
        write_atomically(path, content)


def write_entry(path: Path, members: dict[str, bytes]) -> None:
    """A cache entry is a zip file, for the sake of its checksums."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    write_atomically(path, buffer.getvalue())


def read_entry(path: Path) -> dict[str, bytes] | None:
    """The members of a cache entry, or None if it is missing or damaged."""
    try:
        with zipfile.ZipFile(path) as archive:
            return {name: archive.read(name) for name in archive.namelist()} or None
    except (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error):
        return None


def require_entry(path: Path) -> dict[str, bytes]:
    if (members := read_entry(path)) is None:
        raise InputError(f"{path} was damaged during the run. Run the same command again.")
    return members


def publish(entry: Path, root: Path) -> None:
    for name, content in require_entry(entry).items():
        write_atomically(root / name, content)
