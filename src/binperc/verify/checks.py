"""The checks of `binperc verify`. Their slow parts run in workers, with the jobs' arithmetic."""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from binperc.cache import tasks
from binperc.cache.standing import Standing
from binperc.config.layers import is_stock
from binperc.pipeline import costs, replay, sample
from binperc.pipeline.book import Book
from binperc.pipeline.forecast import count
from binperc.pipeline.steps import Role, Step
from binperc.tables.trial_files import Trial
from binperc.verify import solutions
from binperc.verify.integrity import Integrity
from binperc.verify.quotes import documents, quoted_numbers
from binperc.verify.recompute import MALFORMED, Recomputation, Recomputed, sampled_points


class Mend(NamedTuple):
    """How ./reproduce mends a problem. Only a run without --reuse replaces trials that other code
    ran. `force` has the arguments that rerun a job whose receipts hold."""

    can_reuse: bool = True
    force: tuple[str, ...] = ()


@dataclass
class Check:
    """If it has no problems: what it has `proved`, what it has `sampled`, and what it has not
    looked at. Each is a list of sentences."""

    title: str
    problems: list[str]
    mend: Mend = field(default_factory=Mend)
    proved: list[str] = field(default_factory=list)
    sampled: list[str] = field(default_factory=list)
    unseen: list[str] = field(default_factory=list)


class Replay(NamedTuple):
    trials: list[Trial]
    chosen: sample.Sample
    runs: list[Future]


