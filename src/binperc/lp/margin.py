"""An instance's largest feasible margin, for about the price of one LP."""

import math

import numpy as np

from binperc.arrays import Floats
from binperc.lp.problem import LPError, Problem
from binperc.lp.smoothed import smoothed_margin_dual
from binperc.lp.vertex import Backend, solve_problem


def largest_margin(X: Floats, backend: Backend = "auto") -> float:
    """The largest κ for which some θ ∈ [-1, 1]^N has Xθ ≥ κ√N. It is never negative.

    κ is one more variable of the LP, in a short interval below a first-order upper bound: a long
    interval would be a huge column, and ruin the conditioning.
    """
    M, N = X.shape
    if M == 0:
        return math.inf
    plain = Problem(X, np.zeros(M), np.zeros(N))
    y = smoothed_margin_dual(plain.block(np.arange(M), np.arange(N), np.float32), plain.scale, 10)
    mass = float(y @ plain.scale)
    top = float(np.abs(plain.combine(y)).sum()) / mass
    half = min(2 / math.sqrt(N) * M / plain.scale.sum(), top) + 1e-3 * top
    if top * plain.scale.max() < 1e-12:
        return 0.0
    objective = np.append(np.zeros(N), 1.0)
    while True:
        problem = Problem(X, np.full(M, 1.001 * top - half), objective, extra=np.full(M, -half))
        x = solve_problem(problem, backend, y * problem.c[-1] / (half * mass))[0].x
        if x is not None:
            return max(1.001 * top + half * (float(x[-1]) - 1), 0.0) / math.sqrt(N)
        if half > top:
            raise LPError("the margin LP was reported infeasible, though θ = 0 satisfies it")
        half *= 4
