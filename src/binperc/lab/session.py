"""Running trials: take what is stored, send the rest to workers, and keep each as it ends."""

import contextlib
import queue
import sys
import warnings
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tqdm import tqdm

from binperc.errors import InputError
from binperc.lab.arguments import Running, Study
from binperc.lab.frames import frame_of
from binperc.lab.resume import Resume, checked_file
from binperc.lab.workers.crew import Crew, failure, reply_of
from binperc.lab.workers.relay import Reply, Said
from binperc.machine import allowed_bytes, allowed_cores
from binperc.solvers.status import Status
from binperc.trials import costs, tasks
from binperc.trials.store import TrialFile
from binperc.trials.tasks import Task
from binperc.trials.trial_files import LOADED, Trial, rounded, sealed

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
    workers = running.cores if running.executor else _local_workers(corners, running.cores)
    file = None if running.resume is None else checked_file(running.resume)
    examples = {task["labels"]["arm"]: task["identity"] for task in corners}
    done: list[Trial] = []
    with contextlib.ExitStack() as stack:
        executor: Executor = running.executor or stack.enter_context(ThreadPoolExecutor(workers))
        crew = Crew(executor, examples, study.functions)
        stack.callback(crew.dismiss)
        try:
            crew.start()
            session = _Session(crew, running, examples, file, done)
            # Two for each worker, so that none waits for us.
            session.run(series, total, window=2 * workers if workers else MOST_PENDING)
        except InputError as error:
            raise SweepError(
                str(error), frame_of(done, running.keep_signs, running.time_limit)
            ) from error.__cause__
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


def _doubt(stored: Trial, again: Reply) -> str:
    """What a second run says against a stored trial, if anything."""
    if again.end is Said.TIMED_OUT:
        return "could not be checked, as its second run reached the time limit."
    if again.end is not Said.DONE:
        return f"failed in its second run: {failure(again)[0].rstrip('.')}."
    if tasks.bits_of(again.value) == stored["bits"]:
        return ""
    if again.stamps["arithmetic"] != stored["arithmetic"]:
        return "does not repeat. It was run with another machine's arithmetic, which may be why."
    return "does not repeat. Does it read a data file that has changed, or draw without its seed?"


class _Session:
    def __init__(
        self,
        crew: Crew,
        running: Running,
        examples: dict[str, Trial],
        file: TrialFile | None,
        done: list[Trial],
    ) -> None:
        self._crew = crew
        self._running = running
        self._examples = examples
        self._done = done
        self._resume = Resume(file, running, examples, self._why_outdated)
        self._waiting: deque[tuple[Task, _Round]] = deque()
        # For each of the user's arms, the cheapest trial that was taken. None once it is checked.
        self._to_repeat: dict[str, Trial | None] = {}

    def _why_outdated(self, arm: str, trial: Trial) -> str:
        if any(trial.get(name) != self._examples[arm][name] for name in ("method", "options")):
            return "it has another method, or other options"
        if files := self._crew.changed_files(arm, trial.get(LOADED, {})):
            return f"{files[0]} has changed"
        is_same = trial["code"] == self._crew.stamps[arm]
        return "" if is_same else "its code, a value that it uses, or a library has changed"

    def run(self, series: list[Rounds], total: int, window: int) -> None:
        try:
            for rounds in series:
                self._advance(rounds, None)
            self._repeat_some()
            if self._waiting:
                self._run_waiting(total, window)
        finally:
            self._resume.close()

    def _run_waiting(self, total: int, window: int) -> None:
        interval = 0.1 if sys.stderr.isatty() else LOG_INTERVAL
        bar = tqdm(total=total, initial=len(self._done), unit="trial", mininterval=interval)
        with bar, contextlib.closing(self._replies(window)) as replies:
            for task, its_round, reply in replies:
                trial = self._trial(task, reply)
                self._keep([trial], its_round)
                if len(its_round.trials) == its_round.size:
                    self._advance(its_round.rounds, its_round.trials)
                    self._repeat_some()
                bar.update(len(self._done) - bar.n)
            # A search may have stopped early.
            bar.total = bar.n

    def _replies(self, window: int) -> Generator[tuple[Task, _Round, Reply], None, None]:
        """As they come, until nothing waits."""
        pending: dict[Future[Reply], tuple[Task, _Round]] = {}
        ended: queue.SimpleQueue[Future[Reply]] = queue.SimpleQueue()
        try:
            while self._waiting or pending:
                while self._waiting and len(pending) < window:
                    task, its_round = self._waiting.popleft()
                    future = self._crew.submit(task, self._running.time_limit)
                    pending[future] = task, its_round
                    future.add_done_callback(ended.put)
                future = ended.get()
                yield *pending.pop(future), reply_of(future)
        finally:
            for future in pending:
                future.cancel()

    def _advance(self, rounds: Rounds, trials: list[Trial] | None) -> None:
        """Go on to the first round that has something to run, if there is one."""
        with contextlib.suppress(StopIteration):
            while True:
                wanted = next(rounds) if trials is None else rounds.send(trials)
                its_round = _Round(rounds, len(wanted))
                found = [(task, self._resume.take(task)) for task in wanted]
                trials = [trial for _, trial in found if trial]
                self._keep(trials, its_round)
                self._note_cheapest(trials)
                self._waiting += ((task, its_round) for task, trial in found if not trial)
                if len(trials) < len(wanted):
                    return

    def _keep(self, trials: list[Trial], its_round: _Round) -> None:
        self._done += trials
        its_round.trials += trials
        self._resume.keep(trials)

    def _trial(self, task: Task, reply: Reply) -> Trial:
        """The sealed trial, or an error that names it."""
        is_counted = reply.end in (Said.DONE, Said.TIMED_OUT) or (
            self._running.on_error == "unsolved" and reply.stamps and reply.end is not Said.REFUSED
        )
        with tasks.naming(task):
            if not is_counted:
                words, cause = failure(reply)
                raise InputError(words) from cause
            self._crew.require_same_code(task["labels"]["arm"], reply)
        found = reply.value if reply.end is Said.DONE else self._unsolved(task, reply)
        own = found.pop("measurements", {})
        found["seconds"] = float(f"{found['seconds']:.{SECONDS_DIGITS}g}")
        stamps = reply.stamps | {"bits": tasks.bits_of(found), LOADED: reply.loaded or None}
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

    def _note_cheapest(self, taken: list[Trial]) -> None:
        for trial in taken:
            if tasks.users_names(trial) and "min_margin" in trial:
                best = self._to_repeat.setdefault(trial["arm"], trial)
                if best and trial.get("seconds", 0) < best.get("seconds", 0):
                    self._to_repeat[trial["arm"]] = trial

    def _repeats(self) -> Iterator[tuple[Trial, Task, "Future[Reply]"]]:
        for arm, trial in self._to_repeat.items():
            if trial:
                self._to_repeat[arm] = None
                # The call names the code and its options. A line of a file never does.
                point = {name: trial[name] for name in ("kappa", "M", "N", "trial")}
                identity = self._examples[arm] | point
                task = Task(identity=identity, labels={"arm": arm}, searched=None)
                yield trial, task, self._crew.submit(task, self._running.time_limit)

    def _repeat_some(self) -> None:
        """No digest sees a data file, so one stored trial of each of the user's arms runs again."""
        for trial, task, future in list(self._repeats()):
            reply = reply_of(future)
            if doubt := _doubt(trial, reply):
                warnings.warn(
                    f"{tasks.name_of(task)}: this stored trial {doubt} The stored trials are used "
                    "all the same. To run them anew, name another file.",
                    stacklevel=2,
                )
