"""95% intervals of rates, of their differences, and of means."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betaincinv, stdtrit

Z_95 = 1.959964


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
