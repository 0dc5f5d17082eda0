"""One job of the workflow, as its rule describes it."""

import enum
import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from binperc.trials.files.digests import digest
from binperc.trials.fingerprint import Code, code
from binperc.trials.tasks import Task, modules_of


class Role(enum.Enum):
    """A trial file gathers the trials of its batches, after a spot check if their code changed."""

    PLAIN = enum.auto()
    TRIAL_FILE = enum.auto()
    BATCH = enum.auto()
    SPOT_CHECK = enum.auto()


@dataclass(eq=False)
class Job:
    """`function(**params, **inputs)` makes `outputs`. It also reads the files `watched`.

    `tolerance` is the relative difference that other arithmetic may make. Of a slow table a check
    recomputes only a `sample`, which names its grid: the parameter, and the column. `variant` is
    the rule's wildcard, and `docstring` the rule's.
    """

    function: str
    params: dict[str, Any]
    role: Role = Role.PLAIN
    tolerance: float = 0.0
    sample: tuple[str, str] | None = None
    variant: str = ""
    topic: str = ""
    rule: str = ""
    docstring: str = ""
    inputs: dict[str, str | list[str]] = field(default_factory=dict)
    outputs: list[str] = field(default_factory=list)
    watched: list[str] = field(default_factory=list)

    @property
    def reads(self) -> list[str]:
        groups = ([one] if isinstance(one, str) else one for one in self.inputs.values())
        return [*(path for group in groups for path in group), *self.watched]

    @property
    def tasks(self) -> list[Task]:
        return self.params.get("wanted", [])

    @property
    def has_receipts(self) -> bool:
        return self.role in (Role.PLAIN, Role.TRIAL_FILE)

    @property
    def grid(self) -> list[float]:
        return self.params[self.sample[0]] if self.sample else []

    @property
    def is_sweep(self) -> bool:
        return bool(self.tasks) and "sweep" in self.tasks[0]["labels"]

    @property
    def is_search(self) -> bool:
        """Other arithmetic sends a search down another path, so no tolerance fits its numbers."""
        return math.isinf(self.tolerance)

    @property
    def is_figure(self) -> bool:
        return self.outputs[0].endswith(".png")

    @property
    def caption(self) -> str:
        """All of the docstring, on one line. A rule with a wildcard says which file this is."""
        return " ".join([*([f"{self.variant}:"] if self.variant else []), *self.docstring.split()])

    @cached_property
    def call(self) -> dict[str, Any]:
        """All that a job needs, so that it never reads the config."""
        return {
            "function": self.function,
            "params": self.params,
            "inputs": self.inputs,
            "outputs": self.outputs,
            "writer": "binperc.lab.plots.style"
            if self.is_figure
            else "binperc.paper.tables.formats",
        }

    @cached_property
    def code(self) -> Code:
        """The code that can change the outputs. What only decides whether to run is left out."""
        own = self.function.partition(":")[0]
        if self.role is Role.PLAIN:
            return code(own, self.call["writer"], "binperc.paper.tables.formats")
        modules = {name for task in self.tasks for name in modules_of(task["identity"])}
        return code(own, *sorted(modules))

    @cached_property
    def fingerprint(self) -> str:
        return digest([self.function, self.code.key])
