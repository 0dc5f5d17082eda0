"""The load at which half of the trials succeed, with an interval that assumes no one shape.

It is a posterior over a family of falling curves in log load. A posterior is the same however the
loads were chosen, so one method serves grids and searches. Where the trials reject the whole
family, the interval assumes only that success falls with the load. The constants were set on
made-up curves, with other seeds than those of benchmarks/fits.py.
"""

import itertools
import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse, special, stats
from scipy.optimize import isotonic_regression

from binperc.arrays import Floats

# The chance of success at the lowest loads, and at the highest, with the prior weight of each.
CEILINGS = {1.0: 0.5, 0.98: 0.1, 0.95: 0.1, 0.9: 0.1, 0.84: 0.08, 0.76: 0.06, 0.68: 0.06}
FLOORS = {0.0: 0.7, 0.025: 0.15, 0.08: 0.15}
# Between those, a curve follows one of these laws: even, with tails from none to heavy, or
# lopsided either way, mildly or with a corner.
SHAPES = (
    *(stats.uniform, stats.norm, stats.logistic, stats.cauchy),
    *(stats.gumbel_l, stats.gumbel_r, stats.weibull_max(1), stats.expon),
)
# A curve's slope at one half is that of a logistic curve with a slope in this range, in log load.
SLOPES = 0.5, 2000.0
# The prior reaches beyond each end of the loads by this share of their range.
BEYOND = 0.25
# A real curve may leave ours by about this times z², at the logit z. So many trials in a tail
# count for little more than a few, and cannot pull the threshold.
BEND = 0.015
# Each end of the interval leaves out this much of the posterior. With 2.5%, sharp curves on coarse
# grids were covered too seldom.
TAIL = 0.02
# The curves are tabulated at so many points, even in arsinh of the logit, up to this arsinh.
TABLE_POINTS = 801
TABLE_REACH = 10.0
# No outcome has a smaller chance, so that one freak cannot rule the truth out.
LEAST_CHANCE = 1e-9
# The grid closes in on the posterior. Each pass has so many thresholds and slopes.
PASSES = (40, 16), (40, 16), (40, 24), (64, 40)
# It drops what has less than e to the minus this of the highest density.
NEGLIGIBLE = 14.0
# Success is said to rise if luck would do as much with at most this chance: 0 of 3, then 3 of 3.
RISE_CHANCE = 0.05
# The family is rejected if its best curve would fit so badly with at most this chance.
MISFIT_CHANCE = 0.05


@dataclass(frozen=True)
class Fit:
    """`fit` is 'bracketed', 'open interval' (a bound is NaN), 'below grid', 'above grid', or
    'not falling', if success plainly rises with the load."""

    fit: str
    threshold: float = math.nan
    low: float = math.nan
    high: float = math.nan


def _at_the_lowest_loads(wins: Floats, count: Floats) -> str:
    """'below grid' or 'not falling', unless more than half are solved there.

    The lowest load may have few trials, so it is pooled with the next if that raises its rate.
    """
    if wins[0] > count[0] / 2:
        return ""
    won, tried = (np.append(0, column.cumsum()) for column in (wins, count))
    for split, end in itertools.combinations(range(1, len(won)), 2):
        later_wins, later_count = won[end] - won[split], tried[end] - tried[split]
        rises = won[split] <= tried[split] / 2 and later_wins > later_count / 2
        # Fisher's test of the loads from `split` to `end` against those before.
        if rises and _by_luck(later_wins, later_count, won[end], tried[end]) <= RISE_CHANCE:
            return "not falling"
    return "" if (won > tried / 2).any() else "below grid"


def _by_luck(wins: float, count: float, all_wins: float, total: float) -> float:
    """The chance that `count` of the trials, picked at random, have at least these `wins`."""
    k, n, K, N = map(int, (wins, count, all_wins, total))
    ways = sum(math.comb(K, j) * math.comb(N - K, n - j) for j in range(k, n + 1))
    return ways / math.comb(N, n)


