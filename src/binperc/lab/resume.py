"""The file that a sweep resumes from: which of its trials still count, and which must leave it."""

import itertools
import sys
import warnings
from collections import defaultdict
from collections.abc import Callable, Hashable
from pathlib import Path

from binperc.errors import InputError
from binperc.lab.arguments import Running
from binperc.solvers.status import Status
from binperc.trials import trial_files
from binperc.trials.contents import Contents, edited_lines
from binperc.trials.lines import all_lines
from binperc.trials.store import TrialFile
from binperc.trials.tasks import Task
from binperc.trials.trial_files import Trial

# Trials that differ in one of these are of different experiments, and neither replaces the other.
EXPERIMENT = ("rows", "entries", "two_sided")
# A column of the retired file. Its trials have today's stamp, so only this keeps them out.
FOR_GOOD = "did_not_repeat"
# How the error of a process that a signal ended begins.
BY_A_SIGNAL = "its process died (signal"
# A file that has no header among so many bytes is another table.
FIRST_BYTES = 1_000_000


def _line_of(trial: Trial) -> tuple:
    """Tells one line of a file from the others."""
    return trial.get("arm"), trial.get("unit"), trial["seal"], "theta" in trial


def _point(trial: Trial) -> Hashable:
    return tuple(map(trial.get, ("kappa", "M", "N", "tau", "seed", "trial")))


def _with_own(contents: Contents) -> list[Trial]:
    for trial, own in zip(contents.trials, contents.own, strict=True):
        trial |= own
    return contents.trials


def _serves(trial: Trial, running: Running) -> bool:
    """Whether a run with these settings would have ended so, and kept no more of it."""
    limit = running.time_limit
    if trial["status"] == Status.TIME_LIMIT.value:
        return limit is not None and limit <= trial["time_limit"]
    if limit is not None and trial.get("clock_seconds", float("inf")) > limit:
        return False
    if "min_margin" not in trial:
        return running.on_error == "unsolved" and not trial.get("error", "").startswith(BY_A_SIGNAL)
    return "theta" in trial or not running.keep_signs


def checked_file(resume: str | Path) -> TrialFile:
    path = Path(resume).expanduser().resolve()
    if path.is_dir():
        raise InputError(f"resume: {resume} is a folder. Name a CSV file.")
    file = TrialFile(path)
    lines = list(all_lines(file.content()[:FIRST_BYTES]))
    is_a_sweep = all(line.trial.get("kind", "trial") == "trial" for line in lines)
    is_another_table = any(line.is_data for line in lines) and not lines[-1].header
    if is_another_table or not is_a_sweep:
        raise InputError(f"resume: {resume} holds no sweep's trials, so it is left alone")
    if any(line.is_of_format_1 for line in lines):
        raise InputError(
            f"resume: {resume} is of format 1, whose lines cannot be checked. Name a new file."
        )
    return file


