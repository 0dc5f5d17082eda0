"""A short call of HiGHS's MILP solver. Only `auto` makes it, last, and for small N."""

import math

import numpy as np

from binperc.arrays import signs
from binperc.fields import Model
from binperc.lp.highs import search_corners
from binperc.lp.problem import Problem
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows
from binperc.solvers.status import Status

# What it settles at all, it nearly always settles at once.
LARGEST_N, MOST_ENTRIES, SECONDS = 200, 100_000, 2


class Options(Model):
    pass


def is_small(rows: Rows) -> bool:
    return rows.N <= LARGEST_N and rows.M * rows.N <= MOST_ENTRIES


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    bounds = np.full(rows.M, kappa * math.sqrt(rows.N))
    corner, is_refuted = search_corners(Problem(rows.matrix(), bounds, np.zeros(rows.N)), SECONDS)
    theta = signs(np.ones(rows.N) if corner is None else corner)
    return Attempt(theta, Status.NO_SOLUTION if is_refuted else Status.NOT_FOUND)
