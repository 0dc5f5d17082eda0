"""Where each trial that a build needs will come from: a trial file, the cache, or a run."""

import contextlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from binperc.paper.tables.formats import is_trial_file, load
from binperc.pipeline.cache import TrialCache
from binperc.pipeline.graph import JobGraph
from binperc.pipeline.jobs import Job
from binperc.pipeline.passed import entry_of, passed_samples
from binperc.pipeline.receipts import Workspace
from binperc.trials import tasks
from binperc.trials.contents import Contents
from binperc.trials.files.locations import CACHE
from binperc.trials.status import CacheStatus
from binperc.trials.store import TrialFile
from binperc.trials.tasks import Task
from binperc.trials.trial_files import Trial, lacks_signs, unlabelled

# The trials that have left a trial file, in a trial file of the same name.
RETIRED = CACHE / "retired"


@dataclass
class Sources:
    """For some tasks: the trials `offered` for them by key, and those not yet settled.

    A task is `missing` if it must be run, and `doubtful` if its trial was run by other code. It is
    `waiting` if it has a trial for the present schedule, but a search may change that.
    """

    offered: dict[str, Trial] = field(default_factory=dict)
    missing: list[Task] = field(default_factory=list)
    doubtful: list[Task] = field(default_factory=list)
    waiting: list[Task] = field(default_factory=list)

    @property
    def unsettled(self) -> list[Task]:
        return [*self.missing, *self.doubtful, *self.waiting]


def identities(job: Job) -> Iterator[tuple[Task, Trial | None]]:
    """Each task with its identity, or with None while its schedule has not been searched for."""
    searched: dict[str, Any] = {}
    with contextlib.suppress(OSError, ValueError):
        searched = load(job.inputs.get("searched", []))
    for task in job.tasks:
        is_known = task["searched"] in (None, *searched)
        yield task, tasks.identity_of(task, searched) if is_known else None


def _by_key(trials: Iterable[Trial]) -> dict[str, list[Trial]]:
    found = defaultdict(list)
    for trial in trials:
        found[tasks.key_of(trial)].append(trial)
    return found


class TrialFinder:
    """Trials that were not run here are offered only if the build may `reuse` them."""

    def __init__(self, graph: JobGraph, workspace: Workspace, reuse: bool) -> None:
        self.graph = graph
        self.workspace = workspace
        self.reuse = reuse
        self.cache = TrialCache(graph.config.portable_arithmetic)
        self.passed = passed_samples(graph.root, graph.spot_check.outputs[0])
        self._contents: dict[str, Contents] = {}

    def contents(self, name: str) -> Contents:
        if name not in self._contents:
            has_receipt = bool(self.workspace.matching(name))
            self._contents[name] = TrialFile(Path(name)).contents(has_receipt)
        return self._contents[name]

    @cached_property
    def _found(self) -> dict[str, list[Trial]]:
        """A sealed trial is good wherever it stands, and serves every experiment that asks."""
        if not self.reuse:
            return {}
        names = sorted(filter(is_trial_file, self.workspace.digests))
        retired = (TrialFile(path).contents() for path in sorted(RETIRED.glob("*.csv")))
        files = [*map(self.contents, names), *retired]
        return _by_key(trial for file in files for trial in file.trials)

    def best(self, identity: Trial) -> tuple[CacheStatus, Trial | None]:
        """Of several, the one of best status, and then one that still has its signs."""
        found = self._found.get(tasks.key_of(identity), [])
        judged = [(tasks.status_of(identity, trial), trial) for trial in found]
        if tasks.users_names(identity):
            # A user who edits a function means to see what the edit does, so no sample stands in.
            judged = [pair for pair in judged if pair[0] is CacheStatus.CURRENT]
        judged = [(self._after_samples(*pair), pair[1]) for pair in judged]
        if not judged:
            return CacheStatus.MISSING, None
        status = min(status for status, _ in judged)
        equals = [trial for its_status, trial in judged if its_status is status]
        # Another machine's outcome may be among them, and the first is the one that stands now.
        alike = [trial for trial in equals if trial["bits"] == equals[0]["bits"]]
        return status, max(alike, key=lambda trial: "theta" in trial)

    def _after_samples(self, status: CacheStatus, trial: Trial) -> CacheStatus:
        has_passed = status is CacheStatus.OTHER_CODE and entry_of(trial) in self.passed
        return CacheStatus.CURRENT if has_passed else status

    def sources(self, job: Job, search_will_run: bool) -> Sources:
        found = Sources()
        for task, identity in identities(job):
            if identity is None:
                found.missing.append(task)
                continue
            status, trial = self.best(identity)
            if trial and lacks_signs(task["labels"] | unlabelled(trial)):
                status, trial = CacheStatus.MISSING, None
            is_stored = status is not CacheStatus.CURRENT and self.cache.get(identity) is not None
            if trial and not is_stored:
                found.offered[tasks.key_of(identity)] = trial
            if status is CacheStatus.CURRENT or is_stored:
                if task["searched"] and search_will_run:
                    found.waiting.append(task)
            else:
                (found.doubtful if trial else found.missing).append(task)
        return found

    def by_status(self) -> dict[CacheStatus, list[Trial]]:
        """The trials of the whole config, so that a spot check does not depend on the targets."""
        found = defaultdict(list)
        for job in self.graph.trial_files:
            for task, identity in identities(job):
                status, trial = self.best(identity) if identity else (CacheStatus.MISSING, None)
                if trial:
                    found[status].append(trial | task["labels"])
        return found

    def retire(self, name: str, staying: Iterable[Trial]) -> None:
        """Before a trial file is replaced or deleted, put by the trials that may leave it."""
        seals = {trial["seal"] for trial in staying}
        leaving = [trial for trial in self.contents(name).trials if trial["seal"] not in seals]
        if leaving:
            TrialFile(RETIRED / f"{self.graph.config.preset}-{Path(name).name}").add(leaving)
