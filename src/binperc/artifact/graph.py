"""The build graph. Every result is stored under a key made from all that it depends on."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from binperc.artifact.files import CACHE
from binperc.artifact.fingerprint import Code, code, digest

Kind = Literal["trials", "table", "figure", "check"]
# The modules that turn a function's return value into bytes are part of its code.
WRITERS = {"table": "binperc.tables.formats", "figure": "binperc.plots.style"}


@dataclass
class Task:
    """One cached call, such as one trial. `labels` describe it in tables, and are not in its key.

    `needs` are tasks whose results are further arguments. `modules` are loaded by name at run time.
    """

    function: str
    params: dict[str, Any]
    labels: dict[str, Any] = field(default_factory=dict)
    needs: dict[str, "Task"] = field(default_factory=dict)
    modules: tuple[str, ...] = ()

    @property
    def code(self) -> Code:
        return code(self.function.partition(":")[0], *self.modules)

    @cached_property
    def key(self) -> str:
        needs = {name: task.key for name, task in self.needs.items()}
        return digest([self.function, self.params, self.code.key, needs])

    def spec(self) -> dict[str, Any]:
        needs = {name: task.spec() for name, task in self.needs.items()}
        call = {"function": self.function, "params": self.params, "needs": needs}
        return call | {"key": self.key, "labels": self.labels}


@dataclass(eq=False)
class Node:
    """One cache entry: a batch of tasks, or a function of `params` and `inputs` that makes `files`.

    `tolerance` is the relative difference that `binperc verify` allows in a recomputed table.
    """

    name: str
    kind: Kind
    function: str = ""
    params: dict[str, Any] = field(default_factory=dict)
    inputs: dict[str, "Node | list[Node]"] = field(default_factory=dict)
    tasks: list[Task] = field(default_factory=list)
    files: list[str] = field(default_factory=list)
    topic: str = ""
    memory_mb: int = 500
    tolerance: float = 1e-8

    @property
    def parents(self) -> list["Node"]:
        groups = (one if isinstance(one, list) else [one] for one in self.inputs.values())
        return [node for group in groups for node in group]

    @cached_property
    def codes(self) -> list[Code]:
        if self.kind == "trials":
            return list({task.code.key: task.code for task in self.tasks}.values())
        module = self.function.partition(":")[0]
        return [code(module, WRITERS.get(self.kind, module))]

    @cached_property
    def _recipe(self) -> str:
        tasks = [[task.function, task.params, task.labels] for task in self.tasks]
        return digest([self.function, self.params, self.files, list(self.inputs), tasks])

    @cached_property
    def source(self) -> str:
        """Like `key`, but the same under any version of the libraries."""
        return digest(
            [self._recipe, [c.source for c in self.codes], [p.source for p in self.parents]]
        )

    @cached_property
    def key(self) -> str:
        return digest([self._recipe, [c.key for c in self.codes], [p.key for p in self.parents]])

    @property
    def entry(self) -> Path:
        return CACHE / "entries" / self.name / f"{self.key}.zip"

    def spec(self) -> dict[str, Any]:
        """All that is needed to make the entry, so that a job never reads the config."""
        inputs = {
            name: [str(node.entry) for node in one] if isinstance(one, list) else str(one.entry)
            for name, one in self.inputs.items()
        }
        return {
            "entry": str(self.entry),
            "function": self.function,
            "params": self.params,
            "inputs": inputs,
            "files": self.files,
            "tasks": [task.spec() for task in self.tasks],
            "sources": {name: sha for one in self.codes for name, sha in one.files.items()},
        }


@dataclass(eq=False)
class Job:
    """One process, which makes those of its nodes' entries that are missing.

    Most tables take less time than Python takes to start, so those of one topic share a job.
    """

    rule: str
    nodes: list[Node] = field(default_factory=list)
    after: list["Job"] = field(default_factory=list)

    @property
    def kind(self) -> Kind:
        return self.nodes[0].kind

    @property
    def files(self) -> list[str]:
        return [name for node in self.nodes for name in node.files]

    @cached_property
    def key(self) -> str:
        return digest([node.key for node in self.nodes])

    @property
    def spec_file(self) -> Path:
        return CACHE / "jobs" / self.rule / f"{self.key}.json"

    @property
    def stamp(self) -> Path:
        return self.spec_file.with_suffix(".done")


def jobs_of(nodes: list[Node]) -> list[Job]:
    """A job for each batch of trials and each check, and for each topic's tables and figures."""
    jobs: dict[str, Job] = {}
    home: dict[Node, Job] = {}
    for node in nodes:
        rules = {"trials": f"trials_{node.name}", "check": f"check_{node.name}"}
        rule = rules.get(node.kind, f"{node.kind}s_{node.topic}")
        job = home[node] = jobs.setdefault(node.key if node.kind == "trials" else rule, Job(rule))
        job.nodes.append(node)
        for earlier in (home[parent] for parent in node.parents):
            if earlier is not job and earlier not in job.after:
                job.after.append(earlier)
    return list(jobs.values())
