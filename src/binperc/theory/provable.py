"""The largest α for which the four conditions of Theorem 3.8 can be met, at one κ.

Given κ₀ and α, each round has a least β_k that meets its conditions, and the theorem applies if
these sum to less than 1. Rounds up to K_p use the whole margin law and are always the cheaper
kind, so the supremum has K_p → ∞. Densities are kept as logs, and reached through t.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import log_ndtr

from binperc.arrays import Floats
from binperc.theory.gaussian import checked_kappa, log_cdf
from binperc.theory.relaxation import edge_t, free_fraction, log_alpha_of, rho_of

# The constants of Theorem 3.4, which Theorem 3.8 inherits.
K1 = 16
K2 = 8
# β_k falls like 2^(-k/2), so the rounds beyond these add less than 1e-10.
EARLY_ROUNDS = 80
# The later kind starts higher, and needs more rounds to fall as low.
ALL_ROUNDS = 240
# Far more secant steps than convergence takes.
MOST_SECANTS = 40


@dataclass(frozen=True)
class Provable:
    """The threshold, with the κ₀ and β₁ that reach it. `k_p` suffices once t is 1% lower."""

    log_alpha: float
    kappa0: float
    free: float
    beta1: float
    k_p: int


def log_mean_weight(a: Floats, kappa: float, kappa0: float, rho: float) -> Floats:
    """log E exp(-a(Y - κ)²), for Y = max(ρG, κ₀)."""
    spread = 2 * a * rho**2 + 1
    z = (kappa / spread + kappa0 - kappa) * np.sqrt(spread) / rho
    bulk = log_ndtr(-z) - np.log(spread) / 2 - a * kappa**2 / spread
    return np.logaddexp(log_cdf(kappa0 / rho) - a * (kappa0 - kappa) ** 2, bulk)


def early_betas(t: float, kappa: float, kappa0: float) -> Floats:
    """The least β_k under the second and fourth conditions, for k = 1, 2, ...

    With R_k the share free, the second is α·E exp(-a(Y - κ)²) ≤ R_k/K₂, for a = β_k²/(K₁R_k).
    """
    R = free_fraction(t) * 0.5 ** np.arange(EARLY_ROUNDS)
    rho = rho_of(t)
    room = kappa0 - kappa
    target = np.log(R / K2) - log_alpha_of(t, kappa0)
    # The log mean weight is convex and falling in x = a·room², with slope below -1, so secant
    # steps from the left rise to the root.
    x = np.full(EARLY_ROUNDS, 3.0)
    before = x - 0.5
    excess_before = log_mean_weight(before / room**2, kappa, kappa0, rho) - target
    for _ in range(MOST_SECANTS):
        excess = log_mean_weight(x / room**2, kappa, kappa0, rho) - target
        moving = excess > 1e-13 * (10 + np.abs(target))
        if not moving.any():
            break
        slope = np.maximum((excess_before - excess) / np.where(moving, x - before, 1), 1)
        before = x
        excess_before = excess
        x = x + np.where(moving, excess / slope, 0)
    return np.sqrt(K1 * R * x) / room


def late_betas(t: float, kappa: float, kappa0: float, log_alpha: float | None = None) -> Floats:
    """The least β_k under the third and fourth conditions, for k = 1, 2, ...

    `log_alpha` replaces the left side of the third.
    """
    log_alpha = log_alpha_of(t, kappa0) if log_alpha is None else log_alpha
    R = free_fraction(t) * 0.5 ** np.arange(ALL_ROUNDS)
    spread = 1 - np.log(R)
    third = 11 * R * spread * (log_alpha - np.log(R / K2))
    return np.sqrt(K1 * np.maximum(third, 18 * R * spread**2)) / (kappa0 - kappa)


def _largest_t(kappa: float, kappa0: float) -> float:
    """The t at which the β_k use up the whole room, whether or not the LP is feasible there."""

    def excess(log_t: float) -> float:
        return math.log(early_betas(math.exp(log_t), kappa, kappa0).sum())

    guess = 2 * math.log((kappa0 - kappa) / 30)
    return math.exp(brentq(excess, guess - 8, min(guess + 5, 3), xtol=1e-12))


def admissible_t(kappa: float, kappa0: float, beta0: float) -> float:
    """The largest t at which β_k = β₀·2^(-k/4) meet the second and fourth conditions for all k."""
    betas = beta0 * 2 ** (-np.arange(1, EARLY_ROUNDS + 1) / 4)

    def excess(log_t: float) -> float:
        return math.log((early_betas(math.exp(log_t), kappa, kappa0) / betas).max())

    guess = 2 * math.log(beta0 * (kappa0 - kappa) / 8)
    return math.exp(brentq(excess, guess - 10, guess + 4, xtol=1e-12))


def _best_t(kappa: float, kappa0: float) -> float:
    """The largest t that both the rounds and the LP allow."""
    t = _largest_t(kappa, kappa0)
    return min(t, edge_t(kappa0)) if kappa0 > 0 else t


def _best_room(kappa: float) -> float:
    """The κ₀ - κ that allows the largest α."""

    def loss(log_room: float) -> float:
        kappa0 = kappa + math.exp(log_room)
        return -log_alpha_of(_best_t(kappa, kappa0), kappa0)

    # Near κ = -3 there are two local optima: κ₀ just above κ, and κ₀ at the edge of feasibility.
    grid = np.linspace(math.log(0.3 / (1 + abs(kappa))), math.log(12), 16)
    losses = [loss(x) for x in grid]
    optima = [
        minimize_scalar(loss, bounds=(grid[i - 1], grid[i + 1]), options={"xatol": 1e-9})
        for i in range(1, len(grid) - 1)
        if losses[i] <= min(losses[i - 1], losses[i + 1])
    ]
    room = math.exp(min(optima, key=lambda found: found.fun).x)

    def past_edge(room: float) -> float:
        return math.log(_largest_t(kappa, kappa + room) / edge_t(kappa + room))

    # An optimum at the edge of LP feasibility is a kink, which a root finder locates better.
    if kappa + 0.999 * room > 0 and past_edge(0.999 * room) < 0 < past_edge(1.001 * room):
        return brentq(past_edge, 0.999 * room, 1.001 * room, xtol=1e-14)
    return room


def provable_threshold(kappa: float) -> Provable:
    kappa = checked_kappa(kappa, -1e3, 1e3)
    kappa0 = kappa + _best_room(kappa)
    t = _best_t(kappa, kappa0)
    early = early_betas(0.99 * t, kappa, kappa0)
    late = late_betas(0.99 * t, kappa, kappa0)
    k_p = next(k for k in range(EARLY_ROUNDS + 1) if early[:k].sum() + late[k:].sum() < 1)
    beta1 = float(early_betas(t, kappa, kappa0)[0])
    return Provable(log_alpha_of(t, kappa0), kappa0, free_fraction(t), beta1, k_p)
