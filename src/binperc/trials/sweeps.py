"""From one sweep to its trials, with each combination checked before anything runs."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

from binperc import named
from binperc.errors import InputError
from binperc.theory.capacity import alpha_unit, nearest_load
from binperc.trials.arms import Arm
from binperc.trials.config.schema import Measurement, Series, Sweep
from binperc.trials.tasks import Task
from binperc.trials.trial_files import FLOAT_FROM, Trial

# Below this margin no matrix that a solver would notice fits any disk.
LEAST_FULL_KAPPA = -8
# Above this margin a trial meets most rows anyway, and a Poisson number of them is another model.
MOST_SAMPLED_KAPPA = -3
# A sampled M keeps this many digits, so that no last bit of Φ(κ) can make it another instance.
SAMPLED_DIGITS = 6


class Group(NamedTuple):
    """The tasks on one instance, and the config key that asks for them. A batch may end early
    where the `part` changes."""

    key: str
    part: Any
    tasks: list[Task]


def refusal(key: str, cause: str, field: str = "") -> InputError:
    """A call from Python has no config key."""
    return InputError(f"config key '{key}{field}': {cause}" if key else cause)


def cells(key: str, section: Measurement) -> Iterator[tuple[str, Series, int]]:
    """Each series with each of its sizes. A repeated point would count its trials twice."""
    seen: set[tuple[float, int, float]] = set()
    for index, series in enumerate(section.series):
        for N in series.sizes:
            points = {(series.kappa, N, load) for load in series.loads}
            if points & seen:
                raise InputError(f"config key '{key}.series.{index}' repeats a grid point")
            seen |= points
            yield key and f"{key}.series.{index}", series, N


def fitting_arm(
    arms: dict[str, Arm],
    name: str,
    key: str,
    kappa: float,
    rows: str = "full",
    two_sided: bool = False,
) -> Arm:
    if name not in arms:
        raise refusal(key, f"there is no arm '{name}'")
    arm = arms[name]
    if obstacle := arm.obstacle(kappa, rows, two_sided):
        raise refusal(key, f"the arm '{name}' (method '{arm.method}') {obstacle}")
    return arm


def point(
    key: str, seed: int, kappa: float, alpha: float, N: int, trial: int, rows: str = "full"
) -> Trial:
    M: float = round(alpha * N)
    if not M:
        raise refusal(key, f"alpha = {alpha:g} gives no rows at N={N}")
    if rows == "full" and kappa < LEAST_FULL_KAPPA:
        cause = f"below kappa = {LEAST_FULL_KAPPA}, only a sweep with 'rows: sampled' can run"
        raise refusal(key, cause, ".kappa")
    if rows != "full":
        if kappa > MOST_SAMPLED_KAPPA:
            raise refusal(key, f"sampled rows need kappa ≤ {MOST_SAMPLED_KAPPA}", ".kappa")
        M = float(f"{M:.{SAMPLED_DIGITS}g}")
        M = int(M) if M < FLOAT_FROM else M
    return {"seed": seed, "M": M, "N": N, "trial": trial, "kappa": kappa}


def _problem(sweep: Sweep) -> Trial:
    """A trial is on a whole Gaussian matrix, and one-sided, unless it says otherwise."""
    return sweep.model_dump(include={"rows", "entries", "two_sided"}, exclude_defaults=True)


def sweep_groups(
    name: str, sweep: Sweep, arms: dict[str, Arm], seed: int, is_config: bool = True
) -> Iterator[Group]:
    """A trial that a focus shares with another series is run and counted once. So is one that two
    loads share, as they give the same M."""
    top = f"sweeps.{name}" if is_config else ""
    if is_config and named.is_name(sweep.entries):
        try:
            named.function_of(sweep.entries)
        except InputError as error:
            raise refusal(top, str(error), ".entries") from error.__cause__
    parts = [(*cell, sweep.arms, sweep.trials) for cell in cells(top, sweep)]
    for index, focus in enumerate(sweep.focus):
        names = [arm for arm in sweep.arms if arm in focus.arms]
        key = f"{top}.focus.{index}"
        for series, repeat in focus.grids():
            trials = math.ceil(round(repeat * sweep.trials, 9))
            parts += [(key, series, N, names, trials) for N in series.sizes]
    problem = _problem(sweep)
    # For each arm, κ, N and M: the loads that give that M.
    loads: dict[tuple, list[float]] = defaultdict(list)
    planned = []
    for key, series, N, names, trials in parts:
        kappa = series.kappa
        where = top and f"{top}.arms"
        fitting = [
            fitting_arm(arms, one, where, kappa, sweep.rows, sweep.two_sided) for one in names
        ]
        unit = alpha_unit(sweep.unit, kappa)
        shapes = [point(key, seed, kappa, load * unit, N, 0, sweep.rows) for load in series.loads]
        for arm, (load, shape) in product(fitting, zip(series.loads, shapes, strict=True)):
            loads[arm.name, kappa, N, shape["M"]].append(load)
        planned.append((key, fitting, shapes, trials))
    load_of = {at: nearest_load(some, sweep.unit, *at[1:]) for at, some in loads.items()}
    seen: set[tuple] = set()
    for key, fitting, shapes, trials in planned:
        for trial, shape in product(range(trials), shapes):
            N = shape["N"]
            tasks = []
            for arm in fitting:
                at = arm.name, shape["kappa"], N, shape["M"]
                if (at, trial) not in seen:
                    seen.add((at, trial))
                    labels = {"sweep": name, "unit": sweep.unit, "load": load_of[at]}
                    instance = shape | {"trial": trial} | problem
                    tasks.append(arm.task("trial", instance, labels | _signs(sweep, arm, N)))
            if tasks:
                yield Group(key, (key, N, trial // sweep.batch), tasks)


def _signs(sweep: Sweep, arm: Arm, N: int) -> Trial:
    is_kept = sweep.is_the_papers_problem and sweep.rows == "full"
    return {"keep_signs": True} if is_kept and sweep.keep_signs.get(arm.name, math.inf) <= N else {}
