"""The book of recipes. It reads Snakemake's rules, and has no graph of its own."""

import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NoReturn

from snakemake.io import apply_wildcards

from binperc.cache.files import digest, read_record
from binperc.cache.lock import folder_lock
from binperc.cache.recipes import Step, refresh
from binperc.config.schema import Config
from binperc.errors import InputError
from binperc.locations import CACHE, MANIFEST, output_root


def stop(error: InputError | str) -> NoReturn:
    """Snakemake would wrap any exception, even SystemExit, in a traceback."""
    print(f"error: {error}", file=sys.stderr, flush=True)
    os._exit(2)


@dataclass(eq=False)
class Recipe:
    """A rule's input function. `variants` has the parameters for each value of its wildcard."""

    book: "Book"
    function: str
    variants: dict[str, dict[str, Any]]
    tolerance: float
    sample: str | None
    topic: str

    def __call__(self, wildcards: Any) -> str:
        return self.book.recipe_file(self, "".join(wildcards))


class Book:
    def __init__(self, workflow: Any, config: Config) -> None:
        self.workflow, self.config = workflow, config
        self.root = output_root(config.preset)
        self.folder = CACHE / config.preset
        self._steps: dict[tuple[Recipe, str], Step] = {}
        self._sources: dict[Step, str] = {}
        self._refreshed: set[Step] = set()
        self._lock: Any = None

    def recipe(
        self,
        function: str,
        variants: dict[str, dict[str, Any]],
        tolerance: float = 1e-8,
        sample: str | None = None,
    ) -> Recipe:
        topic = Path(self.workflow.included_stack[-1].get_filename()).stem
        return Recipe(self, f"binperc.{function}", variants, tolerance, sample, topic)

    def rules(self) -> Iterator[tuple[Any, Recipe]]:
        """The rules so far that have a recipe."""
        for rule in self.workflow.rules:
            if isinstance(recipe := rule.input.get("recipe"), Recipe):
                yield rule, recipe

    def steps(self, *topics: str) -> list[Step]:
        """Every job of the rules so far, or of those in the files named `topics`."""
        return [
            self._step(rule, recipe, variant)
            for rule, recipe in self.rules()
            for variant in recipe.variants
            if not topics or recipe.topic in topics
        ]

    def published(self, *topics: str) -> dict[str, Step]:
        """The tables, figures and the report, each with the step that makes it."""
        steps, cache = self.steps(*topics), f"{CACHE.as_posix()}/"
        return {name: one for one in steps for name in one.outputs if not name.startswith(cache)}

    def unread(self, *topics: str) -> list[str]:
        """The results that none of these rules reads. Asking for them asks for all the others."""
        read = {name for step in self.steps(*topics) for name in step.reads}
        results = self.published(*topics).items()
        return [name for name, step in results if read.isdisjoint(step.outputs)]

    def _step(self, rule: Any, recipe: Recipe, variant: str) -> Step:
        if (recipe, variant) not in self._steps:
            wildcards = dict.fromkeys(rule.wildcard_names, variant)
            inputs = {
                name: _expanded(source, wildcards)
                for name, source in rule.input.items()
                if source is not recipe
            }
            outputs = [apply_wildcards(path, wildcards) for path in rule.output]
            path = self.folder / "recipes" / (f"{rule.name}-{variant}".rstrip("-") + ".json")
            call = recipe.function, recipe.variants[variant], inputs, outputs
            self._steps[recipe, variant] = Step(
                rule.name, path, *call, recipe.tolerance, recipe.sample
            )
        return self._steps[recipe, variant]

    def source(self, step: Step) -> str:
        """A digest of the code and parameters behind a step, under any version of the libraries."""
        if step not in self._sources:
            earlier = [self.source(self.makers[name]) for name in step.reads]
            self._sources[step] = digest([step.call_digest, step.code.source, earlier])
        return self._sources[step]

    @cached_property
    def makers(self) -> dict[str, Step]:
        return {name: step for step in self.steps() for name in step.outputs}

    @cached_property
    def results(self) -> dict[str, Step]:
        """What the manifest lists, by the path within the preset's folder."""
        names = {
            Path(name).relative_to(self.root).as_posix(): step
            for name, step in self.published().items()
        }
        return {name: step for name, step in names.items() if name not in (MANIFEST, "report.html")}

    @cached_property
    def manifest(self) -> Step:
        """The one step that needs to know of all the others."""
        step = self.makers[(self.root / MANIFEST).as_posix()]
        makers = {
            name: {"recipe": self.source(one), "rule": one.rule, "function": one.function}
            for name, one in self.results.items()
        }
        step.params = step.params | {"makers": makers}
        step.inputs = {}
        step.watched = [(self.root / name).as_posix() for name in makers]
        return step

    def obsolete(self) -> list[str]:
        """Results that an earlier build made and no rule makes now, such as a removed sweep's."""
        listed = read_record(self.root / MANIFEST).get("files", [])
        made = {(self.root / name).as_posix() for name in listed}
        for receipt in self.folder.glob("recipes/*.receipt"):
            made.update(read_record(receipt).get("outputs", []))
        present = [*self.root.glob("results/*.csv"), *self.root.glob("figures/*")]
        return sorted({path.as_posix() for path in present} & made - self.makers.keys())

    @cached_property
    def _forced(self) -> set[Step]:
        """Forcing a target such as `ogp` forces all behind it, as it has no job to rerun."""
        settings = self.workflow.dag_settings
        named = {*map(str, settings.forcerun), *(settings.targets if settings.forcetargets else ())}
        if settings.forceall or (settings.forcetargets and not settings.targets):
            return set(self.steps())
        targets = [rule for rule in self.workflow.rules if rule.name in named and not rule.output]
        pending = [str(name) for rule in targets for name in rule.input]
        behind: set[Step] = set()
        while pending:
            if (step := self.makers[pending.pop()]) not in behind:
                behind.add(step)
                pending += [*step.reads, *step.watched]
        return behind | {one for one in self.steps() if named & {one.rule, *one.outputs}}

    def recipe_file(self, recipe: Recipe, variant: str) -> str:
        """Called as Snakemake builds its graph, so listing the rules touches no file."""
        step = self._step(self._rule_of[recipe], recipe, variant)
        if self.workflow.is_main_process and step not in self._refreshed:
            try:
                self._lock = self._lock or folder_lock()
                obsolete = self.obsolete() if step is self.manifest else []
                refresh(step, step in self._forced, obsolete)
            except InputError as error:
                stop(error)
            except OSError as error:
                stop(f"cannot write {error.filename}: {error.strerror}")
            self._refreshed.add(step)
            # Snakemake lists a folder once, and would miss a recipe that is written after that.
            self.workflow.iocache.exists_local[str(step.recipe)] = True
        return str(step.recipe)

    @cached_property
    def _rule_of(self) -> dict[Recipe, Any]:
        return {recipe: rule for rule, recipe in self.rules()}


def _expanded(source: Callable | str | list, wildcards: dict[str, str]) -> str | list[str]:
    """A named input of a rule, with its wildcard filled in."""
    if isinstance(source, str):
        return apply_wildcards(source, wildcards)
    return [
        str(name) for name in (source(SimpleNamespace(**wildcards)) if callable(source) else source)
    ]
