"""What a build must do in this folder: which jobs run and why, and what each job is told."""

import json
import time
from functools import cached_property
from pathlib import Path
from typing import Any

from binperc.paper.tables.formats import is_trial_file
from binperc.pipeline.compare import sample
from binperc.pipeline.graph import JobGraph
from binperc.pipeline.jobs import Job, Role
from binperc.pipeline.plan import Plan
from binperc.pipeline.receipts import Workspace, listed_receipts
from binperc.pipeline.reuse import Sources, TrialFinder
from binperc.pipeline.status import inputs_digest
from binperc.trials import tasks
from binperc.trials.files.digests import write_atomically
from binperc.trials.status import CacheStatus

# Snakemake refuses an input dated in the future, so such a file is made again. Clocks of a cluster
# may differ by this many seconds.
CLOCK_SKEW = 60
NEW_INPUTS = "their inputs changed"
# Each completes "To compute: 3 files, because …".
REASONS = {
    CacheStatus.MISSING: "files are missing",
    CacheStatus.EDITED: "files were edited",
    CacheStatus.NOT_MADE_HERE: "the committed results are not to be reused",
    CacheStatus.OTHER_SETTINGS: "settings changed",
    CacheStatus.OTHER_INPUTS: NEW_INPUTS,
    CacheStatus.OTHER_CODE: "code changed",
}


