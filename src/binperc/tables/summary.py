"""Column groups that several tables share."""

from typing import Any

from numpy.typing import ArrayLike

from binperc.experiments.statistics import mean_interval, rate_interval

Trials = list[dict[str, Any]]


def interval_columns(name: str, value: float, low: float, high: float) -> dict[str, float]:
    return {name: value, f"{name}_low": low, f"{name}_high": high}


def mean_columns(name: str, values: ArrayLike) -> dict[str, float]:
    mean, low, high = mean_interval(values)
    if name == "seconds" and low < 0:
        # One slow run among a few can stretch Student's interval to a time that cannot be.
        low = 0.0
    return interval_columns(name, mean, low, high)


def rate_columns(name: str, count: int, trials: int) -> dict[str, float]:
    low, high = rate_interval(count, trials)
    return interval_columns(name, count / trials, low, high)
