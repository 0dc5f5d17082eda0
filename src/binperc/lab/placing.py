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
# A round's trials go to quantiles of the midpoint, two to each, spread evenly over this much of
# either tail. Four trials then go to 20% and 80%.
TAILS = 0.4
TRIALS_AT_EACH = 2
# Before it says "below", a search tries loads at most this factor apart, but no more than so many.
ACROSS_FACTOR = 1.25
MOST_ACROSS = 16
# The search stops once it is this sure that the threshold lies outside the bracket.
SURE = 0.999
# The trials of a round as (load, trial), and how they ended as (load, success).
Round = list[tuple[float, int]]
Outcomes = list[tuple[float, bool]]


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

    def next_loads(self, count: int) -> list[float]:
        """Pairs of quantiles, rounded away from each other to straddle a coarse lattice."""
        pairs = math.ceil(count / (2 * TRIALS_AT_EACH))
        shares = TAILS * (np.arange(pairs) + 0.5) / pairs
        low, high = np.interp([shares, 1 - shares], self._cumulative(), self._middles)
        places = np.column_stack(
            [np.searchsorted(self._x, low) - 1, np.searchsorted(self._x, high)]
        )
        loads = [self._loads[place] for place in places.clip(0, len(self._x) - 1).flat]
        return loads * TRIALS_AT_EACH

    def side(self) -> str:
        """'below' or 'above', if the threshold surely lies outside the loads."""
        below, up_to_top = np.interp(self._x[[0, -1]], self._middles, self._cumulative())
        return "below" if below > SURE else "above" if 1 - up_to_top > SURE else ""


def _across(loads: list[float]) -> list[float]:
    steps = min(math.ceil(math.log(loads[-1] / loads[0], ACROSS_FACTOR)), MOST_ACROSS)
    places = np.searchsorted(loads, np.geomspace(loads[0], loads[-1], steps + 1)[1:])
    return [loads[place] for place in np.unique(places.clip(0, len(loads) - 1))]


class _Search:
    """`outcomes` counts each (load, success) so far."""

    def __init__(self, budget: int) -> None:
        self.left = budget
        self.outcomes: Counter[tuple[float, bool]] = Counter()

    def run(self, loads: list[float]) -> Generator[Round, Outcomes, Counter[tuple[float, bool]]]:
        """One round, as far as the budget goes."""
        chosen: Round = []
        earlier: Counter[float] = Counter()
        for load in loads[: self.left]:
            stored = self.outcomes[load, True] + self.outcomes[load, False]
            chosen.append((load, stored + earlier[load]))
            earlier[load] += 1
        ended = Counter((yield chosen))
        self.left -= len(chosen)
        self.outcomes += ended
        return ended

    def close_in(self, loads: list[float], at_once: int) -> Generator[Round, Outcomes, str]:
        """Returns the side on which the threshold lies, if not among these loads."""
        posterior = Posterior(loads)
        new = Counter({one: n for one, n in self.outcomes.items() if one[0] >= loads[0]})
        while True:
            # In a fixed order, as trials end in any.
            for load in sorted({load for load, _ in new}):
                posterior.observe(load, new[load, True], new[load, False])
            if not self.left or posterior.side():
                return posterior.side()
            # A round of odd length begins on either side in turn.
            first = self.outcomes.total() % 2
            new = yield from self.run((2 * posterior.next_loads(at_once))[first : first + at_once])


def rounds(loads: list[float], budget: int, at_once: int = 4) -> Generator[Round, Outcomes, str]:
    """Yields each round, gets its outcomes back, and returns 'below', 'above' or nothing.

    A budget only cuts the rounds short, so a larger one begins with a smaller one's trials. A
    solver may fail at the lowest loads alone, so the search goes on from any higher success.
    """
    search = _Search(budget)
    side = yield from search.close_in(loads, at_once)
    if side != "below":
        return side
    across = _across(loads)
    has_looked = search.left >= len(across)
    ended = (yield from search.run(across)) if search.left else Counter()
    if won := [load for load, success in ended if success]:
        side = yield from search.close_in(
            loads[min(loads.index(max(won)), len(loads) - 2) :], at_once
        )
        is_fluke = side == "below" and len(won) == 1
        return side if side == "above" or is_fluke else ""
    return "below" if has_looked else ""
