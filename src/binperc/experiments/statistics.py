"""95% intervals, the fit of a 50% success threshold, and straight lines."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betaincinv, stdtrit

Z_95 = 1.959964
# χ² gives 3.84, which covers only 92% on some grids of our size. This covers 95% on all we tried.
DEVIANCE_95 = 4.7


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
    """`fit` is 'bracketed', 'open interval' (a bound is NaN), 'below grid' or 'above grid'."""

    fit: str
    threshold: float = math.nan
    low: float = math.nan
    high: float = math.nan


def fit_threshold(loads: ArrayLike, solved: ArrayLike, trials: ArrayLike) -> Fit:
    """The midpoint of a falling logistic curve in log load, with its profile-likelihood interval.

    The likelihood is maximised on a grid, which stays meaningful when the data are separated.
    """
    order = np.argsort(np.asarray(loads))
    x, wins, count = (np.asarray(column, dtype=float)[order] for column in (loads, solved, trials))
    if wins[0] <= count[0] / 2:
        return Fit("below grid")
    if wins[-1] >= count[-1] / 2:
        return Fit("above grid")
    x = np.log(x)
    middles = np.linspace(x[0], x[-1], 1500)
    logits = np.geomspace(0.3, 3000, 80)[:, None, None] * (middles[:, None] - x)
    # log expit(z), written out as that is several times faster. A loss has log expit(z) - z.
    log_win = np.minimum(logits, 0) - np.log1p(np.exp(-np.minimum(np.abs(logits), 40)))
    likelihood = log_win @ count - logits @ (count - wins)
    deviance = 2 * (likelihood.max() - likelihood.max(axis=0))
    best = middles[deviance < 0.01]
    inside = np.exp(middles[deviance < DEVIANCE_95])
    low = float(inside[0]) if deviance[0] >= DEVIANCE_95 else math.nan
    high = float(inside[-1]) if deviance[-1] >= DEVIANCE_95 else math.nan
    fit = "open interval" if math.isnan(low + high) else "bracketed"
    return Fit(fit, math.exp((best[0] + best[-1]) / 2), low, high)


@dataclass(frozen=True)
class Line:
    """Each coefficient comes as (estimate, low, high)."""

    intercept: tuple[float, float, float]
    slope: tuple[float, float, float]


def fit_line(x: ArrayLike, y: ArrayLike, low: ArrayLike, high: ArrayLike) -> Line:
    """Weighted least squares through points with 95% intervals, widened if they scatter more."""
    x = np.asarray(x, float)
    y = np.asarray(y, float)
    errors = (np.asarray(high, float) - np.asarray(low, float)) / (2 * Z_95)
    design = np.column_stack([np.ones_like(x), x]) / errors[:, None]
    covariance = np.linalg.inv(design.T @ design)
    best = covariance @ design.T @ (y / errors)
    scatter = np.sum((design @ best - y / errors) ** 2) / max(len(x) - 2, 1)
    halves = Z_95 * np.sqrt(covariance.diagonal() * max(scatter, 1))
    return Line(
        *((float(b), float(b - h), float(b + h)) for b, h in zip(best, halves, strict=True))
    )
