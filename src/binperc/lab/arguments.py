"""The arguments that `sweep` and `search` share, checked before anything runs."""

import dataclasses
import functools
import json
import os
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from binperc.errors import InputError
from binperc.fields import Count, Model, Positive, validated
from binperc.lab.workers.child import Functions
from binperc.lab.workers.values import name_of
from binperc.solvers.methods import own_obstacle, solver_module, solver_options
from binperc.trials.arms import Arm, checked_arm
from binperc.trials.config import schema
from binperc.trials.config.layers import resolve
from binperc.trials.sweeps import sweep_groups
from binperc.trials.tasks import Task

# What the column `sweep` says.
NAME = "own"
SCALARS = (str, bool, int, float, type(None))
# So many take about 8 GB as a table, and fix a rate to three digits.
MOST_TRIALS = 2_000_000


class _Grid(Model):
    kappa: list[schema.Margin]
    sizes: schema.Sizes
    loads: schema.Loads
    seed: schema.Seed


class _Trust(Model):
    repeats: bool


class Running(Model):
    """How the trials are run and kept."""

    cores: Count | None
    resume: Any
    executor: Any
    time_limit: Positive | None
    on_error: Literal["raise", "unsolved"]
    keep_signs: bool


@dataclass(frozen=True)
class Study:
    """What is to be run: the arms with the user's live `functions`, and a sweep of them.

    An arm's options are as a file gives them back, and `given` has them as the function gets them.
    `unrepeated` has the arms that are resumed on their stamps alone.
    """

    arms: dict[str, Arm]
    functions: dict[str, Functions]
    given: dict[str, dict[str, Any]]
    unrepeated: set[str]
    sweep: schema.Sweep
    seed: int

    def tasks(self, **changes: Any) -> list[Task]:
        """Of the sweep, or of one with other `arms`, `series` or `trials`."""
        sweep = self.sweep.model_copy(update=changes)
        groups = sweep_groups(NAME, sweep, self.arms, self.seed, is_config=False)
        return [task for group in groups for task in group.tasks]


def listed(values: Any) -> Any:
    if isinstance(values, np.ndarray):
        values = values.tolist()
    is_several = isinstance(values, Iterable) and not isinstance(values, str | dict)
    return list(map(_python, values if is_several else [values]))


def _python(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def running(**arguments: Any) -> Running:
    checked = validated(Running, arguments, "argument")
    if not isinstance(checked.resume, str | os.PathLike | None):
        raise InputError(f"argument 'resume': name a CSV file (got {checked.resume!r:.60})")
    # Dask's own Client has `submit` too, but its futures are of another kind.
    if checked.executor is not None and not isinstance(checked.executor, Executor):
        raise InputError(
            "argument 'executor': give a concurrent.futures.Executor, such as Dask's "
            f"client.get_executor() (got a {type(checked.executor).__name__})"
        )
    return checked


def study(
    arms: Any,
    kappa: Any,
    sizes: Any,
    loads: Any,
    seed: int | None,
    entries: str | Callable[..., Any],
    **problem: Any,
) -> Study:
    """`problem` has the other keys of a config's sweep."""
    stock = resolve([])
    given = {"kappa": listed(kappa), "sizes": listed(sizes), "loads": listed(loads)}
    grid = validated(_Grid, given | {"seed": stock.seed if seed is None else seed}, "argument")
    points = {"sizes": grid.sizes, "loads": grid.loads}
    section = problem | {
        "arms": [NAME],
        "series": [points | {"kappa": one} for one in dict.fromkeys(grid.kappa)],
        "entries": name_of(entries) if callable(entries) else entries,
    }
    sweep = validated(schema.Sweep, section, "argument")
    resolved = {}
    functions = {}
    options = {}
    unrepeated = set()
    for name, solver in _named(arms).items():
        if isinstance(solver, Mapping) and "repeats" in solver:
            solver = dict(solver)
            if not validated(
                _Trust, {"repeats": solver.pop("repeats")}, f"arm '{name}', key"
            ).repeats:
                unrepeated.add(name)
        arm, live = _arm(name, solver, stock)
        options[name] = arm.options
        resolved[name] = dataclasses.replace(arm, options=_as_stored(arm.options))
        functions[name] = live | ({"entries": entries} if callable(entries) else {})
    sweep = sweep.model_copy(update={"arms": list(resolved)})
    require_few(
        len(resolved) * len(sweep.series) * len(grid.sizes) * len(grid.loads) * sweep.trials
    )
    return Study(resolved, functions, options, unrepeated, sweep, grid.seed)


def _as_stored(options: dict[str, Any]) -> dict[str, Any]:
    """JSON has lists for tuples and text for keys, and a file has its keys in order."""
    return json.loads(json.dumps(json.loads(json.dumps(options)), sort_keys=True))


def require_few(trials: int) -> None:
    if trials > MOST_TRIALS:
        raise InputError(
            f"this asks for {trials:,} trials, and one call runs at most {MOST_TRIALS:,}. Ask for "
            "fewer, or make several calls and join their results with pandas.concat."
        )


def _named(arms: Any) -> Mapping[str, Any]:
    if isinstance(arms, list | tuple) and all(isinstance(name, str) for name in arms):
        arms = dict(zip(arms, arms, strict=True))
    if not isinstance(arms, Mapping) or not arms:
        raise InputError(
            "the first argument maps names to solvers, as {'mine': f, 'ours': 'floor'}"
        )
    for name in arms:
        if not isinstance(name, str) or not name.strip() or not name.isprintable():
            raise InputError(f"an arm's name must be text on one line, not {name!r}")
    return arms


def _arm(name: str, solver: Any, stock: schema.Config) -> tuple[Arm, Functions]:
    fields = dict(solver) if isinstance(solver, Mapping) else {"method": solver}
    method = fields.get("method")
    where = f"arm '{name}'"
    if callable(method):
        fields["method"] = name_of(method)
    elif isinstance(solver, str) and solver in stock.arms:
        fields = stock.arms[solver].model_dump()
    arm = validated(schema.Arm, fields, f"{where}, key")
    options = {key: _python(value) for key, value in arm.options.items()}
    try:
        json.dumps(options)
    except (TypeError, ValueError):
        raise InputError(f"{where}: options must be plain values. Try functools.partial.") from None
    if callable(method):
        module = solver_module(method)
        options |= {"stacked": True} if arm.stacked else {}
        solver_options(module, options, "arm", name)
        options = _keywords(method) | options
        own = Arm(name, "user", arm.method, options, None, (), own_obstacle(module, options))
        return own, {"method": method}
    ours = checked_arm(
        name, arm.model_copy(update={"options": options}), stock, f"{where}, key", ""
    )
    if ours.searched:
        raise InputError(f"{where}: only the workflow has the searched schedules")
    return ours, {}


def _keywords(function: Callable[..., Any]) -> dict[str, Any]:
    """A partial's plain keywords are options like any other, so a trial records them."""
    keywords = function.keywords if isinstance(function, functools.partial) else {}
    plain = {name: _python(value) for name, value in keywords.items()}
    return {name: value for name, value in plain.items() if type(value) in SCALARS}
