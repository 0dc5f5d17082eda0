"""From the config to batches of trials, with each grid point checked before any job starts."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

from binperc.errors import InputError
from binperc.theory.capacity import alpha_unit
from binperc.trials import costs, sweeps
from binperc.trials.arms import Arm, resolved_arms
from binperc.trials.config.schema import Config
from binperc.trials.sweeps import MOST_SAMPLED_KAPPA, Group, cells, fitting_arm, sweep_groups
from binperc.trials.tasks import Task
from binperc.trials.trial_files import Trial

# Estimated seconds of work in a batch: the least that is worth a job's start-up, and the most.
WORK = {"quick": (20, 40), "paper": (10, 30), "full": (600, 2400)}


@dataclass
class Batch:
    tasks: list[Task] = field(default_factory=list)
    seconds: float = 0.0
    megabytes: int = 0
    is_searched: bool = False


def _task(kind: str, point: Trial) -> Task:
    return Task(identity={"kind": kind} | point, labels={}, searched=None)


class Plan:
    """`batches[experiment]` holds an experiment's batches by name."""

    def __init__(self, config: Config) -> None:
        self.config = config
        self.arms = resolved_arms(config)
        experiments = {
            "exhaustive": self._exhaustive(),
            "lp": self._measurement("lp", "vertex"),
            "margins": self._measurement("margins", "vertex"),
            "agreement": self._measurement("agreement", "agreement"),
            "stability": self._stability(),
            "lemmas": self._lemmas(),
            "anatomy": self._anatomy(),
            "example": self._example(),
            "timing": self._timing(),
            "sampling": self._sampling(),
            "literal": self._literal("trial", config.literal.trials),
            "literal_timing": self._literal("timed", config.literal.timed),
        }
        for name, sweep in sorted(config.sweeps.items()):
            experiments[f"sweep_{name}"] = sweep_groups(name, sweep, self.arms, config.seed)
        self.batches = {name: self._packed(name, groups) for name, groups in experiments.items()}

    def tasks(self, experiment: str) -> list[Task]:
        return [task for batch in self.batches[experiment].values() for task in batch.tasks]

    def option_in_words(self, name: str) -> str:
        """The value of ARM.OPTION, for a sentence."""
        arm, _, option = name.rpartition(".")
        value = self.arms[arm].option(option) if arm in self.arms else None
        return f"{value:g}" if isinstance(value, int | float) else f"of the arm {arm}"

    def arms_of(self, sweep: str) -> list[str]:
        """In the order of the config's `arms`, which is that of every table."""
        return [name for name in self.arms if name in self.config.sweeps[sweep].arms]

    @property
    def walks(self) -> dict[str, Trial]:
        """The options of the sweeps' walks, but for those whose schedule is yet to be found."""
        arms = (self.arms[name] for sweep in self.config.sweeps for name in self.arms_of(sweep))
        walks = (arm for arm in arms if arm.method == "lp-walk" and not arm.searched)
        return {arm.name: arm.options for arm in sorted(walks, key=lambda arm: arm.name)}

    def has_figure(self, sweep: str) -> bool:
        has_users_arm = any(self.arms[name].origin == "user" for name in self.arms_of(sweep))
        return self.config.sweeps[sweep].figure or has_users_arm

    @property
    def scheduled_sweeps(self) -> list[str]:
        arms = {arm.name for arm in self.arms.values() if arm.is_scheduled}
        return [
            f"sweep_{name}"
            for name, sweep in sorted(self.config.sweeps.items())
            if sweep.is_the_papers_problem and arms.intersection(sweep.arms)
        ]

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
                needed = self._megabytes(group.key, identities, self._memory_gb(experiment))
                prices[point] = costs.seconds(identities), needed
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

    def _memory_gb(self, experiment: str) -> float:
        is_sweep = experiment.startswith("sweep_")
        own = self.config.sweeps[experiment.removeprefix("sweep_")].memory_gb if is_sweep else None
        return max(self.config.memory_gb, own or 0)

    def _megabytes(self, key: str, trials: list[Trial], memory_gb: float) -> int:
        largest = max(trials, key=costs.megabytes)
        megabytes = costs.megabytes(largest)
        if megabytes > 1000 * memory_gb:
            what = (
                "a query on sampled rows"
                if largest.get("rows", "full") != "full"
                else "an instance"
            )
            raise InputError(
                f"config key '{key}': {what} with M={largest.get('M', 'any')} and N={largest['N']} "
                f"needs about {megabytes / 1000:.3g} GB, and memory_gb is {memory_gb:g}"
            )
        return megabytes

    def _arm(self, name: str, key: str, kappa: float) -> Arm:
        return fitting_arm(self.arms, name, key, kappa)

    def _point(
        self, key: str, kappa: float, alpha: float, N: int, trial: int, rows: str = "full"
    ) -> Trial:
        return sweeps.point(key, self.config.seed, kappa, alpha, N, trial, rows)

    def _grid(self, name: str) -> Iterator[tuple[str, Trial]]:
        section = getattr(self.config, name)
        for key, series, N in cells(name, section):
            for load, trial in product(series.loads, range(section.trials)):
                yield key, self._point(key, series.kappa, load, N, trial)

    def _measurement(self, name: str, kind: str) -> Iterator[Group]:
        for key, point in self._grid(name):
            yield Group(key, (key, point["N"]), [_task(kind, point)])

    def _stability(self) -> Iterator[Group]:
        section = self.config.stability
        for key, point in self._grid("stability"):
            arms = [self._arm(name, "stability.arms", point["kappa"]) for name in section.arms]
            if any(arm.searched for arm in arms):
                raise InputError("config key 'stability.arms': a searched schedule cannot run here")
            tasks = [
                arm.task("trial", point | {"tau": tau}) for arm in arms for tau in section.taus
            ]
            yield Group(key, (key, point["N"]), tasks)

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
        for key, series, N in cells("sampling", section):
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
