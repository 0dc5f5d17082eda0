"""`search`: a sweep that chooses its own loads."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

from binperc.errors import InputError
from binperc.fields import Count, Model, Positive, validated
from binperc.lab import arguments, placing, session
from binperc.lab.arguments import Study
from binperc.theory.capacity import alpha_unit
from binperc.trials.config.schema import Series
from binperc.trials.tasks import Task

if TYPE_CHECKING:
    import pandas as pd


class _Choices(Model):
    between: tuple[Positive, Positive]
    at_once: Count


def search(
    arms: Mapping[str, Any] | Iterable[str],
    *,
    kappa: float | Iterable[float],
    sizes: int | Iterable[int],
    between: tuple[float, float],
    trials: int,
    at_once: int = 4,
    unit: str = "alpha",
    rows: str = "full",
    entries: str | Callable[..., Any] = "gaussian",
    two_sided: bool = False,
    seed: int | None = None,
    cores: int | None = None,
    resume: str | os.PathLike[str] | None = None,
    executor: Executor | None = None,
    time_limit: float | None = None,
    on_error: str = "raise",
    keep_signs: bool = False,
) -> "pd.DataFrame":
    """Find each arm's threshold, by spending trials at the loads where they tell most.

    Its choices depend on the outcomes and `at_once` alone, so it repeats on any number of cores,
    and a larger budget begins with the trials of a smaller one.

    Parameters
    ----------
    arms, kappa, sizes
        As in `sweep`.
    between : (low, high)
        The loads to look between, in their `unit`. A wide bracket costs only a few trials more.
    trials : int
        The budget for each arm, κ and N. If the threshold lies outside the bracket, the search
        stops early, and a warning says on which side.
    at_once : int
        The trials in a round, for each arm, κ and N. More keep more workers busy, and each then
        tells a little less.
    unit, rows, entries, two_sided, seed, cores, resume, executor, time_limit, on_error, keep_signs
        As in `sweep`.

    Returns
    -------
    DataFrame
        Ordinary trials, as from `sweep`.

    Examples
    --------
    >>> import binperc
    >>> trials = binperc.search(["majority"], kappa=0, sizes=200, between=(0.02, 1), trials=40)
    >>> binperc.fit_thresholds(trials).fit[0]
    'bracketed'
    """
    given = {"between": arguments.listed(between), "at_once": at_once}
    choices = validated(_Choices, given, "argument")
    low, high = choices.between
    if low >= high:
        raise InputError(f"argument 'between': give the lower load first (got {low:g}, {high:g})")
    problem = {"trials": trials, "unit": unit, "rows": rows, "two_sided": two_sided}
    study = arguments.study(arms, kappa, sizes, high, seed, entries, **problem)
    running = arguments.running(
        cores=cores,
        resume=resume,
        executor=executor,
        time_limit=time_limit,
        on_error=on_error,
        keep_signs=keep_signs,
    )
    corners = study.tasks(trials=1)
    outside: list[str] = []
    series = [
        _rounds(study, corner, _loads(corner, low, high), choices.at_once, outside)
        for corner in corners
    ]
    found = session.run(study, running, corners, series, study.sweep.trials * len(series))
    for words in sorted(outside):
        warnings.warn(words, stacklevel=2)
    return found


def _loads(corner: Task, low: float, high: float) -> list[float]:
    kappa, N = (corner["identity"][name] for name in ("kappa", "N"))
    loads = placing.lattice(low, high, N * alpha_unit(corner["labels"]["unit"], kappa))
    if len(loads) < 2:
        raise InputError(
            f"argument 'between': at kappa = {kappa:g} and N = {N}, it holds fewer than two values "
            "of M. Widen it, or raise N."
        )
    return loads


def _rounds(
    study: Study, corner: Task, loads: list[float], at_once: int, outside: list[str]
) -> session.Rounds:
    """The search of one arm, κ and N. If it stops early, it adds the reason to `outside`."""
    arm = corner["labels"]["arm"]
    kappa, N = (corner["identity"][name] for name in ("kappa", "N"))

    def task(load: float, trial: int) -> Task:
        series = Series(kappa=kappa, sizes=[N], loads=[load])
        (first,) = study.tasks(arms=[arm], series=[series], trials=1)
        return first | {"identity": first["identity"] | {"trial": trial}}

    placed = placing.rounds(loads, study.sweep.trials, at_once)
    try:
        chosen = next(placed)
        while True:
            ended = yield [task(*one) for one in chosen]
            # As in the fit, a walk counts only if it set every sign itself.
            chosen = placed.send(
                [(t["load"], t["solved"] and t.get("finished", True)) for t in ended]
            )
    except StopIteration as stop:
        if side := stop.value:
            end = loads[0] if side == "below" else loads[-1]
            outside.append(
                f"arm '{arm}', kappa = {kappa:g}, N = {N}: the threshold lies {side} the bracket, "
                f"which ends at {end:.3g}. Widen `between`."
            )
