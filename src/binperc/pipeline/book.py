"""The book of steps: what each job computes, and whether its files are still what it would make."""

import json
import math
import time
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from binperc.cache.fingerprint import Code, code
from binperc.cache.receipts import origin, receipt, receipt_file
from binperc.cache.store import modules_of
from binperc.config.schema import Config
from binperc.files.digests import digest, file_digest, read_record, write_atomically
from binperc.files.locations import CACHE, MANIFEST, output_root

# Snakemake refuses an input dated in the future, so such a file is made again. Clocks of a cluster
# may differ by this many seconds.
CLOCK_SKEW = 60


@dataclass(eq=False)
class Step:
    """One job: `function(**params, **inputs)` makes `outputs`. It also reads the files `watched`.

    `tolerance` is the relative difference that a recomputation on another machine may show, and
    `sample` the grid of a slow table, of which a check recomputes only a part.
    """

    topic: str
    function: str
    params: dict[str, Any]
    tolerance: float
    sample: str | None
    rule: str = ""
    inputs: dict[str, str | list[str]] = field(default_factory=dict)
    outputs: list[str] = field(default_factory=list)
    watched: list[str] = field(default_factory=list)

    @cached_property
    def reads(self) -> list[str]:
        groups = ([one] if isinstance(one, str) else one for one in self.inputs.values())
        return [*(path for group in groups for path in group), *self.watched]

    @property
    def is_batch(self) -> bool:
        return "tasks" in self.params

    @property
    def reads_trials(self) -> bool:
        return any(name.endswith(".jsonl") for name in self.reads)

    @property
    def is_slow(self) -> bool:
        return self.sample is not None or math.isinf(self.tolerance)

    @cached_property
    def call(self) -> dict[str, Any]:
        """All that a job needs, so that it never reads the config."""
        writer = "plots.style" if self.outputs[0].endswith(".png") else "tables.formats"
        fields = "function", "params", "inputs", "outputs"
        return {name: getattr(self, name) for name in fields} | {"writer": f"binperc.{writer}"}

    @cached_property
    def code(self) -> Code:
        loaded = {name for task in self.params.get("tasks", []) for name in modules_of(task)}
        own = self.call["writer"], self.function.partition(":")[0]
        return code("binperc.pipeline.job", *own, *sorted(loaded))

    @cached_property
    def own(self) -> str:
        return digest([self.call, self.code.source])


class Book:
    """It only reads, but for `write_recipe`."""

    def __init__(self, config: Config, steps: list[Step], about: dict[str, str]) -> None:
        self.config = config
        self.steps = steps
        self.about = about
        self.root = output_root(config.preset)
        self.makers = {name: step for step in steps for name in step.outputs}
        self._sources: dict[Step, str] = {}
        # What the manifest lists, by the path within the preset's folder.
        self.results = {
            Path(name).relative_to(self.root).as_posix(): step
            for name, step in self.makers.items()
            if not Path(name).is_relative_to(CACHE) and step.topic != "report"
        }
        self.manifest = self.makers[(self.root / MANIFEST).as_posix()]
        self.manifest.inputs = {}
        self.manifest.params["makers"] = {
            name: {"rule": one.rule, "function": one.function} for name, one in self.results.items()
        }
        self.manifest.watched = [(self.root / name).as_posix() for name in self.results]

    def source(self, step: Step) -> str:
        """A digest of the code and parameters behind a step, under any version of the libraries."""
        if step not in self._sources:
            earlier = [self.source(self.makers[name]) for name in step.reads]
            self._sources[step] = digest([step.own, earlier])
        return self._sources[step]

    def behind(self, names: list[str]) -> set[Step]:
        """The steps that make these files, and all that those read."""
        steps = {self.makers[name] for name in names}
        return steps and steps | self.behind([name for step in steps for name in step.reads])

    def objection(self, step: Step) -> str | None:
        """Why the files of a step cannot be taken as given, wherever they were made."""
        for name in step.outputs:
            if not Path(name).is_file():
                return f"{name}: missing"
            if (made_by := origin(name, self.root)) is None:
                return f"{name}: edited since it was built"
            if made_by != self.source(step):
                return f"{name}: older than the code or config that makes it"
        return None

    def change(self, step: Step) -> str | None:
        """Why a step must run in this folder, or None if its receipts still hold."""
        for name in step.outputs:
            record = receipt(name)
            if not record or Path(name).stat().st_mtime > time.time() + CLOCK_SKEW:
                return "files that are missing, edited, or not built in this folder"
            then = record["code"]
            now = step.code.versions
            if changed := sorted(part for part in now if then.get(part) != now[part]):
                return f"a change in {', '.join(changed)}"
            inputs = {path: file_digest(path) for path in step.reads}
            if (record["recipe"], record["inputs"]) != (self.source(step), inputs):
                return "a change in parameters or inputs"
        return "results of rules that are gone" if step is self.manifest and self.obsolete else None

    @property
    def obsolete(self) -> list[Path]:
        """Results that an earlier build made and no rule makes now, such as a removed sweep's."""
        listed = read_record(self.root / MANIFEST).get("files", [])
        return [
            path
            for path in [*self.root.glob("results/*.csv"), *self.root.glob("figures/*")]
            if path.as_posix() not in self.makers
            if path.relative_to(self.root).as_posix() in listed or receipt_file(str(path)).exists()
        ]

    def recipe_file(self, step: Step) -> Path:
        return CACHE / self.config.preset / f"recipes/{step.rule}-{Path(step.outputs[0]).stem}.json"

    def write_recipe(self, step: Step, forced: bool) -> None:
        """What binperc.pipeline.job reads. A forced batch ignores the trial store."""
        recipe = step.call | {"root": self.root.as_posix(), "own": step.own, "reads": step.reads}
        recipe["code"] = vars(step.code)
        if forced and step.is_batch:
            recipe["params"] = step.params | {"recompute": True}
        write_atomically(self.recipe_file(step), json.dumps(recipe).encode())
