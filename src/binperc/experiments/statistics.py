"""95% intervals, the fit of a 50% success threshold, and straight lines."""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq, least_squares
from scipy.special import betaincinv, stdtrit

from binperc.arrays import Floats

Z_95 = 1.959964
# χ² gives 3.84, which covers only 92% on some grids of our size. This covers 95% on all we tried.
DEVIANCE_95 = 4.7
# A search leaves a few trials at each of many loads, which it chose by the outcomes. The curve then
# looks steeper, and 4.7 covers only 91%. This was set on other seeds than the benchmark's.
SEARCHED_DEVIANCE_95 = 6.5
SEARCHED_LOADS = 7
SEARCHED_TRIALS = 4
# The curves that a fit tries, in log load. Its first pass tries every so many of the midpoints.
SLOPES = np.geomspace(0.3, 3000, 80)
MIDPOINTS = 1500
STRIDE = 25
# Success is said to rise if luck would do as much with at most this chance: 0 of 3, then 3 of 3.
RISE_CHANCE = 0.05
# No side of an interval counts as shorter than this share of it.
SHORTEST_SIDE = 0.05


def rate_interval(solved: int, trials: int) -> tuple[float, float]:
    """Clopper and Pearson's exact interval."""
    low = betaincinv(solved, trials - solved + 1, 0.025) if solved else 0
    high = betaincinv(solved + 1, trials - solved, 0.975) if solved < trials else 1
    return float(low), float(high)


def difference_interval(first: int, second: int, trials: int) -> tuple[float, float, float]:
    """The difference of two independent rates, with Agresti and Caffo's interval.

    It is Wald's, after adding one success and one failure to each sample.
    """
    rates = [(count + 1) / (trials + 2) for count in (first, second)]
    half = Z_95 * math.sqrt(math.fsum(p * (1 - p) for p in rates) / (trials + 2))
    middle = rates[0] - rates[1]
    return (first - second) / trials, middle - half, middle + half


def paired_interval(gains: int, losses: int, pairs: int) -> tuple[float, float, float]:
    """The difference of two rates on the same instances, with Bonett and Price's interval.

    It is Wald's, after adding one gain and one loss, so it has a width even if all pairs agree.
    """
    gained, lost = ((count + 1) / (pairs + 2) for count in (gains, losses))
    half = Z_95 * math.sqrt((gained + lost - (gained - lost) ** 2) / (pairs + 2))
    return (gains - losses) / pairs, gained - lost - half, gained - lost + half


def mean_interval(values: ArrayLike) -> tuple[float, float, float]:
    """The mean and Student's interval. NaNs are left out; one value has no interval."""
    x = np.asarray(values, dtype=float)
    x = x[~np.isnan(x)]
    mean = float(x.mean()) if len(x) else math.nan
    if len(x) < 2:
        return mean, math.nan, math.nan
    half = float(stdtrit(len(x) - 1, 0.975) * x.std(ddof=1)) / math.sqrt(len(x))
    return mean, mean - half, mean + half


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


def _deviances(middles: Floats, x: Floats, wins: Floats, count: Floats) -> Floats:
    """Of each midpoint, at its best slope. One that a first pass finds far off gets infinity."""

    def profile(some: Floats) -> Floats:
        logits = SLOPES[:, None, None] * (some[:, None] - x)
        # log expit(z), written out as that is several times faster. A loss has log expit(z) - z.
        log_win = np.minimum(logits, 0) - np.log1p(np.exp(-np.minimum(np.abs(logits), 40)))
        likelihood = (log_win @ count - logits @ (count - wins)).max(axis=0)
        return 2 * (likelihood.max() - likelihood)

    # The likelihood has one peak, so those that matter lie side by side.
    places = STRIDE * np.flatnonzero(profile(middles[::STRIDE]) < 2 * SEARCHED_DEVIANCE_95)
    near = slice(max(places[0] - STRIDE, 0), places[-1] + STRIDE + 1)
    deviance = np.full(len(middles), np.inf)
    deviance[near] = profile(middles[near])
    return deviance


def fit_threshold(loads: ArrayLike, solved: ArrayLike, trials: ArrayLike) -> Fit:
    """The midpoint of a falling logistic curve in log load, with its profile-likelihood interval.

    The likelihood is maximised on a grid, which stays meaningful when the data are separated.
    """
    order = np.argsort(np.asarray(loads))
    x, wins, count = (np.asarray(column, dtype=float)[order] for column in (loads, solved, trials))
    # The highest loads are the lowest of the mirror image, in which failures are wins.
    first, last = (
        _at_the_lowest_loads(wins, count),
        _at_the_lowest_loads((count - wins)[::-1], count[::-1]),
    )
    if "not falling" in (first, last):
        return Fit("not falling")
    if first or last:
        return Fit("below grid" if first else "above grid")
    x = np.log(x)
    middles = np.linspace(x[0], x[-1], MIDPOINTS)
    deviance = _deviances(middles, x, wins, count)
    best = middles[deviance < 0.01]
    is_uneven = len(x) >= SEARCHED_LOADS and count.min() < count.max()
    is_searched = is_uneven and np.median(count) <= SEARCHED_TRIALS
    cut_off = SEARCHED_DEVIANCE_95 if is_searched else DEVIANCE_95
    inside = np.exp(middles[deviance < cut_off])
    low = float(inside[0]) if deviance[0] >= cut_off else math.nan
    high = float(inside[-1]) if deviance[-1] >= cut_off else math.nan
    fit = "open interval" if math.isnan(low + high) else "bracketed"
    return Fit(fit, math.exp((best[0] + best[-1]) / 2), low, high)


@dataclass(frozen=True)
class Line:
    """Each coefficient comes as (estimate, low, high)."""

    intercept: tuple[float, float, float]
    slope: tuple[float, float, float]


def fit_line(x: ArrayLike, y: ArrayLike, low: ArrayLike, high: ArrayLike) -> Line:
    """Weighted least squares through points with 95% intervals, widened if they scatter more.

    An interval may be lopsided, so a point's error is that of the side on which the line passes.
    Each coefficient's interval is then read from the profile of χ².
    """
    x, y, low, high = (np.asarray(column, float) for column in (x, y, low, high))
    below, above = np.maximum([y - low, high - y], SHORTEST_SIDE * (high - low)) / Z_95
    design = np.column_stack([np.ones_like(x), x])

    def misses(line: Floats) -> Floats:
        return (line - y) / np.where(line < y, below, above)

    def least(columns: Floats, fixed: Floats | float) -> tuple[Floats, float]:
        """The coefficients of these columns that fit best beside a `fixed` part, and their χ²."""
        start = np.linalg.lstsq(columns, y - fixed)[0]
        found = least_squares(
            lambda c: misses(columns @ c + fixed), start, method="lm", xtol=1e-14, ftol=1e-14
        )
        return found.x, 2 * found.cost

    best, chi_square = least(design, 0.0)
    bound = chi_square + Z_95**2 * max(chi_square / max(len(x) - 2, 1), 1)

    def interval(index: int) -> tuple[float, float, float]:
        def excess(value: float) -> float:
            return least(design[:, [1 - index]], value * design[:, index])[1] - bound

        # With each point's longer side the fit is looser, so its interval holds ours.
        loose = design / np.maximum(below, above)[:, None]
        reach = 2 * math.sqrt(bound * np.linalg.inv(loose.T @ loose)[index, index])
        middle = float(best[index])
        first, last = (
            brentq(excess, middle, middle + far, xtol=1e-13 * reach) for far in (-reach, reach)
        )
        return middle, first, last

    return Line(interval(0), interval(1))
