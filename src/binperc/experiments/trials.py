"""One run of one solver on one instance, and what is recorded of it."""

import dataclasses
import importlib
import json
import math
import time
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np

from binperc.arrays import Signs
from binperc.experiments.afresh import copied, seed_global_generators
from binperc.experiments.clock import cpu_seconds
from binperc.experiments.instances import Entries, GaussianRows, OtherRows, instance, pack
from binperc.experiments.narrow import NarrowRows
from binperc.experiments.sampled import SampledRows
from binperc.experiments.spanned import SpannedRows
from binperc.lp.problem import LPError
from binperc.rounding.trace import Round
from binperc.solvers.own import Own
from binperc.solvers.result import Attempt, Result, judge
from binperc.solvers.status import Status
from binperc.solvers.words import LP_FAILED

Instance = GaussianRows | OtherRows | SampledRows
# The name of one of our modules, or a user's function.
Solver = str | Callable[..., Any]
Outcome = dict[str, Any]
# The ways of sampling rows, by how far they watch them. `doubled` only checks that reach.
REACH_FACTORS = {"sampled": 1.0, "doubled": 2.0}
# These statistics of a round are averaged over hundreds of rounds, so more digits say nothing.
ROUND_DIGITS = 4
# The most rows and columns of the run before a timed one. Few rows make it quick, and many columns
# give them lengths near √N, by which `tree-amp` picks the tree that it prepares.
WARM_UP_ROWS = 20
WARM_UP_COLUMNS = 400


def _module(solver: Solver) -> Any:
    """A module is imported only now, so that an edit to one outdates no other's trials."""
    return importlib.import_module(solver) if isinstance(solver, str) else Own(solver)


def _instance(seed: int, M: int, N: int, trial: int, rows: str, solver: Solver) -> Instance:
    """Sampled rows depend on the questions asked, so no two runs may share them."""
    if rows == "full":
        return instance(seed, M, N, trial)
    kind = SampledRows
    if getattr(_module(solver), "ASKS_OFTEN", False):
        kind = SpannedRows
    elif getattr(_module(solver), "MOVES_FEW_COLUMNS", False):
        kind = NarrowRows
    return kind(seed, M, N, trial, REACH_FACTORS[rows])


def _attempt(
    rows: Instance, kappa: float, solver: Solver, options: dict[str, Any]
) -> tuple[Attempt, float]:
    """With the CPU time of the solver alone. A run whose LP defeats both back ends has failed, and
    stays in the denominator."""
    module = _module(solver)
    checked = module.Options(**options)
    call = rows, kappa, rows.solver_seed, checked
    run = module.prepared(*call) if isinstance(module, Own) else partial(module.run, *call)
    start = cpu_seconds()
    try:
        attempt = run()
    except LPError:
        attempt = Attempt(np.ones(rows.N, np.int64), Status.ERROR, finished=False)
    return attempt, cpu_seconds() - start


def run_on(rows: Instance, kappa: float, solver: Solver, options: dict[str, Any]) -> Result:
    return judge(rows, kappa, _attempt(rows, kappa, solver, options)[0])


def _walk(result: Result, N: int) -> Outcome:
    """Whether it finished, and the shares free after the LP and after the walk."""
    if not result.trace and not result.finished:
        return {"finished": False}
    after_lp = result.trace[0].free_before if result.trace else 0
    after_walk = result.trace[-1].free_after if result.trace else 0
    return {"finished": result.finished, "free_lp": after_lp / N, "free_end": after_walk / N}


def _first_walks(rounds: list[Round]) -> list[list[Any]]:
    """[lemma, hypothesis, guarantee, whether the first try met its goal], once for each lemma and
    hypothesis. A round that met its goal before its first step tests nothing."""
    found: dict[tuple[str, bool], list[Any]] = {}
    for line in rounds:
        if line.head_start < line.goal:
            guarantee = None if math.isnan(line.guarantee) else line.guarantee
            entry = [line.lemma, line.hypothesis, guarantee, line.first_fixed >= line.goal]
            found.setdefault((line.lemma, line.hypothesis), entry)
    return list(found.values())


def _rounds(trace: list[Round], is_scheduled: bool) -> Outcome:
    """What the tables need of a trace, as lists with one entry for each round."""
    # The floor's many rounds test no lemma.
    rounds = [line for line in trace if line.lemma != "none"]
    if not rounds:
        return {}
    record: Outcome = {
        "first_walks": _first_walks(rounds),
        "round_free": [line.free_before for line in rounds],
        "round_norm_w2": [round(line.norm_w2, ROUND_DIGITS) for line in rounds],
        "round_norm_ratio": [round(line.norm_ratio, ROUND_DIGITS) for line in rounds],
    }
    if is_scheduled:
        improved = [line for line in rounds if line.lemma == "Theorem A.1"]
        record["round_margin"] = [line.min_margin for line in rounds]
        record["round_p1"] = [line.first_fixed for line in improved]
        record["round_p0"] = [line.first_square for line in improved]
    return record


