"""Measurements of the LP's vertex, to set beside Theorem 3.1."""

import math
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from binperc.arrays import Floats
from binperc.experiments.instances import instance
from binperc.lp.vertex import solve_lp
from binperc.streams import Purpose, stream
from binperc.theory.relaxation import alpha_lp, lp_limit

# The histogram of margins reaches 4 above κ, beyond which there are next to none.
BIN = 0.2
BINS = 20


def _problem(seed: int, M: int, N: int, trial: int) -> tuple[Floats, Floats]:
    rows = instance(seed, M, N, trial)
    return rows.matrix(), stream(rows.solver_seed, Purpose.OBJECTIVE).standard_normal(N)


def wasserstein(margins: Floats, rho: float, kappa: float) -> float:
    """W₂ between the margins and max(ρG, κ), by exact integration over each quantile cell.

    The j-th smallest margin x meets the j-th cell of G. Where ρG > κ that costs
    ∫(x - ρz)²·pdf(z) dz, and on the rest of the cell (x - κ)².
    """
    edges = np.clip(ndtri(np.arange(len(margins) + 1) / len(margins)), -40, 40)
    z = np.maximum(edges, kappa / rho)
    pdf = np.exp(-z * z / 2) / math.sqrt(2 * math.pi)
    mass = np.diff(ndtr(z))
    x = np.sort(margins)
    bulk = (x * x + rho**2) * mass + 2 * x * rho * np.diff(pdf) - rho**2 * np.diff(z * pdf)
    return math.sqrt(max(float((bulk + (x - kappa) ** 2 * (1 / len(x) - mass)).sum()), 0))


def vertex(seed: int, M: int, N: int, trial: int, kappa: float) -> dict[str, Any]:
    """`counts` holds the tight rows, then the other rows in bins of width 0.2 above κ."""
    X, v = _problem(seed, M, N, trial)
    theta = solve_lp(X, kappa, v).theta
    if theta is None:
        return {"feasible": False}
    margins = X @ theta / math.sqrt(N)
    tight = margins < kappa + 1e-7
    counts = np.histogram(margins[~tight], kappa + BIN * np.arange(BINS + 1))[0]
    has_limit = alpha_lp(kappa) > M / N
    return {
        "feasible": True,
        "tight_fraction": float(np.mean(np.abs(theta) == 1)),
        "value": float(v @ theta) / N,
        "rho": math.sqrt(np.mean(theta**2)),
        "w2": wasserstein(margins, lp_limit(M / N, kappa).rho, kappa) if has_limit else math.nan,
        "counts": [int(tight.sum()), *counts.tolist()],
    }


def agreement(seed: int, M: int, N: int, trial: int, kappa: float) -> dict[str, Any]:
    """Both back ends on one instance."""
    X, v = _problem(seed, M, N, trial)
    ours = solve_lp(X, kappa, v)
    reference = solve_lp(X, kappa, v, "highs")
    gap = np.zeros(N)
    if ours.theta is not None and reference.theta is not None:
        gap = ours.theta - reference.theta
    return {
        "feasible": reference.feasible,
        "same_verdict": ours.feasible == reference.feasible,
        "fallback": ours.fallback is not None,
        "objective_gap": abs(float(v @ gap)) / max(abs(reference.objective or 0), 1),
        "theta_gap": float(np.abs(gap).max()),
    }
