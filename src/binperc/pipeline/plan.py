"""From the config to batches of trials, with each grid point checked before any job starts."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

from binperc.cache.tasks import Task
from binperc.config.schema import Config, Measurement, Series, Sweep
from binperc.errors import InputError
from binperc.pipeline import costs
from binperc.pipeline.arms import Arm, resolved_arms
from binperc.tables.trial_files import Trial
from binperc.theory.capacity import alpha_unit

# Estimated seconds of work in a batch: the least that is worth a job's start-up, and the most.
WORK = {"quick": (20, 40), "paper": (10, 30), "full": (600, 2400)}
# Below this margin no matrix that a solver would notice fits any disk.
LEAST_FULL_KAPPA = -8
# Above this margin a trial meets most rows anyway, and a Poisson number of them is another model.
MOST_SAMPLED_KAPPA = -3
# A sampled M keeps this many digits, so that no last bit of Φ(κ) can make it another instance.
SAMPLED_DIGITS = 6
# From here on M is a float, which every reader of a table can hold.
FLOAT_FROM = 1e15


@dataclass
class Batch:
    tasks: list[Task] = field(default_factory=list)
    seconds: float = 0.0
    megabytes: int = 0
    is_searched: bool = False


class Group(NamedTuple):
    """The tasks on one instance, and the config key that asks for them. A batch may end early
    where the `part` changes."""

    key: str
    part: Any
    tasks: list[Task]


def _task(kind: str, point: Trial) -> Task:
    return Task(identity={"kind": kind} | point, labels={}, searched=None)


class Plan:
    """`batches[experiment]` holds an experiment's batches by name."""

    def __init__(self, config: Config) -> None:
        self.config = config
        self.arms = resolved_arms(config)
        taus = [{"tau": tau} for tau in config.stability.taus]
        experiments = {
            "exhaustive": self._exhaustive(),
            "lp": self._measurement("lp", "vertex"),
            "margins": self._measurement("margins", "vertex"),
            "agreement": self._measurement("agreement", "agreement"),
            "stability": self._measurement("stability", "overlaps", *taus),
            "lemmas": self._lemmas(),
            "anatomy": self._anatomy(),
            "example": self._example(),
            "timing": self._timing(),
            "sampling": self._sampling(),
            "literal": self._literal("trial", config.literal.trials),
            "literal_timing": self._literal("timed", config.literal.timed),
        }
        for name, sweep in sorted(config.sweeps.items()):
            experiments[f"sweep_{name}"] = self._sweep(name, sweep)
        self.batches = {name: self._packed(name, groups) for name, groups in experiments.items()}

    def tasks(self, experiment: str) -> list[Task]:
        return [task for batch in self.batches[experiment].values() for task in batch.tasks]

    @property
    def walks(self) -> dict[str, Trial]:
        """The options of each arm of `lp-walk`, but for those whose schedule is yet to be found."""
        arms = self.arms.values()
        return {
            arm.name: arm.options for arm in arms if arm.method == "lp-walk" and not arm.searched
        }

    @property
    def scheduled_sweeps(self) -> list[str]:
        arms = {arm.name for arm in self.arms.values() if arm.is_scheduled}
        sweeps = sorted(self.config.sweeps.items())
        return [f"sweep_{name}" for name, sweep in sweeps if arms.intersection(sweep.arms)]

    def _packed(self, experiment: str, groups: Iterator[Group]) -> dict[str, Batch]:
        """A batch ends when it is full, or with its part if it is then long enough."""
        least, most = WORK[self.config.preset]
        batches = [Batch()]
        last_part = None
        prices: dict[tuple, tuple[float, int]] = {}
        for group in groups:
            identities = [task["identity"] for task in group.tasks]
            # The trials of one grid point all cost the same.
            point = (
                costs.instance_of(identities[0])[:-1],
                *(str(one["labels"]) for one in group.tasks),
            )
            if point not in prices:
                prices[point] = costs.seconds(identities), self._megabytes(group.key, identities)
            seconds, megabytes = prices[point]
            so_far = batches[-1].seconds
            if so_far and (so_far + seconds > most or (group.part != last_part and so_far > least)):
                batches.append(Batch())
            last_part = group.part
            batch = batches[-1]
            batch.tasks += group.tasks
            batch.seconds += seconds
            batch.is_searched |= any(task["searched"] for task in group.tasks)
            batch.megabytes = max(batch.megabytes, megabytes)
        return {f"{experiment}-{number}": batch for number, batch in enumerate(batches, 1)}

    def _megabytes(self, key: str, trials: list[Trial]) -> int:
        largest = max(trials, key=costs.megabytes)
        megabytes = costs.megabytes(largest)
        if megabytes > 1000 * self.config.memory_gb:
            what = (
                "a query on sampled rows"
                if largest.get("rows", "full") != "full"
                else "an instance"
            )
            raise InputError(
                f"config key '{key}': {what} with M={largest.get('M', 'any')} and N={largest['N']} "
                f"needs about {megabytes / 1000:.3g} GB, and memory_gb is {self.config.memory_gb:g}"
            )
        return megabytes

    def _arm(self, name: str, key: str, kappa: float, rows: str = "full") -> Arm:
        if name not in self.arms:
            raise InputError(f"config key '{key}': there is no arm '{name}'")
        arm = self.arms[name]
        if arm.options.get("kappa0", math.inf) < kappa:
            raise InputError(f"config key 'arms.{name}.options.kappa0' is below a kappa of '{key}'")
        if rows != "full" and arm.needs_every_row(kappa):
            raise InputError(
                f"config key '{key}': the arm '{name}' (method '{arm.method}') needs every row, "
                "so it cannot run on sampled rows"
            )
        return arm

    def _point(
        self, key: str, kappa: float, alpha: float, N: int, trial: int, rows: str = "full"
    ) -> Trial:
        M: float = round(alpha * N)
        if not M:
            raise InputError(f"config key '{key}': alpha = {alpha:g} gives no rows at N={N}")
        if rows == "full" and kappa < LEAST_FULL_KAPPA:
            raise InputError(
                f"config key '{key}.kappa': below {LEAST_FULL_KAPPA}, only a sweep with "
                "'rows: sampled' can run"
            )
        if rows != "full":
            if kappa > MOST_SAMPLED_KAPPA:
                raise InputError(
                    f"config key '{key}.kappa': sampled rows need kappa ≤ {MOST_SAMPLED_KAPPA}"
                )
            M = float(f"{M:.{SAMPLED_DIGITS}g}")
            M = int(M) if M < FLOAT_FROM else M
        return {"seed": self.config.seed, "M": M, "N": N, "trial": trial, "kappa": kappa}

    def _sweep(self, name: str, sweep: Sweep) -> Iterator[Group]:
        """A trial that a focus shares with another series is run and counted once."""
        cells = [(*cell, sweep.arms, sweep.trials) for cell in _cells(f"sweeps.{name}", sweep)]
        for index, focus in enumerate(sweep.focus):
            names = [arm for arm in sweep.arms if arm in focus.arms]
            key = f"sweeps.{name}.focus.{index}"
            cells += [(key, focus, N, names, focus.repeat * sweep.trials) for N in focus.sizes]
        # A full matrix is what a trial has unless it says otherwise.
        sampling = {} if sweep.rows == "full" else {"rows": sweep.rows}
        seen: set[tuple[str, float, int, float, int]] = set()
        for key, series, N, names, trials in cells:
            kappa = series.kappa
            arms = [self._arm(arm, f"sweeps.{name}.arms", kappa, sweep.rows) for arm in names]
            unit = alpha_unit(sweep.unit, kappa)
            for trial, load in product(range(trials), series.loads):
                point = self._point(key, kappa, load * unit, N, trial, sweep.rows) | sampling
                labels = {"sweep": name, "unit": sweep.unit, "load": load}
                new = [arm for arm in arms if (arm.name, kappa, N, load, trial) not in seen]
                seen.update((arm.name, kappa, N, load, trial) for arm in new)
                if new:
                    tasks = [
                        arm.task("trial", point, labels | _signs(sweep, arm, N)) for arm in new
                    ]
                    yield Group(key, (key, N, trial // sweep.batch), tasks)

    def _grid(self, name: str) -> Iterator[tuple[str, Trial]]:
        section = getattr(self.config, name)
        for key, series, N in _cells(name, section):
            for load, trial in product(series.loads, range(section.trials)):
                yield key, self._point(key, series.kappa, load, N, trial)

    def _measurement(self, name: str, kind: str, *extras: Trial) -> Iterator[Group]:
        for key, point in self._grid(name):
            yield Group(key, (key, point["N"]), [_task(kind, point | x) for x in extras or [{}]])

    def _timing(self) -> Iterator[Group]:
        for key, point in self._grid("timing"):
            arms = [
                self._arm(name, "timing.arms", point["kappa"]) for name in self.config.timing.arms
            ]
            if any(arm.searched for arm in arms):
                raise InputError("config key 'timing.arms': a searched schedule cannot be timed")
            yield Group(key, None, [arm.task("timed", point) for arm in arms])

    def _sampling(self) -> Iterator[Group]:
        """The adaptive walk on full matrices, on sampled rows, and with twice their reach."""
        section = self.config.sampling
        for key, series, N in _cells("sampling", section):
            unit = alpha_unit("tail", min(series.kappa, MOST_SAMPLED_KAPPA))
            for load, trial in product(series.loads, range(section.trials)):
                point = self._point(key, series.kappa, load * unit, N, trial, "sampled")
                point |= {"method": "lp-walk", "options": {}}
                tasks = [
                    _task("success", point | {"rows": r}) for r in ("full", "sampled", "doubled")
                ]
                yield Group(key, key, [task | {"labels": {"load": load}} for task in tasks])

    def _literal(self, kind: str, trials: int) -> Iterator[Group]:
        """Each case's arm as it is, and with Algorithm 1 for its walk, on the same instances."""
        section = self.config.literal
        for index, case in enumerate(section.cases):
            key = f"literal.cases.{index}"
            arm = self._arm(case.arm, f"{key}.arm", case.kappa)
            if arm.method != "lp-walk" or arm.searched or "walk" in arm.options:
                raise InputError(
                    f"config key '{key}.arm': '{arm.name}' must run 'lp-walk' with the default "
                    "walk, and with no searched schedule"
                )
            literal = arm.with_options(walk="literal", delta=section.delta)
            for trial in range(trials):
                point = self._point(key, case.kappa, case.alpha, case.size, trial)
                yield Group(key, key, [arm.task(kind, point), literal.task(kind, point)])

    def _anatomy(self) -> Iterator[Group]:
        section = self.config.anatomy
        arm = self._arm(section.arm, "anatomy.arm", 0)
        if (schedule := arm.options.get("schedule")) is None:
            raise InputError(f"config key 'anatomy.arm': '{arm.name}' has no schedule")
        point = self._point("anatomy.size", 0.0, schedule["alpha"], section.size, 0)
        yield Group("anatomy.size", None, [arm.task("traced", point)])

    def _example(self) -> Iterator[Group]:
        section = self.config.example
        point = self._point("example", 0.0, section.alpha, section.size, 0)
        yield Group("example.size", None, [_task("example", point)])

    def _lemmas(self) -> Iterator[Group]:
        for N, trial in product(self.config.lemmas.sizes, range(self.config.lemmas.trials)):
            point = {"seed": self.config.seed, "M": 2 * N, "N": N, "trial": trial}
            yield Group("lemmas.sizes", N, [_task("probe", point)])

    def _exhaustive(self) -> Iterator[Group]:
        section = self.config.exhaustive
        for N, kappa, trial in product(section.sizes, section.kappas, range(section.trials)):
            point = {"seed": self.config.seed, "N": N, "trial": trial, "kappa": kappa}
            yield Group("exhaustive.sizes", N, [_task("capacity", point)])


def _signs(sweep: Sweep, arm: Arm, N: int) -> Trial:
    return {"keep_signs": True} if sweep.keep_signs.get(arm.name, math.inf) <= N else {}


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
