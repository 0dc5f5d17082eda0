"""The slow part of `binperc verify`: what it computes again, with the jobs' arithmetic."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from pathlib import Path
from typing import Any, NamedTuple

from binperc.pipeline.compare import replay, sample
from binperc.pipeline.forecast import count
from binperc.pipeline.jobs import Role, Step
from binperc.pipeline.status import Standing
from binperc.pipeline.verify import solutions
from binperc.pipeline.verify.integrity import Integrity
from binperc.pipeline.verify.quotes import quoted_margins
from binperc.pipeline.verify.recompute import remade, sampled_points
from binperc.trials import costs, tasks
from binperc.trials.trial_files import Trial

# The densest solution that the benchmarks found. It belongs to any folder that has their results.
BENCHMARK_WITNESS = Path("benchmarks/witnesses.csv")


class Replay(NamedTuple):
    """A sample of some `trials`. Each of the `runs` ends in a pair of old and new."""

    trials: list[Trial]
    runs: list[Future]
    left_out: list[str]


class Reruns:
    """It hands all its work to the workers at once.

    With `replays`, code that changed since a file was made is judged by what it does.
    """

    def __init__(
        self, integrity: Integrity, workers: Executor, replays: bool, every_trial: bool
    ) -> None:
        self.integrity = integrity
        self.book = integrity.book
        self.workers = workers
        self.replays = replays
        # The estimated seconds of each piece of work.
        self.seconds: dict[Future, float] = {}
        trials = [one for file in integrity.trial_files.values() for one in file.trials if one]
        by_standing: dict[Standing, list[Trial]] = {Standing.CURRENT: [], Standing.OTHER_CODE: []}
        for trial in trials:
            by_standing[tasks.standing_of(trial, trial)].append(trial)
        self.of_other_code = by_standing[Standing.OTHER_CODE]
        self.points = self._points()
        self.remade = {
            step: self._submit(self._seconds_of(step), remade, self._call(step))
            for step in self._to_remake()
        }
        self.current = self._replay(by_standing[Standing.CURRENT], sample.CURRENT_SECONDS)
        self.changed = self._replay(self.of_other_code if replays else [], sample.CHANGED_SECONDS)
        self.witnesses = self._witnesses()
        self.kept_signs = self._kept_signs(trials)
        self.cached = self._cached() if every_trial else {}

    def _submit(self, seconds: float, function: Callable[..., Any], *arguments: Any) -> Future:
        future = self.workers.submit(function, *arguments)
        self.seconds[future] = seconds
        return future

    def _is_doubted(self, step: Step) -> bool:
        return self.replays and step in self.integrity.changed_code

    def _points(self) -> dict[Step, tuple[str, list[float]]]:
        """For each slow table, a column and some of its values. Changed code is run on all."""
        found = {}
        for step in self.book.steps:
            if step.sample and not self._is_doubted(step):
                column = step.sample[1]
                digest = self.integrity.snapshot.digests[step.outputs[0]] or "0"
                quoted = quoted_margins() if column == "kappa" else set()
                found[step] = column, sampled_points(step.grid, digest, quoted)
        return found

    def _call(self, step: Step) -> dict[str, Any]:
        if not step.sample or step not in self.points:
            return step.call
        return step.call | {"params": step.params | {step.sample[0]: self.points[step][1]}}

    def _seconds_of(self, step: Step) -> float:
        grid = self.points[step][1] if step in self.points else step.grid
        return costs.remake_seconds(step.function, len(grid) or 1)

    def _to_remake(self) -> list[Step]:
        """Every table, page and figure. A search is run again only to judge changed code."""
        steps = dict.fromkeys(self.book.results.values())
        plain = (step for step in steps if step.role is Role.PLAIN)
        wanted = (step for step in plain if not step.is_search or self._is_doubted(step))
        return sorted(wanted, key=self._seconds_of, reverse=True)

    def _replay(self, trials: list[Trial], seconds: float) -> Replay:
        chosen = sample.drawn(trials, seconds)
        runs = [
            self._submit(costs.seconds_alone(one), replay.rerun, one, chosen.is_picked(one))
            for one in sorted(chosen.trials, key=costs.seconds_alone, reverse=True)
        ]
        return Replay(trials, runs, chosen.left_out)

    def _witnesses(self) -> dict[Path, Future]:
        identities = (task["identity"] for step in self.book.trial_files for task in step.tasks)
        shapes = {(one["M"], one["N"]) for one in identities if "M" in one and "rows" not in one}
        paths = [Path(name) for name, step in self.book.results.items() if step.rule == "witnesses"]
        if (self.book.root / BENCHMARK_WITNESS).with_name("results.csv").is_file():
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
        portable = self.book.config.portable_arithmetic
        return {
            name: self._submit(len(step.tasks) / 100, solutions.cached_trials, name, portable)
            for step in self.book.trial_files
            if step.is_sweep
            for name in step.outputs
        }

    def notes(self) -> Iterator[str]:
        """What is known before any answer."""
        if files := sum(len(step.outputs) for step in self.remade if self._is_doubted(step)):
            yield f"The code behind {count(files, 'file')} has changed: each is made again whole."
        if self.changed.trials:
            trials = count(len(self.changed.trials), "trial")
            yield f"The code behind {trials} has changed, so a larger sample of those runs again."
