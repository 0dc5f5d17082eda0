"""Stage 1 as the solvers use it: choose κ₀, draw v, and solve on the rows that matter."""

import math
from dataclasses import dataclass

import numpy as np

from binperc.arrays import Floats, Indices, signs
from binperc.lp.margin import largest_margin
from binperc.lp.vertex import Backend, solve_lp
from binperc.solvers.rows import Rows

HEADROOM = 2.7
BACK_OFF = 0.03
REACH = 1.4


@dataclass(frozen=True)
class Start:
    """The LP's vertex, or None if it is infeasible, with the rows kept and their indices."""

    v: Floats
    theta: Floats | None
    X: Floats
    kept: Indices
    fallbacks: int


def adaptive_wish(kappa: float) -> float:
    """The adaptive κ₀, if the LP is feasible that high."""
    return kappa + HEADROOM / -kappa if kappa < 0 else math.inf


def adaptive_kappa0(rows: Rows, kappa: float, backend: Backend = "auto") -> float:
    """The κ₀ that roughly maximises the room κ₀ - κ over the root of the free share.

    For κ ≪ 0 that is κ + const/|κ|. Otherwise it is just below the instance's largest margin,
    which is 0 beyond α = 2 (Lemma 3.17). If even κ is out of reach, κ₀ = κ and the LP says so.
    """
    wish = adaptive_wish(kappa)
    if wish <= 0 or rows.M == 0:
        return wish if wish <= 0 else kappa
    edge = 0.0 if kappa < 0 and rows.M > 2 * rows.N else _largest_margin(rows, backend)
    return max(kappa, min(wish, edge - BACK_OFF * (edge - kappa)))


def _largest_margin(rows: Rows, backend: Backend) -> float:
    if ("margin", backend) not in rows.solved_lps:
        rows.solved_lps["margin", backend] = largest_margin(rows.matrix(), backend)
    return rows.solved_lps["margin", backend]


def stage_one(rows: Rows, kappa0: float, seed: int, backend: Backend = "auto") -> Start:
    if (kappa0, seed, backend) not in rows.solved_lps:
        rows.solved_lps[kappa0, seed, backend] = _stage_one(rows, kappa0, seed, backend)
    return rows.solved_lps[kappa0, seed, backend]


def _stage_one(rows: Rows, kappa0: float, seed: int, backend: Backend) -> Start:
    """For M ≫ N, keep the rows near their bound, until the vertex leaves none of the rest unmet."""
    v = np.random.default_rng([seed, 0]).standard_normal(rows.N)
    if kappa0 >= 0 or rows.M <= 4 * rows.N:
        X = rows.matrix()
        vertex = solve_lp(X, kappa0, v, backend)
        return Start(v, vertex.theta, X, np.arange(rows.M), int(vertex.fallback is not None))
    kept, X = rows.near(signs(v).astype(float), kappa0 + REACH, np.empty(0, np.intp))
    fallbacks = 0
    while True:
        vertex = solve_lp(X, kappa0, v, backend)
        fallbacks += vertex.fallback is not None
        if vertex.theta is None:
            return Start(v, None, X, kept, fallbacks)
        before = kept
        kept, X = rows.near(vertex.theta, kappa0 + REACH, before)
        if (X[~np.isin(kept, before)] @ vertex.theta >= kappa0 * math.sqrt(rows.N)).all():
            return Start(v, vertex.theta, X, kept, fallbacks)
