"""All that touches Snakemake's internals, tested with the minor version that pyproject.toml pins.

Snakemake builds the graph. As it reaches each job, we add one fact: whether its receipts hold.
"""

import os
import sys
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NoReturn

import psutil
from snakemake.api import SnakemakeApi
from snakemake.io import apply_wildcards
from snakemake.logging import logger
from snakemake.settings.types import ConfigSettings, OutputSettings, Quietness, ResourceSettings

from binperc.cache.lock import folder_lock
from binperc.cache.receipts import keep_manifest
from binperc.config.layers import resolve
from binperc.config.schema import Config
from binperc.errors import InputError
from binperc.files.locations import CACHE, WORKFLOW
from binperc.pipeline.book import Book, Step
from binperc.pipeline.plan import Plan

# Local jobs together may ask for this share of the machine's memory.
MEMORY_SHARE = 0.85


def stop(error: InputError | str, status: int = 2) -> NoReturn:
    """Snakemake would wrap any exception, even SystemExit, in a traceback."""
    print(f"error: {error}", file=sys.stderr, flush=True)
    os._exit(status)


@dataclass(eq=False)
class Recipe:
    """A rule's input function. It has a step for each value of the rule's wildcard."""

    graph: "Graph"
    steps: dict[str, Step]

    def __call__(self, wildcards: Any) -> list[str]:
        self.graph.reach(self.steps["".join(wildcards)])
        return []


class Graph:
    book: Book

    def __init__(self, workflow: Any, config: Config, from_tables: bool) -> None:
        self.workflow = workflow
        self.config = config
        self.from_tables = from_tables
        self.steps: dict[str, list[Step]] = {}
        self.changes: dict[Step, str | None] = {}
        self.forced: set[Step] = set()
        self.in_conda = "conda" in map(str, workflow.deployment_settings.deployment_method)
        if not workflow.modifier.is_main_snakefile():
            stop(
                "binperc cannot be a module: its jobs are started by an onstart handler, and their "
                "paths take no prefix. Run `binperc reproduce` in a folder of its own from a rule."
            )

    def recipe(self, function: str, variants: dict[str, dict[str, Any]], *checks: Any) -> Recipe:
        head = Path(self.workflow.included_stack[-1].get_filename()).stem, f"binperc.{function}"
        return Recipe(self, {one: Step(*head, params, *checks) for one, params in variants.items()})

    def so_far(self, *topics: str) -> list[Step]:
        """Every job of the rules read so far, or of those in the files named `topics`."""
        for rule in self.workflow.rules:
            if rule.name not in self.steps and (recipe := rule.input.get("recipe")):
                self.steps[rule.name] = [_with_files(rule, *pair) for pair in recipe.steps.items()]
        steps = (step for some in self.steps.values() for step in some)
        return [step for step in steps if not topics or step.topic in topics]

    def unread(self, *topics: str) -> list[str]:
        """The results that none of these rules reads. Asking for them asks for all the others."""
        steps = self.so_far(*topics)
        read = {name for step in steps for name in step.reads}
        last = (name for step in steps if read.isdisjoint(step.outputs) for name in step.outputs)
        return [name for name in last if not Path(name).is_relative_to(CACHE)]

    def descriptions(self) -> dict[str, str]:
        return {rule.name: rule.docstring for rule in self.workflow.rules}

    def close(self) -> None:
        """Called once all rules are read."""
        self.book = Book(self.config, self.so_far(), self.descriptions())
        # A table that is taken as given keeps its recipe as its only input.
        for name in {one.rule for one in self.book.steps if self.from_tables and one.reads_trials}:
            rule = self.workflow.get_rule(name)
            recipe = rule.input.recipe
            rule._input = type(rule.input)()
            rule.set_input(recipe=recipe)

    def _read_settings(self) -> None:
        """Snakemake knows them only once it builds the graph."""
        workflow = self.workflow
        execution = self.workflow.execution_settings
        if workflow.touch:
            stop("--touch cannot work: results are judged by content. Try --from-tables.")
        if execution and execution.no_hooks:
            stop("--no-hooks cannot work: the onstart handler gives the jobs their recipes.")
        is_local = workflow.executor_plugin and workflow.local_exec
        if is_local and "mem_mb" not in workflow.global_resources:
            megabytes = MEMORY_SHARE * psutil.virtual_memory().total / 1e6
            workflow.register_resource("mem_mb", int(megabytes))
        self.forced = self._forced(workflow.dag_settings)

    def _forced(self, settings: Any) -> set[Step]:
        """Forcing a target such as `ogp` forces all behind it, as it has no job to rerun."""
        named = {*map(str, settings.forcerun), *(settings.targets if settings.forcetargets else ())}
        if settings.forceall or (settings.forcetargets and not settings.targets):
            return set(self.book.steps)
        targets = [rule for rule in self.workflow.rules if rule.name in named and not rule.output]
        behind = self.book.behind([str(name) for rule in targets for name in rule.input])
        return behind | {one for one in self.book.steps if named & {one.rule, *one.outputs}}

    def reach(self, step: Step) -> None:
        """Snakemake has put this job into its graph. Tell it whether the job must run."""
        if not self.workflow.is_main_process or step in self.changes:
            return
        if not self.changes:
            self._read_settings()
        change = "a request" if step in self.forced else self.book.change(step)
        if self.from_tables and (step.reads_trials or step.is_batch):
            if reason := self.book.objection(step) or (step in self.forced and "it is forced"):
                stop(f"--from-tables cannot take {reason}. Run ./reproduce without it.")
            change = None
        elif self.from_tables and step.is_slow and step not in self.forced:
            change = self.book.objection(step) and change
        if change:
            self.workflow.dag.forcefiles.update(step.outputs)
            if self.workflow.dryrun and change not in self.changes.values():
                logger.info(f"Out of date through {change}: {step.outputs[0]}, and maybe more.")
        self.changes[step] = change

    def start(self) -> None:
        """Called only before a real run: lock the folder, and hand each job its recipe."""
        try:
            self._lock = folder_lock()
            keep_manifest(self.book.root)
            for step in self.changes:
                self.book.write_recipe(step, step in self.forced)
            for path in self.book.obsolete if self.book.manifest in self.changes else ():
                path.unlink()
        except InputError as error:
            stop(error)
        except OSError as error:
            stop(f"cannot write {error.filename}: {error.strerror}")


def _with_files(rule: Any, variant: str, step: Step) -> Step:
    wildcards = dict.fromkeys(rule.wildcard_names, variant)

    def expanded(source: Any) -> str | list[str]:
        if isinstance(source, str):
            return apply_wildcards(source, wildcards)
        return list(map(str, source(SimpleNamespace(**wildcards)) if callable(source) else source))

    step.inputs = {name: expanded(one) for name, one in rule.input.items() if name != "recipe"}
    step.rule = rule.name
    step.outputs = [apply_wildcards(path, wildcards) for path in rule.output]
    return step


def load_book(layers: list[dict[str, Any]]) -> Book:
    """Read the rules without running them, for the commands that only need to know them."""
    # A bad config raises here. Inside the Snakefile, it would end the process.
    Plan(resolve(layers))
    config = ConfigSettings(config={"layers": layers, "only_reading": True})
    with SnakemakeApi(OutputSettings(quiet={Quietness.ALL})) as api:
        loaded = api.workflow(ResourceSettings(cores=1), config, snakefile=WORKFLOW / "Snakefile")
        return loaded._workflow.globals["GRAPH"].book
