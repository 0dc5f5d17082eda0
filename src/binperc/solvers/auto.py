"""Exhaustive search for small N, and otherwise our methods from cheap to strong."""

import dataclasses
from collections.abc import Iterator
from typing import Any

from binperc import deadline
from binperc.fields import Model
from binperc.lp.problem import LPError
from binperc.solvers import (
    branch_and_bound,
    exhaustive,
    iterated_lp,
    lp_walk,
    majority,
    reinforced_amp,
    tree_amp,
)
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Status

# Small instances are cheap and vary most between seeds, so they get several tries.
RETRY_ENTRIES = 200_000
MOST_TRIES = 6
# Beyond this many entries the tree goes before the walk, unless M ≥ N, which the LP may refute.
TREE_FIRST = 4_000_000


class Options(Model):
    pass


def _turns(rows: Rows, seed: int) -> Iterator[tuple[str, Any, int]]:
    yield "majority", majority, seed
    first = [("lp-walk", lp_walk, seed), ("tree-amp", tree_amp, seed)]
    yield from reversed(first) if rows.M < rows.N and rows.M * rows.N > TREE_FIRST else first
    for turn in range(min(1 + RETRY_ENTRIES // max(rows.M * rows.N, 1), MOST_TRIES)):
        yield "reinforced-amp", reinforced_amp, seed + turn
        yield "iterated-lp", iterated_lp, seed + turn
    if branch_and_bound.is_small(rows):
        yield "milp", branch_and_bound, seed


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    """If nothing solves it, the vector of largest margin, under the name of its method."""
    if rows.N <= exhaustive.LARGEST_N:
        return dataclasses.replace(exhaustive.search(rows, kappa), method="exhaustive")
    tried: list[tuple[float, Attempt]] = []
    cause = Status.NOT_FOUND
    fallbacks = 0
    for name, module, own_seed in _turns(rows, seed):
        try:
            attempt = module.run(rows, kappa, own_seed, module.Options())
        except LPError:
            continue  # Even HiGHS gave up on an LP. The other methods may need none.
        result = judge(rows, kappa, attempt)
        fallbacks += attempt.lp_fallbacks
        tried.append((result.min_margin, dataclasses.replace(attempt, method=name)))
        best = max(tried, key=lambda one: one[0])[1]
        deadline.offer(best.theta, deadline.FINISHED)
        refuted = result.status is Status.LP_INFEASIBLE and result.kappa0 == kappa
        if refuted or result.status is Status.NO_SOLUTION:
            cause = Status.NO_SOLUTION
            best = dataclasses.replace(best, method=name)
        if result.solved or cause is Status.NO_SOLUTION:
            break
    return dataclasses.replace(best, cause=cause, lp_fallbacks=fallbacks)
