"""The improved partial colouring lemma (Definition A.1), for a constant slack c.

Until T₁ the equation u' = 1 - u - v is linear, and integrating it by parts gives

    1 - u(t) - v(t) = e^(-t) (1 - r₀ - I(t)),   I(t) = ∫₀ᵗ e^s v'(s) ds.

v/α is the law of Brownian motion's first passage to c, so I is a value of the Faddeeva function.
"""

import math
from dataclasses import dataclass

from scipy.optimize import brentq
from scipy.special import wofz

from binperc.theory.schedule import Schedule

# The time that Algorithm 1 walks for.
HORIZON = 16 / 3


@dataclass(frozen=True)
class Colouring:
    """T₂, p₀ and p₁ are NaN if c is too small for T₂ to exist; `surplus` is then negative."""

    t1: float
    t2: float
    p0: float
    p1: float
    surplus: float


def v(t: float, alpha: float, c: float) -> float:
    """2αΦ(-c/√t): a bound on the tight rows at time t, per coordinate."""
    return alpha * math.erfc(c / math.sqrt(2 * t)) if t > 0 else 0.0


def u(t: float, alpha: float, c: float, r0: float) -> float:
    """A bound from below on the mean square of the coordinates, for t ≤ T₁."""
    return 1 - v(t, alpha, c) - math.exp(-t) * (1 - r0 - _weighted_arrivals(t, alpha, c))


def _weighted_arrivals(t: float, alpha: float, c: float) -> float:
    if t <= 0:
        return 0.0
    x = c / math.sqrt(2 * t)
    return alpha * math.exp(t - x * x) * float(wofz(complex(-math.sqrt(t), x)).real)


def _integral_of_v(t: float, alpha: float, c: float) -> float:
    if t <= 0:
        return 0.0
    density = c * math.sqrt(2 * t / math.pi) * math.exp(-c * c / (2 * t))
    return (t + c * c) * v(t, alpha, c) - alpha * density


def improved_colouring(alpha: float, c: float, r0: float) -> Colouring:
    """T₁, T₂, p₀ and p₁ of a round with α rows per coordinate."""
    if not (0 < alpha < 1e200 and 0 < c <= 400 and 0 <= r0 < 1):
        raise ValueError(f"need α > 0, 0 < c ≤ 400 and 0 ≤ r₀ < 1, not {(alpha, c, r0)}")

    def speed(t: float) -> float:
        return 1 - r0 - _weighted_arrivals(t, alpha, c)

    end = 1.0
    while speed(end) > 0:
        end *= 1.3
    t1 = brentq(speed, 0, end, xtol=1e-14)
    total = _integral_of_v(t1, alpha, c)

    def surplus(t: float) -> float:
        return (1 - u(t, alpha, c, r0)) * (t1 - t - 1) - total + _integral_of_v(t, alpha, c)

    if surplus(0) < 0:
        return Colouring(t1, math.nan, math.nan, math.nan, surplus(0))
    t2 = brentq(surplus, 0, t1 - 1, xtol=1e-14) if surplus(t1 - 1) < 0 else t1 - 1
    left = v(t2, alpha, c) + math.exp(-t2) * speed(t2)
    return Colouring(t1, t2, 1 - v(t1, alpha, c) / left, 1 - left, surplus(0))


def round_horizon(schedule: Schedule, k: int) -> float:
    """The time that round k walks for: T₁ under Theorem A.1, and K₁ under Theorem 3.11."""
    if not schedule.is_improved(k):
        return schedule.k1
    aspect = schedule.alpha / schedule.free(k)
    return improved_colouring(aspect, schedule.slack(k), schedule.start_norm(k)).t1
