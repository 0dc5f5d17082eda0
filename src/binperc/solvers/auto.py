"""Exhaustive search for small N, and otherwise our methods from cheap to strong."""

import dataclasses
from collections.abc import Iterator
from typing import Any

from binperc.fields import Model
from binperc.solvers import exhaustive, iterated_lp, lp_walk, majority, reinforced_amp
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Status

# Small instances are cheap and vary most between seeds, so they get several tries.
RETRY_ENTRIES, MOST_TRIES = 200_000, 6


class Options(Model):
    pass


def _turns(rows: Rows, seed: int) -> Iterator[tuple[str, Any, int]]:
    yield "majority", majority, seed
    yield "lp-walk", lp_walk, seed
    for turn in range(min(1 + RETRY_ENTRIES // max(rows.M * rows.N, 1), MOST_TRIES)):
        yield "reinforced-amp", reinforced_amp, seed + turn
        yield "iterated-lp", iterated_lp, seed + turn


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    """If nothing solves it, the vector of largest margin, under the name of its method."""
    if rows.N <= exhaustive.LARGEST_N:
        return dataclasses.replace(exhaustive.search(rows, kappa), method="exhaustive")
    tried: list[tuple[float, Attempt]] = []
    cause, fallbacks = Status.NOT_FOUND, 0
    for name, module, own_seed in _turns(rows, seed):
        attempt = module.run(rows, kappa, own_seed, module.Options())
        result = judge(rows, kappa, attempt)
        fallbacks += attempt.lp_fallbacks
        tried.append((result.min_margin, dataclasses.replace(attempt, method=name)))
        if result.status is Status.LP_INFEASIBLE and result.kappa0 == kappa:
            cause = Status.NO_SOLUTION
        if result.solved or cause is Status.NO_SOLUTION:
            break
    best = max(tried, key=lambda one: one[0])[1]
    method = name if cause is Status.NO_SOLUTION else best.method
    return dataclasses.replace(best, cause=cause, lp_fallbacks=fallbacks, method=method)
