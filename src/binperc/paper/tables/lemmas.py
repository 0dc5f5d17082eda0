"""The paper's small lemmas, tested by evaluating their definitions numerically."""

import math
from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy.integrate import quad
from scipy.optimize import minimize, minimize_scalar
from scipy.special import ndtr

from binperc.arrays import Floats
from binperc.theory.capacity import alpha_first_moment
from binperc.theory.gaussian import LOG2, entropy_of_overlap, log_pdf, log_shortfall
from binperc.theory.relaxation import lp_limit
from binperc.theory.second_moment import log_pair_ratio

RHOS = (0.3, 0.6, 0.9)
# (α, κ) in each regime.
LP_POINTS = ((30, -2.5), (0.5, 0), (0.1, 2.31))


def _minimum(function: Callable[[float], float], high: float) -> tuple[float, float]:
    found = minimize_scalar(function, bounds=(1e-9, high), options={"xatol": 1e-11})
    return float(found.x), float(found.fun)


def _moments(t: float) -> tuple[float, float]:
    """E min(|G|, t)² and E(|G| - t)₊."""
    inner = quad(lambda g: 2 * g * g * math.exp(log_pdf(g)), 0, min(t, 12))[0]
    outer = quad(lambda g: 2 * (g - t) * math.exp(log_pdf(g)), t, t + 12)[0]
    return inner + t * t * math.erfc(t / math.sqrt(2)), outer


def _phi(rho: float) -> tuple[float, float]:
    """t(ρ) and φ(ρ), from Definition 3.1."""

    def objective(t: float) -> float:
        square, excess = _moments(t)
        return rho**2 * t / 2 + square / (2 * t) + excess

    return _minimum(objective, 2 / rho)


def entropy_bound() -> float:
    return min((LOG2 - entropy_of_overlap(q)) / q**2 for q in np.linspace(0.01, 1, 100).tolist())


def soft_threshold() -> float:
    y = np.linspace(0.1, 2, 12)
    rho = 0.7

    def left(a: Floats) -> float:
        return rho * math.sqrt(np.mean(np.maximum(y - a, 0) ** 2)) + float(a.mean())

    def right(t: float) -> float:
        terms = np.minimum(y, t) ** 2 / (2 * t) + np.maximum(y - t, 0)
        return rho**2 * t / 2 + float(terms.mean())

    return abs(
        minimize(left, y / 2, bounds=[(0, 2)] * len(y), tol=1e-13).fun - _minimum(right, 9)[1]
    )


def hyperbola() -> float:
    a = 1.3
    b = 0.8
    return abs(_minimum(lambda x: a * math.hypot(1, x) - b * x, 9)[1] - math.sqrt(a * a - b * b))


def rounding_variance() -> float:
    delta = 1e-3
    chances = np.array([1 - delta / 2, delta / 2])
    return float(chances @ (np.array([1, -1]) - (1 - delta)) ** 2) / delta


def phi_derivative() -> float:
    h = 1e-5
    return max(abs((_phi(r + h)[1] - _phi(r - h)[1]) / (2 * h) - r * _phi(r)[0]) for r in RHOS)


def phi_equivalent() -> float:
    def other_form(rho: float) -> float:
        return _minimum(lambda t: rho * math.sqrt(_moments(t)[0]) + _moments(t)[1], 2 / rho)[1]

    return max(abs(other_form(rho) - _phi(rho)[1]) for rho in RHOS)


def phi_concave() -> float:
    return float(np.diff([_phi(rho)[1] for rho in np.linspace(0.1, 0.98, 12).tolist()], 2).max())


def one_maximiser() -> float:
    """The inner minimum of the maximin problem is √(φ² - αE(κ - ρG)₊²), by Lemma 3.3."""
    rhos = (1 - np.geomspace(0.7, 1e-3, 30)).tolist()
    squares = np.array([_phi(rho)[1] ** 2 for rho in rhos])

    def maxima(alpha: float, kappa: float) -> int:
        values = squares - alpha * np.exp([log_shortfall(kappa, rho) for rho in rhos])
        return int(np.sum((values[1:-1] > values[:-2]) & (values[1:-1] > values[2:])))

    return max(maxima(*point) for point in LP_POINTS)


def corner_share() -> float:
    alpha = 0.5
    return lp_limit(alpha, 0).tight_fraction / (2 / (2 + alpha))


