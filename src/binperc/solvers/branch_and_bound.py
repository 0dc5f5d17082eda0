"""A short call of HiGHS's MILP solver. Only `auto` makes it, last, and for small N."""

import math

import numpy as np

from binperc.arrays import signs
from binperc.fields import Model
from binperc.lp.highs import search_corners
from binperc.lp.problem import Problem
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Evidence, Status

# Beyond either of these sizes, it settles next to nothing in the time that it gets.
LARGEST_N = 200
MOST_ENTRIES = 100_000
# For each search. What it settles at all, it nearly always settles at once.
SECONDS = 2
# Ten times HiGHS's tolerance, on a row of typical length.
EXTRA = 2e-5


class Options(Model):
    pass


def is_small(rows: Rows) -> bool:
    return rows.N <= LARGEST_N and rows.M * rows.N <= MOST_ENTRIES


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    bound = kappa * math.sqrt(rows.N)
    found = _search(rows, bound)
    if found.cause is Status.ROUNDING_FAILED and not judge(rows, kappa, found).solved:
        # HiGHS took a near miss for a solution. If a little more is impossible, that shows nothing.
        return Attempt(_search(rows, bound + EXTRA * rows.scale * math.sqrt(rows.N)).theta)
    return found


def _search(rows: Rows, bound: float) -> Attempt:
    """A corner that HiGHS accepts, or two searches' word that there is none, or neither.

    Its presolve has refuted problems that have solutions. So a refutation is followed by a search
    without presolve, on the mirror image of the cube, which takes other branches.
    """
    bounds = np.full(rows.M, bound)
    any_signs = np.ones(rows.N, np.int64)
    for side, presolve in ((1, "on"), (-1, "off")):
        problem = Problem(side * rows.matrix(), bounds, np.zeros(rows.N))
        corner, is_refuted = search_corners(problem, SECONDS, presolve)
        if corner is not None:
            return Attempt(signs(side * corner), Status.ROUNDING_FAILED)
        if not is_refuted:
            return Attempt(any_signs)
    return Attempt(any_signs, Status.NO_SOLUTION, evidence=Evidence.SECOND_SEARCH)
