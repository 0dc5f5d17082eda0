"""Where the next trials tell most of a threshold: a posterior over a falling logistic curve.

Psychophysics measures thresholds so (Watson's QUEST+). The posterior only chooses loads. The
interval that is reported comes from `fit_threshold`, as for any other trials.
"""

import math
from collections import Counter
from collections.abc import Generator

import numpy as np
from scipy.special import expit

# Loads lie on the powers of this, so that another budget or bracket meets the same ones.
LATTICE = 1.005
# Up to so many rows, a load is M/N itself. Beyond, rounding M moves it by less than the lattice.
FEW_ROWS = 10_000
LOAD_DIGITS = 6
# Midpoints are this far apart in log load, unless the bracket is so wide that they are too many.
SPACING = 0.0025
MOST_MIDPOINTS = 4000
# The prior reaches beyond each end by this share of the bracket, and at least by this in log load.
BEYOND_SHARE = 0.25
LEAST_BEYOND = 0.3
# In log load. Our own solvers have 3 to 200.
SLOPES = np.geomspace(2, 500, 13)
# Any outcome has at least this chance, so that one freak cannot rule the truth out.
LAPSE = 0.005
# Each round has two trials at each of these quantiles of the midpoint.
QUANTILES = (0.2, 0.8)
TRIALS_AT_EACH = 2
# The search stops once it is this sure that the threshold lies outside the bracket.
SURE = 0.999


def lattice(low: float, high: float, rows_per_load: float) -> list[float]:
    """The loads from `low` to `high` that a search may choose. No two have the same M."""
    powers = range(math.ceil(math.log(low, LATTICE)), math.floor(math.log(high, LATTICE)) + 1)
    found = {}
    for load in (LATTICE**power for power in powers):
        M = round(load * rows_per_load)
        exact = M / rows_per_load if M < FEW_ROWS else load
        found[M] = float(f"{exact:.{LOAD_DIGITS}g}")
    return [load for load in found.values() if low * (1 - 1e-5) <= load <= high * (1 + 1e-5)]


class Posterior:
    """Over the curve's midpoint and slope, with a flat prior in their logarithms."""

    def __init__(self, loads: list[float]) -> None:
        self._loads = loads
        self._x = np.log(loads)
        beyond = max(BEYOND_SHARE * (self._x[-1] - self._x[0]), LEAST_BEYOND)
        low, high = self._x[0] - beyond, self._x[-1] + beyond
        self._middles = np.linspace(low, high, min(round((high - low) / SPACING), MOST_MIDPOINTS))
        self._weights = np.ones((len(SLOPES), len(self._middles)))

    def observe(self, load: float, solved: int, failed: int) -> None:
        curve = expit(SLOPES[:, None] * (self._middles - math.log(load)))
        chance = LAPSE + (1 - 2 * LAPSE) * curve
        self._weights *= chance**solved * (1 - chance) ** failed
        self._weights /= self._weights.sum()

    def _cumulative(self) -> np.ndarray:
        masses = self._weights.sum(axis=0)
        return masses.cumsum() / masses.sum()

    def next_loads(self) -> tuple[float, float]:
        """The quantiles, rounded away from each other so that they straddle a coarse lattice."""
        low, high = np.interp(QUANTILES, self._cumulative(), self._middles)
        places = np.searchsorted(self._x, low) - 1, np.searchsorted(self._x, high)
        first, second = np.clip(places, 0, len(self._x) - 1)
        return self._loads[first], self._loads[second]

    def side(self) -> str:
        """'below' or 'above', if the threshold surely lies outside the loads."""
        below, up_to_top = np.interp(self._x[[0, -1]], self._middles, self._cumulative())
        return "below" if below > SURE else "above" if 1 - up_to_top > SURE else ""


def rounds(
    loads: list[float], budget: int
) -> Generator[list[tuple[float, int]], list[tuple[float, bool]], str]:
    """Yields each round as (load, trial), gets it back as (load, solved), and returns the `side`.

    A budget only cuts the rounds short, so a larger one begins with a smaller one's trials.
    """
    posterior = Posterior(loads)
    spent: Counter[float] = Counter()
    while spent.total() < budget and not posterior.side():
        chosen = []
        for load in (posterior.next_loads() * TRIALS_AT_EACH)[: budget - spent.total()]:
            chosen.append((load, spent[load]))
            spent[load] += 1
        outcomes = Counter((yield chosen))
        # In a fixed order, as trials end in any.
        for load in sorted({load for load, _ in chosen}):
            posterior.observe(load, outcomes[load, True], outcomes[load, False])
    return posterior.side()
