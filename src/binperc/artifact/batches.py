"""From the config to batches of trials, with each grid point checked before any job starts."""

import dataclasses
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from binperc.artifact.arms import solver_module, solver_options
from binperc.artifact.files import InputError
from binperc.artifact.graph import Node, Task
from binperc.artifact.schema import Config, Measurement, Series, Sweep
from binperc.experiments.instances import HELD_BYTES
from binperc.solvers.stage_one import REACH, adaptive_wish
from binperc.theory.capacity import alpha_stojnic
from binperc.theory.gaussian import log_cdf, log_tail_scale

SEARCHED = {"searched-basic": "basic", "searched-improved": "improved"}
BASE_MB = 300
# Peak memory in copies of the matrix, apart from the square arrays of the LP and the walk.
SOLVER_COPIES, HIGHS_COPIES = 2.2, 20


@dataclass(frozen=True)
class ResolvedArm:
    name: str
    origin: str
    solver: str
    streams: bool
    options: dict[str, Any]
    needs: dict[str, Task]

    def task(self, function: str, point: dict[str, Any], labels: dict[str, Any]) -> Task:
        params = point | {"solver": self.solver, "options": self.options}
        labels = labels | {"arm": self.name, "origin": self.origin}
        return Task(f"binperc.experiments.{function}", params, labels, self.needs, (self.solver,))

    def kappa0(self, kappa: float) -> float:
        """The highest margin that this arm's LP may have."""
        if "kappa0" in self.options:
            return self.options["kappa0"]
        if kappa >= 0 or self.needs or "schedule" in self.options:
            return math.inf
        return max(adaptive_wish(kappa), kappa - self.options.get("c0", 0) / kappa)


