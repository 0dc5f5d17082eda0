"""An instance's largest feasible margin: exactly, roughly, or at once if it is zero."""

import math
from dataclasses import dataclass

import numpy as np

from binperc.arrays import Floats, row_lengths
from binperc.lp.problem import LPError, Problem
from binperc.lp.smoothed import smoothed_margin_dual
from binperc.lp.vertex import Backend, solve_problem

# These affect speed only.
# After so many steps, the bound on the margin is good to about half a percent.
BOUND_STEPS = 20
# The LP looks for the margin from this share above that bound downwards.
HEADROOM = 1e-3
# Its interval grows by this factor until it holds the margin.
WIDENING = 4
# From HEADROOM times the bound, this many intervals pass the bound itself.
MOST_INTERVALS = math.ceil(math.log(1 / HEADROOM, WIDENING)) + 1
# This affects correctness: a bound below this share of the shortest row is taken for 0.
# The bound is found in single precision, and an LP for a smaller margin is all but degenerate.
NO_MARGIN = 1e-6


@dataclass(frozen=True)
class Edge:
    """The largest margin, a vertex that has it, and how often HiGHS stood in."""

    margin: float
    theta: Floats
    fallbacks: int = 0


def _dual_bound(X: Floats) -> tuple[float, Floats]:
    """‖Xᵀw‖₁ bounds min Xθ on the cube for all weights w. Returns it, and y of the unit rows."""
    M, N = X.shape
    plain = Problem(X, np.zeros(M), np.zeros(N))
    y = smoothed_margin_dual(
        plain.block(np.arange(M), np.arange(N), np.float32), plain.scale, BOUND_STEPS
    )
    y /= y @ plain.scale
    bound = float(np.abs(plain.combine(y)).sum())
    return bound if bound > NO_MARGIN * row_lengths(X).min() else 0.0, y


def margin_bound(X: Floats) -> float:
    """An upper bound on the largest margin. For M < N it is typically within half a percent."""
    return _dual_bound(X)[0] / math.sqrt(X.shape[1]) if len(X) else math.inf


def edge_vertex(X: Floats, backend: Backend = "auto") -> Edge:
    """The largest κ for which some θ ∈ [-1, 1]^N has Xθ ≥ κ√N. It is never negative.

    κ is one more variable of the LP, in a short interval below a first-order upper bound: a long
    interval would be a huge column, and ruin the conditioning.
    """
    M, N = X.shape
    if M == 0:
        return Edge(math.inf, np.ones(N))
    top, y = _dual_bound(X)
    lengths = row_lengths(X)
    if not top or not lengths.all():
        return Edge(0.0, np.zeros(N))
    half = min(2 / math.sqrt(N) / np.mean(1 / lengths), top) + HEADROOM * top
    ceiling = (1 + HEADROOM) * top
    objective = np.append(np.zeros(N), 1.0)
    fallbacks = 0
    for _interval in range(MOST_INTERVALS):
        problem = Problem(X, np.full(M, ceiling - half), objective, extra=np.full(M, -half))
        solution, _, fallback = solve_problem(problem, backend, y * problem.c[-1] / half)
        fallbacks += fallback is not None
        if (x := solution.x) is not None:
            margin = max(ceiling + half * (float(x[-1]) - 1), 0.0) / math.sqrt(N)
            return Edge(margin, x[:-1], fallbacks)
        half *= WIDENING
    raise LPError("the margin LP was reported infeasible, though θ = 0 satisfies it")


def largest_margin(X: Floats, backend: Backend = "auto") -> float:
    return edge_vertex(X, backend).margin
