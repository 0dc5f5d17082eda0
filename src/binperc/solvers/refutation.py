"""Proofs by duality that no sign vector has Xθ ≥ κ√N. No LP solver's word is taken for one."""

import math

import numpy as np

from binperc.arrays import Floats
from binperc.lp.problem import LPError, Problem
from binperc.lp.vertex import solve_problem
from binperc.solvers.rows import Rows
from binperc.solvers.stage_one import cone


def is_certificate(X: Floats, kappa: float, weights: Floats) -> bool:
    """Whether w ≥ 0 has ‖Xᵀw‖₁ < κ√N·Σw, beyond any rounding error.

    A solution would have κ√N·Σw ≤ w·Xθ ≤ ‖Xᵀw‖₁. A sum of n products errs by less than n·2⁻⁵²
    times the sum of their sizes, and by what underflows.
    """
    M, N = X.shape
    if not (np.isfinite(weights).all() and (weights >= 0).all()):
        return False
    relative_error = (M + N + 8) * 2.0**-52
    sizes = sum(weight * np.abs(row).sum() for weight, row in zip(weights, X, strict=True))
    most = np.abs(weights @ X).sum() + relative_error * sizes + M * N * 2.0**-1070
    needed = kappa * math.sqrt(N) * weights.sum() * (1 - relative_error)
    return bool(most < needed)


def is_refuted(rows: Rows, kappa: float) -> bool:
    """Whether we find a dual certificate that holds on X itself."""
    X = rows.matrix()
    if kappa >= 0 and cone(rows).is_empty:
        return True
    if kappa <= 0:
        return False
    if (weights := cone(rows).weights) is not None:
        return is_certificate(X, kappa, weights)
    problem = Problem(X, np.full(rows.M, kappa * math.sqrt(rows.N)), np.ones(rows.N))
    try:
        solution, _, _ = solve_problem(problem)
    except LPError:
        return False
    return solution.x is None and is_certificate(X, kappa, solution.y * problem.scale)
