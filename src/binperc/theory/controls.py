"""The share of rows that each control violates as N → ∞. It is positive at every α.

So no control has a threshold in the limit. These are predictions of ours, and not theorems.
"""

import math

import numpy as np
from scipy.special import ndtr

from binperc.theory.relaxation import phi_of, rho_of, vertex_t

# The integral reaches this many deviations beyond the rows that count,
REACH = 10
# with this many points to its finest feature,
NODES = 40
# and so many at most.
MOST_NODES = 2_000_000


def random_violations(kappa: float) -> float:
    return float(ndtr(kappa))


def majority_violations(alpha: float, kappa: float) -> float:
    """A row's own vote gives it a mean margin of √(2/(πα))."""
    return float(ndtr(kappa - math.sqrt(2 / (math.pi * alpha))))


def sign_violations(alpha: float, kappa: float, kappa0: float) -> float:
    """The signs of the LP's vertex θ = clip(G/t) at margin κ₀.

    Without its own pull, a row would have jointly Gaussian margins at θ and at sign(θ), with
    covariance E|θ|. Its pull lifts the first to κ₀, and the second by `response` times as much.
    """
    t = max(vertex_t(math.log(alpha), kappa0), 1e-9)
    rho = rho_of(t)
    peak = math.sqrt(2 / math.pi)
    covariance = math.erfc(t / math.sqrt(2)) - peak * math.expm1(-t * t / 2) / t
    response = peak / phi_of(t)
    spread = math.sqrt(max(1 - (covariance / rho) ** 2, 1e-300))
    # The rows that count lie near the LP's wall, or near where their signs would just fail.
    centres = kappa0 / rho, kappa * covariance / rho, 0
    low, high = min(centres) - REACH, max(centres) + REACH
    # The narrowest features are that failure's edge, and the fall of the density at the wall.
    finest = min(spread, 1 / max(abs(kappa0), 1))
    nodes = min(math.ceil(NODES * (high - low) / finest), MOST_NODES)
    g, step = np.linspace(low, high, nodes, retstep=True)
    margins = covariance / rho * g + response * np.maximum(kappa0 - rho * g, 0)
    return float(ndtr((kappa - margins) / spread) @ np.exp(-g * g / 2) * step * peak / 2)
