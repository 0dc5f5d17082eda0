"""`sweep`: a user's solver and ours, on the same instances."""

import os
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

from binperc.lab import arguments, session

if TYPE_CHECKING:
    import pandas as pd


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
    executor: Executor | None = None,
    time_limit: float | None = None,
    on_error: str = "raise",
    keep_signs: bool = False,
) -> "pd.DataFrame":
    """Run each arm on the same instances, at each size and load.

    Parameters
    ----------
    arms : mapping or list
        Maps a name to a function `f(X, kappa, seed)`, to one of our arms or methods, or to
        `{"method": ..., "options": {...}}`, which may also say `"stacked": True` or
        `"repeats": False`. A list of our names will do. A function returns N signs, or those and a
        dict of its own measurements.
    kappa, sizes, loads : number or list
        The margins, the numbers of columns N, and the densities in their `unit`. Two loads that
        give the same M are one load.
    trials : int
        The number of instances at each combination of those.
    unit, rows, entries, two_sided, seed
        Which instances. See docs/laboratory.md.
    cores : int, optional
        How many trials run at once. By default, all that this process is allowed.
    resume : path, optional
        A CSV file that keeps each trial as it ends. Any number of processes may share it.
    executor : concurrent.futures.Executor, optional
        Where the trials run, such as Dask's `client.get_executor()`. It is left open.
    time_limit : float, optional
        A trial is ended after so many seconds, and counts as unsolved.
    on_error : {"raise", "unsolved"}
        Whether a solver that fails ends the sweep, or only its trial.
    keep_signs : bool
        Keep every trial's θ, for `signs`.

    Returns
    -------
    DataFrame
        One row for each trial, with the columns of a trial file, its `success`, its `seconds`, and
        its function's measurements.

    Raises
    ------
    ValueError
        For bad input. If a solver fails, its attribute `trials` has those that had ended.

    Examples
    --------
    >>> import binperc
    >>> trials = binperc.sweep(["majority"], kappa=0, sizes=50, loads=[0.02, 0.2, 0.9], trials=12)
    >>> len(trials)
    36
    """
    problem = {"trials": trials, "unit": unit, "rows": rows, "two_sided": two_sided}
    study = arguments.study(arms, kappa, sizes, loads, seed, entries, **problem)
    running = arguments.running(
        cores=cores,
        resume=resume,
        executor=executor,
        time_limit=time_limit,
        on_error=on_error,
        keep_signs=keep_signs,
    )
    wanted = study.tasks()

    def one_round() -> session.Rounds:
        yield wanted

    return session.run(study, running, study.tasks(trials=1), [one_round()], len(wanted))
