"""Column groups that several tables share."""

import math
from typing import Any

from numpy.typing import ArrayLike

from binperc.experiments.statistics import mean_interval, rate_interval

Trials = list[dict[str, Any]]


def interval_columns(name: str, value: float, low: float, high: float) -> dict[str, float]:
    return {name: value, f"{name}_low": low, f"{name}_high": high}


def mean_columns(
    name: str, values: ArrayLike, least: float = -math.inf, most: float = math.inf
) -> dict[str, float]:
    """Student's interval, cut to the values that the quantity can take, which costs no coverage."""
    mean, low, high = mean_interval(values)
    if low < least:
        low = least
    if high > most:
        high = most
    return interval_columns(name, mean, low, high)


def rate_columns(name: str, count: int, trials: int) -> dict[str, float]:
    low, high = rate_interval(count, trials)
    return interval_columns(name, count / trials, low, high)