class Build:
    """With `reuse`, a committed file counts as much as one that was made here.

    It only reads, but for `prepare`.
    """

    def __init__(self, graph: JobGraph, plan: Plan, reuse: bool, forced: set[Job]) -> None:
        self.graph = graph
        self.reuse = reuse
        self.workspace = graph.workspace()
        self.finder = TrialFinder(graph, self.workspace, reuse)
        by_name = {job.variant: job for job in graph.jobs if job.role is Role.BATCH}
        self.batches = {
            job: [by_name[name] for name in plan.batches[Path(job.outputs[0]).stem]]
            for job in graph.trial_files
        }
        # Forcing a trial file runs its trials again, and the other way round.
        self.forced = set(forced)
        for job, batches in self.batches.items():
            if job in forced or forced.intersection(batches):
                self.forced |= {job, *batches}
        self._reasons: dict[Job, str | None] = {}
        self._sources: dict[Job, Sources] = {}

    def reason(self, job: Job) -> str | None:
        """Why a job must run if a target needs it, or None."""
        if job not in self._reasons:
            self._reasons[job] = self._own_reason(job)
            if not self._reasons[job] and any(map(self.reason, self.graph.upstream(job))):
                self._reasons[job] = NEW_INPUTS
        return self._reasons[job]

    def _own_reason(self, job: Job) -> str | None:
        if not job.has_receipts:
            return NEW_INPUTS  # It is in the graph only if a trial file needs it.
        if job in self.forced:
            return "you asked for it"
        if job is self.graph.manifest and (self.obsolete or not self._is_all_listed()):
            return "the manifest is out of date"
        judged = (self.graph.status(name, self.workspace, self.reuse) for name in job.outputs)
        status, receipt = max(judged, key=lambda judgement: judgement.status)
        if status is CacheStatus.OTHER_CODE and receipt and receipt.versions:
            then = receipt.versions
            changed = [part for part, now in job.code.versions.items() if then.get(part) != now]
            return f"{min(changed, default='code')} changed"
        if status is not CacheStatus.CURRENT:
            return REASONS[status]
        if any(Path(name).stat().st_mtime > time.time() + CLOCK_SKEW for name in job.outputs):
            return "files are dated in the future"
        return None

    def changes(self, name: str) -> set[str]:
        """Which of its `settings`, `inputs` and `code` are not those that made this file."""
        job = self.graph.makers[name]
        if not job.has_receipts or not (receipts := self.workspace.matching(name)):
            return set()
        expected = self.graph.expected(job)
        inputs = inputs_digest(expected.reads, self.workspace)
        today = {"settings": expected.settings, "inputs": inputs, "code": expected.code}
        return {part for part in today if all(getattr(r, part) != today[part] for r in receipts)}

    @property
    def passes_over_committed(self) -> bool:
        """Whether it would recompute results that `reuse` would take."""
        return REASONS[CacheStatus.NOT_MADE_HERE] in map(self.reason, self.graph.jobs)

    def _is_all_listed(self) -> bool:
        """Whether the manifest alone vouches for every result. A receipt can change while the
        bytes of its file stay, so the manifest's own receipt cannot tell."""
        listed = Workspace(self.workspace.digests, listed_receipts(self.graph.root))
        judged = (self.graph.status(name, listed, True) for name in self.graph.results)
        return all(one.status is CacheStatus.CURRENT for one in judged)

    def sources(self, batch: Job) -> Sources:
        if batch not in self._sources:
            if batch in self.forced:
                self._sources[batch] = Sources(missing=batch.tasks)
            else:
                search_will_run = any(map(self.reason, self.graph.upstream(batch)))
                self._sources[batch] = self.finder.sources(batch, search_will_run)
        return self._sources[batch]

    def awaited(self, job: Job) -> list[Job]:
        """The jobs that must end before a trial file is gathered, or before a batch starts."""
        if job.role is Role.BATCH:
            return [self.graph.spot_check] if self.sources(job).doubtful else []
        if not self.reason(job):
            return []
        return [batch for batch in self.batches[job] if self.sources(batch).unsettled]

    @cached_property
    def obsolete(self) -> list[str]:
        """Results that an earlier build made and no rule makes now, such as a removed sweep's.

        A file that was edited since, or that we never made, is the user's.
        """
        others = self.workspace.digests.keys() - self.graph.makers.keys()
        return sorted(filter(self.workspace.matching, others))

    def prepare(self, job: Job) -> None:
        """Put by the trials that this job may drop, and write its job file."""
        if job.role is Role.TRIAL_FILE:
            settled = [one for one in map(self.sources, self.batches[job]) if not one.doubtful]
            staying = (t for one in settled if not one.waiting for t in one.offered.values())
            self.finder.retire(job.outputs[0], staying)
        if job is self.graph.manifest:
            for name in filter(is_trial_file, self.obsolete):
                self.finder.retire(name, [])
        write_atomically(self.graph.job_file(job), json.dumps(self._job(job)).encode())

    def _job(self, job: Job) -> dict[str, Any]:
        """What binperc.pipeline.run reads."""
        return job.call | {
            "params": job.params | self._params_of_today(job),
            "root": self.graph.root.as_posix(),
            "portable": self.graph.config.portable_arithmetic,
            "expected": self.graph.expected(job) if job.has_receipts else None,
            "reuse": self.reuse,
            "is_forced": job in self.forced or job is self.graph.manifest,
            "files": job.code.files,
            "versions": job.code.versions,
            "obsolete": self.obsolete if job is self.graph.manifest else [],
        }

    def _params_of_today(self, job: Job) -> dict[str, Any]:
        """The arguments that follow from the state of this folder, and not from the config."""
        if job.role is Role.TRIAL_FILE:
            return self._trial_params(self.batches[job])
        if job.role is Role.BATCH:
            own = {"wanted": self.sources(job).unsettled, "recompute": job in self.forced}
            return self._trial_params([job]) | own
        if job.role is Role.SPOT_CHECK:
            trials = self.finder.by_status()
            current = trials[CacheStatus.CURRENT]
            untouched = [one for one in current if one["code"] == tasks.todays_stamp(one)]
            return {
                "trials": trials[CacheStatus.OTHER_CODE],
                "untouched": sample.drawn(untouched, sample.CURRENT_SECONDS).trials,
                "portable": self.graph.config.portable_arithmetic,
            }
        if job is self.graph.manifest:
            every = (task["identity"] for one in self.graph.trial_files for task in one.tasks)
            return {
                "wanted": {name: self._wanted(one) for name, one in self.graph.results.items()},
                "spot_check": self.graph.spot_check.outputs[0],
                "stamps": sorted(set(map(tasks.todays_stamp, every))),
            }
        return {}

    def _trial_params(self, batches: list[Job]) -> dict[str, Any]:
        sources = [self.sources(batch) for batch in batches]
        is_doubtful = any(one.doubtful for one in sources)
        return {
            "portable": self.graph.config.portable_arithmetic,
            "offered": {key: trial for one in sources for key, trial in one.offered.items()},
            "passed": sorted(self.finder.passed),
            "spot_check": self.graph.spot_check.outputs[0] if is_doubtful else None,
        }

    def _wanted(self, job: Job) -> dict[str, Any]:
        return {
            "rule": job.rule,
            "function": job.function,
            "expected": self.graph.expected(job),
            "is_timed": self.graph.is_timed(job),
        }
