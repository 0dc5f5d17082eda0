"""The file that a sweep resumes from: which of its trials still count, and which must leave it."""

import sys
import warnings
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from binperc.errors import InputError
from binperc.lab.arguments import Running
from binperc.solvers.status import Status
from binperc.trials import tasks, trial_files
from binperc.trials.contents import Contents, edited_lines
from binperc.trials.lines import all_lines
from binperc.trials.store import TrialFile
from binperc.trials.tasks import Task
from binperc.trials.trial_files import Trial

# Trials that differ in one of these are of different experiments, and neither replaces the other.
EXPERIMENT = ("rows", "entries", "two_sided")


def _line_of(trial: Trial) -> tuple:
    """Tells one line of a file from the others."""
    return trial.get("arm"), trial.get("unit"), trial["seal"], "theta" in trial


def _with_own(contents: Contents) -> list[Trial]:
    return [trial | own for trial, own in zip(contents.trials, contents.own, strict=True)]


def _serves(trial: Trial, running: Running) -> bool:
    """Whether a run with these settings would have ended so, and kept no more of it."""
    limit = running.time_limit
    if trial["status"] == Status.TIME_LIMIT.value:
        return limit is not None and limit <= trial["time_limit"]
    if limit is not None and trial.get("seconds", 0) > limit:
        return False
    if "min_margin" not in trial:
        return running.on_error == "unsolved"
    return "theta" in trial or not running.keep_signs


def checked_file(resume: str | Path) -> TrialFile:
    path = Path(resume).expanduser().resolve()
    if path.is_dir():
        raise InputError(f"resume: {resume} is a folder. Name a CSV file.")
    try:
        lines = list(all_lines(path.read_bytes() if path.exists() else b""))
    except OSError as error:
        raise InputError(f"resume: cannot read {resume}: {error.strerror}") from None
    is_a_sweep = all(line.trial.get("kind", "trial") == "trial" for line in lines)
    is_another_table = any(line.is_data for line in lines) and not lines[-1].header
    if is_another_table or not is_a_sweep:
        raise InputError(f"resume: {resume} holds no sweep's trials, so it is left alone")
    if any(line.is_of_format_1 for line in lines):
        raise InputError(f"resume: {resume} is of format 1, which has no seals. Name a new file.")
    return TrialFile(path)


class Resume:
    """With no file, it keeps nothing. The trials of an arm's earlier code go to a file beside it,
    from which they are taken again if that code comes back.

    `why_outdated` says what has changed since a trial ran, as if it were of the given arm.
    """

    def __init__(
        self,
        file: TrialFile | None,
        running: Running,
        examples: dict[str, Trial],
        why_outdated: Callable[[str, Trial], str],
    ) -> None:
        self._file = file
        self._running = running
        self._why_outdated = why_outdated
        self._stored: dict[str, list[Trial]] = defaultdict(list)
        self._replaced: set[tuple] = set()
        self._first_witness: dict[tuple, int] = {}
        self._present: set[tuple] = set()
        if file is None:
            return
        with file.locked():
            contents = file.contents()
        if refused := sorted([*contents.edited, *contents.contradictions]):
            words = edited_lines(file.path, refused)
            warnings.warn(f"{words}. Such a line stays in the file, and is not used.", stacklevel=2)
        for trial in (*_with_own(file.retired.contents()), *_with_own(contents)):
            self._stored[tasks.key_of(trial)].append(trial)
        self._retire_outdated(file, contents.trials, examples)

    def _retire_outdated(
        self, file: TrialFile, present: list[Trial], examples: dict[str, Trial]
    ) -> None:
        leaving = defaultdict(set)
        for trial in present:
            arm = trial.get("arm", "")
            now = examples.get(arm)
            is_ours = now and all(trial.get(name) == now.get(name) for name in EXPERIMENT)
            if is_ours and (cause := self._why_outdated(arm, trial)):
                leaving[arm, cause].add(_line_of(trial))
            else:
                self._present.add(_line_of(trial))
        if every := set().union(*leaving.values()):
            file.retire(lambda trial: _line_of(trial) in every)
        for (arm, cause), lines in leaving.items():
            where = file.retired.path.name
            print(f"arm '{arm}': {cause}, so {len(lines)} trials move to {where}", file=sys.stderr)

    def take(self, task: Task) -> Trial | None:
        """The stored trial that serves, if any, under the task's labels."""
        arm = task["labels"]["arm"]
        stored = self._stored.get(tasks.key_of(task["identity"]), [])
        serving = [
            t for t in stored if not self._why_outdated(arm, t) and _serves(t, self._running)
        ]
        if not serving:
            return None
        # One that stands in the file under this name already, or else the latest.
        best = max(
            reversed(serving), key=lambda t: t.get("arm") == arm and _line_of(t) in self._present
        )
        return task["labels"] | trial_files.unlabelled(best)

    def keep(self, trials: list[Trial]) -> None:
        """See that the file has these, whether they were taken or run."""
        if self._file is None:
            return
        new = []
        for trial in trials:
            is_there = _line_of(trial) in self._present
            kept = self._with_wanted_signs(trial)
            line = _line_of(trial if is_there else kept)
            others = map(_line_of, self._stored.get(tasks.key_of(trial), []))
            self._replaced |= {one for one in others if one[:2] == line[:2] and one != line}
            if not is_there:
                new.append(kept)
        if new:
            self._file.add(new)

    def _with_wanted_signs(self, trial: Trial) -> Trial:
        """Trials end in any order, so each witness keeps them that is the first so far."""
        point = trial_files.grid_point(trial)
        first = self._first_witness.get(point, trial["trial"])
        if trial_files.is_witness(trial) and trial["trial"] <= first:
            self._first_witness[point] = trial["trial"]
            return trial
        return trial if self._running.keep_signs else trial_files.without_signs(trial)

    def close(self) -> None:
        """A trial that was run again, as with a longer time limit, must not stand twice."""
        if self._file and (leaving := self._replaced & self._present):
            self._file.retire(lambda trial: _line_of(trial) in leaving)
