"""The weighted second moment (Definition 2.1), with f(x) = exp(-c*·x)·1{x ≥ κ}."""

import math

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar
from scipy.special import erfcx

from binperc.arrays import elementwise
from binperc.theory.gaussian import LOG2, checked_kappa, entropy_of_overlap, log_cdf, log_pdf


def _log_hazard(x: float) -> float:
    """log(φ(x)/(1 - Φ(x)))."""
    if x > 0:
        return math.log(math.sqrt(2 / math.pi) / erfcx(x / math.sqrt(2)))
    return log_pdf(x) - log_cdf(-x)


def c_star(kappa: float) -> float:
    """The root of c·(1 - Φ(κ + c)) = φ(κ + c). It grows like 1/|κ| as κ rises to 0."""
    kappa = checked_kappa(kappa, high=-1e-3)
    top = math.log(-2 / kappa + 1)
    return math.exp(brentq(lambda x: x - _log_hazard(kappa + math.exp(x)), -720, top, xtol=1e-15))


def log_pair_ratio(q: float, kappa: float, c: float) -> float:
    """log(e(q)/e(0)), which is of order Φ(κ) and so is never formed by subtraction.

    Tilting by the weight gives e(q) = exp(c²(1+q))·P_q(G₁, G₂ ≥ a) with a = κ + c(1+q), and that
    probability is Φ(-a)² plus the integral of the joint density at (a, a) over the correlation.
    """
    if not -1 <= q <= 1:
        raise ValueError(f"q must lie in [-1, 1], not {q}")
    if q == 1:
        return c * c + log_cdf(-kappa - 2 * c) - 2 * log_cdf(-kappa - c)
    a = kappa + c * (1 + q)
    # log Φ(-a) - log Φ(-κ - c) is -c times this.
    hazard = quad(lambda s: math.exp(_log_hazard(kappa + c * (1 + s))), 0, q, epsabs=0)[0]
    return c * c * q - 2 * c * hazard + _log_dependence(q, a)


def _log_dependence(q: float, a: float) -> float:
    """log(P_q(G₁, G₂ ≥ a)/Φ(-a)²) = log(1 + ∫ exp(-a²/(1 + sin u)) du/(2πΦ(-a)²)).

    u runs from 0 to arcsin q. The integrand is taken relative to its peak, at sin u = `top`.
    """
    top = max(q, 0)

    def joint(angle: float) -> float:
        s = math.sin(angle)
        return math.exp(a * a * (s - top) / ((1 + top) * max(1 + s, 1e-300)))

    log_peak = -a * a / (1 + top) - 2 * log_cdf(-a)
    # Further from the peak than this, the integrand is below exp(-50).
    begin = math.asin(max(top - 200 / (1 + a * a), 0))
    area = quad(joint, begin, math.asin(q), epsabs=0, epsrel=1e-9)[0] / (2 * math.pi)
    if log_peak > 30:
        return log_peak + math.log(area + math.exp(-log_peak)) if q > 0 else -math.inf
    return math.log1p(max(area * math.exp(log_peak), -1 + 1e-16))


def psi(q: float, alpha: float, kappa: float) -> float:
    """Ψ(q; α) - Ψ(0; α)."""
    return alpha * log_pair_ratio(q, kappa, c_star(kappa)) + entropy_of_overlap(q) - LOG2


def psi_curvature(alpha: float, kappa: float) -> float:
    """Ψ''(0; α) = α·c*²κ² - 1: under the weight, G has mean 0 and variance 1 + c*κ."""
    c = c_star(kappa)
    return (alpha * c) * c * kappa**2 - 1


def critical_overlap(kappa: float) -> tuple[float, float]:
    """(q, α) at which Ψ(·; α) first stops having its unique, curved maximum at 0.

    e(q) - e(0) is a power series with non-negative coefficients, so e(-q) ≤ e(q), and [0, 1]
    covers [-1, 1]. Both ends count: e has a cusp at 1, and q → 0 is the condition on Ψ''.
    """
    c = c_star(kappa)

    def inverse_alpha(q: float) -> float:
        if q == 0:
            return (c * kappa) ** 2
        return log_pair_ratio(q, kappa, c) / (LOG2 - entropy_of_overlap(q))

    grid = [*np.linspace(0, 0.95, 20).tolist(), *(1 - np.logspace(-1.5, -7, 12)).tolist(), 1.0]
    values = [inverse_alpha(q) for q in grid]
    best = int(np.argmax(values))
    if 0 < best < len(grid) - 1:
        found = minimize_scalar(lambda q: -inverse_alpha(q), bracket=grid[best - 1 : best + 2])
        return float(found.x), -1 / float(found.fun)
    return grid[best], 1 / values[best]


@elementwise
def alpha_second_moment(kappa: float) -> float:
    """α_low of Definition 2.1.

    Parameters
    ----------
    kappa : float or array
        The margin, from -37 to -0.001.

    Returns
    -------
    float or array
        The density below which solutions exist, as N → ∞ (Theorem 2.2).

    Examples
    --------
    >>> from binperc import theory
    >>> round(theory.alpha_second_moment(-1), 4)
    2.2889
    """
    return critical_overlap(kappa)[1]
