"""`sweep`: a user's solver and ours, on the same instances."""

import contextlib
import io
import json
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from tqdm import tqdm

from binperc.errors import InputError
from binperc.fields import Count, Model, validated
from binperc.lab import pool
from binperc.lab.functions import digest_of, name_of
from binperc.lab.journal import Journal
from binperc.machine import allowed_bytes, allowed_cores
from binperc.solvers.methods import solver_module, solver_options
from binperc.trials import costs, fingerprint, tasks
from binperc.trials.arms import Arm, checked_arm
from binperc.trials.config import schema
from binperc.trials.config.layers import resolve
from binperc.trials.files.digests import digest
from binperc.trials.status import CacheStatus, trial_status
from binperc.trials.sweeps import sweep_groups
from binperc.trials.tasks import Task
from binperc.trials.trial_files import Trial, encoded, unlabelled

if TYPE_CHECKING:
    import pandas as pd

# What the column `sweep` says.
NAME = "own"
# A log gets a line of progress this seldom, in seconds. A terminal gets one ten times a second.
LOG_INTERVAL = 2


class _Arguments(Model):
    kappa: list[schema.Margin]
    sizes: schema.Sizes
    loads: schema.Loads
    seed: schema.Seed
    cores: Count


def sweep(
    arms: Mapping[str, Any] | Iterable[str],
    *,
    kappa: float | Iterable[float],
    sizes: int | Iterable[int],
    loads: float | Iterable[float],
    trials: int,
    unit: str = "alpha",
    rows: str = "full",
    entries: str | Callable[..., Any] = "gaussian",
    two_sided: bool = False,
    seed: int | None = None,
    cores: int | None = None,
    resume: str | os.PathLike[str] | None = None,
) -> "pd.DataFrame":
    """Run each arm on the same instances, at each size and load.

    Parameters
    ----------
    arms : mapping or list
        Maps a name to a function `f(X, kappa, seed)` that returns N signs, or to one of our arms or
        methods. A list of our names will do.
    kappa, sizes, loads : number or list
        The margins, the numbers of columns N, and the densities in their `unit`.
    trials : int
        The number of instances at each combination of those.
    unit, rows, entries, two_sided, seed, cores, resume
        See docs/laboratory.md.

    Returns
    -------
    DataFrame
        One row for each trial, with the columns of a trial file.

    Examples
    --------
    >>> import binperc
    >>> trials = binperc.sweep(["majority"], kappa=0, sizes=50, loads=[0.02, 0.2, 0.9], trials=12)
    >>> len(trials)
    36
    """
    stock = resolve([])
    given = {"kappa": _listed(kappa), "sizes": _listed(sizes), "loads": _listed(loads)}
    given |= {"seed": stock.seed if seed is None else seed}
    given |= {"cores": allowed_cores() if cores is None else cores}
    checked = validated(_Arguments, given, "argument")
    grid = {"sizes": checked.sizes, "loads": checked.loads}
    section = {
        "arms": [NAME],
        "series": [grid | {"kappa": k} for k in dict.fromkeys(checked.kappa)],
    }
    own = {"trials": trials, "unit": unit, "rows": rows, "two_sided": two_sided}
    own |= {"entries": name_of(entries) if callable(entries) else entries}
    plan = validated(schema.Sweep, section | own, "argument")

    # A file that a method names may have been edited since the last call.
    fingerprint.code.cache_clear()
    resolved, functions = _resolved(arms, stock)
    if callable(entries):
        functions = {arm: of_arm | {"entries": entries} for arm, of_arm in functions.items()}
    plan = plan.model_copy(update={"arms": list(resolved)})
    groups = sweep_groups(NAME, plan, resolved, checked.seed, is_config=False)
    wanted = [task for group in groups for task in group.tasks]
    examples = {task["labels"]["arm"]: task["identity"] for task in wanted}
    stamps = {arm: _stamp(identity, functions[arm]) for arm, identity in examples.items()}
    workers = _workers(wanted, checked.cores)

    journal = Journal(None if resume is None else Path(resume).expanduser())
    done, missing = _taken(wanted, [*journal.retired, *journal.present], stamps)
    journal.open(done, lambda trial: _is_outdated(trial, examples, stamps))
    interval = 0.1 if sys.stderr.isatty() else LOG_INTERVAL
    progress = {
        "total": len(wanted),
        "initial": len(done),
        "unit": "trial",
        "mininterval": interval,
    }
    if missing:
        running = pool.finished(missing, functions, stamps, workers)
        try:
            with contextlib.closing(running):
                for trial in tqdm(running, **progress):
                    journal.add(trial)
                    done.append(trial)
        except InputError as error:
            error.trials = _frame(done)  # type: ignore[attr-defined]
            raise
    journal.close()
    return _frame(done)


