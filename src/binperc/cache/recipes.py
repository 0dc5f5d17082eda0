"""Recipes let Snakemake see what file times do not show: code, parameters and edited outputs.

Each job has a recipe among its inputs, and leaves a receipt with the digests of that recipe and of
the files that it read and wrote. The recipe is renewed exactly when the receipt no longer holds.
"""

import json
import os
import time
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from binperc.cache.files import digest, file_digest, read_record, write_atomically
from binperc.cache.fingerprint import Code, code
from binperc.cache.store import modules_of

RUNNER = "binperc.pipeline.job"


@dataclass(eq=False)
class Step:
    """One job: `function(**params, **inputs)` makes `outputs`.

    It also reads the files `watched`. `tolerance` is the relative difference that a recomputation
    on another machine may show, and `sample` the grid of which a check recomputes only a part.
    """

    rule: str
    recipe: Path
    function: str
    params: dict[str, Any]
    inputs: dict[str, str | list[str]]
    outputs: list[str]
    tolerance: float
    sample: str | None
    watched: list[str] = field(default_factory=list)

    @property
    def receipt(self) -> Path:
        return self.recipe.with_suffix(".receipt")

    @property
    def reads(self) -> list[str]:
        groups = ([one] if isinstance(one, str) else one for one in self.inputs.values())
        return [path for group in groups for path in group]

    @property
    def is_batch(self) -> bool:
        return "tasks" in self.params

    @cached_property
    def call(self) -> dict[str, Any]:
        """All that a job needs, so that it never reads the config."""
        writer = "plots.style" if self.outputs[0].endswith(".png") else "tables.formats"
        fields = "function", "params", "inputs", "outputs"
        return {name: getattr(self, name) for name in fields} | {"writer": f"binperc.{writer}"}

    @cached_property
    def call_digest(self) -> str:
        return digest(self.call)

    @cached_property
    def code(self) -> Code:
        loaded = {name for task in self.params.get("tasks", []) for name in modules_of(task)}
        return code(RUNNER, self.call["writer"], self.function.partition(":")[0], *sorted(loaded))

    @property
    def key(self) -> str:
        return digest([self.call_digest, self.code.key])

    def is_current(self) -> bool:
        receipt = read_record(self.receipt)
        if receipt.get("key") != self.key:
            return False
        files = [*self.reads, *self.watched, *self.outputs]
        return receipt.get("files") == {path: file_digest(path) for path in files}


def refresh(step: Step, forced: bool, obsolete: list[str]) -> None:
    """Write the recipe: older than the outputs if they are current, and newer if they are not."""
    renew = forced or bool(obsolete) or not step.is_current()
    recipe = step.call | {
        "key": step.key,
        "receipt": str(step.receipt),
        "files": [*step.reads, *step.watched, *step.outputs],
        "sources": step.code.files,
        "libraries": step.code.libraries,
        "recompute": forced and step.is_batch,
        "obsolete": obsolete,
        # Snakemake overlooks a newer input whose checksum it has seen before.
        "renewed": time.time_ns() if renew else None,
    }
    write_atomically(step.recipe, json.dumps(recipe).encode())
    now = step.recipe.stat().st_mtime
    for output in map(Path, step.outputs):
        if output.exists() and output.stat().st_mtime >= now:
            os.utime(output, (now - 1, now - 1))
    if not renew:
        before = min(Path(output).stat().st_mtime for output in step.outputs) - 1
        os.utime(step.recipe, (before, before))
