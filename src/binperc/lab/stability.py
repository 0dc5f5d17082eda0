"""`overlaps`: how far an arm's answer moves as its instance turns (Definition 4.2)."""

import os
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

from binperc.fields import Model, validated
from binperc.lab import arguments, session
from binperc.trials.config.schema import Angles

if TYPE_CHECKING:
    import pandas as pd


class _Turns(Model):
    taus: Angles


def overlaps(
    arms: Mapping[str, Any] | Iterable[str],
    *,
    kappa: float | Iterable[float],
    sizes: int | Iterable[int],
    loads: float | Iterable[float],
    taus: float | Iterable[float],
    trials: int,
    unit: str = "alpha",
    two_sided: bool = False,
    seed: int | None = None,
    cores: int | None = None,
    resume: str | os.PathLike[str] | None = None,
    executor: Executor | None = None,
    time_limit: float | None = None,
    on_error: str = "raise",
) -> "pd.DataFrame":
    """Run each arm on X(τ) = cos τ·X + sin τ·X′ and on X, with its seed fixed.

    X is the instance that `sweep` has, and X′ an independent Gaussian matrix.

    Parameters
    ----------
    arms, kappa, sizes, loads, trials
        As in `sweep`.
    taus : number or list
        The angles, from 0 to π/2.
    unit, two_sided, seed, cores, resume, executor, time_limit, on_error
        As in `sweep`. A time limit is for both runs together.

    Returns
    -------
    DataFrame
        A row for each arm, instance and `tau`, with the `overlap` θ·θ′/N of the two answers. The
        other columns are those of `sweep`, for the run on X(τ).

    Examples
    --------
    >>> import binperc
    >>> turned = binperc.overlaps(["majority"], kappa=0, sizes=2000, loads=0.1, taus=1, trials=4)
    >>> round(float(turned.overlap.mean()), 1)  # 1 − 2τ/π
    0.4
    """
    angles = validated(_Turns, {"taus": arguments.listed(taus)}, "argument").taus
    problem = {"trials": trials, "unit": unit, "two_sided": two_sided}
    study = arguments.study(arms, kappa, sizes, loads, seed, "gaussian", **problem)
    running = arguments.running(
        cores=cores,
        resume=resume,
        executor=executor,
        time_limit=time_limit,
        on_error=on_error,
        keep_signs=False,
    )
    corners = study.tasks(trials=1)
    arguments.require_few(len(corners) * len(angles) * study.sweep.trials)
    wanted = [
        task | {"identity": task["identity"] | {"tau": tau}}
        for task in study.tasks()
        for tau in angles
    ]

    def one_round() -> session.Rounds:
        yield wanted

    found = session.run(study, running, corners, [one_round()], len(wanted))
    overlap = found.get("answer_overlap")
    found = found.drop(columns="answer_overlap", errors="ignore")
    return found.rename(columns={"overlap": "overlap_measured"}).assign(overlap=overlap)
