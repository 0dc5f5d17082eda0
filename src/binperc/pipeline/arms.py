"""The arms of the config, with their methods and options checked."""

import dataclasses
import math
from dataclasses import dataclass
from typing import Any

from binperc.cache.tasks import Task
from binperc.config.layers import changed_schedules, schedules_of
from binperc.config.schema import Config
from binperc.errors import InputError
from binperc.solvers.methods import solver_module, solver_options
from binperc.tables.trial_files import Trial
from binperc.theory.starts import C0, proportional_start

SEARCHED = {
    f"searched-{name}": name
    for name in ("basic", "improved", "practical", "no-norm", "no-norm-0.1")
}
# These are derived from the others, so a config cannot state them.
DERIVED = {*SEARCHED, "literal-0.1", "repaired-0.1"}


@dataclass(frozen=True)
class Arm:
    """`options` leaves out the defaults, and a `searched` schedule, which is known only later."""

    name: str
    origin: str
    method: str
    options: dict[str, Any]
    searched: str | None

    @property
    def is_scheduled(self) -> bool:
        return bool(self.searched) or "schedule" in self.options

    def needs_every_row(self, kappa: float) -> bool:
        """Some methods always do, and so does an LP at a margin that half of the rows miss."""
        if getattr(solver_module(self.method), "NEEDS_EVERY_ROW", True):
            return True
        if "kappa0" in self.options:
            return self.options["kappa0"] >= 0
        if self.options.get("policy") == "proportional":
            return proportional_start(kappa, self.options.get("c0", C0)) >= 0
        room = self.options.get("schedule", {}).get("kappa0", math.inf if self.searched else 0)
        return kappa + room >= 0

    def with_options(self, **more: Any) -> "Arm":
        return dataclasses.replace(self, options=self.options | more)

    def task(self, kind: str, point: Trial, labels: Trial | None = None) -> Task:
        return Task(
            identity={"kind": kind, "method": self.method, "options": self.options} | point,
            labels=(labels or {}) | {"arm": self.name, "origin": self.origin},
            searched=self.searched,
        )


def resolved_arms(config: Config) -> dict[str, Arm]:
    if taken := DERIVED.intersection(config.schedules):
        raise InputError(f"config key 'schedules.{min(taken)}': that name is built in")
    return {name: _resolved(name, config) for name in config.arms}


def _resolved(name: str, config: Config) -> Arm:
    arm = config.arms[name]
    key = f"arms.{name}."
    module = solver_module(arm.method, f"config key '{key}method': ")
    schedule = str(arm.options.get("schedule"))
    searched = SEARCHED.get(schedule)
    # A printed schedule stands in for a searched one while the other options are checked.
    options = arm.options | ({"schedule": "printed-0.1"} if searched else {})
    model = solver_options(module, options, "config key", key + "options.", schedules_of(config))
    checked = model.model_dump(exclude_defaults=True, exclude={"schedule"} if searched else None)
    is_no_longer_papers = arm.origin == "paper" and schedule in changed_schedules(config)
    return Arm(
        name, "extension" if is_no_longer_papers else arm.origin, arm.method, checked, searched
    )
