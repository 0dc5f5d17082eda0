"""The LP as N → ∞ (Definition 3.1 and Theorem 3.1). Everything is closed form in t."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from scipy.optimize import brentq
from scipy.special import gammainc

from binperc.arrays import elementwise, real_number
from binperc.theory.gaussian import checked_kappa, log_cdf, log_shortfall


@dataclass(frozen=True)
class LPLimit:
    """ρ, t and γ of Definition 3.1, the share of coordinates at ±1, and the objective over N."""

    rho: float
    t: float
    gamma: float
    tight_fraction: float
    value: float


def free_fraction(t: float) -> float:
    """1 - 2Φ(-t), through erf: t falls like 1/κ², and the difference would cancel."""
    return math.erf(t / math.sqrt(2))


def free_mean_square(t: float) -> float:
    """r₀ of Appendix A: the mean square of the coordinates strictly inside (-1, 1)."""
    return 1 / 3 if t < 1e-8 else float(gammainc(1.5, t * t / 2)) / (t * t * free_fraction(t))


def rho_of(t: float) -> float:
    return math.sqrt(math.erfc(t / math.sqrt(2)) + free_fraction(t) * free_mean_square(t))


def one_minus_rho(t: float) -> float:
    return free_fraction(t) * (1 - free_mean_square(t)) / (1 + rho_of(t))


def phi_of(t: float) -> float:
    """φ(ρ(t))."""
    return free_fraction(t) / t


def log_alpha_of(t: float, kappa: float) -> float:
    """The α whose vertex has this t: free coordinates and tight rows are equal in number."""
    return math.log(free_fraction(t)) - log_cdf(kappa / rho_of(t))


def edge_t(kappa: float) -> float:
    """The t at which the LP at margin κ > 0 stops being feasible."""

    def excess(log_t: float) -> float:
        t = math.exp(log_t)
        return log_alpha_of(t, kappa) + log_shortfall(kappa, rho_of(t)) - 2 * math.log(phi_of(t))

    return math.exp(brentq(excess, -40, 3.7, xtol=1e-14)) if excess(3.7) > 0 else math.exp(3.7)


@elementwise
def alpha_lp(kappa: float) -> float:
    """The density up to which the LP is feasible: the right side of Definition 3.1's condition.

    Parameters
    ----------
    kappa : float or array
        The margin, at most 10⁶.

    Returns
    -------
    float or array
        That density. It is infinite for κ < 0.

    Examples
    --------
    >>> from binperc import theory
    >>> round(theory.alpha_lp(2.324022), 4)
    0.1
    """
    kappa = checked_kappa(kappa, low=-math.inf)
    if kappa <= 0:
        return math.inf if kappa < 0 else 2.0
    t = edge_t(kappa)
    return phi_of(t) ** 2 / math.exp(log_shortfall(kappa, rho_of(t)))


def kappa_lp(alpha: float) -> float:
    """The largest margin at which the LP is feasible at density α."""
    if not real_number(alpha, "alpha") >= 1e-11:
        raise ValueError(f"alpha must be at least 1e-11, not {alpha:g}")
    return brentq(lambda k: alpha_lp(k) - alpha, 0, alpha**-0.5, xtol=1e-14) if alpha < 2 else 0.0


def vertex_t(log_alpha: float, kappa: float) -> float:
    """t(α, κ), from log α so that any κ is in reach. The LP must be feasible."""

    def excess(log_t: float) -> float:
        return log_alpha_of(math.exp(log_t), kappa) - log_alpha

    top = math.log(edge_t(kappa)) if kappa > 0 else _first_positive(excess)
    if excess(-700) > 0:
        return 0.0
    return math.exp(brentq(excess, -700, top, xtol=1e-14) if excess(top) > 0 else top)


def _first_positive(function: Callable[[float], float]) -> float:
    return next((x for x in range(0, 300, 2) if function(x) > 0), 300)


def lp_limit(alpha: float, kappa: float) -> LPLimit:
    """The LP's vertex as N → ∞ (Theorem 3.1).

    Parameters
    ----------
    alpha : float
        The density, below `alpha_lp(kappa)`. Beyond that, ValueError is raised.
    kappa : float
        The LP's margin, at least -37.

    Returns
    -------
    LPLimit
        `rho`, `t` and `gamma` of Definition 3.1; `tight_fraction`, the share of coordinates at ±1;
        and `value`, the objective over N.

    Examples
    --------
    >>> from binperc import theory
    >>> round(theory.lp_limit(0.5, 0).tight_fraction, 6)
    0.75
    """
    kappa = checked_kappa(kappa)
    if real_number(alpha, "alpha") <= 0:
        raise ValueError(f"alpha must be positive, not {alpha:g}")
    if alpha >= (limit := alpha_lp(kappa)):
        raise ValueError(f"the LP at kappa={kappa:g} is feasible only for alpha < {limit:.9g}")
    t = vertex_t(math.log(alpha), kappa)
    rho, phi = (rho_of(t), phi_of(t)) if t else (1.0, math.sqrt(2 / math.pi))
    pressure = math.exp((math.log(alpha) + log_shortfall(kappa, rho)) / 2)
    value = math.sqrt(max(phi**2 - pressure**2, 1e-300))
    return LPLimit(rho, t, pressure / value, math.erfc(t / math.sqrt(2)), value)
