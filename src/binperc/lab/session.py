"""Running trials: take what is stored, send the rest to workers, and keep each as it ends."""

import contextlib
import re
import sys
from collections import deque
from collections.abc import Generator
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from tqdm import tqdm

from binperc.errors import InputError
from binperc.lab import repeats
from binperc.lab.arguments import Running, Study
from binperc.lab.frames import frame_of
from binperc.lab.resume import Resume, checked_file
from binperc.lab.workers import relay
from binperc.lab.workers.crew import GUARD, Crew, failure
from binperc.lab.workers.relay import Reply, Said
from binperc.machine import allowed_bytes, allowed_cores
from binperc.solvers.status import Status
from binperc.trials import costs, tasks
from binperc.trials.tasks import Task
from binperc.trials.trial_files import LOADED, Trial, cell, rounded, sealed, with_exact

if TYPE_CHECKING:
    import pandas as pd

# It yields the tasks of a round, and is sent their trials once all have ended.
Rounds = Generator[list[Task], list[Trial], None]
# A log gets a line of progress this seldom, in seconds. A terminal gets one ten times a second.
LOG_INTERVAL = 2
# An executor does not say how many workers it has. Unless `cores` does, it is given so many tasks
# at a time.
MOST_PENDING = 1000
# A time repeats to fewer digits than these.
SECONDS_DIGITS = 4
# Where a trial stands. The rest of its identity is its arm's.
POINT = ("kappa", "M", "N", "tau", "seed", "trial")
# SIGHUP, SIGINT, SIGKILL and SIGTERM: what a scheduler or a person sends.
FROM_OUTSIDE = re.compile(r"signal (1|2|9|15),")


class SweepError(InputError):
    """A sweep that ended early. `trials` has those that had ended."""

    def __init__(self, message: str, trials: "pd.DataFrame | None" = None) -> None:
        super().__init__(message)
        self.trials = trials


@dataclass
class _Round:
    """`trials` has those of its `size` that have ended."""

    rounds: Rounds
    size: int
    trials: list[Trial] = field(default_factory=list)


def run(
    study: Study, running: Running, corners: list[Task], series: list[Rounds], total: int
) -> "pd.DataFrame":
    """The trials that all the `series` ask for, at most `total`.

    `corners` has a task of each arm, and among them the largest.
    """
    if relay.IN_A_CHILD:
        raise InputError(
            "a sweep cannot start inside a worker, which imports your module. Put the call under "
            f"`{GUARD}`"
        )
    workers = running.cores if running.executor else _local_workers(corners, running.cores)
    file = None if running.resume is None else checked_file(running.resume)
    examples = {task["labels"]["arm"]: task["identity"] for task in corners}
    done: list[Trial] = []
    with contextlib.ExitStack() as stack:
        executor: Executor = running.executor or stack.enter_context(ThreadPoolExecutor(workers))
        crew = Crew(executor, examples, study)
        stack.callback(crew.courier.dismiss)
        try:
            crew.start()
            # Two for each worker, so that none waits for us.
            window = 2 * workers if workers else MOST_PENDING
            session = _Session(crew, running, examples, Resume(file, running), done)
            session.check_stored(corners, study.unrepeated)
            session.run(series, total, window)
        except InputError as error:
            ended = frame_of(done, running.keep_signs, running.time_limit)
            raise SweepError(str(error), ended) from error.__cause__
    del session
    return frame_of(done, running.keep_signs, running.time_limit)


def _local_workers(corners: list[Task], cores: int | None) -> int:
    """As many as the memory holds."""
    largest = max((task["identity"] for task in corners), key=costs.megabytes)
    needed = 1e6 * costs.megabytes(largest)
    if needed > allowed_bytes():
        raise InputError(
            f"a trial with M={largest['M']} and N={largest['N']} needs about "
            f"{needed / 1e9:.3g} GB, and there are {allowed_bytes() / 1e9:.3g}"
        )
    return min(cores or allowed_cores(), int(allowed_bytes() / needed))


