"""The checks of `binperc verify`. Their slow parts run in workers, with the jobs' arithmetic."""

import math
from collections.abc import Iterator
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from binperc.cache import tasks
from binperc.cache.arithmetic import signature
from binperc.config.layers import is_stock
from binperc.pipeline import costs, replay
from binperc.pipeline.book import Book
from binperc.pipeline.steps import Role, Step
from binperc.tables.formats import load
from binperc.tables.trial_files import Trial, decoded, encoded
from binperc.verify.integrity import Integrity
from binperc.verify.quotes import quoted_numbers
from binperc.verify.recompute import MALFORMED, Recomputation
from binperc.verify.solutions import cached_trials, witnesses

# The estimated CPU-seconds for a sample of the trials that today's code ran.
CURRENT_SECONDS = 12


class Mend(NamedTuple):
    """How ./reproduce mends a problem. Only a run without --reuse replaces trials that other code
    ran. `force` has the arguments that rerun a job whose receipts hold."""

    can_reuse: bool = True
    force: tuple[str, ...] = ()


@dataclass
class Check:
    title: str
    problems: list[str]
    mend: Mend = field(default_factory=Mend)
    remarks: list[str] = field(default_factory=list)


class Verification:
    """With `replays`, code that changed since a file was made is judged by what it does."""

    def __init__(self, book: Book, workers: Executor, replays: bool) -> None:
        self.book = book
        self.workers = workers
        self.replays = replays
        self.integrity = Integrity(book)
        files = [step for step in book.trial_files if step in self.integrity.intact]
        self.trials = {step: load(step.outputs) for step in files}

    def checks(self, every_trial: bool) -> Iterator[Check]:
        """All slow work is handed out before the first answer is awaited."""
        yield self._manifest()
        arithmetic = self.workers.submit(signature).result()
        recomputed = {step: self._recompute(step) for step in self._recomputable()}
        rechecked = self._witnesses()
        current, doubtful = self._by_stamp()
        resampled = self._replay(current, arithmetic, CURRENT_SECONDS)
        replayed = self._replay(doubtful if self.replays else [], arithmetic, replay.SAMPLE_SECONDS)
        cached = self._cached() if every_trial else []

        yield self._code(doubtful)
        yield _recomputed(recomputed)
        yield Check(
            "witnesses satisfy their instances",
            _gathered(rechecked),
            Mend(force=("--forcerun", "witnesses")),
        )
        yield _replayed(
            "a sample of the trials runs again", current, resampled, Mend(False, ("--forceall",))
        )
        if replayed:
            yield _replayed("changed code gives the same trials", doubtful, replayed, Mend())
        if self.book.config.preset == "paper":
            yield Check("the README and docs quote the tables", list(quoted_numbers()))
        if every_trial:
            yield Check("every cached trial rechecks", _gathered(cached), Mend(can_reuse=False))

    def _manifest(self) -> Check:
        return Check("files match the manifest and the config", self.integrity.problems)

    def _code(self, doubtful: list[Trial]) -> Check:
        changed = [step for step in self.book.steps if step in self.integrity.changed_code]
        if self.replays:
            files = [step.outputs[0] for step in changed if step.role is Role.TRIAL_FILE]
            problems = [
                f"{name}: would now be written otherwise" for name in files if _is_reformatted(name)
            ]
            count = sum(len(step.outputs) for step in changed)
            remarks = (
                [f"other code made {count} files and {len(doubtful):,} trials"]
                if changed or doubtful
                else []
            )
            return Check("changed code is replayed below", problems, remarks=remarks)
        problems = [f"{step.outputs[0]}: older than the code that makes it" for step in changed]
        if doubtful:
            methods = ", ".join(sorted({tasks.method_of(trial) for trial in doubtful}))
            problems.append(f"other code ran {len(doubtful):,} trials of {methods}")
        hint = ["If the edit should change no result, 'binperc verify --replay' judges that."]
        mend = Mend(can_reuse=not doubtful)
        return Check("today's code made them", problems, mend, hint if problems else [])

    def _recomputable(self) -> list[Step]:
        """Every table and page. Figures and searches are made again only to judge changed code."""
        steps = []
        for step in dict.fromkeys(self.book.results.values()):
            is_routine = not step.is_figure and math.isfinite(step.tolerance)
            is_doubted = self.replays and step in self.integrity.changed_code
            if step.role is Role.PLAIN and (is_routine or is_doubted):
                steps.append(step)
        return sorted(steps, key=lambda step: -costs.step_seconds(step.function, 1))

    def _recompute(self, step: Step) -> Future:
        receipts = self.integrity.receipts
        arithmetic = {name: receipts.get(name, {}).get("arithmetic") for name in step.outputs}
        strict = is_stock(self.book.config)
        return self.workers.submit(
            Recomputation(step.call, step.tolerance, step.sample, arithmetic, strict).run
        )

    def _witnesses(self) -> list[Future]:
        """Those of the sweeps, and the densest that the benchmarks found."""
        identities = (task["identity"] for step in self.book.trial_files for task in step.tasks)
        shapes = {(one["M"], one["N"]) for one in identities if "M" in one and "rows" not in one}
        paths = (
            self.book.root / name for name in ("results/witnesses.csv", "benchmarks/witnesses.csv")
        )
        return [self.workers.submit(witnesses, path, shapes) for path in paths if path.is_file()]

    def _by_stamp(self) -> tuple[list[Trial], list[Trial]]:
        """The trials that today's code ran, and the others."""
        current: list[Trial] = []
        doubtful: list[Trial] = []
        for trial in (trial for trials in self.trials.values() for trial in trials):
            (current if trial["code"] == tasks.todays_stamp(trial) else doubtful).append(trial)
        return current, doubtful

    def _replay(
        self, trials: list[Trial], arithmetic: str, seconds: float
    ) -> list[tuple[Trial, Future]]:
        chosen = replay.sample(trials, arithmetic, seconds)
        return [(trial, self.workers.submit(replay.rerun, trial)) for trial in chosen]

    def _cached(self) -> list[Future]:
        sweeps = (step.outputs[0] for step in self.trials if "/sweep_" in step.outputs[0])
        portable = self.book.config.portable_arithmetic
        return [self.workers.submit(cached_trials, name, portable) for name in sweeps]


