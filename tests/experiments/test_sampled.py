"""Rows drawn on demand, against matrices that are written out."""

import math

import numpy as np
import pytest
from scipy.special import ndtr
from scipy.stats import ks_2samp, kstest

from binperc.errors import InputError
from binperc.experiments.narrow import NarrowRows
from binperc.experiments.sampled import SampledRows
from binperc.experiments.spanned import SpannedRows
from binperc.experiments.trials import trial
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows

M, N = 1500, 6
INSTANCES = 400
# For each of the dozen tests below.
LEVEL = 1e-3


def answers(rows):
    """Three overlapping queries. The second and the third depend on the answers before them."""
    theta = np.ones(N)
    found = []
    for margin in (-2.2, -2.0, -2.3):
        _, X = rows.near(theta, margin)
        found.append((X, X @ theta))
        theta = theta + 0.3 * X[np.argmin(X @ theta)]
        theta *= math.sqrt(N) / np.linalg.norm(theta)
    return found


def written_out(rng):
    class Listed(Rows):
        def near(self, theta, margin):
            return None, self.matrix()[self.matrix() @ theta < margin * math.sqrt(N)]

    return Listed(rng.standard_normal((rng.poisson(M), N)))


def test_counts_and_laws_after_overlapping_queries_against_brute_force():
    rng = np.random.default_rng(0)
    sampled = [answers(SampledRows(0, M, N, i)) for i in range(INSTANCES)]
    full = [answers(written_out(rng)) for _ in range(INSTANCES)]
    # One value for each instance, so that the values are independent.
    statistics = {
        "count": lambda X, products: len(X),
        "depth": lambda X, products: products.mean(),
        "along the first query": lambda X, products: X.sum(axis=1).mean(),
        "spread": lambda X, products: np.mean((X[:, 0] - X[:, 1]) ** 2),
    }
    for query in range(3):
        for name, of in statistics.items():
            ours, theirs = ([of(*one[query]) for one in some] for some in (sampled, full))
            assert ks_2samp(ours, theirs).pvalue > LEVEL, (query, name)


@pytest.mark.parametrize("kind", [SampledRows, SpannedRows, NarrowRows])
def test_five_overlapping_queries_of_unequal_lengths_each_get_their_own_law(kind):
    """Whatever came before, the rows below a bound are Poisson in number, and Gaussian given that.
    The last query is nearest to the first, which only a memory of every query gets right."""
    rng = np.random.default_rng(1)
    first = np.ones(N)
    thetas = [
        first,
        *(first + rng.standard_normal(N) for _ in range(3)),
        first + 0.1 * np.eye(N)[0],
    ]
    thetas = [
        theta * stretch for theta, stretch in zip(thetas, (1, 0.7, 1.2, 0.8, 1.1), strict=True)
    ]
    found = [[] for _ in thetas]
    for instance in range(INSTANCES):
        rows = kind(0, M, N, instance)
        for theta, answers in zip(thetas, found, strict=True):
            answers.append(rows.near(theta, -2.2)[1])
    for theta, answers in zip(thetas, found, strict=True):
        unit = theta / np.linalg.norm(theta)
        share = ndtr(-2.2 * math.sqrt(N) / np.linalg.norm(theta))
        X = np.concatenate(answers)
        assert abs(len(X) - INSTANCES * M * share) < 3.5 * math.sqrt(INSTANCES * M * share)
        assert kstest(ndtr(X @ unit) / share, "uniform").pvalue > LEVEL
        across = np.eye(N)[0] - unit[0] * unit
        assert kstest(X @ across / np.linalg.norm(across), "norm").pvalue > LEVEL


def test_products_that_are_updated_flip_by_flip_are_those_of_a_new_pass():
    rows = SpannedRows(0, 1e5, 200, 0)
    theta = np.ones(200)
    for place in range(8):
        theta[place] = -1
        indices, X = rows.near(theta, -3)
        everything = np.concatenate(rows._pieces)
        assert np.array_equal(indices, np.flatnonzero(everything @ theta < -3 * 200**0.5))
        assert np.array_equal(X, everything[indices])


@pytest.mark.parametrize("kind", [SampledRows, SpannedRows, NarrowRows])
def test_the_last_query_finds_every_violated_row_however_many(kind):
    bound = -1.0 * math.sqrt(N)
    violated = np.count_nonzero(kind(0, M, N, 0).settled(np.ones(N, int), bound) < bound)
    assert abs(violated - M * ndtr(-1)) < 4 * math.sqrt(M * ndtr(-1))


def test_a_repeated_query_draws_nothing_new():
    rows = SampledRows(0, M, N, 0)
    first, again = (rows.near(np.ones(N), -2)[1] for _ in range(2))
    assert len(first) and np.array_equal(first, again)


@pytest.mark.parametrize("kappa", [-3, -20])
def test_the_last_query_gives_the_least_margin_its_exact_law(kappa):
    """Among M rows on average, none lies below x with probability exp(-MΦ(x))."""
    rows_in_all = 1 / ndtr(kappa)
    signs = Attempt(np.ones(N, int))
    results = [judge(SampledRows(0, rows_in_all, N, i), kappa, signs) for i in range(INSTANCES)]
    margins = np.array([result.min_margin for result in results])
    assert kstest(rows_in_all * ndtr(margins), "expon").pvalue > LEVEL
    assert [result.solved for result in results] == list(margins >= kappa)


def test_a_trial_is_seeded_and_the_walk_solves_what_random_signs_would_not():
    kappa, size = -10.0, 2000
    rows = 0.1 * size / (kappa**2 * ndtr(kappa))
    runs = [
        trial(1, rows, size, i, kappa, "binperc.solvers.lp_walk", {}, "sampled") for i in (0, 0, 1)
    ]
    runs = [run | {"seconds": 0} for run in runs]
    assert runs[0] == runs[1] != runs[2] and runs[0]["solved"] and runs[2]["solved"]


def test_what_would_need_too_many_rows_is_refused():
    rows = SampledRows(0, 1e30, N, 0)
    with pytest.raises(InputError, match="more than memory allows"):
        rows.near(np.ones(N), -3)
    with pytest.raises(InputError, match="needs every row"):
        rows.matrix()
