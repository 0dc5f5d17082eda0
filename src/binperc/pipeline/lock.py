"""One run at a time in a folder. Snakemake's own lock would outlive a killed run."""

import sys

from filelock import FileLock, Timeout

from binperc.errors import InputError
from binperc.trials.files.locations import CACHE


def folder_lock() -> FileLock:
    """Take a lock that lasts until it is released or the process dies, even by kill -9."""
    try:
        CACHE.mkdir(parents=True, exist_ok=True)
        (CACHE / "lock").touch()
    except OSError as error:
        raise InputError(
            f"cannot write to {CACHE.resolve()}: {error.strerror}. Work in a folder of your own."
        ) from None
    lock = FileLock(CACHE / "lock", thread_local=False, blocking=False, fallback_to_soft=False)
    try:
        lock.acquire()
    except Timeout:
        raise InputError("another run is active in this folder. Wait for it, or stop it.") from None
    except OSError:
        print("note: this file system has no locks, so start no second run here.", file=sys.stderr)
    return lock
