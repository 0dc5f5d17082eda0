"""A short call of HiGHS's MILP solver. Only `auto` makes it, last, and for small N."""

import math

import numpy as np

from binperc.arrays import signs
from binperc.fields import Model
from binperc.lp.highs import search_corners
from binperc.lp.problem import Problem
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Status

# What it settles at all, it nearly always settles at once.
LARGEST_N = 200
MOST_ENTRIES = 100_000
SECONDS = 2
# Ten times HiGHS's tolerance, on a row of typical length.
EXTRA = 2e-5


class Options(Model):
    pass


def is_small(rows: Rows) -> bool:
    return rows.N <= LARGEST_N and rows.M * rows.N <= MOST_ENTRIES


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    # HiGHS takes a near miss for a solution. Then it is asked again for a little more.
    for extra in (0, EXTRA * rows.scale * math.sqrt(rows.N)):
        bounds = np.full(rows.M, kappa * math.sqrt(rows.N) + extra)
        corner, is_refuted = search_corners(
            Problem(rows.matrix(), bounds, np.zeros(rows.N)), SECONDS
        )
        cause = Status.NO_SOLUTION if is_refuted and not extra else Status.NOT_FOUND
        found = Attempt(signs(np.ones(rows.N) if corner is None else corner), cause)
        if corner is None or judge(rows, kappa, found).solved:
            break
    return found