class Resume:
    """With no file, it keeps nothing. The trials of an arm's earlier code go to a file beside it,
    from which they are taken again if that code comes back. `stored` has those of both files."""

    def __init__(self, file: TrialFile | None, running: Running) -> None:
        self._file = file
        self._running = running
        self._in_file: list[Trial] = []
        self._retired: list[Trial] = []
        if file:
            contents = file.caught_up()
            if refused := sorted([*contents.edited, *contents.contradictions]):
                words = edited_lines(file.path, refused)
                warnings.warn(
                    f"{words}. Such a line stays in the file, and is not used.", stacklevel=2
                )
            self._in_file = _with_own(contents)
            self._retired = _with_own(file.retired.contents())
        self._present = set(map(_line_of, self._in_file))
        # For each arm and point: the stored trials that today's solver would give.
        self._holding: dict[str, dict[Hashable, list[Trial]]] = {}
        self._replaced: set[tuple] = set()
        self._kept: list[Trial] = []
        self._first_witness: dict[tuple, int] = {}

    @property
    def stored(self) -> list[Trial]:
        refuted = {trial["seal"] for trial in self._retired if FOR_GOOD in trial}
        both = itertools.chain(self._retired, self._in_file)
        return [trial for trial in both if trial["seal"] not in refuted]

    def sort_out(
        self, examples: dict[str, Trial], why_outdated: Callable[[str, Trial], str]
    ) -> None:
        """`why_outdated` says what has changed since a trial ran, were it of the given arm."""
        leaving = defaultdict(set)
        stored = self.stored
        for arm, example in examples.items():
            self._holding[arm] = defaultdict(list)
            experiment = list(map(example.get, EXPERIMENT))
            for trial in stored:
                if list(map(trial.get, EXPERIMENT)) != experiment or trial.get("kind") != "trial":
                    continue
                if not (cause := why_outdated(arm, trial)):
                    self._holding[arm][_point(trial)].append(trial)
                elif trial.get("arm") == arm and _line_of(trial) in self._present:
                    leaving[f"arm '{arm}': {cause}"].add(_line_of(trial))
        self._retire(leaving)

    def _retire(self, leaving: dict[str, set[tuple]], **cells: str) -> None:
        if self._file and (every := set().union(*leaving.values())):
            self._file.retire(lambda trial: _line_of(trial) in every, cells)
            self._present -= every
            for cause, lines in leaving.items():
                where = self._file.retired.path.name
                print(f"{cause}, so {len(lines)} trials move to {where}", file=sys.stderr)

    def holding(self, arm: str) -> list[Trial]:
        """The stored trials that this arm could take."""
        every = itertools.chain.from_iterable(self._holding[arm].values())
        return [trial for trial in every if _serves(trial, self._running)]

    def retire_for_good(self, arm: str) -> None:
        """Today's solver does not give the arm's stored trials, though it has their stamp."""
        assert self._file
        trials = list(itertools.chain.from_iterable(self._holding[arm].values()))
        lines = set(map(_line_of, trials))
        earlier = [one | {FOR_GOOD: True} for one in trials if _line_of(one) not in self._present]
        if earlier:
            self._file.retired.append(earlier)
        cause = f"arm '{arm}': stored trials now come out otherwise"
        self._retire({cause: lines & self._present}, **{FOR_GOOD: "True"})
        for points in self._holding.values():
            for some in points.values():
                some[:] = [trial for trial in some if _line_of(trial) not in lines]

    def take(self, task: Task) -> Trial | None:
        """The stored trial that serves, if any, under the task's labels."""
        arm = task["labels"]["arm"]
        stored = self._holding[arm].get(_point(task["identity"]), [])
        if not (serving := [trial for trial in stored if _serves(trial, self._running)]):
            return None
        # One that stands in the file under this name already, or else the latest.
        best = max(
            reversed(serving), key=lambda t: t.get("arm") == arm and _line_of(t) in self._present
        )
        if all(best.get(name) == task["labels"].get(name) for name in trial_files.LABELS):
            return best
        return task["labels"] | trial_files.unlabelled(best)

    def keep(self, trials: list[Trial]) -> None:
        """See that the file has these, whether they were taken or run."""
        if self._file is None:
            return
        new = []
        for trial in trials:
            is_there = _line_of(trial) in self._present
            kept = self._with_wanted_signs(trial)
            self._kept.append(trial if is_there else kept)
            line = _line_of(self._kept[-1])
            others = map(_line_of, self._holding[trial["arm"]].get(_point(trial), []))
            self._replaced.update(one for one in others if one[:2] == line[:2] and one != line)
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
        """A trial that was run again, as with a longer time limit, must not stand twice. And each
        must stand once, whatever another process or a faulty lock has done meanwhile."""
        if self._file is None:
            return
        if leaving := self._replaced & self._present:
            self._file.retire(lambda trial: _line_of(trial) in leaving)
        self._file.require(self._kept)
