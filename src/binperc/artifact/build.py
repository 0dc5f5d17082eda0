"""What the Snakefile needs: the graph for a config, and a cache that is ready for it.

Snakemake's own staleness tests are not used, as they miss library edits and trust committed files.
A cache entry's path holds its fingerprint, so existing means current. A published file is current
only if it equals that entry byte for byte.
"""

import fcntl
import json
import time
from functools import cache
from pathlib import Path
from typing import IO, Any

from binperc.artifact.catalogue import Catalogue
from binperc.artifact.config import resolve
from binperc.artifact.files import (
    CACHE,
    InputError,
    holds,
    output_root,
    read_entry,
    write_atomically,
    write_if_changed,
)
from binperc.artifact.graph import Job, jobs_of
from binperc.artifact.jobs import task_entry


def folder_lock() -> IO[str]:
    """A lock that lasts until it is closed or the process dies, so kill -9 leaves none behind."""
    try:
        CACHE.mkdir(parents=True, exist_ok=True)
        handle = (CACHE / "lock").open("w")
    except OSError as error:
        raise InputError(f"cannot write to {CACHE}: {error.strerror}") from None
    try:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        handle.close()
        raise InputError("another run is active in this folder. Wait for it, or stop it.") from None
    return handle


@cache
def hold_folder() -> IO[str]:
    """The lock, for the rest of this process."""
    return folder_lock()


class Build:
    def __init__(self, layers: list[dict[str, Any]]) -> None:
        self.config = resolve(layers)
        self.stock = self.config.preset == "paper" and self.config == resolve([])
        self.catalogue = Catalogue(self.config, self.stock)
        self.nodes = self.catalogue.nodes
        self.jobs = jobs_of(self.nodes)
        self.root = output_root(self.config.preset)
        self.marker = CACHE / "refresh"
        self.stale: set[str] = set()

    def survey(self) -> tuple[list[Job], set[str]]:
        """The jobs with a missing or damaged entry, and the rules with a stale published file."""
        unfinished, stale = [], set()
        for job in self.jobs:
            entries = [read_entry(node.entry) for node in job.nodes]
            if None in entries or not job.stamp.exists():
                unfinished.append(job)
            cached = {name: data for members in entries for name, data in (members or {}).items()}
            if not all(holds(self.root / name, cached.get(name)) for name in job.files):
                stale.add(job.rule)
        return unfinished, stale

    def is_current(self) -> bool:
        return not any(self.survey())

    def prepare(self) -> None:
        unfinished, self.stale = self.survey()
        for job in unfinished:
            job.stamp.unlink(missing_ok=True)
        for job in self.jobs:
            write_if_changed(job.spec_file, json.dumps([n.spec() for n in job.nodes]).encode())
        # Stale files depend on this marker, which is newer than they are and never the same twice.
        if self.stale or not self.marker.exists():
            write_atomically(self.marker, str(time.time_ns()).encode())

    def obsolete(self, job: Job) -> list[Path]:
        """Files that the last build published and this one does not, such as a removed sweep's.

        They go when the manifest that lists them is replaced.
        """
        if job is not self.jobs[-1]:
            return []
        try:
            before = set(json.loads((self.root / "results/manifest.json").read_bytes())["files"])
        except (OSError, ValueError, KeyError, TypeError):
            return []
        gone = before - {name for node in self.nodes for name in node.files}
        patterns = [*self.root.glob("results/*.csv"), *self.root.glob("figures/*")]
        return sorted(path for path in patterns if path.relative_to(self.root).as_posix() in gone)

    def cache_files(self) -> set[Path]:
        files = {path for job in self.jobs for path in (job.stamp, job.spec_file)}
        files |= {node.entry for node in self.nodes}
        return files | {task_entry(task.key) for node in self.nodes for task in node.tasks}
