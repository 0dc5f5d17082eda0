"""Column groups that several tables share."""

from typing import Any

from numpy.typing import ArrayLike

from binperc.experiments.statistics import mean_interval, rate_interval

Trials = list[dict[str, Any]]


def mean_columns(name: str, values: ArrayLike) -> dict[str, float]:
    return dict(zip((name, f"{name}_low", f"{name}_high"), mean_interval(values), strict=True))


def rate_columns(name: str, count: int, trials: int) -> dict[str, float]:
    low, high = rate_interval(count, trials)
    return {name: count / trials, f"{name}_low": low, f"{name}_high": high}
