"""Exhaustive search for small N, and otherwise our methods from cheap to strong."""

import dataclasses
import math
from collections.abc import Iterator
from types import ModuleType

from binperc import deadline
from binperc.fields import Model
from binperc.lp.problem import LPError
from binperc.solvers import (
    branch_and_bound,
    exhaustive,
    greedy_flips,
    iterated_lp,
    lp_walk,
    majority,
    reinforced_amp,
    tree_amp,
)
from binperc.solvers.refutation import is_refuted
from binperc.solvers.result import Attempt, Result, judge
from binperc.solvers.rows import MILD_MARGIN, Rows
from binperc.solvers.status import Evidence, Status

# On sampled rows, only `greedy-flips` gets a turn.
NEEDS_EVERY_ROW = False
ASKS_OFTEN = True
# Small instances are cheap and vary most between seeds. They get one more try for each time that
# they fit into this many entries.
RETRY_ENTRIES = 200_000
# More tries than these rarely help.
MOST_TRIES = 6
# Beyond this many entries the tree goes before the walk, unless M ≥ N, which the LP may refute.
TREE_FIRST = 4_000_000


class Options(Model):
    pass


def _turns(rows: Rows, kappa: float, seed: int) -> Iterator[tuple[str, ModuleType, int]]:
    """Each method in turn, by name, with its seed."""
    entries = rows.M * rows.N
    if rows.is_sampled:
        yield "greedy-flips", greedy_flips, seed
        return
    yield "majority", majority, seed
    if kappa <= MILD_MARGIN * rows.scale:
        yield "greedy-flips", greedy_flips, seed
    first = [("lp-walk", lp_walk, seed), ("tree-amp", tree_amp, seed)]
    if rows.M < rows.N and entries > TREE_FIRST:
        first.reverse()
    yield from first
    for turn in range(min(1 + RETRY_ENTRIES // max(entries, 1), MOST_TRIES)):
        yield "reinforced-amp", reinforced_amp, seed + turn
        yield "iterated-lp", iterated_lp, seed + turn
    if branch_and_bound.is_small(rows):
        yield "milp", branch_and_bound, seed


def _evidence(rows: Rows, kappa: float, result: Result) -> Evidence | None:
    """What a failed run gives to show that there is no solution."""
    lp_says_so = result.status is Status.LP_INFEASIBLE and result.kappa0 == kappa
    if lp_says_so and is_refuted(rows, kappa):
        return Evidence.DUAL_CERTIFICATE
    return result.evidence


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    """If nothing solves it, the vector of largest margin, under the name of its method."""
    if rows.N <= exhaustive.LARGEST_N and not rows.is_sampled:
        return dataclasses.replace(exhaustive.search(rows, kappa), method="exhaustive")
    best_margin = -math.inf
    fallbacks = 0
    for name, module, own_seed in _turns(rows, kappa, seed):
        try:
            attempt = module.run(rows, kappa, own_seed, module.Options())
        except LPError:
            continue  # Even HiGHS gave up on an LP. The other methods may need none.
        result = judge(rows, kappa, attempt)
        fallbacks += attempt.lp_fallbacks
        if result.solved or result.min_margin > best_margin:
            best = dataclasses.replace(attempt, method=name)
            best_margin = result.min_margin
        deadline.offer(best.theta, deadline.FINISHED)
        if result.solved:
            break
        if evidence := _evidence(rows, kappa, result):
            return dataclasses.replace(
                best,
                cause=Status.NO_SOLUTION,
                evidence=evidence,
                method=name,
                lp_fallbacks=fallbacks,
            )
    return dataclasses.replace(best, cause=Status.NOT_FOUND, lp_fallbacks=fallbacks)
