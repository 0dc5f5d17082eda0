"""Mehrotra's predictor-corrector on a dense working set, run just far enough to see the basis."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from binperc.arrays import Floats
from binperc.lp.normal import Solver, factored

MOST_STEPS = 30
GAP = 3e-5
# Beyond SMALL rows, a column leaves once its freedom·μ, which is about its gap², is below SETTLED.
SMALL, SETTLED = 200, 2e-6
# The more rows, the dearer a factorisation is beside a corrector, and the more correctors pay.
ROWS_PER_CORRECTOR, MOST_CORRECTORS = 100, 8
FURTHER, STRAY, LEAST_GOAL = 0.2, 10, 0.04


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
    reduced = c + y.astype(A.dtype) @ A
    mu = 0.2 * width
    x = reduced / (mu + np.hypot(mu, reduced))
    slack = A @ x.astype(A.dtype) - b
    spread = y - slack * width
    y = (spread + np.sqrt(spread**2 + 4 * mu * width)) / 2
    p = np.concatenate([1 + x, 1 - x, mu / y])
    z = mu / p
    columns, freedoms = np.arange(total), np.empty(total)

    def direction(solver: Solver, target: Floats) -> tuple[Floats, Floats]:
        pull = dual_residual + target[low] - target[high]
        dx, dy = solver(pull, primal_residual + target[row] / weight[row])
        dp = np.concatenate([dx, -dx, (target[row] - dy) / weight[row]])
        return dp, target - weight * dp

    for _ in range(MOST_STEPS):
        n, weight, mu = len(columns), z / p, p @ z / len(p)
        freedoms[columns] = freedom = 1 / (weight[:n] + weight[n : 2 * n])
        if mu < GAP * width or not z[2 * n :].max() < 1e6 * (1 + width):
            break
        settled = freedom * mu < SETTLED
        if m > SMALL and 0.08 * n < settled.sum() < n - 1:
            x = np.where(settled, np.sign(p[:n] - 1), 0).astype(A.dtype)
            b, A, c = b - A @ x, A.compress(~settled, axis=1), c[~settled]
            staying = np.concatenate([~settled, ~settled, np.ones(m, bool)])
            p, z, weight = p[staying], z[staying], weight[staying]
            columns, freedom, mu = columns[~settled], freedom[~settled], p @ z / len(p)
        n = len(columns)
        low, high, row = slice(0, n), slice(n, 2 * n), slice(2 * n, None)
        if (solver := factored(A, freedom, weight[row])) is None:
            break
        primal_residual = b + p[row] - A @ (p[low] - 1).astype(A.dtype)
        dual_residual = c + z[row].astype(A.dtype) @ A + z[low] - z[high]
        correctors = min(min(m, n) // ROWS_PER_CORRECTOR, MOST_CORRECTORS)
        dp, dz = _step(partial(direction, solver), p, z, correctors)
        del solver
        p = p + 0.99 * _reach(p, dp) * dp
        z = z + 0.99 * _reach(z, dz) * dz
    return Interior(z[-m:], width * freedoms, weight[-m:] / width)


def _step(
    direction: Callable[[Floats], tuple[Floats, Floats]], p: Floats, z: Floats, correctors: int
) -> tuple[Floats, Floats]:
    """Mehrotra's step, lengthened by Gondzio's correctors, which reuse the same factorisation.

    A corrector looks a little further than the step can go, and pulls the products p·z that stray
    there back towards the goal. With correctors to come, the goal is set lower.
    """
    mu = p @ z / len(p)
    dp, dz = direction(-z)
    reachable = (p + _reach(p, dp) * dp) @ (z + _reach(z, dz) * dz) / len(p)
    goal = mu * (reachable / mu) ** 3
    if correctors:
        goal = mu * max((reachable / mu) ** (3 + 0.75 * correctors), LEAST_GOAL)
    change = goal - dp * dz - p * z
    dp, dz = direction(change / p)
    primal, dual = _reach(p, dp), _reach(z, dz)
    for _ in range(correctors):
        products = (p + min(primal + FURTHER, 1) * dp) * (z + min(dual + FURTHER, 1) * dz)
        wanted = np.clip(products, goal / STRAY, goal * STRAY)
        change += np.maximum(wanted - products, -goal * STRAY)
        next_dp, next_dz = direction(change / p)
        next_primal, next_dual = _reach(p, next_dp), _reach(z, next_dz)
        if next_primal + next_dual <= primal + dual:
            break
        dp, dz, primal, dual = next_dp, next_dz, next_primal, next_dual
    return dp, dz


def _reach(point: Floats, step: Floats) -> float:
    """The longest share of `step`, up to all of it, that keeps `point` non-negative."""
    return 1 / max(1.0, float((-step / point).max()))
