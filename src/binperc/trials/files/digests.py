"""Writes that a crash cannot leave half done, and digests of what was written."""

import contextlib
import errno
import hashlib
import json
import os
from pathlib import Path
from typing import Any

from binperc.errors import InputError

CURES = {
    errno.EFBIG: ". Raise the limit on a file's size, with `ulimit -f`.",
    errno.ENOSPC: ". Free some space, or work on another disk.",
}


def cannot_write(path: Path, error: OSError) -> InputError:
    return InputError(f"cannot write {path}: {error.strerror}{CURES.get(error.errno or 0, '')}")


def write_atomically(path: Path, content: bytes, like: Path | None = None) -> None:
    """Afterwards the file is the old one or the new one, whatever happens. It gets the permissions
    of the file that it is `like`."""
    temporary = path.with_name(f".partial-{os.urandom(8).hex()}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if like:
            with contextlib.suppress(OSError):
                temporary.chmod(like.stat().st_mode)
        temporary.replace(path)
    except OSError as error:
        raise cannot_write(path, error) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def digest(value: Any) -> str:
    return sha256(json.dumps(value, sort_keys=True).encode())[:24]


def file_digest(path: str | Path) -> str | None:
    """None if there is no such file."""
    try:
        return sha256(Path(path).read_bytes())
    except OSError:
        return None


def read_record(path: Path) -> dict[str, Any]:
    """A JSON object of ours, or an empty one if it is missing or damaged."""
    try:
        record = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return record if isinstance(record, dict) else {}