class Verification:
    """It hands all slow work to the workers at once. `checks` then awaits the answers.

    With `replays`, code that changed since a file was made is judged by what it does.
    """

    def __init__(self, book: Book, workers: Executor, replays: bool, every_trial: bool) -> None:
        self.book = book
        self.workers = workers
        self.replays = replays
        self.integrity = Integrity(book)
        # The estimated seconds of each piece of work.
        self.work: dict[Future, float] = {}
        by_standing: dict[Standing, list[Trial]] = {Standing.CURRENT: [], Standing.OTHER_CODE: []}
        for trial in self.integrity.trials:
            by_standing[tasks.standing_of(trial, trial)].append(trial)
        self.doubtful = by_standing[Standing.OTHER_CODE]
        self.remade = {step: self._remake(step) for step in self._to_remake()}
        self.current = self._replay(by_standing[Standing.CURRENT], sample.CURRENT_SECONDS)
        self.changed = self._replay(self.doubtful if replays else [], sample.CHANGED_SECONDS)
        self.witnessed = self._witnesses()
        self.with_signs = [t for t in self.integrity.trials if t.get("keep_signs") and t["solved"]]
        self.rechecked = self._kept_signs()
        self.cached = self._cached() if every_trial else []

    def _submit(self, seconds: float, function: Callable[..., Any], *arguments: Any) -> Future:
        future = self.workers.submit(function, *arguments)
        self.work[future] = seconds
        return future

    def _is_doubted(self, step: Step) -> bool:
        return self.replays and step in self.integrity.changed_code

    def _is_sampled(self, step: Step) -> bool:
        """A file whose code has changed is made again whole."""
        return step.sample is not None and not self._is_doubted(step)

    def _seconds(self, step: Step) -> float:
        grid = sampled_points(step.grid) if self._is_sampled(step) else step.grid
        return costs.remake_seconds(step.function, len(grid) or 1)

    def _to_remake(self) -> list[Step]:
        """Every table, page and figure. A search is run again only to judge changed code."""
        steps = dict.fromkeys(self.book.results.values())
        plain = (step for step in steps if step.role is Role.PLAIN)
        wanted = (step for step in plain if math.isfinite(step.tolerance) or self._is_doubted(step))
        return sorted(wanted, key=self._seconds, reverse=True)

    def _remake(self, step: Step) -> Future:
        receipt = self.integrity.receipt(step.outputs[0])
        recomputation = Recomputation(
            step.call,
            step.tolerance,
            step.sample if self._is_sampled(step) else None,
            receipt.arithmetic if receipt else "",
            is_stock(self.book.config),
        )
        return self._submit(self._seconds(step), recomputation.run)

    def _replay(self, trials: list[Trial], seconds: float) -> Replay:
        chosen = sample.drawn(trials, seconds)
        slowest_first = sorted(chosen.trials, key=costs.seconds_alone, reverse=True)
        runs = [self._submit(costs.seconds_alone(one), replay.rerun, one) for one in slowest_first]
        return Replay(trials, chosen, runs)

    def _witnesses(self) -> list[Future]:
        """Those of the sweeps, and the densest that the benchmarks found."""
        identities = (task["identity"] for step in self.book.trial_files for task in step.tasks)
        shapes = {(one["M"], one["N"]) for one in identities if "M" in one and "rows" not in one}
        names = "results/witnesses.csv", "benchmarks/witnesses.csv"
        paths = (path for name in names if (path := self.book.root / name).is_file())
        return [self._submit(costs.WITNESS_SECONDS, solutions.witnesses, p, shapes) for p in paths]

    def _kept_signs(self) -> list[Future]:
        check = solutions.kept_signs
        return [self._submit(costs.recheck_seconds(one), check, one) for one in self.with_signs]

    def _cached(self) -> list[Future]:
        portable = self.book.config.portable_arithmetic
        sweeps = [step for step in self.book.trial_files if "/sweep_" in step.outputs[0]]
        return [
            self._submit(len(step.tasks) / 100, solutions.cached_trials, step.outputs[0], portable)
            for step in sweeps
        ]

    def notes(self) -> Iterator[str]:
        """What is known before any answer."""
        if files := sum(len(step.outputs) for step in self.remade if self._is_doubted(step)):
            yield f"The code behind {count(files, 'file')} has changed: each is made again whole."
        if self.changed.trials:
            trials = count(len(self.changed.trials), "trial")
            yield f"The code behind {trials} has changed, so a larger sample of those runs again."

    def checks(self) -> Iterator[Check]:
        pairs = [run.result() for one in (self.current, self.changed) for run in one.runs]
        machine_differs = replay.is_machines_fault(pairs)
        files = count(len(self.book.results), "file")
        yield Check(
            "files match the manifest and the config",
            self.integrity.problems,
            proved=[f"All {files} are as their jobs left them, and were made with today's config."],
        )
        lines = f"{len(self.integrity.trials):,} trials that the config asks for"
        yield Check(
            "every trial is sealed",
            self.integrity.line_problems,
            proved=[f"The trial files hold the {lines}, and no seal is broken."],
        )
        if not self.replays:
            yield self._code()
        yield self._remade(machine_differs)
        yield self._solutions()
        # A difference here is no change of code, so only a run that takes nothing mends it.
        title = "a sample of the trials runs again"
        yield _replayed(title, self.current, machine_differs, Mend(False, ("--forceall",)))
        if self.changed.trials:
            yield _replayed("changed code gives the same trials", self.changed, machine_differs)
        if self.book.config.preset == "paper" and documents():
            quoted = ["Each number that the README and the manual link to a table is that table's."]
            yield Check("the README and docs quote the tables", [*quoted_numbers()], proved=quoted)
        if self.cached:
            yield Check(
                "every cached trial rechecks",
                _gathered(self.cached),
                Mend(can_reuse=False),
                proved=["The signs of every trial on a whole matrix do what its line says."],
            )

    def _code(self) -> Check:
        changed = [step for step in self.book.steps if step in self.integrity.changed_code]
        problems = [f"{step.outputs[0]}: older than the code that makes it" for step in changed]
        if self.doubtful:
            methods = ", ".join(sorted(set(map(tasks.method_of, self.doubtful))))
            problems.insert(0, f"other code ran {len(self.doubtful):,} trials of {methods}")
        if problems:
            problems.insert(0, "If the edit should change no result, --replay judges that.")
        proved = ["Today's code and libraries made every file, and ran every trial."]
        return Check("today's code made them", problems, Mend(not self.doubtful), proved)

    def _remade(self, machine_differs: bool) -> Check:
        """Other bytes are excused only under another signature, and only if trials, or files of
        the same kind whose code is unchanged, show that this machine has other last bits."""
        results: dict[Step, Recomputed] = {step: one.result() for step, one in self.remade.items()}
        elsewhere = {step for step, one in results.items() if one.has_other_signature}
        differing = {step for step, one in results.items() if one.exactly}
        witnesses = (differing & elsewhere) - self.integrity.changed_code
        excused = {
            step
            for step in differing & elsewhere
            if machine_differs
            or results[step].has_other_drawing
            or any(other.is_figure == step.is_figure for other in witnesses)
        }
        problems = {
            step: one.beyond_rounding if step in excused else one.exactly
            for step, one in results.items()
        }
        rules = dict.fromkeys(step.rule for step, lines in problems.items() if lines)
        # Long lists are cut, so each job's first problem goes before any second one.
        firsts = [line for lines in problems.values() for line in lines[:1]]
        check = Check(
            "tables, verdicts and figures recompute",
            firsts + [line for lines in problems.values() for line in lines[1:]],
            Mend(force=("--forcerun", *rules)),
        )
        slow = set(filter(self._is_sampled, results))
        if whole := _files(results.keys() - slow - excused):
            check.proved.append(f"{whole} were made again from their inputs, byte for byte.")
        if near := _files({step for step in excused if not step.is_figure}):
            check.proved.append(f"{near} agree within tolerances, as this machine has other bits.")
        if drawn := _files({step for step in excused if step.is_figure}):
            check.unseen.append(f"The looks of {drawn} of figures: here they get other bytes.")
        if slow:
            check.sampled.append(f"{_files(slow)} of slow formulas, at every ninth grid point.")
        if any(math.isinf(step.tolerance) for step in set(self.book.steps) - results.keys()):
            check.unseen.append("The search for schedules. What it found was certified again.")
        return check

    def _solutions(self) -> Check:
        problems = _gathered(self.witnessed)
        is_witnesses_fault = bool(problems)
        problems += _gathered(self.rechecked)
        proved = ["Each stored witness satisfies its matrix, generated anew."]
        series = dict.fromkeys(f"{one['arm']} at N = {one['N']}" for one in self.with_signs)
        if series:
            solved = f"So do all {len(self.with_signs):,} solved trials of {' and '.join(series)}"
            proved.append(f"{solved}, which stand behind the headline thresholds.")
        mend = Mend(force=("--forcerun", "witnesses") if is_witnesses_fault else ())
        return Check("witnesses satisfy their instances", problems, mend, proved)


