"""A cheap guess of the multipliers, from which the dense back end picks its working sets."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import Bounds, minimize

from binperc import deadline
from binperc.arrays import Floats

# These affect speed only.
# The margin's dual is smoothed by these shares of its spread in turn: roughly, then sharply.
SMOOTHING = (0.6, 0.15)
# The steps that L-BFGS-B remembers. More cost as much as they gain.
MEMORY = 6
# Multipliers diverge on an infeasible problem, and are held below this.
LARGEST = 1e6
# Keeps a divisor from vanishing.
TINY = 1e-9


def smoothed_dual(
    A: Floats, b: Floats, c: Floats, y: Floats, width: float, steps: int, stretch: float
) -> Floats:
    """Take L-BFGS-B steps on Σ huber(c + Aᵀy) - b·y over y ≥ 0, in A's precision.

    That is the dual bound ‖c + Aᵀy‖₁ - b·y, with each |r| rounded off within `width` of 0:
    huber(r) is the maximum of xr - width·x²/2 over |x| ≤ 1. Its gradient in y is the slack Ax - b.

    Near the edge of feasibility the function is nearly flat along y itself. One more variable,
    which adds `stretch` times y's direction, lets the steps follow that valley.
    """
    along = stretch * y / (np.linalg.norm(y) or 1)

    def multipliers(point: Floats) -> Floats:
        return point[1:] + point[0] * along

    def dual(point: Floats) -> tuple[float, Floats]:
        deadline.tick()
        y = multipliers(point)
        reduced = c + y.astype(A.dtype) @ A
        x = np.clip(reduced / width, -1, 1)
        slack = A @ x.astype(A.dtype) - b
        return float(x @ (reduced - width * x / 2) - b @ y), np.append(along @ slack, slack)

    return multipliers(_descend(dual, np.append(0, y), steps))


def smoothed_margin_dual(A: Floats, weights: Floats, steps: int) -> Floats:
    """Roughly the y ≥ 0 that minimises ‖Aᵀy‖₁ / (weights·y), an upper bound on the margin."""
    m, n = A.shape
    weights = weights / weights.mean()

    def ratio(point: Floats) -> tuple[float, Floats]:
        deadline.tick()
        mass = max(float(weights @ point) / m, TINY)
        reduced = (point / mass).astype(A.dtype) @ A
        x = np.clip(reduced / width, -1, 1)
        value = float(x @ (reduced - width * x / 2))
        return value, (A @ x - weights * float(x @ reduced) / m) / mass

    y = np.ones(m)
    for share in SMOOTHING:
        spread = float(np.abs(y.astype(A.dtype) @ A).mean()) * m / float(weights @ y)
        width = max(share * spread * min(m / n, 1), TINY)
        found = _descend(ratio, y, steps)
        y = found if found.any() else y
    return y


def _descend(function: Callable[[Floats], tuple[float, Floats]], y: Floats, steps: int) -> Floats:
    options = {"maxfun": steps, "maxiter": steps, "ftol": 0, "gtol": 0, "maxcor": MEMORY}
    bounds = Bounds(0, LARGEST)
    return minimize(function, y, jac=True, method="L-BFGS-B", bounds=bounds, options=options).x