@lru_cache(maxsize=1)
def _ours_at_zero(shape: tuple, kappa: float, solver: str, options: str) -> Signs:
    """The angles of one instance follow each other, so they share this."""
    return _attempt(OtherRows(*shape), kappa, solver, json.loads(options))[0].theta


def _at_zero(
    seed: int,
    M: int,
    N: int,
    trial: int,
    two_sided: bool,
    kappa: float,
    solver: Solver,
    options: dict[str, Any],
) -> Signs:
    """A user's function runs on a copy of itself, and then the global generators start anew."""
    shape = seed, M, N, trial, "gaussian", two_sided
    if isinstance(solver, str):
        return _ours_at_zero(shape, kappa, solver, json.dumps(options))
    function, keywords = copied((solver, options))
    theta = _attempt(OtherRows(*shape), kappa, function, keywords)[0].theta
    seed_global_generators(seed, trial)
    return theta


def trial(
    seed: int,
    M: int,
    N: int,
    trial: int,
    kappa: float,
    solver: Solver,
    options: dict[str, Any],
    rows: str = "full",
    entries: Entries = "gaussian",
    two_sided: bool = False,
    tau: float | None = None,
) -> Outcome:
    """The outcome. On a full matrix, it has all that is needed to check it again.

    With an angle τ it is that on X(τ), and has the overlap with the answer on X(0).
    """
    X: Instance
    if entries == "gaussian" and not two_sided and tau is None:
        X = _instance(seed, M, N, trial, rows, solver)
    else:
        X = OtherRows(seed, M, N, trial, entries, two_sided, tau or 0.0)
        kappa = -kappa if two_sided else kappa
    at_zero = None
    if tau is not None:
        at_zero = _at_zero(seed, M, N, trial, two_sided, kappa, solver, options)
    attempt, seconds = _attempt(X, kappa, solver, options)
    result = judge(X, kappa, attempt)
    violated = int(np.count_nonzero(X.products(result.theta) < kappa * math.sqrt(N)))
    record: Outcome = {
        "solved": result.solved,
        "status": result.status.value,
        "min_margin": result.min_margin,
        "kappa0": result.kappa0,
        "lp_fallbacks": result.lp_fallbacks,
        "violated": violated / M,
        "theta": pack(result.theta),
        "seconds": seconds,
        "measurements": result.measurements,
    }
    if at_zero is not None:
        record["answer_overlap"] = float(at_zero @ result.theta / N)
    if result.status is Status.ERROR:
        record["error"] = LP_FAILED
    if isinstance(solver, str) and solver.endswith(".lp_walk"):
        record |= _walk(result, N)
    if not isinstance(X, SampledRows):
        record |= _rounds(result.trace, "schedule" in options) | {"digest": X.digest()}
    return record


def success(
    seed: int,
    M: int,
    N: int,
    trial: int,
    kappa: float,
    solver: str,
    options: dict[str, Any],
    rows: str = "full",
) -> Outcome:
    """Only whether a walk solved its instance and finished, for where thousands are needed."""
    result = run_on(_instance(seed, M, N, trial, rows, solver), kappa, solver, options)
    return {"solved": result.solved, "finished": result.finished}


def traced(
    seed: int, M: int, N: int, trial: int, kappa: float, solver: str, options: dict[str, Any]
) -> Outcome:
    """A walk with its whole trace."""
    result = run_on(instance(seed, M, N, trial), kappa, solver, options)
    trace = [dataclasses.asdict(line) for line in result.trace]
    return {"status": result.status.value, "kappa0": result.kappa0, "trace": trace}


def small_shape(M: float, N: int) -> tuple[int, int]:
    small_N = min(N, WARM_UP_COLUMNS)
    return min(math.ceil(M * small_N / N), WARM_UP_ROWS), small_N


def warm_up(M: float, N: int, kappa: float, solver: str, options: dict[str, Any]) -> None:
    """A small run, so that what a process sets up only once is not charged to one trial."""
    run_on(GaussianRows(0, *small_shape(M, N), 0), kappa, solver, options)


def timed(
    seed: int, M: int, N: int, trial: int, kappa: float, solver: str, options: dict[str, Any]
) -> Outcome:
    """Wall time on an instance of its own, so that no LP is shared with another method."""
    warm_up(M, N, kappa, solver, options)
    rows = GaussianRows(seed, M, N, trial)
    start = time.perf_counter()
    solved = run_on(rows, kappa, solver, options).solved
    return {"solved": solved, "seconds": time.perf_counter() - start}
