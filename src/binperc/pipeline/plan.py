"""From the config to batches of trials, with each grid point checked before any job starts."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from binperc.cache.store import Record, Task
from binperc.config.schema import Config, Measurement, Series, Sweep
from binperc.errors import InputError
from binperc.pipeline import costs
from binperc.solvers.methods import solver_module, solver_options
from binperc.theory.capacity import alpha_unit
from binperc.theory.printed import printed_schedules

SEARCHED = {f"searched-{name}": name for name in ("basic", "improved", "practical")}
# Estimated seconds of work in a batch: the least that is worth a job's start-up, and the most.
WORK = {"quick": (20, 40), "paper": (10, 30), "full": (600, 2400)}


@dataclass(frozen=True)
class ResolvedArm:
    name: str
    origin: str
    solver: str
    options: Record
    searched: str | None

    def task(self, function: str, point: Record, labels: Record) -> Task:
        params = point | {"solver": self.solver, "options": self.options}
        labels = labels | {"arm": self.name, "origin": self.origin, "searched": self.searched}
        return _task(function, params, labels, self.searched)


@dataclass
class Batch:
    tasks: list[Task] = field(default_factory=list)
    seconds: float = 0.0
    megabytes: int = 0
    is_searched: bool = False


# The tasks on one instance, with the config key that asked for them and the part that they are in.
Group = tuple[str, Any, list[Task]]


def _task(function: str, params: Record, labels: Record, searched: str | None = None) -> Task:
    name = f"binperc.experiments.{function}"
    return {"function": name, "params": params, "labels": labels, "searched": searched}


class Plan:
    """`batches[experiment]` holds an experiment's batches by name."""

    def __init__(self, config: Config) -> None:
        self.config = config
        if taken := set(config.schedules) & {*printed_schedules(), *SEARCHED, "repaired-0.1"}:
            raise InputError(f"config key 'schedules.{min(taken)}': that name is built in")
        self.arms = {name: self._resolve(name) for name in config.arms}
        taus = [{"tau": tau} for tau in config.stability.taus]
        experiments = {
            "exhaustive": self._exhaustive(),
            "lp": self._measurement("lp", "vertices:vertex"),
            "margins": self._measurement("margins", "vertices:vertex"),
            "agreement": self._measurement("agreement", "vertices:agreement"),
            "stability": self._measurement("stability", "stability:overlaps", *taus),
            "lemmas": self._lemmas(),
            "anatomy": self._anatomy(),
            "timing": self._timing(),
        } | {f"sweep_{name}": self._sweep(name, one) for name, one in sorted(config.sweeps.items())}
        self.batches = {name: self._packed(name, groups) for name, groups in experiments.items()}

    def _packed(self, experiment: str, groups: Iterator[Group]) -> dict[str, Batch]:
        """A batch ends when it is full, or with its part if it is then long enough."""
        least, most = WORK[self.config.preset]
        batches = [Batch()]
        last_part = None
        for key, part, tasks in groups:
            seconds = costs.seconds(tasks)
            megabytes = max(map(costs.megabytes, tasks))
            if megabytes > 1000 * self.config.memory_gb:
                shape = " and ".join(f"{x}={tasks[0]['params'].get(x, 'any')}" for x in "MN")
                raise InputError(
                    f"config key '{key}': an instance with {shape} needs about "
                    f"{megabytes / 1000:.1f} GB, and memory_gb is {self.config.memory_gb:g}"
                )
            so_far = batches[-1].seconds
            if so_far and (so_far + seconds > most or (part != last_part and so_far > least)):
                batches.append(Batch())
            batch = batches[-1]
            last_part = part
            batch.tasks += tasks
            batch.seconds += seconds
            batch.is_searched |= any(task["searched"] for task in tasks)
            batch.megabytes = max(batch.megabytes, megabytes)
        return {f"{experiment}-{number}": batch for number, batch in enumerate(batches, 1)}

    @property
    def walks(self) -> dict[str, Record]:
        """The options of each arm of `lp-walk`, but for those whose schedule is yet to be found."""
        arms = self.arms.values()
        return {a.name: a.options for a in arms if a.solver.endswith(".lp_walk") and not a.searched}

    @property
    def scheduled_sweeps(self) -> list[str]:
        arms = {a.name for a in self.arms.values() if a.searched or "schedule" in a.options}
        sweeps = sorted(self.config.sweeps.items())
        return [f"sweep_{name}" for name, one in sweeps if arms.intersection(one.arms)]

    def _resolve(self, name: str) -> ResolvedArm:
        arm = self.config.arms[name]
        key = f"arms.{name}."
        module = solver_module(arm.method, f"config key '{key}method': ")
        searched = SEARCHED.get(str(arm.options.get("schedule")))
        # A printed schedule stands in for a searched one while the other options are checked.
        options = arm.options | ({"schedule": "printed-0.1"} if searched else {})
        own = self.config.schedules
        model = solver_options(module, options, "config key", key + "options.", own)
        checked = model.model_dump(
            exclude_defaults=True, exclude={"schedule"} if searched else None
        )
        return ResolvedArm(name, arm.origin, module.__name__, checked, searched)

    def _arm(self, name: str, key: str, kappa: float) -> ResolvedArm:
        if name not in self.arms:
            raise InputError(f"config key '{key}': there is no arm '{name}'")
        if self.arms[name].options.get("kappa0", math.inf) < kappa:
            raise InputError(f"config key 'arms.{name}.options.kappa0' is below a kappa of '{key}'")
        return self.arms[name]

    def _point(self, key: str, kappa: float, alpha: float, N: int, trial: int) -> Record:
        if not (M := round(alpha * N)):
            raise InputError(f"config key '{key}': alpha = {alpha:g} gives no rows at N={N}")
        return {"seed": self.config.seed, "M": M, "N": N, "trial": trial, "kappa": kappa}

    def _sweep(self, name: str, sweep: Sweep) -> Iterator[Group]:
        """A trial that a focus shares with another series is run and counted once."""
        cells = [(*cell, sweep.arms, sweep.trials) for cell in _cells(f"sweeps.{name}", sweep)]
        for index, focus in enumerate(sweep.focus):
            names = [arm for arm in sweep.arms if arm in focus.arms]
            key = f"sweeps.{name}.focus.{index}"
            trials = focus.repeat * sweep.trials
            cells += [(key, focus, N, names, trials) for N in focus.sizes]
        seen: set[tuple[str, float, int, float, int]] = set()
        for key, series, N, names, trials in cells:
            arms = [self._arm(arm, f"sweeps.{name}.arms", series.kappa) for arm in names]
            unit = alpha_unit(sweep.unit, series.kappa)
            for trial, load in product(range(trials), series.loads):
                point = self._point(key, series.kappa, load * unit, N, trial)
                labels = {"sweep": name, "unit": sweep.unit, "load": load}
                new = [arm for arm in arms if (arm.name, series.kappa, N, load, trial) not in seen]
                seen.update((arm.name, series.kappa, N, load, trial) for arm in new)
                if tasks := [arm.task("trials:trial", point, labels) for arm in new]:
                    yield key, (key, N, trial // sweep.batch), tasks

    def _grid(self, name: str) -> Iterator[tuple[str, Record]]:
        section = getattr(self.config, name)
        for key, series, N in _cells(name, section):
            for load, trial in product(series.loads, range(section.trials)):
                yield key, self._point(key, series.kappa, load, N, trial)

    def _measurement(self, name: str, function: str, *extras: Record) -> Iterator[Group]:
        for key, point in self._grid(name):
            yield key, (key, point["N"]), [_task(function, point | x, {}) for x in extras or [{}]]

    def _timing(self) -> Iterator[Group]:
        names = self.config.timing.arms
        for key, point in self._grid("timing"):
            arms = [self._arm(name, "timing.arms", point["kappa"]) for name in names]
            if any(arm.searched for arm in arms):
                raise InputError("config key 'timing.arms': a searched schedule cannot be timed")
            yield key, None, [arm.task("trials:timed_trial", point, {}) for arm in arms]

    def _anatomy(self) -> Iterator[Group]:
        section = self.config.anatomy
        arm = self._arm(section.arm, "anatomy.arm", 0)
        if (schedule := arm.options.get("schedule")) is None:
            raise InputError(f"config key 'anatomy.arm': '{arm.name}' has no schedule")
        point = self._point("anatomy.size", 0.0, schedule["alpha"], section.size, 0)
        yield "anatomy.size", None, [arm.task("trials:trial", point, {})]

    def _lemmas(self) -> Iterator[Group]:
        for N, trial in product(self.config.lemmas.sizes, range(self.config.lemmas.trials)):
            params = {"seed": self.config.seed, "M": 2 * N, "N": N, "trial": trial}
            yield "lemmas.sizes", N, [_task("lemmas:probe", params, {})]

    def _exhaustive(self) -> Iterator[Group]:
        section = self.config.exhaustive
        for N, kappa, trial in product(section.sizes, section.kappas, range(section.trials)):
            params = {"seed": self.config.seed, "N": N, "trial": trial, "kappa": kappa}
            yield "exhaustive.sizes", N, [_task("exhaustive:capacity", params, {})]


def _cells(key: str, section: Measurement) -> Iterator[tuple[str, Series, int]]:
    """Each series with each of its sizes. A repeated point would count its trials twice."""
    seen: set[tuple[float, int, float]] = set()
    for index, series in enumerate(section.series):
        for N in series.sizes:
            points = {(series.kappa, N, load) for load in series.loads}
            if points & seen:
                raise InputError(f"config key '{key}.series.{index}' repeats a grid point")
            seen |= points
            yield f"{key}.series.{index}", series, N
