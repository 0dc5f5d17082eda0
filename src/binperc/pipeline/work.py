"""What a build must do in this folder: which steps run and why, and the recipe of each job."""

import json
import time
from functools import cached_property
from pathlib import Path
from typing import Any

from binperc.cache.receipts import (
    Listed,
    Receipt,
    inputs_digest,
    local_receipt,
)
from binperc.files.digests import file_digest, write_atomically
from binperc.pipeline.book import Book
from binperc.pipeline.plan import Plan
from binperc.pipeline.steps import Role, Step
from binperc.pipeline.supply import Sources, Supply

# Snakemake refuses an input dated in the future, so such a file is made again. Clocks of a cluster
# may differ by this many seconds.
CLOCK_SKEW = 60
# Where results stand, in a preset's folder.
RESULT_PATTERNS = ("results/*.csv", "results/trials/*", "results/thresholds/*", "figures/*")
NEW_INPUTS = "new inputs"


class Work:
    """With `reuse`, a committed file counts as much as one that was made here.

    It only reads, but for `write_recipe`.
    """

    def __init__(self, book: Book, plan: Plan, reuse: bool, forced: set[Step]) -> None:
        self.book = book
        self.reuse = reuse
        self.listed = Listed(book.root)
        self.supply = Supply(book, self.listed, reuse)
        self.spot_check = next(step for step in book.steps if step.role is Role.SPOT_CHECK)
        by_name = {step.variant: step for step in book.steps if step.role is Role.BATCH}
        self.batches = {
            step: [by_name[name] for name in plan.batches[Path(step.outputs[0]).stem]]
            for step in book.trial_files
        }
        # Forcing a trial file runs its trials again, and the other way round.
        self.forced = set(forced)
        for step, batches in self.batches.items():
            if step in forced or forced.intersection(batches):
                self.forced |= {step, *batches}
        self._reasons: dict[Step, str | None] = {}
        self._sources: dict[Step, Sources] = {}

    def _versions(self, step: Step) -> dict[str, str]:
        """What a receipt of this folder must name as well: each module and each library."""
        return step.code.versions | {
            "portable_arithmetic": str(self.book.config.portable_arithmetic)
        }

    def _receipts(self, step: Step, name: str) -> list[Receipt]:
        """Those of an output's receipts that hold, if its inputs are the ones that they name."""
        found = self.listed.receipts(name) if self.reuse else []
        local = local_receipt(name)
        if local.get("versions") == self._versions(step) and (self.reuse or not local["taken"]):
            found = [*found, local]
        return [receipt for receipt in found if self.book.is_todays(step, receipt)]

    def _good_inputs(self, step: Step) -> set[str]:
        """The digests of the inputs for which all of a step's outputs are right as they are."""
        if step in self.forced or (step is self.book.manifest and self.obsolete):
            return set()
        each = [{one["inputs"] for one in self._receipts(step, name)} for name in step.outputs]
        return set.intersection(*each)

    def is_made_here(self, step: Step) -> bool:
        """Whether the outputs are current, and were computed in this folder and not just taken."""
        receipts = [local_receipt(name) for name in step.outputs]
        inputs = inputs_digest([file_digest(name) for name in step.reads])
        return all(
            self.book.is_todays(step, one) and one["inputs"] == inputs and not one["taken"]
            for one in receipts
        )

    def reason(self, step: Step) -> str | None:
        """Why a step must run if a target needs it, or None."""
        if step not in self._reasons:
            self._reasons[step] = self._own_reason(step)
            if not self._reasons[step] and any(map(self.reason, self.book.upstream(step))):
                self._reasons[step] = NEW_INPUTS
        return self._reasons[step]

    def _own_reason(self, step: Step) -> str | None:
        if step.role in (Role.BATCH, Role.SPOT_CHECK):
            return NEW_INPUTS  # They are in the graph only if a trial file needs them.
        if step in self.forced:
            return "your request"
        if not all(Path(name).is_file() for name in step.outputs):
            return "missing files"
        if any(Path(name).stat().st_mtime > time.time() + CLOCK_SKEW for name in step.outputs):
            return "files dated in the future"
        if good := self._good_inputs(step):
            inputs = inputs_digest([file_digest(name) for name in step.reads])
            return None if inputs in good else NEW_INPUTS
        return self._outdated_by(step)

    def _outdated_by(self, step: Step) -> str:
        name = next((one for one in step.outputs if not self._receipts(step, one)), step.outputs[0])
        local = local_receipt(name)
        if name in self.book.results and not self.listed.is_intact(name):
            return "edited files"
        known = [local] if local else self.listed.receipts(name) if self.reuse else []
        if not known or (local.get("taken") and not self.reuse):
            return "files that were not computed in this folder"
        if all(one.get("recipe") != self.book.recipe(step) for one in known):
            return "changed settings"
        versions = self._versions(step)
        changed = [
            part for part in versions if local and local["versions"].get(part) != versions[part]
        ]
        return f"a change in {min(changed)}" if changed else "changed code"

    def sources(self, batch: Step) -> Sources:
        if batch not in self._sources:
            if batch in self.forced:
                self._sources[batch] = Sources(missing=batch.tasks)
            else:
                search_will_run = any(map(self.reason, self.book.upstream(batch)))
                self._sources[batch] = self.supply.sources(batch, search_will_run)
        return self._sources[batch]

    def awaited(self, step: Step) -> list[Step]:
        """The jobs that must end before a trial file is gathered, or before a batch starts."""
        if step.role is Role.BATCH:
            return [self.spot_check] if self.sources(step).doubtful else []
        if not self.reason(step):
            return []
        return [batch for batch in self.batches[step] if self.sources(batch).unsettled]

    @cached_property
    def obsolete(self) -> list[str]:
        """Results that an earlier build made and no rule makes now, such as a removed sweep's.

        A file that was edited since, or that we never made, is the user's.
        """
        found = (path for pattern in RESULT_PATTERNS for path in self.book.root.glob(pattern))
        names = (path.as_posix() for path in found)
        return [
            name for name in names if name not in self.book.makers and self.listed.is_intact(name)
        ]

    def _trial_params(self, batches: list[Step]) -> dict[str, Any]:
        sources = [self.sources(batch) for batch in batches]
        is_doubtful = any(one.doubtful for one in sources)
        return {
            "portable": self.book.config.portable_arithmetic,
            "offered": {key: trial for one in sources for key, trial in one.offered.items()},
            "spot_check": self.spot_check.outputs[0] if is_doubtful else None,
        }

    def _params_of_today(self, step: Step) -> dict[str, Any]:
        """The arguments that follow from the state of this folder, and not from the config."""
        if step.role is Role.TRIAL_FILE:
            return self._trial_params(self.batches[step])
        if step.role is Role.BATCH:
            own = {"wanted": self.sources(step).unsettled, "recompute": step in self.forced}
            return self._trial_params([step]) | own
        if step.role is Role.SPOT_CHECK:
            portable = self.book.config.portable_arithmetic
            return {"trials": self.supply.doubtful_trials(), "portable": portable}
        if step is self.book.manifest:
            return {"wanted": {name: self._wanted(one) for name, one in self.book.results.items()}}
        return {}

    def _wanted(self, step: Step) -> dict[str, Any]:
        return {
            "rule": step.rule,
            "function": step.function,
            "recipe": self.book.recipe(step),
            "code": step.fingerprint,
            "reads": step.reads,
            "is_timed": self.book.is_timed(step),
        }

    def write_recipe(self, step: Step) -> None:
        """What binperc.pipeline.job reads."""
        params = step.params | self._params_of_today(step)
        needs_receipt = step.role in (Role.PLAIN, Role.TRIAL_FILE)
        recipe = step.call | {
            "params": params,
            "reads": step.reads,
            "portable": self.book.config.portable_arithmetic,
            "files": step.code.files,
            "versions": step.code.versions,
            "good_inputs": sorted(self._good_inputs(step)) if needs_receipt else [],
            "obsolete": self.obsolete if step is self.book.manifest else [],
        }
        if needs_receipt:
            recipe["receipt"] = {
                "recipe": self.book.recipe(step),
                "code": step.fingerprint,
                "versions": self._versions(step),
                "taken": bool(params.get("offered")),
            }
        write_atomically(self.book.recipe_file(step), json.dumps(recipe).encode())
