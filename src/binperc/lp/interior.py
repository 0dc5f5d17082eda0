"""Mehrotra's predictor-corrector on a dense working set, run just far enough to see the basis."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, lapack

from binperc.arrays import Floats

MAX_STEPS = 30
GAP = 3e-5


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
    simplex method that follows repairs whatever is left.
    """
    m, n = A.shape
    low, high, row = slice(0, n), slice(n, 2 * n), slice(2 * n, None)
    reduced = c + y.astype(A.dtype) @ A
    mu = 0.3 * width
    x = reduced / (mu + np.hypot(mu, reduced))
    slack = A @ x.astype(A.dtype) - b
    spread = y - slack * width
    y = (spread + np.sqrt(spread**2 + 4 * mu * width)) / 2
    p = np.concatenate([1 + x, 1 - x, mu / y])
    z = mu / p
    scaled = np.empty_like(A)

    def direction(target: Floats) -> tuple[Floats, Floats]:
        pull = dual_residual + target[low] - target[high]
        rhs = primal_residual + target[row] / weight[row] - A @ (freedom * pull).astype(A.dtype)
        dy = lapack.spotrs(factor, rhs.astype(A.dtype), lower=1)[0]
        dx = freedom * (pull + dy @ A)
        dp = np.concatenate([dx, -dx, (target[row] - dy) / weight[row]])
        return dp, target - weight * dp

    for _ in range(MAX_STEPS):
        weight = z / p
        freedom = 1 / (weight[low] + weight[high])
        mu = p @ z / len(p)
        if mu < GAP * width or not z[row].max() < 1e6 * (1 + width):
            break
        np.multiply(A, np.sqrt(freedom).astype(A.dtype), out=scaled)
        normal = blas.ssyrk(1.0, scaled.T, trans=1, lower=1)
        normal.flat[:: m + 1] += 1 / weight[row]
        factor, failed = lapack.spotrf(normal, lower=1, overwrite_a=1, clean=0)
        if failed:
            break
        primal_residual = b + p[row] - A @ (p[low] - 1).astype(A.dtype)
        dual_residual = c + z[row].astype(A.dtype) @ A + z[low] - z[high]
        dp, dz = direction(-z)
        reachable = (p + _reach(p, dp) * dp) @ (z + _reach(z, dz) * dz) / len(p)
        dp, dz = direction(((reachable / mu) ** 3 * mu - dp * dz) / p - z)
        p = p + 0.99 * _reach(p, dp) * dp
        z = z + 0.99 * _reach(z, dz) * dz
    return Interior(z[row], width * freedom, weight[row] / width)


def _reach(point: Floats, step: Floats) -> float:
    """The longest share of `step`, up to all of it, that keeps `point` non-negative."""
    return 1 / max(1.0, float((-step / point).max()))