@cache
def _curves() -> tuple[Floats, Floats]:
    """The log chances of a success and then of a failure, a column for each curve, and the curves'
    log priors. Each passes one half at the logit 0, with the logistic curve's slope."""
    logits = np.sinh(np.linspace(-TABLE_REACH, TABLE_REACH, TABLE_POINTS))
    columns = []
    priors = []
    for law, ceiling, floor in itertools.product(SHAPES, CEILINGS, FLOORS):
        middle = law.ppf((0.5 - floor) / (ceiling - floor))
        stretch = 0.25 / ((ceiling - floor) * law.pdf(middle))
        with np.errstate(over="ignore"):
            chance = floor + (ceiling - floor) * law.cdf(middle + stretch * logits)
        columns.append(np.log(np.maximum([*chance, *(1 - chance)], LEAST_CHANCE)))
        priors.append(CEILINGS[ceiling] * FLOORS[floor])
    return np.column_stack(columns), np.log(priors)


def _trust(wins: Floats, count: Floats) -> Floats:
    """The weight of a load's trials: their own variance, over that and the curve's."""
    rate = (wins + 0.5) / (count + 1)
    bend = BEND * np.log(rate / (1 - rate)) ** 2
    return 1 / (1 + count * rate * (1 - rate) * bend**2)


def _log_sum(logs: Floats, axis: int) -> Floats:
    top = logs.max(axis, keepdims=True)
    return np.log(np.exp(logs - top, dtype=np.float32).sum(axis)) + top.squeeze(axis)


def _log_likelihoods(
    middles: Floats, log_slopes: Floats, x: Floats, wins: Floats, losses: Floats
) -> Floats:
    """For each threshold, slope and curve.

    Each load falls between two rows of the table, so they are one sparse product.
    """
    table, _ = _curves()
    logits = np.exp(log_slopes)[:, None] * (middles[:, None, None] - x)
    places = (np.arcsinh(logits) / TABLE_REACH + 1) * (TABLE_POINTS - 1) / 2
    places = places.reshape(-1, len(x)).clip(0, TABLE_POINTS - 1.001)
    below = places.astype(int)
    part = places - below
    rows, weights = [], []
    for first, counts in ((0, wins), (TABLE_POINTS, losses)):
        seen = counts > 0
        rows += [first + below[:, seen], first + below[:, seen] + 1]
        weights += [(counts * (1 - part))[:, seen], (counts * part)[:, seen]]
    entries, columns = np.hstack(weights), np.hstack(rows)
    starts = entries.shape[1] * np.arange(len(entries) + 1)
    mixing = sparse.csr_array((entries.ravel(), columns.ravel(), starts), (len(below), len(table)))
    return (mixing @ table).reshape(len(middles), len(log_slopes), -1)


def _over_curves(likelihoods: Floats) -> Floats:
    return _log_sum(likelihoods + _curves()[1], 2)


def _span(grid: Floats, logs: Floats) -> tuple[float, float]:
    """Of the points that matter, with a neighbour on either side."""
    first, last = np.flatnonzero(logs > logs.max() - NEGLIGIBLE)[[0, -1]]
    return grid[max(first - 1, 0)], grid[min(last + 1, len(grid) - 1)]


def _quantiles(grid: Floats, logs: Floats, shares: ArrayLike) -> Floats:
    """Of a density whose logarithm is straight between the points of the grid."""
    fine = np.interp(np.linspace(0, len(grid) - 1, 16 * len(grid)), np.arange(len(grid)), grid)
    density = np.exp(np.interp(fine, grid, logs - logs.max()))
    masses = np.append(0, np.cumsum(np.diff(fine) * (density[1:] + density[:-1])))
    return np.interp(np.asarray(shares, float), masses / masses[-1], fine)


