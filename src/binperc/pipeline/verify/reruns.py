"""The slow part of `binperc verify`: what it computes again, with the jobs' arithmetic."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from pathlib import Path
from typing import Any, NamedTuple

from binperc.pipeline.compare import replay, sample
from binperc.pipeline.forecast import count
from binperc.pipeline.jobs import Job, Role
from binperc.pipeline.verify import solutions
from binperc.pipeline.verify.certificates import uncertified
from binperc.pipeline.verify.integrity import Integrity
from binperc.pipeline.verify.quotes import quoted_margins
from binperc.pipeline.verify.recompute import remade, sampled_points
from binperc.trials import costs, tasks
from binperc.trials.status import CacheStatus
from binperc.trials.trial_files import Trial

# The densest solution that the benchmarks found. It belongs to any folder that has their results.
BENCHMARK_WITNESS = Path("benchmarks/witnesses.csv")
# The rules whose tables a checker verifies as they stand, and about the seconds that it takes.
CERTIFYING = {"certified_landscape": 10, "certified_hardness": 50}


class Replay(NamedTuple):
    """A sample of some `trials`. Each of the `runs` ends in a pair of old and new."""

    trials: list[Trial]
    runs: list[Future]
    left_out: list[str]


class Reruns:
    """It hands all its work to the workers at once. Changed code is judged by what it does."""

    def __init__(self, integrity: Integrity, workers: Executor, every_trial: bool = False) -> None:
        self.integrity = integrity
        self.graph = integrity.graph
        self.workers = workers
        # The estimated seconds of each piece of work.
        self.seconds: dict[Future, float] = {}
        trials = [one for file in integrity.trial_files.values() for one in file.trials if one]
        by_status: dict[CacheStatus, list[Trial]] = defaultdict(list)
        for trial in trials:
            by_status[tasks.status_of(trial, trial)].append(trial)
        self.points = self._points()
        self.remade = {
            job: self._submit(self._seconds_of(job), remade, self._call(job))
            for job in self._to_remake()
        }
        self.current = self._replay(by_status[CacheStatus.CURRENT], sample.CURRENT_SECONDS)
        self.changed = self._replay(by_status[CacheStatus.OTHER_CODE], sample.CHANGED_SECONDS)
        self.certificates = self._certificates()
        self.witnesses = self._witnesses()
        self.kept_signs = self._kept_signs(trials)
        self.cached = self._cached() if every_trial else {}

    def _submit(self, seconds: float, function: Callable[..., Any], *arguments: Any) -> Future:
        future = self.workers.submit(function, *arguments)
        self.seconds[future] = seconds
        return future

    def _is_doubted(self, job: Job) -> bool:
        return job in self.integrity.changed_code

    def _points(self) -> dict[Job, tuple[str, list[float]]]:
        """For each slow table, a column and some of its values. Changed code is run on all."""
        found = {}
        for job in self.graph.jobs:
            if job.sample and not self._is_doubted(job):
                column = job.sample[1]
                digest = self.integrity.workspace.digests[job.outputs[0]] or "0"
                quoted = quoted_margins() if column == "kappa" else set()
                found[job] = column, sampled_points(job.grid, digest, quoted)
        return found

    def _call(self, job: Job) -> dict[str, Any]:
        if not job.sample or job not in self.points:
            return job.call
        return job.call | {"params": job.params | {job.sample[0]: self.points[job][1]}}

    def _seconds_of(self, job: Job) -> float:
        grid = self.points[job][1] if job in self.points else job.grid
        return costs.remake_seconds(job.function, len(grid) or 1)

    def _to_remake(self) -> list[Job]:
        """Every table, page and figure. A search is run again only to judge changed code."""
        jobs = dict.fromkeys(self.graph.results.values())
        plain = (job for job in jobs if job.role is Role.PLAIN)
        wanted = [job for job in plain if self._is_doubted(job) or not job.is_search]
        return sorted(wanted, key=self._seconds_of, reverse=True)

    def _replay(self, trials: list[Trial], seconds: float) -> Replay:
        chosen = sample.drawn(trials, seconds)
        runs = [
            self._submit(costs.seconds_alone(one), replay.rerun, one, chosen.is_picked(one))
            for one in sorted(chosen.trials, key=costs.seconds_alone, reverse=True)
        ]
        return Replay(trials, runs, chosen.left_out)

    def _certificates(self) -> dict[str, Future]:
        names = (name for name, job in self.graph.results.items() if job.rule in CERTIFYING)
        return {
            name: self._submit(CERTIFYING[self.graph.makers[name].rule], uncertified, Path(name))
            for name in names
        }

    def _witnesses(self) -> dict[Path, Future]:
        identities = (task["identity"] for job in self.graph.trial_files for task in job.tasks)
        shapes = {(one["M"], one["N"]) for one in identities if "M" in one and "rows" not in one}
        paths = [Path(name) for name, job in self.graph.results.items() if job.rule == "witnesses"]
        if (self.graph.root / BENCHMARK_WITNESS).with_name("results.csv").is_file():
            paths.append(BENCHMARK_WITNESS)
        return {
            path: self._submit(
                costs.WITNESS_SECONDS, solutions.witnesses, path, shapes, path != BENCHMARK_WITNESS
            )
            for path in paths
        }

    def _kept_signs(self, trials: list[Trial]) -> dict[str, Future]:
        """By the key of each solved trial that the config tells to keep its signs."""
        return {
            tasks.key_of(one): self._submit(costs.recheck_seconds(one), solutions.kept_signs, one)
            for one in trials
            if one.get("keep_signs") and one["solved"]
        }

    def _cached(self) -> dict[str, Future]:
        portable = self.graph.config.portable_arithmetic
        return {
            name: self._submit(len(job.tasks) / 100, solutions.cached_trials, name, portable)
            for job in self.graph.trial_files
            if job.is_sweep
            for name in job.outputs
        }

    def notes(self) -> Iterator[str]:
        """What is known before any answer."""
        if files := sum(len(job.outputs) for job in self.remade if self._is_doubted(job)):
            yield f"The code behind {count(files, 'file')} has changed: each is made again whole."
        if self.changed.trials:
            trials = count(len(self.changed.trials), "trial")
            yield f"Earlier code ran {trials}, so a larger sample of those runs again."
