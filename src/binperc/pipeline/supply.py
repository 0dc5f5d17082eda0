"""Where each trial that a build needs will come from: a committed file, the store, or a run."""

import contextlib
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from binperc.cache import tasks
from binperc.cache.receipts import Listed
from binperc.cache.store import Store
from binperc.cache.tasks import Task
from binperc.pipeline.book import Book
from binperc.pipeline.steps import Step
from binperc.tables.formats import load
from binperc.tables.trial_files import Trial, decoded


@dataclass
class Sources:
    """For some tasks: the committed trials `offered` for them by key, and those not yet settled.

    A task is `missing` if it must be run, and `doubtful` if its committed trial was run by other
    code. It is `waiting` if it has a trial for the present schedule, but a search may change that.
    """

    offered: dict[str, Trial] = field(default_factory=dict)
    missing: list[Task] = field(default_factory=list)
    doubtful: list[Task] = field(default_factory=list)
    waiting: list[Task] = field(default_factory=list)

    @property
    def unsettled(self) -> list[Task]:
        return [*self.missing, *self.doubtful, *self.waiting]


class Supply:
    """Committed trials are offered only if the build may `reuse` them."""

    def __init__(self, book: Book, listed: Listed, reuse: bool) -> None:
        self.book = book
        self.listed = listed
        self.reuse = reuse
        self.store = Store(book.config.portable_arithmetic)

    @cached_property
    def _files(self) -> list[str]:
        found = (self.book.root / "results/trials").glob("*.csv") if self.reuse else []
        return sorted(path.as_posix() for path in found)

    @cached_property
    def damaged(self) -> list[str]:
        """The trial files that no job left as they are. None of their trials is taken."""
        ours = [name for name in self._files if name in self.book.makers]
        return [name for name in ours if not self.listed.is_intact(name)]

    @cached_property
    def committed(self) -> dict[str, Trial]:
        """A trial serves every experiment that asks for it. Of two, today's code's is preferred."""
        found: dict[str, Trial] = {}
        for name in filter(self.listed.is_intact, self._files):
            for trial in decoded(Path(name).read_bytes()):
                key = tasks.key_of(trial)
                if key not in found or found[key]["code"] != trial["code"] == _stamp(trial):
                    found[key] = trial
        return found

    def _searched(self, step: Step) -> dict[str, Any]:
        with contextlib.suppress(OSError, ValueError):
            return load(step.inputs.get("searched", []))
        return {}

    def sources(self, step: Step, search_will_run: bool) -> Sources:
        searched = self._searched(step)
        found = Sources()
        for task in step.tasks:
            if task["searched"] and task["searched"] not in searched:
                found.missing.append(task)
                continue
            identity = tasks.identity_of(task, searched)
            key = tasks.key_of(identity)
            trial = self.committed.get(key)
            if trial and trial["code"] == tasks.todays_stamp(trial):
                found.offered[key] = trial
            elif self.store.get(identity) is None:
                if trial:
                    found.offered[key] = trial
                (found.doubtful if trial else found.missing).append(task)
                continue
            if task["searched"] and search_will_run:
                found.waiting.append(task)
        return found

    def doubtful_trials(self) -> list[Trial]:
        """Those of the whole config, so that a spot check does not depend on the targets."""
        found = {}
        for step in self.book.trial_files:
            searched = self._searched(step)
            for task in step.tasks:
                if task["searched"] in (None, *searched):
                    key = tasks.key_of(tasks.identity_of(task, searched))
                    trial = self.committed.get(key)
                    if trial and trial["code"] != tasks.todays_stamp(trial):
                        found[key] = trial
        return list(found.values())


def _stamp(trial: Trial) -> str | None:
    """None for a trial of a method that is gone."""
    try:
        return tasks.todays_stamp(trial)
    except KeyError:
        return None