def _is_reformatted(name: str) -> bool:
    content = Path(name).read_bytes()
    return encoded(decoded(content)).encode() != content


def _gathered(futures: list[Future]) -> list[str]:
    problems = []
    for future in futures:
        try:
            problems += future.result()
        except (OSError, *MALFORMED) as error:
            problems.append(f"a file is missing or malformed: {error!r}")
    return problems


def _recomputed(futures: dict[Step, Future]) -> Check:
    results = {step: future.result() for step, future in futures.items()}
    exact = sum(len(step.outputs) for step, (_, is_exact) in results.items() if is_exact)
    others = sum(len(step.outputs) for step in results) - exact
    remark = f"{exact} files exactly, the slow ones at sampled points"
    if others:
        remark += f"; {others} with other arithmetic, so within tolerances"
    rules = dict.fromkeys(step.rule for step, (lines, _) in results.items() if lines)
    force = ("--forcerun", *rules)
    problems = [line for lines, _ in results.values() for line in lines]
    return Check("tables and verdicts recompute", problems, Mend(force=force), [remark])


def _replayed(
    title: str, trials: list[Trial], runs: list[tuple[Trial, Future]], mend: Mend
) -> Check:
    found = replay.verdicts(
        trials, [old for old, _ in runs], [future.result() for _, future in runs]
    )
    problems = [
        f"{method}: {verdict['cause']}. That outdates its {verdict['trials']:,} trials"
        for method, verdict in found.items()
        if not verdict["agrees"]
    ]
    return Check(
        title, problems, mend, [replay.summary(found)] if len(problems) < len(found) else []
    )
