"""The steps of docs/hardness.md, on small cases."""

import itertools

import numpy as np
import pytest
from trees import by_level

DEPTH = 4
SAMPLES = 200_000


@pytest.mark.parametrize("sizes", [[8, 4, 2], [6, 3], [12, 6, 2]], ids=str)
def test_any_two_leaves_are_corners_of_a_box(sizes):
    """Step 1, for all d₀ ≤ … ≤ d_K < D. The first size is that of all the trees together."""
    leaves = sizes[0]
    levels = by_level(sizes, range(len(sizes)), 0).astype(int)
    groups = [*sizes, 1]
    for partings in itertools.combinations_with_replacement(range(DEPTH), len(sizes)):
        passed = [sum(d > one for one in partings) for d in range(1, DEPTH + 1)]
        places = [[leaf // groups[k] for k in passed] for leaf in range(leaves)]
        for i, j in itertools.combinations(range(leaves), 2):
            # Each S_d is 0 … leaves. This is the box whose corners they should be.
            d = partings[levels[i, j]]
            far = [leaves] * d + places[j][d:]
            assert all(low < high for low, high in zip(places[i], far, strict=True))
            assert places[j] == places[i][:d] + far[d:]


@pytest.mark.parametrize("seed", range(6))
def test_one_rows_inequality_by_monte_carlo(seed):
    """Step 4, with two trees of two leaves, and its two errors as they are at this n."""
    rng = np.random.default_rng(seed)
    (q0, q1), (p, p1) = np.sort(rng.uniform(0.1, 0.9, (2, 2)))
    c = 1 - q1 + 2 * (q1 - q0)
    q = q0 + c / 4
    a, tau, steep = rng.normal(0, 0.5, 4), rng.uniform(0, 0.5), 1.5

    def gaussians(covariance):
        return rng.multivariate_normal(np.zeros(len(covariance)), covariance, SAMPLES, tol=1e-6)

    def log_moment(margins):
        return np.log(np.exp(-steep * np.maximum(-margins, 0).sum(axis=1)).mean())

    correlations, overlaps = by_level([4, 2], [p, p1], 1), by_level([4, 2], [q0, q1], 1)
    left = log_moment(a + gaussians(correlations * (overlaps - q)))

    xi = gaussians(by_level([2], [q1], 1) - q0)
    phis = sum(log_moment(one - np.sqrt(p) * tau + xi) / 2 for one in a)
    paid = -np.log(np.mean(rng.normal(0, np.sqrt(c / 4), SAMPLES) >= tau))
    topped_up = 4 * steep * np.sqrt((1 - p) * (q - q0) / (2 * np.pi))
    assert left < phis + paid + topped_up

    # Move 4 alone has no error, and is an equality where the leaves have one mean.
    first, second = (log_moment(one + xi) for one in a[:2])
    assert log_moment(a[:2] + xi) <= (first + second) / 2 + 0.01
