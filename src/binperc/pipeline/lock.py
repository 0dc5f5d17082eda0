"""One run at a time in a folder. Snakemake's own lock would outlive a killed run."""

import sys
from typing import IO

from binperc.errors import InputError
from binperc.trials.files.locations import CACHE


def folder_lock() -> IO[str]:
    """A lock that lasts until it is closed or the process dies, so kill -9 leaves none behind."""
    try:
        CACHE.mkdir(parents=True, exist_ok=True)
        handle = (CACHE / "lock").open("a")
    except OSError as error:
        raise InputError(
            f"cannot write to {CACHE.resolve()}: {error.strerror}. Work in a folder of your own."
        ) from None
    try:
        import fcntl

        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        handle.close()
        raise InputError("another run is active in this folder. Wait for it, or stop it.") from None
    except (ImportError, OSError):
        print("note: this file system has no locks, so start no second run here.", file=sys.stderr)
    return handle
