"""What this process may use of its machine, and how it spares itself needless work."""

import atexit
import contextlib
import gc
import math
import os
from collections.abc import Iterator
from pathlib import Path

CGROUPS = Path("/sys/fs/cgroup")
OWN_GROUPS = Path("/proc/self/cgroup")
# New objects between two collections, for a process that makes many of them and little garbage.
RARELY = 200_000


def spare_the_collector(makes_garbage: bool = False) -> None:
    """Collecting the libraries' objects as they load, and on the way out, would add a third of a
    second to every job, and a quarter to Snakemake's start-up."""
    atexit.register(gc.freeze)
    if not makes_garbage:
        gc.set_threshold(RARELY)


def _limits(controller: str, *files: str) -> Iterator[list[str]]:
    """The words in these files, for our control group and for each one above it.

    `controller` is that of version 1, or empty for version 2.
    """
    groups = {"/"}
    with contextlib.suppress(OSError, ValueError):
        for line in OWN_GROUPS.read_text("utf-8").splitlines():
            _, controllers, path = line.split(":", 2)
            if controller in controllers.split(","):
                groups |= {path, *map(str, Path(path).parents)}
    for group in groups:
        folder = CGROUPS / controller / group.lstrip("/")
        with contextlib.suppress(OSError):
            words = [word for name in files for word in (folder / name).read_text("utf-8").split()]
            # No limit is written as "max" or -1.
            if words and all(word.isdecimal() for word in words):
                yield words


def allowed_cores() -> int:
    """As `taskset`, a scheduler and a container's quota allow."""
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    quotas = [*_limits("", "cpu.max"), *_limits("cpu", "cpu.cfs_quota_us", "cpu.cfs_period_us")]
    return min([cores, *(math.ceil(int(quota) / int(period)) for quota, period in quotas)])


def allowed_bytes() -> int:
    """The machine's memory, or a container's or a scheduler's limit if that is less."""
    import psutil

    limits = [*_limits("", "memory.max"), *_limits("memory", "memory.limit_in_bytes")]
    return min([psutil.virtual_memory().total, *(int(words[0]) for words in limits)])