def plain_second_moment() -> float:
    """The rate is the maximum over q of H((1 + q)/2) - log 2 + α·log(P(both accept)/P(one)²)."""

    def rate(kappa: float) -> float:
        alpha = alpha_first_moment(kappa) / 2
        overlaps = np.geomspace(1e-3, 0.5, 30).tolist()
        return max(
            entropy_of_overlap(q) - LOG2 + alpha * log_pair_ratio(q, kappa, 0.0) for q in overlaps
        )

    return min(map(rate, (-3, -1, 0)))


def maximiser() -> float:
    def gap(alpha: float, kappa: float) -> float:
        rho = _minimum(lambda r: alpha * math.exp(log_shortfall(kappa, r)) - _phi(r)[1] ** 2, 1)[0]
        return abs(rho - lp_limit(alpha, kappa).rho)

    return max(gap(*point) for point in LP_POINTS)


def feasible_negative() -> float:
    return max(math.exp(log_shortfall(kappa, 1e-3)) / _phi(1e-3)[1] ** 2 for kappa in (-0.1, -3))


def feasible_zero() -> float:
    return max(_phi(rho)[1] ** 2 / math.exp(log_shortfall(0, rho)) for rho in (0.01, *RHOS))


def feasible_positive() -> float:
    """The term at ρ = 1 of the LP's threshold, over Stojnic's bound. Their shortfalls cancel."""
    return _phi(1)[1] ** 2 / (2 / math.pi)


def sup_norm() -> float:
    """P(‖X_j‖∞ > 2√(log N)) over N⁻², at N = 1000."""
    return _sup_norm(2 * math.sqrt(math.log(1000)))


def sup_norm_corrected() -> float:
    return _sup_norm(math.sqrt(6 * math.log(1000)))


def _sup_norm(level: float, N: int = 1000) -> float:
    return -math.expm1(N * math.log1p(-math.erfc(level / math.sqrt(2)))) * N**2


def cube_exits() -> float:
    """The coordinates that leave the cube in a walk without rows, at N = 10⁵ and γ = δ/√(log N)."""
    return _cube_exits(math.sqrt(math.log(10**5)))


def cube_exits_corrected() -> float:
    return _cube_exits(math.sqrt(6 * math.log(10**5)))


def _cube_exits(steps: float, N: int = 10**5) -> float:
    """N times the chance that the step which passes 1 - δ also passes 1, where δ is `steps`·γ.

    In units of γ, from a distance y to 1 - δ that chance is h(y) = Φ(-y - steps) + E h(y + G),
    over the steps that stay inside. It hardly depends on the width of the cube, here 30.
    """
    y = np.linspace(0.025, 29.975, 600)
    spacing = 0.05
    stays = spacing * np.exp(-((y[:, None] - y) ** 2) / 2) / math.sqrt(2 * math.pi)
    leaves = ndtr(-y - steps) + ndtr(-y[::-1] - steps)
    return N * float(np.linalg.solve(np.eye(len(y)) - stays, leaves)[len(y) // 2])


def good_event() -> float:
    """Theorem 4.3's lower bound on P[F], less the terms that vanish, at some values of Q and T."""

    def bound(Q: int, T: int) -> float:
        p_f = 1 / (9 * (Q + 1) * T)
        p_st = 1 / (9 * Q * (T + 1))
        return 1 - 3 * (T + 1) * Q * p_st - 3 * T * (Q + 1) * p_f

    return min(bound(Q, T) for Q in (2, 10**6) for T in (3, 2**200))


def overlap_step() -> float:
    """Proposition 4.6's bound on a step's change of overlap, over η, with the printed C and Q."""

    def step(eta: float, L: float, alpha: float) -> float:
        C = eta**2 / 1600
        Q = 4800 * L * math.pi / eta**2 * math.sqrt(alpha)
        return (4 * math.sqrt(C) + 4 * math.sqrt(3 * L * math.pi / Q) * alpha**0.25) / eta

    return max(step(0.02, 1, 1e21), step(1e-4, 30, 1e3))


def lemma_checks() -> pd.DataFrame:
    checks = (
        *(entropy_bound, soft_threshold, hyperbola, rounding_variance, phi_derivative),
        *(phi_equivalent, maximiser, feasible_negative, feasible_zero),
        *(feasible_positive, sup_norm, sup_norm_corrected, good_event, overlap_step),
        *(cube_exits, cube_exits_corrected, phi_concave, one_maximiser, corner_share),
        plain_second_moment,
    )
    return pd.DataFrame({"check": check.__name__, "value": check()} for check in checks)