def _files(steps: set[Step]) -> str:
    files = sum(len(step.outputs) for step in steps)
    return count(files, "file") if files else ""


def _gathered(futures: list[Future]) -> list[str]:
    problems = []
    for future in futures:
        try:
            problems += future.result()
        except (OSError, *MALFORMED) as error:
            problems.append(f"a file is missing or malformed: {error!r}")
    return problems


def _replayed(title: str, done: Replay, machine_differs: bool, mend: Mend | None = None) -> Check:
    pairs = [run.result() for run in done.runs]
    found = replay.verdicts(done.trials, pairs, done.chosen.for_outcome, machine_differs)
    problems = [
        f"{method}: {verdict['cause']}. That outdates its {verdict['trials']:,} trials"
        for method, verdict in found.items()
        if not verdict["agrees"]
    ]
    check = Check(title, problems, mend or Mend())
    if pairs:
        whose = "" if mend else "Of changed code: "
        ways = ", ".join(sorted(set(map(sample.holding, done.chosen.trials))))
        check.sampled.append(
            f"{whose}{replay.summary(found)}. They cover every arm and outcome, and these ways of "
            f"holding the rows: {ways}."
        )
        if others := sum(verdict["trials"] - verdict["sampled"] for verdict in found.values()):
            sizes = "; ".join(done.chosen.left_out)
            too_slow = f" Too slow for the sample were: {sizes}." if sizes else ""
            check.unseen.append(f"{whose}{others:,} trials were not run again.{too_slow}")
    return check
