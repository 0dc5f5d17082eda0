"""The arms of the config, with their methods and options checked."""

import dataclasses
import math
from dataclasses import dataclass
from typing import Any

from binperc.errors import InputError
from binperc.named import is_name
from binperc.solvers.methods import (
    own_obstacle,
    solver_module,
    solver_options,
    spelt_out,
    two_sided_obstacle,
    typed_options,
)
from binperc.solvers.own import Own
from binperc.theory.printed import printed_schedules
from binperc.theory.starts import C0, proportional_start
from binperc.trials.config import schema
from binperc.trials.config.layers import changed_schedules, schedules_of
from binperc.trials.tasks import Task
from binperc.trials.trial_files import Trial

SEARCHED = {
    f"searched-{name}": name
    for name in ("basic", "improved", "practical", "no-norm", "no-norm-0.1")
}
# These are derived from the others, so a config cannot state them.
DERIVED = {*SEARCHED, "literal-0.1", "repaired-0.1"}


@dataclass(frozen=True)
class Arm:
    """`options` leaves out the defaults, and a `searched` schedule, which is known only later.

    A trial at a margin that is not negative has none of the options `only_below_zero`.
    """

    name: str
    origin: str
    method: str
    options: dict[str, Any]
    searched: str | None
    only_below_zero: tuple[str, ...] = ()
    # Why a user's function cannot run two-sided.
    not_two_sided: str | None = None

    @property
    def is_scheduled(self) -> bool:
        return not is_name(self.method) and (bool(self.searched) or "schedule" in self.options)

    def obstacle(self, kappa: float, rows: str, two_sided: bool) -> str | None:
        """Why it cannot run so, if it cannot. The words follow the arm's name."""
        ours = {} if is_name(self.method) else self.options
        if two_sided:
            cause = two_sided_obstacle(kappa, ours | ({"schedule": True} if self.searched else {}))
            cause = cause or self.not_two_sided
            return cause and f"cannot run: {cause}"
        if ours.get("kappa0", math.inf) < kappa:
            return f"has a kappa0 below kappa = {kappa:g}"
        if rows != "full" and self._needs_every_row(kappa):
            return "needs every row, so it cannot run on sampled rows"
        return None

    def _needs_every_row(self, kappa: float) -> bool:
        """Some methods always do, and so does an LP at a margin that half of the rows miss."""
        if is_name(self.method):
            return False  # It is given the rows to ask for.
        if getattr(solver_module(self.method), "NEEDS_EVERY_ROW", True):
            return True
        if "kappa0" in self.options:
            return self.options["kappa0"] >= 0
        if self.options.get("policy") == "proportional":
            return proportional_start(kappa, self.options.get("c0", C0)) >= 0
        room = self.options.get("schedule", {}).get("kappa0", math.inf if self.searched else 0)
        return kappa + room >= 0

    def option(self, name: str) -> Any:
        """Its value, or its method's default, or None."""
        fields = {} if is_name(self.method) else solver_module(self.method).Options.model_fields
        return self.options.get(name, fields[name].default if name in fields else None)

    def with_options(self, **more: Any) -> "Arm":
        return dataclasses.replace(self, options=self.options | more)

    def task(self, kind: str, point: Trial, labels: Trial | None = None) -> Task:
        is_negative = point["kappa"] < 0 or point.get("two_sided")
        unused = () if is_negative else self.only_below_zero
        options = {name: value for name, value in self.options.items() if name not in unused}
        return Task(
            identity={"kind": kind, "method": self.method, "options": options} | point,
            labels=(labels or {}) | {"arm": self.name, "origin": self.origin},
            searched=self.searched,
        )


def resolved_arms(config: schema.Config) -> dict[str, Arm]:
    if taken := DERIVED.intersection(config.schedules):
        raise InputError(f"config key 'schedules.{min(taken)}': that name is built in")
    return {
        name: _as_run(checked_arm(name, arm, config, "config key", f"arms.{name}."), config)
        for name, arm in config.arms.items()
    }


def _as_run(arm: Arm, config: schema.Config) -> Arm:
    """A walk with the config's c₀ and β₀, and with no value that it does not use. So a trial runs
    again only if one that it uses has changed."""
    if arm.method != "lp-walk":
        return arm
    stated = config.arms[arm.name].options
    shared = config.thresholds.model_dump(include={"c0", "beta0"} - stated.keys())
    options = arm.options | shared
    policy = "schedule" if arm.is_scheduled else options.get("policy", "adaptive")
    is_used = {
        "share": policy == "adaptive",
        "c0": policy == "proportional" and "kappa0" not in options,
        "beta0": policy == "proportional",
        "step": policy == "floor",
        "delta": options.get("walk") == "literal",
        "gamma": "walk" in options,
    }
    defaults = solver_module(arm.method).Options.model_fields
    options = {
        name: value
        for name, value in options.items()
        if is_used.get(name, True) and value != defaults[name].default
    }
    if {"schedule", "kappa0"} <= options.keys():
        # The arm's own κ₀ replaces the schedule's, so any fixed value will do for that.
        printed = printed_schedules().get(str(stated["schedule"]))
        unused = printed.kappa0 if printed else options["kappa0"]
        options["schedule"] = options["schedule"] | {"kappa0": unused}
    return dataclasses.replace(arm, options=options, only_below_zero=("c0",))


def checked_arm(name: str, arm: schema.Arm, config: schema.Config, what: str, key: str) -> Arm:
    """`what` and `key` are how an error names the place."""
    method, options = spelt_out(arm.method, arm.options)
    arm = arm.model_copy(update={"method": method, "options": options})
    module = solver_module(arm.method, f"{what} '{key}method': ")
    if isinstance(module, Own):
        options = typed_options(module, arm.options) | ({"stacked": True} if arm.stacked else {})
        options = solver_options(module, options, what, key + "options")
        origin = arm.origin if "origin" in arm.model_fields_set else "user"
        return Arm(
            name, origin, arm.method, options, None, not_two_sided=own_obstacle(module, options)
        )
    schedule = str(arm.options.get("schedule"))
    searched = SEARCHED.get(schedule)
    # A printed schedule stands in for a searched one while the other options are checked.
    options = arm.options | ({"schedule": "printed-0.1"} if searched else {})
    model = solver_options(module, options, what, key + "options.", schedules_of(config))
    checked = model.model_dump(exclude_defaults=True, exclude={"schedule"} if searched else None)
    is_changed = schedule in changed_schedules(config) or {"schedule", "kappa0"} <= checked.keys()
    is_no_longer_papers = arm.origin == "paper" and is_changed
    return Arm(
        name, "extension" if is_no_longer_papers else arm.origin, arm.method, checked, searched
    )
