"""One run of one solver on one instance."""

import dataclasses
import importlib
import math
import time
from typing import Any

import numpy as np

from binperc.experiments.instances import GaussianRows, instance, pack
from binperc.solvers.result import Result, judge
from binperc.solvers.status import Status


def _run(rows: GaussianRows, kappa: float, solver: str, options: dict[str, Any]) -> Result:
    module = importlib.import_module(solver)
    return judge(rows, kappa, module.run(rows, kappa, rows.solver_seed, module.Options(**options)))


def _walk(result: Result, N: int) -> dict[str, Any]:
    """The shares free after the LP and after the walk. It finished if it left nothing to round."""
    if result.status is Status.LP_INFEASIBLE:
        return {"finished": False}
    first, last = (
        (result.trace[0].free_before, result.trace[-1].free_after) if result.trace else (0, 0)
    )
    return {"finished": not last, "free_lp": first / N, "free_end": last / N}


def trial(
    seed: int,
    M: int,
    N: int,
    trial: int,
    kappa: float,
    solver: str,
    options: dict[str, Any],
    schedule: dict[str, Any] | None = None,
) -> dict[str, Any]:
    """The outcome, with all that is needed to check it again. `schedule` comes from a search."""
    rows = instance(seed, M, N, trial)
    result = _run(rows, kappa, solver, options | ({"schedule": schedule} if schedule else {}))
    return {
        "solved": result.solved,
        "status": result.status.value,
        "min_margin": result.min_margin,
        "kappa0": result.kappa0,
        "lp_fallbacks": result.lp_fallbacks,
        "violated": float(np.mean(rows.products(result.theta) < kappa * math.sqrt(N))),
        **(_walk(result, N) if solver.endswith(".lp_walk") else {}),
        # The floor's many rounds test no lemma.
        "trace": [dataclasses.asdict(line) for line in result.trace if line.lemma != "none"],
        "theta": pack(result.theta),
        "digest": rows.digest(),
    }


def timed_trial(
    seed: int, M: int, N: int, trial: int, kappa: float, solver: str, options: dict[str, Any]
) -> dict[str, Any]:
    """Wall time on an instance of its own, so that no LP is shared with another method."""
    rows = GaussianRows(seed, M, N, trial)
    importlib.import_module(solver)
    start = time.perf_counter()
    solved = _run(rows, kappa, solver, options).solved
    return {"solved": solved, "seconds": time.perf_counter() - start}
