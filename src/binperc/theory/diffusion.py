"""The two diffusions behind the predicted walk: of the free coordinates, and of the margins.

On the clock dτ = (1 - m/n)·dt, a free coordinate is a Brownian motion absorbed at ±1, and a loose
margin one of variance s = ∫n dτ. Here n and m are the free coordinates and tight rows, over N.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtr, wofz

from binperc.arrays import Floats

# The wave numbers of (-1, 1). The first round is long enough for all later ones to fade.
_WAVES = (2 * np.arange(400) + 1) * math.pi / 2
# A term of the series that has decayed to this share of the first is dropped.
_FADED = 1e-16


@dataclass(frozen=True)
class Coordinates:
    """The free coordinates, as the cosine series n(τ) = Σ weights·exp(-rates·τ)."""

    weights: Floats
    rates: Floats

    @staticmethod
    def after_lp(t: float) -> "Coordinates":
        """The LP leaves the density t·pdf(tx) on (-1, 1).

        Wave w has the rate w²/2, and the weight (2·sin w/w)·∫ cos(wx)·t·pdf(tx) dx. That integral
        is the Gaussian's transform exp(-w²/2t²), less the part `beyond` ±1.
        """
        beyond = np.exp(-t * t / 2 + 1j * _WAVES) * wofz((_WAVES / t + 1j * t) / math.sqrt(2))
        cosines = np.exp(-((_WAVES / t) ** 2) / 2) - beyond.real
        return Coordinates(cosines * 2 * np.sin(_WAVES) / _WAVES, _WAVES**2 / 2)

    def free(self, tau: Floats | float = 0.0) -> Floats:
        return np.exp(-np.multiply.outer(tau, self.rates)) @ self.weights

    def variance(self, tau: Floats | float = math.inf) -> Floats:
        """s(τ). At τ = ∞ it is V = Σ(1 - θᵢ²)/N, all the variance that is still to come."""
        return -np.expm1(-np.multiply.outer(tau, self.rates)) @ (self.weights / self.rates)

    def later(self, tau: float) -> "Coordinates":
        weights = self.weights * np.exp(-self.rates * tau)
        kept = np.abs(weights) >= _FADED * weights[0]
        return Coordinates(weights[kept], self.rates[kept])


def tight_share(masses: Floats, slacks: Floats, variance: Floats) -> Floats:
    """A row that may lose d is tight with probability 2Φ(-d/√s)."""
    return 2 * ndtr(-np.multiply.outer(variance**-0.5, slacks)) @ masses


def round_length(
    now: Coordinates, tight: Callable[[Floats], Floats], horizon: float, points: int
) -> float:
    """The τ at which the walk's own time ∫dτ/(1 - m/n) reaches `horizon`. `tight` gives m(s).

    1 - m/n is the `spare` share of the directions. Where it reaches 0, that time diverges.
    """

    def spare(tau: Floats | float) -> Floats:
        return 1 - tight(now.variance(tau)) / now.free(tau)

    if spare(1e-30) <= 0:
        return 0.0
    end = horizon
    if spare(end) < 0:
        end = math.exp(brentq(lambda x: spare(math.exp(x)), -69, math.log(end), xtol=1e-10))
    taus = end * np.linspace(0, 1, points + 1)
    spares = np.maximum(np.append(1.0, spare(taus[1:])), 1e-12)
    # Between two points the spare share is linear, so it decays exponentially in the walk's time.
    slopes = np.maximum(-np.diff(spares), 1e-9 * spares[1:]) / taus[1]
    times = np.append(0, np.cumsum(np.log1p(slopes * taus[1] / spares[1:]) / slopes))
    cell = min(int(np.searchsorted(times, horizon)) - 1, points - 1)
    gained = -math.expm1(-slopes[cell] * (horizon - times[cell])) * spares[cell] / slopes[cell]
    return min(float(taus[cell] + gained), end)


def _mean_below(level: Floats, sigma: Floats | float) -> Floats:
    """E(level - σG)₊."""
    z = level / sigma
    return level * ndtr(z) + sigma * np.exp(-z * z / 2) / math.sqrt(2 * math.pi)


def _on_grid(grid: Floats, mean_below: Floats) -> Floats:
    """The masses on `grid` whose E(g - Y)₊ is `mean_below` at each node g. The top node gets none.

    Only the lower tail enters, so a bulk of 10²⁰ rows far above costs no precision.
    """
    mass_below = np.diff(mean_below) / np.diff(grid)
    masses = np.diff(mass_below, prepend=0)
    return np.append(np.maximum(masses, 0), 0)


def lp_margins(grid: Floats, alpha: float, kappa0: float, rho: float) -> Floats:
    """Theorem 3.1: α rows with the law max(ρG, κ₀)."""
    below = _mean_below(np.maximum(grid, kappa0), rho) - _mean_below(np.array(kappa0), rho)
    return alpha * _on_grid(grid, below)


def carried(
    margins: Floats, masses: Floats, slacks: Floats, variance: float, grid: Floats
) -> Floats:
    """The masses on `grid` after a round, by reflection, with the stopped rows as atoms.

    A Brownian motion B, stopped at -d, has E(x - B)₊ = E(x - σG)₊ - E(-2d - x - σG)₊ for x ≥ -d.
    Sharing mass between two nodes adds a variance of a sixth of their squared distance, so σ² is
    lowered by that much.
    """
    spacing = np.interp(margins, grid, np.gradient(grid))
    sigma = np.sqrt(np.maximum(variance - spacing**2 / 6, variance / 100))[:, None]
    rise = np.maximum(grid - margins[:, None], -slacks[:, None])
    slack = slacks[:, None]
    stopped = _mean_below(rise, sigma) - _mean_below(-2 * slack - rise, sigma)
    return _on_grid(grid, masses @ stopped)


def reach(lowest: float, variance: float) -> float:
    """How far above the lowest rows one can be and still matter, as rows get denser upwards."""
    return 6 * math.sqrt(variance) + max(-lowest, 0) * variance