class _Session:
    def __init__(
        self,
        crew: Crew,
        running: Running,
        examples: dict[str, Trial],
        resume: Resume,
        done: list[Trial],
    ) -> None:
        self._crew = crew
        self._running = running
        self._examples = examples
        self._resume = resume
        self._done = done
        self._waiting: deque[tuple[Task, _Round]] = deque()

    def check_stored(self, corners: list[Task], unrepeated: set[str]) -> None:
        """Retire the trials whose stamps are not today's, and those that do not repeat."""
        for trial in self._resume.stored:
            self._crew.note_written(trial.get(LOADED, {}))
        self._resume.sort_out(self._examples, self._why_outdated)
        for arm, example in self._examples.items():
            if arm in unrepeated or not tasks.users_names(example):
                continue
            if not (stored := self._resume.holding(arm)):
                continue
            # If this sweep has only other sizes, it must still not mix two solvers in one file.
            sizes = {(task["identity"]["kappa"], task["identity"]["N"]) for task in corners}
            least = min(trial["N"] for trial in stored)
            stored = [one for one in stored if (one["kappa"], one["N"]) in sizes] or [
                one for one in stored if one["N"] == least
            ]
            if repeats.has_changed(stored, partial(self._run_again, arm)):
                self._resume.retire_for_good(arm)

    def _why_outdated(self, arm: str, trial: Trial) -> str:
        example = self._examples[arm]
        if trial.get("method") != example["method"] or not _is_same(trial, example, "options"):
            return "it has another method, or other options"
        if files := self._crew.changed_files(arm, trial.get(LOADED, {})):
            return f"{files[0]} has changed"
        is_same = trial["code"] == self._crew.stamps[arm]
        return "" if is_same else "its code, a value that it uses, or a library has changed"

    def _run_again(self, arm: str, stored: list[Trial]) -> list[Trial]:
        """The call names the code and its options. A line of a file never does."""
        call = {name: value for name, value in self._examples[arm].items() if name not in POINT}
        points = ({name: trial[name] for name in POINT if name in trial} for trial in stored)
        wanted = [Task(identity=call | one, labels={"arm": arm}, searched=None) for one in points]
        numbers = [self._crew.submit(task, self._running.time_limit) for task in wanted]
        replies = (self._crew.courier.receive(number)[1] for number in numbers)
        return [self._trial(*pair) for pair in zip(wanted, replies, strict=True)]

    def run(self, series: list[Rounds], total: int, window: int) -> None:
        try:
            for rounds in series:
                self._advance(rounds, None)
            if self._waiting:
                self._run_waiting(total, window)
        finally:
            self._resume.close()
        self._crew.require_steady_files()

    def _run_waiting(self, total: int, window: int) -> None:
        interval = 0.1 if sys.stderr.isatty() else LOG_INTERVAL
        pending: dict[int, tuple[Task, _Round]] = {}
        with tqdm(total=total, initial=len(self._done), unit="trial", mininterval=interval) as bar:
            while self._waiting or pending:
                while self._waiting and len(pending) < window:
                    task, its_round = self._waiting.popleft()
                    pending[self._crew.submit(task, self._running.time_limit)] = task, its_round
                number, reply = self._crew.courier.receive()
                task, its_round = pending.pop(number)
                self._keep([self._trial(task, reply)], its_round)
                if len(its_round.trials) == its_round.size:
                    self._advance(its_round.rounds, its_round.trials)
                bar.update(len(self._done) - bar.n)
            # A search may have stopped early.
            bar.total = bar.n

    def _advance(self, rounds: Rounds, trials: list[Trial] | None) -> None:
        """Go on to the first round that has something to run, if there is one."""
        with contextlib.suppress(StopIteration):
            while True:
                wanted = next(rounds) if trials is None else rounds.send(trials)
                its_round = _Round(rounds, len(wanted))
                found = [(task, self._resume.take(task)) for task in wanted]
                trials = [trial for _, trial in found if trial]
                self._keep(trials, its_round)
                self._waiting += ((task, its_round) for task, trial in found if not trial)
                if len(trials) < len(wanted):
                    return

    def _keep(self, trials: list[Trial], its_round: _Round) -> None:
        self._done += trials
        its_round.trials += trials
        self._resume.keep(trials)

    def _trial(self, task: Task, reply: Reply) -> Trial:
        """The sealed trial, or an error that names it."""
        is_lenient = self._running.on_error == "unsolved"
        if is_lenient and reply.end is Said.DIED and FROM_OUTSIDE.match(reply.value):
            # It says nothing of its instance, so it gets a second chance at once.
            _, reply = self._crew.courier.receive(self._crew.submit(task, self._running.time_limit))
        is_counted = reply.end in (Said.DONE, Said.TIMED_OUT) or (
            is_lenient and reply.stamps and reply.end is not Said.REFUSED
        )
        with tasks.naming(task):
            if not is_counted:
                words, cause = failure(reply)
                raise InputError(words) from cause
            self._crew.hear(task["labels"]["arm"], reply)
        found = reply.value if reply.end is Said.DONE else self._unsolved(task, reply)
        own = with_exact(found.pop("measurements", {}))
        stamps = reply.stamps | {"bits": tasks.bits_of(found), LOADED: reply.loaded or None}
        for name, seconds in (("seconds", found["seconds"]), ("clock_seconds", reply.seconds)):
            found[name] = float(f"{seconds:.{SECONDS_DIGITS}g}")
        return task["labels"] | sealed(task["identity"] | rounded(found | stamps)) | own

    def _unsolved(self, task: Task, reply: Reply) -> Trial:
        """Of a trial that gave no signs. A killed process tells no CPU time, so the clock does."""
        found: Trial = {"solved": False, "seconds": reply.seconds}
        if task["identity"]["method"] == "lp-walk":
            found["finished"] = False
        if reply.end is Said.TIMED_OUT:
            limit = self._running.time_limit
            return found | {"status": Status.TIME_LIMIT.value, "time_limit": limit}
        words = "".join(letter if letter.isprintable() else " " for letter in failure(reply)[0])
        return found | {"status": Status.ERROR.value, "error": words}


def _is_same(one: Trial, other: Trial, name: str) -> bool:
    """NaN is unlike itself, but its text is not."""
    return one.get(name) == other.get(name) or cell(one.get(name)) == cell(other.get(name))
