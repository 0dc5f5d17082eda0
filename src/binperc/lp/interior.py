"""Mehrotra's predictor-corrector on a dense working set, run just far enough to see the basis.

It follows the central path of the box LP, on which every product of a distance to a face and its
multiplier is μ:

    Ax - slack = b,    c + Aᵀy + z_low - z_high = 0,    p·z = μ for each face.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from binperc import deadline
from binperc.arrays import Floats
from binperc.lp.normal import Solver, factored

# Every constant here affects speed only: the simplex method repairs whatever this leaves.

# μ, the mean product of a distance and its multiplier, starts at this many widths of the band of
# reduced costs.
START = 0.2
# At this many widths the basis can be read off, and single precision is near its end.
GAP = 3e-5
# That takes about half as many steps as these.
MOST_STEPS = 30
# Multipliers of this size diverge, as they do on an infeasible problem.
DIVERGED = 1e6
# A step goes this share of the way to the boundary.
INSIDE = 0.99
# A column has settled on its face once freedom·μ, which is about its gap², is below this.
SETTLED = 2e-6
# Settled columns leave if at least this share can leave together, as that costs a copy of A.
WORTH_A_COPY = 0.08
# With no more rows than these, a step is too cheap for that to pay.
SMALL = 200
# The more rows, the dearer a factorisation is beside a corrector, and the more correctors pay.
ROWS_PER_CORRECTOR = 100
# More than these gain nothing.
MOST_CORRECTORS = 8
# A corrector looks this much further than the step can go.
FURTHER = 0.2
# It pulls back the products that stray from the goal by more than this factor (Gondzio's 10).
STRAY = 10
# The goal is μ times this power of the share of it that the predictor leaves (Mehrotra's 3).
POWER = 3
# Each corrector allows a bolder goal.
POWER_PER_CORRECTOR = 0.75
# A goal below this share of μ would leave the central path too far.
LEAST_GOAL = 0.04


@dataclass(frozen=True)
class Interior:
    """A near-optimal point. A large `freedom` or `tightness` marks a basic column or row."""

    y: Floats
    freedom: Floats
    tightness: Floats


def interior_point(A: Floats, b: Floats, c: Floats, y: Floats, width: float) -> Interior:
    """Start from multipliers y and reduced costs of size `width`. A is single precision.

    The distances to the faces are p = (1 + x, 1 - x, slack), and z holds their multipliers. The
    normal matrix is factored in single precision, and the iteration stops when that fails: the
    simplex method that follows repairs whatever is left. Columns that have settled on a face leave
    the problem, which makes the later steps cheaper.
    """
    m, total = A.shape
    p, z = _centred(A, b, c, y, width)
    columns = np.arange(total)
    freedoms = np.empty(total)
    for _ in range(MOST_STEPS):
        deadline.tick()
        low, high, row = _faces(len(columns))
        weight = z / p
        mu = p @ z / len(p)
        freedoms[columns] = freedom = 1 / (weight[low] + weight[high])
        if mu < GAP * width or not z[row].max(initial=0) < DIVERGED * (1 + width):
            break
        settled = freedom * mu < SETTLED
        if m > SMALL and WORTH_A_COPY * len(columns) < settled.sum() < len(columns) - 1:
            x = np.where(settled, np.sign(p[low] - 1), 0).astype(A.dtype)
            b = b - A @ x
            A = A.compress(~settled, axis=1)
            c = c[~settled]
            staying = np.concatenate([~settled, ~settled, np.ones(m, bool)])
            p = p[staying]
            z = z[staying]
            weight = weight[staying]
            columns = columns[~settled]
            freedom = freedom[~settled]
            low, high, row = _faces(len(columns))
        if (solver := factored(A, freedom, weight[row])) is None:
            break
        primal = b + p[row] - A @ (p[low] - 1).astype(A.dtype)
        dual = c + z[row].astype(A.dtype) @ A + z[low] - z[high]
        correctors = min(min(A.shape) // ROWS_PER_CORRECTOR, MOST_CORRECTORS)
        dp, dz = _step(partial(_direction, solver, primal, dual, weight), p, z, correctors)
        # Its factor is as large as the next one, and the two would set the peak of memory.
        del solver
        p = p + INSIDE * dp
        z = z + INSIDE * dz
    return Interior(z[len(z) - m :], width * freedoms, weight[len(z) - m :] / width)


def _faces(n: int) -> tuple[slice, slice, slice]:
    """Where p and z keep the lower faces, the upper faces and the rows."""
    return slice(0, n), slice(n, 2 * n), slice(2 * n, None)


def _centred(A: Floats, b: Floats, c: Floats, y: Floats, width: float) -> tuple[Floats, Floats]:
    """A start near the multipliers y, at which all products p·z are equal."""
    reduced = c + y.astype(A.dtype) @ A
    mu = START * width
    # The root in (-1, 1) of reduced + μ/(1 + x) - μ/(1 - x) = 0.
    x = reduced / (mu + np.hypot(mu, reduced))
    # The y > 0 with y - width·(μ/y) = spread: the same trade between each row and its slack.
    spread = y - (A @ x.astype(A.dtype) - b) * width
    y = (spread + np.sqrt(spread**2 + 4 * mu * width)) / 2
    p = np.concatenate([1 + x, 1 - x, mu / y])
    return p, mu / p


def _direction(
    solver: Solver, primal: Floats, dual: Floats, weight: Floats, target: Floats
) -> tuple[Floats, Floats]:
    """Newton's step (dp, dz) that removes both residuals, with dz + weight·dp = target."""
    low, high, row = _faces(len(dual))
    dx, dy = solver(dual + target[low] - target[high], primal + target[row] / weight[row])
    dp = np.concatenate([dx, -dx, (target[row] - dy) / weight[row]])
    return dp, target - weight * dp


def _step(
    direction: Callable[[Floats], tuple[Floats, Floats]], p: Floats, z: Floats, correctors: int
) -> tuple[Floats, Floats]:
    """Mehrotra's step up to the boundary, lengthened by Gondzio's correctors on the same factor.

    A corrector looks a little further than the step can go, and pulls the products p·z that stray
    there back towards the goal. With correctors to come, the goal is set lower.
    """
    mu = p @ z / len(p)
    dp, dz = direction(-z)
    reachable = (p + _reach(p, dp) * dp) @ (z + _reach(z, dz) * dz) / len(p)
    goal = mu * (reachable / mu) ** POWER
    if correctors:
        goal = mu * max((reachable / mu) ** (POWER + POWER_PER_CORRECTOR * correctors), LEAST_GOAL)
    change = goal - dp * dz - p * z
    dp, dz = direction(change / p)
    primal = _reach(p, dp)
    dual = _reach(z, dz)
    for _ in range(correctors):
        products = (p + min(primal + FURTHER, 1) * dp) * (z + min(dual + FURTHER, 1) * dz)
        wanted = np.clip(products, goal / STRAY, goal * STRAY)
        change += np.maximum(wanted - products, -goal * STRAY)
        next_dp, next_dz = direction(change / p)
        next_primal = _reach(p, next_dp)
        next_dual = _reach(z, next_dz)
        if next_primal + next_dual <= primal + dual:
            break
        dp = next_dp
        dz = next_dz
        primal = next_primal
        dual = next_dual
    return primal * dp, dual * dz


def _reach(point: Floats, step: Floats) -> float:
    """The longest share of `step`, up to all of it, that keeps `point` non-negative."""
    return 1 / max(1.0, float((-step / point).max()))
