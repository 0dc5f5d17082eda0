"""The exact capacity of a small instance."""

import math

import numpy as np

from binperc.arrays import Floats, corners


def satisfiable_prefix(X: Floats, kappa: float) -> int:
    """The most leading rows of X that one sign vector satisfies, by trying all 2^N."""
    N = X.shape[1]
    half = N // 2
    low = corners(half)
    high = corners(N - half)
    # Each surviving sign vector is a row of `low` followed by a row of `high`.
    left, right = np.divmod(np.arange(2**N), 2 ** (N - half))
    for count, row in enumerate(X):
        alive = (low @ row[:half])[left] + (high @ row[half:])[right] >= kappa * math.sqrt(N)
        if not alive.any():
            return count
        left = left[alive]
        right = right[alive]
    return len(X)


def capacity(seed: int, N: int, trial: int, kappa: float) -> dict[str, float]:
    """M*/N, as rows are added one by one."""
    M = 4 * N
    while True:
        X = np.random.default_rng([seed, N, trial]).standard_normal((M, N))
        if (count := satisfiable_prefix(X, kappa)) < M:
            return {"capacity": count / N}
        M *= 4
