"""What a build must do in this folder: which steps run and why, and what each job is told."""

import json
import time
from functools import cached_property
from pathlib import Path
from typing import Any

from binperc.paper.tables.formats import is_trial_file
from binperc.pipeline.compare import sample
from binperc.pipeline.graph import Book
from binperc.pipeline.jobs import Role, Step
from binperc.pipeline.plan import Plan
from binperc.pipeline.receipts import Snapshot, listed_receipts
from binperc.pipeline.reuse import Sources, Supply
from binperc.pipeline.status import Standing
from binperc.trials.files.digests import write_atomically

# Snakemake refuses an input dated in the future, so such a file is made again. Clocks of a cluster
# may differ by this many seconds.
CLOCK_SKEW = 60
NEW_INPUTS = "their inputs changed"
# Each completes "To compute: 3 files, because …".
REASONS = {
    Standing.MISSING: "files are missing",
    Standing.EDITED: "files were edited",
    Standing.NOT_MADE_HERE: "you asked to recompute the committed results",
    Standing.OTHER_SETTINGS: "settings changed",
    Standing.OTHER_INPUTS: NEW_INPUTS,
    Standing.OTHER_CODE: "code changed",
}


class Work:
    """With `reuse`, a committed file counts as much as one that was made here.

    It only reads, but for `prepare`.
    """

    def __init__(self, book: Book, plan: Plan, reuse: bool, forced: set[Step]) -> None:
        self.book = book
        self.reuse = reuse
        self.snapshot = book.snapshot()
        self.supply = Supply(book, self.snapshot, reuse)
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

    def reason(self, step: Step) -> str | None:
        """Why a step must run if a target needs it, or None."""
        if step not in self._reasons:
            self._reasons[step] = self._own_reason(step)
            if not self._reasons[step] and any(map(self.reason, self.book.upstream(step))):
                self._reasons[step] = NEW_INPUTS
        return self._reasons[step]

    def _own_reason(self, step: Step) -> str | None:
        if not step.has_receipts:
            return NEW_INPUTS  # It is in the graph only if a trial file needs it.
        if step in self.forced:
            return "you asked for it"
        if step is self.book.manifest and (self.obsolete or not self._is_all_listed()):
            return "the manifest is out of date"
        judged = (self.book.judge(name, self.snapshot, self.reuse) for name in step.outputs)
        standing, receipt = max(judged, key=lambda judgement: judgement.standing)
        if standing is Standing.OTHER_CODE and receipt and receipt.versions:
            then = receipt.versions
            changed = [part for part, now in step.code.versions.items() if then.get(part) != now]
            return f"{min(changed, default='code')} changed"
        if standing is not Standing.CURRENT:
            return REASONS[standing]
        if any(Path(name).stat().st_mtime > time.time() + CLOCK_SKEW for name in step.outputs):
            return "files are dated in the future"
        return None

    def _is_all_listed(self) -> bool:
        """Whether the manifest alone vouches for every result. A receipt can change while the
        bytes of its file stay, so the manifest's own receipt cannot tell."""
        listed = Snapshot(self.snapshot.digests, listed_receipts(self.book.root))
        judged = (self.book.judge(name, listed, True) for name in self.book.results)
        return all(one.standing is Standing.CURRENT for one in judged)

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
        others = self.snapshot.digests.keys() - self.book.makers.keys()
        return sorted(filter(self.snapshot.matching, others))

    def prepare(self, step: Step) -> None:
        """Put by the trials that this step may drop, and write its job file."""
        if step.role is Role.TRIAL_FILE:
            settled = [one for one in map(self.sources, self.batches[step]) if not one.doubtful]
            staying = (t for one in settled if not one.waiting for t in one.offered.values())
            self.supply.retire(step.outputs[0], staying)
        if step is self.book.manifest:
            for name in filter(is_trial_file, self.obsolete):
                self.supply.retire(name, [])
        write_atomically(self.book.job_file(step), json.dumps(self._job(step)).encode())

    def _job(self, step: Step) -> dict[str, Any]:
        """What binperc.pipeline.run reads."""
        return step.call | {
            "params": step.params | self._params_of_today(step),
            "root": self.book.root.as_posix(),
            "portable": self.book.config.portable_arithmetic,
            "demand": self.book.demand(step) if step.has_receipts else None,
            "reuse": self.reuse,
            "is_forced": step in self.forced or step is self.book.manifest,
            "files": step.code.files,
            "versions": step.code.versions,
            "obsolete": self.obsolete if step is self.book.manifest else [],
        }

    def _params_of_today(self, step: Step) -> dict[str, Any]:
        """The arguments that follow from the state of this folder, and not from the config."""
        if step.role is Role.TRIAL_FILE:
            return self._trial_params(self.batches[step])
        if step.role is Role.BATCH:
            own = {"wanted": self.sources(step).unsettled, "recompute": step in self.forced}
            return self._trial_params([step]) | own
        if step.role is Role.SPOT_CHECK:
            trials = self.supply.by_standing()
            return {
                "trials": trials[Standing.OTHER_CODE],
                "untouched": sample.drawn(trials[Standing.CURRENT], sample.CURRENT_SECONDS).trials,
                "portable": self.book.config.portable_arithmetic,
            }
        if step is self.book.manifest:
            return {"wanted": {name: self._wanted(one) for name, one in self.book.results.items()}}
        return {}

    def _trial_params(self, batches: list[Step]) -> dict[str, Any]:
        sources = [self.sources(batch) for batch in batches]
        is_doubtful = any(one.doubtful for one in sources)
        return {
            "portable": self.book.config.portable_arithmetic,
            "offered": {key: trial for one in sources for key, trial in one.offered.items()},
            "spot_check": self.spot_check.outputs[0] if is_doubtful else None,
        }

    def _wanted(self, step: Step) -> dict[str, Any]:
        return {
            "rule": step.rule,
            "function": step.function,
            "demand": self.book.demand(step),
            "is_timed": self.book.is_timed(step),
        }