class Batches:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.searches = {
            lemma: Task("binperc.experiments.search:search", {"lemma": lemma} | dict(config.search))
            for lemma in SEARCHED.values()
        }
        self.search = Node("search", "trials", tasks=list(self.searches.values()))
        self.arms = {name: self._resolve(name) for name in config.arms}

    def _resolve(self, name: str) -> ResolvedArm:
        arm, key = self.config.arms[name], f"arms.{name}."
        module = solver_module(arm.method, f"config key '{key}method': ")
        options, needs = dict(arm.options), {}
        if str(options.get("schedule")) in SEARCHED:
            needs = {"schedule": self.searches[SEARCHED[options["schedule"]]]}
            options["schedule"] = "printed-0.1"  # Stands in while the other options are checked.
        model = solver_options(
            module, options, "config key", key + "options.", self.config.schedules
        )
        checked = model.model_dump(exclude_defaults=True, exclude=set(needs))
        streams = getattr(module, "STREAMS", False)
        return ResolvedArm(name, arm.origin, module.__name__, streams, checked, needs)

    def arm(self, name: str, key: str, series: list[Series]) -> ResolvedArm:
        if name not in self.arms:
            raise InputError(f"config key '{key}': there is no arm '{name}'")
        if self.arms[name].options.get("kappa0", math.inf) < max(one.kappa for one in series):
            raise InputError(f"config key 'arms.{name}.options.kappa0' is below a kappa of '{key}'")
        return self.arms[name]

    def _memory(self, key: str, M: int, N: int, copies: float, kept: float = 1.0) -> int:
        """Megabytes for one instance, of whose rows a share `kept` is worked on."""
        size = 8 * M * N
        if kept < 1:
            needed = (size if size <= HELD_BYTES else 0) + 3 * copies * kept * size + 32 * M
        else:
            needed = copies * size + 40 * min(M, N) ** 2
        megabytes = BASE_MB + math.ceil(needed / 1e6)
        if megabytes > 1000 * self.config.memory_gb:
            raise InputError(
                f"config key '{key}': an instance with M={M} and N={N} needs about "
                f"{megabytes / 1000:.1f} GB, and memory_gb is {self.config.memory_gb:g}"
            )
        return megabytes

    def _points(
        self, key: str, series: Series, N: int, trials: range, unit: str = "alpha"
    ) -> Iterator[tuple[dict[str, Any], float]]:
        kappa = series.kappa
        scale = 1.0
        if unit != "alpha":
            scale = math.exp(log_tail_scale(kappa)) if unit == "tail" else alpha_stojnic(kappa)
        for load in series.loads:
            if not (M := round(load * scale * N)):
                raise InputError(f"config key '{key}': load {load:g} gives no rows at N={N}")
            for trial in trials:
                yield (
                    {"seed": self.config.seed, "M": M, "N": N, "trial": trial, "kappa": kappa},
                    load,
                )

    def sweep(self, name: str, sweep: Sweep) -> list[Node]:
        arms = [self.arm(arm, f"sweeps.{name}.arms", sweep.series) for arm in sweep.arms]
        nodes = []
        for key, series, N in _cells(f"sweeps.{name}", sweep):
            for first in range(0, sweep.trials, sweep.batch):
                trials = range(first, min(first + sweep.batch, sweep.trials))
                tasks = [
                    arm.task(
                        "trials:trial", point, {"sweep": name, "unit": sweep.unit, "load": load}
                    )
                    for point, load in self._points(key, series, N, trials, sweep.unit)
                    for arm in arms
                ]
                nodes.append(self._solver_batch(f"sweep_{name}", key, tasks, arms))
        return _joined(nodes) if self.config.preset == "quick" else nodes

    def _solver_batch(
        self, name: str, key: str, tasks: list[Task], arms: list[ResolvedArm]
    ) -> Node:
        M, N, kappa = (tasks[-1].params[symbol] for symbol in ("M", "N", "kappa"))
        kappa0 = max(arm.kappa0(kappa) for arm in arms)
        screened = kappa0 < 0 and M > 4 * N and all(arm.streams for arm in arms)
        highs = any(arm.options.get("backend") == "highs" for arm in arms)
        kept = math.exp(log_cdf(kappa0 + REACH)) if screened else 1.0
        memory = self._memory(key, M, N, HIGHS_COPIES if highs else SOLVER_COPIES, kept)
        node = Node(name, "trials", tasks=tasks, memory_mb=memory)
        node.inputs = {"search": self.search} if any(arm.needs for arm in arms) else {}
        return node

    def measurement(
        self, name: str, function: str, copies: float, extras: list[dict[str, Any]] | None = None
    ) -> list[Node]:
        """One batch for each series and size of the config section `name`."""
        section, nodes = getattr(self.config, name), []
        for key, series, N in _cells(name, section):
            tasks = [
                Task(f"binperc.experiments.{function}", point | extra)
                for point, _ in self._points(key, series, N, range(section.trials))
                for extra in extras or [{}]
            ]
            memory = self._memory(key, tasks[-1].params["M"], N, copies)
            nodes.append(Node(name, "trials", tasks=tasks, memory_mb=memory))
        return _joined(nodes) if self.config.preset != "full" else nodes

    def timing(self) -> list[Node]:
        section, nodes = self.config.timing, []
        arms = [self.arm(arm, "timing.arms", section.series) for arm in section.arms]
        if any(arm.needs for arm in arms):
            raise InputError("config key 'timing.arms': a searched schedule cannot be timed")
        for key, series, N in _cells("timing", section):
            points = self._points(key, series, N, range(section.trials))
            tasks = [
                arm.task("trials:timed_trial", point, {}) for point, _ in points for arm in arms
            ]
            nodes.append(self._solver_batch("timing", key, tasks, arms))
        return _joined(nodes)

    def anatomy(self) -> tuple[list[Node], dict[str, Any]]:
        """The one run, and its schedule."""
        section = self.config.anatomy
        arm = self.arm(section.arm, "anatomy.arm", [Series(kappa=0, sizes=[1], loads=[1])])
        if (schedule := arm.options.get("schedule")) is None:
            raise InputError(f"config key 'anatomy.arm': '{arm.name}' has no schedule")
        series = Series(kappa=0, sizes=[section.size], loads=[schedule["alpha"]])
        ((point, _),) = self._points("anatomy.size", series, section.size, range(1))
        tasks = [arm.task("trials:trial", point, {})]
        return [self._solver_batch("anatomy", "anatomy.size", tasks, [arm])], schedule

    def exhaustive(self) -> list[Node]:
        section, seed = self.config.exhaustive, self.config.seed
        tasks = [
            Task(
                "binperc.experiments.exhaustive:capacity",
                {"seed": seed, "N": N, "trial": trial, "kappa": kappa},
            )
            for N in section.sizes
            for kappa in section.kappas
            for trial in range(section.trials)
        ]
        memory = self._memory("exhaustive.sizes", 2 ** section.sizes[-1], 1, 6)
        return [Node("exhaustive", "trials", tasks=tasks, memory_mb=memory)]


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


def _joined(nodes: list[Node]) -> list[Node]:
    """One job in place of several that are too short to be worth their start-up."""
    tasks = [task for node in nodes for task in node.tasks]
    return [dataclasses.replace(nodes[0], tasks=tasks, memory_mb=max(n.memory_mb for n in nodes))]