def _closed_in(middles: Floats, logs: Floats, count: int) -> Floats:
    """Half of the new points are even, and half follow the posterior, widened twofold."""
    even = np.linspace(*_span(middles, logs), count // 2)
    shares = np.linspace(0, 1, count // 2 + 2)[1:-1]
    return np.union1d(even, _quantiles(middles, logs / 4, shares))


def _posterior(x: Floats, wins: Floats, losses: Floats) -> tuple[Floats, Floats, float]:
    """A grid of log thresholds, the log density there, and the best curve's log likelihood.

    A coarse grid does steep curves an injustice, so only the last pass leaves out any slopes.
    """
    beyond = BEYOND * (x[-1] - x[0])
    middles = np.linspace(x[0] - beyond, x[-1] + beyond, PASSES[0][0])
    ends = math.log(SLOPES[0]), math.log(SLOPES[1])
    for (_, count), (next_count, _) in itertools.pairwise(PASSES):
        log_slopes = np.linspace(*ends, count)
        logs = _over_curves(_log_likelihoods(middles, log_slopes, x, wins, losses))
        middles = _closed_in(middles, _log_sum(logs, 1), next_count)
    log_slopes = np.linspace(*_span(log_slopes, logs.max(0)), PASSES[-1][1])
    likelihoods = _log_likelihoods(middles, log_slopes, x, wins, losses)
    return middles, _log_sum(_over_curves(likelihoods), 1), likelihoods.max()


def _is_rejected(best: float, wins: Floats, count: Floats) -> bool:
    """Against the best falling rates of any shape, with a parameter for each load in between."""
    rates = isotonic_regression(wins / count, weights=count, increasing=False).x
    free = (special.xlogy(wins, rates) + special.xlogy(count - wins, 1 - rates)).sum()
    freedom = max(np.count_nonzero((rates > 0) & (rates < 1)), 1)
    return bool(special.chdtrc(freedom, max(2 * (free - best), 0)) < MISFIT_CHANCE)


def _last_above_half(x: Floats, wins: Floats, count: Floats) -> float:
    """The last x from which some run of loads has plainly more wins than losses."""
    for first in reversed(range(len(x))):
        won, tried = wins[first:].cumsum(), count[first:].cumsum()
        if stats.binom.sf(won - 1, tried, 0.5).min() <= TAIL:
            return x[first]
    return -math.inf


def _of_any_shape(loads: Floats, wins: Floats, count: Floats) -> tuple[float, float, float]:
    """The interval's ends, and between them where the best falling rates pass one half."""
    rates = isotonic_regression(wins / count, weights=count, increasing=False).x
    middle = math.exp(np.interp(0.5, rates[::-1], np.log(loads[::-1])))
    low = _last_above_half(loads, wins, count)
    high = -_last_above_half(-loads[::-1], (count - wins)[::-1], count[::-1])
    return low, middle, high


def fit_threshold(loads: ArrayLike, solved: ArrayLike, trials: ArrayLike) -> Fit:
    """The posterior's median, with its central interval. An end beyond the loads is left open."""
    order = np.argsort(np.asarray(loads))
    x, wins, count = (np.asarray(column, dtype=float)[order] for column in (loads, solved, trials))
    # The highest loads are the lowest of the mirror image, in which failures are wins.
    first = _at_the_lowest_loads(wins, count)
    last = _at_the_lowest_loads((count - wins)[::-1], count[::-1])
    if "not falling" in (first, last):
        return Fit("not falling")
    if first or last:
        return Fit("below grid" if first else "above grid")
    trust = _trust(wins, count)
    grid, logs, best = _posterior(np.log(x), trust * wins, trust * (count - wins))
    low, median, high = np.exp(_quantiles(grid, logs, [TAIL, 0.5, 1 - TAIL])).tolist()
    if _is_rejected(best, trust * wins, trust * count):
        lowest, median, highest = _of_any_shape(x, wins, count)
        low, high = min(low, lowest), max(high, highest)
    if not x[0] <= median <= x[-1]:
        return Fit("below grid" if median < x[0] else "above grid")
    fit = "bracketed" if x[0] <= low and high <= x[-1] else "open interval"
    return Fit(fit, median, low if low >= x[0] else math.nan, high if high <= x[-1] else math.nan)