def _listed(values: Any) -> Any:
    if isinstance(values, np.ndarray | np.generic):
        values = values.tolist()
    is_several = isinstance(values, Iterable) and not isinstance(values, str | dict)
    return (
        [x.item() if isinstance(x, np.generic) else x for x in values] if is_several else [values]
    )


def _resolved(arms: Any, stock: schema.Config) -> tuple[dict[str, Arm], pool.Functions]:
    if isinstance(arms, list | tuple) and all(isinstance(name, str) for name in arms):
        arms = dict(zip(arms, arms, strict=True))
    if not isinstance(arms, Mapping) or not arms:
        raise InputError(
            "the first argument maps names to solvers, as {'mine': f, 'ours': 'floor'}"
        )
    resolved = {}
    functions: pool.Functions = {}
    for name, solver in arms.items():
        if not isinstance(name, str) or not name.strip() or not name.isprintable():
            raise InputError(f"an arm's name must be text on one line, not {name!r}")
        fields = dict(solver) if isinstance(solver, Mapping) else {"method": solver}
        method = fields.get("method")
        functions[name] = {"method": method} if callable(method) else {}
        where = f"arm '{name}'"
        if callable(method):
            fields["method"] = name_of(method)
        elif isinstance(solver, str) and solver in stock.arms:
            fields = stock.arms[solver].model_dump()
        arm = validated(schema.Arm, fields, f"{where}, key")
        try:
            json.dumps(arm.options)
        except TypeError:
            raise InputError(
                f"{where}: options must be plain values. Try functools.partial."
            ) from None
        if callable(method):
            solver_options(solver_module(method), arm.options, "arm", name)
            resolved[name] = Arm(name, "user", arm.method, arm.options, None)
        else:
            resolved[name] = checked_arm(name, arm, stock, f"{where}, key", "")
        if resolved[name].searched:
            raise InputError(f"{where}: only the workflow has the searched schedules")
    return resolved, functions


def _stamp(identity: Trial, functions: dict[str, Callable[..., Any]]) -> str:
    """That of the workflow, with the digests of any live functions."""
    ours = tasks.todays_stamp({name: x for name, x in identity.items() if name not in functions})
    if not functions:
        return ours
    return digest([ours, *map(digest_of, functions.values())])[: tasks.STAMP_DIGITS]


def _workers(wanted: list[Task], cores: int) -> int:
    """As many as the memory holds."""
    largest = max(
        (task["identity"] for task in wanted if not task["identity"]["trial"]), key=costs.megabytes
    )
    needed = 1e6 * costs.megabytes(largest)
    if needed > allowed_bytes():
        raise InputError(
            f"a trial with M={largest['M']} and N={largest['N']} needs about "
            f"{needed / 1e9:.3g} GB, and there are {allowed_bytes() / 1e9:.3g}"
        )
    return min(cores, int(allowed_bytes() / needed))


def _taken(
    wanted: list[Task], known: list[Trial], stamps: dict[str, str]
) -> tuple[list[Trial], list[Task]]:
    """The trials that need not run again, and the tasks that must."""
    by_key = {(tasks.key_of(trial), trial["code"]): trial for trial in known}
    done = []
    missing = []
    for task in wanted:
        stamp = stamps[task["labels"]["arm"]]
        trial = by_key.get((tasks.key_of(task["identity"]), stamp))
        if trial and trial_status(trial, stamp) is CacheStatus.CURRENT:
            done.append(task["labels"] | unlabelled(trial))
        else:
            missing.append(task)
    return done, missing


def _is_outdated(trial: Trial, examples: dict[str, Trial], stamps: dict[str, str]) -> bool:
    """Whether this call gives the trial's arm another solver, or other code."""
    if (now := examples.get(trial.get("arm", ""))) is None:
        return False
    is_other = any(trial.get(name) != now[name] for name in ("method", "options"))
    return is_other or trial_status(trial, stamps[trial["arm"]]) is not CacheStatus.CURRENT


def _frame(trials: list[Trial]) -> "pd.DataFrame":
    """As pandas reads a trial file, but with text kept as text."""
    import pandas as pd

    text = dict.fromkeys(["arm", "digest", "bits", "code", "arithmetic", "seal"], str)
    content = io.StringIO(encoded(trials))
    return pd.read_csv(content, dtype=text, keep_default_na=False, na_values=[""])
