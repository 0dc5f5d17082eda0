"""Pinned columns, against matrices of which every entry is known."""

import math

import numpy as np
import pytest
from scipy.special import ndtr
from scipy.stats import fisher_exact, ks_2samp, kstest

from binperc.experiments.instances import GaussianRows
from binperc.experiments.narrow import NarrowRows
from binperc.experiments.sampled import SampledRows
from binperc.experiments.trials import run_on
from binperc.lp.vertex import solve_lp
from binperc.solvers import greedy_flips, pins
from binperc.solvers.rows import Rows
from binperc.solvers.stage_one import stage_one

# For each statistical test below.
LEVEL = 1e-3
WALK = "binperc.solvers.lp_walk"


class Watched(Rows):
    """A whole matrix, on which the LP pins columns all the same."""

    pins_columns = True
    widest = 0

    def near_on(self, columns, *query):
        self.widest = max(self.widest, len(columns))
        return super().near_on(columns, *query)


@pytest.mark.parametrize("first_columns", [1, pins.FEW_COLUMNS])
@pytest.mark.parametrize("seed", range(4))
def test_the_vertex_is_that_of_the_whole_matrix(monkeypatch, seed, first_columns):
    """With one column the first LP is infeasible, and the others must be released."""
    if first_columns == 1:
        monkeypatch.setattr(pins, "FEW_COLUMNS", 1)
        monkeypatch.setattr(pins, "COLUMNS_PER_ROW", 0)
    X = np.random.default_rng(seed).standard_normal((6000, 1200))
    rows = Watched(X)
    start = stage_one(rows, -3.0, seed)
    assert 0 < rows.widest < 600
    low = X[X @ start.theta < -1.5 * math.sqrt(1200)]
    whole = solve_lp(low, -3.0, start.v, backend="highs").theta
    assert (X @ whole).min() >= -3.0 * math.sqrt(1200) - 1e-6
    assert start.theta == pytest.approx(whole, abs=1e-6)
    assert start.X @ start.theta == pytest.approx(X[start.kept] @ whole, abs=1e-5)


def test_the_doubt_is_the_mean_number_of_pinned_columns_that_object():
    """For rows whose products with the pinned signs are given, drawn here by rejection."""
    rng = np.random.default_rng(0)
    v = rng.standard_normal(pins.FEW_COLUMNS + 4)
    held = pins.Pins(v, violated=0)
    pinned = np.setdiff1d(np.arange(len(v)), held.columns)
    y, rest = np.array([0.7, 0.4]), np.array([-3.0, -1.0])
    pool = rng.standard_normal((2_000_000, 4))
    sums = pool @ np.sign(v[pinned])
    first, second = (pool[np.abs(sums - one) < 0.05][:10_000] for one in rest)
    objections = (v[pinned] + y[0] * first + y[1] * second) * np.sign(v[pinned]) < 0
    assert held.doubt(y, rest) == pytest.approx(objections.sum(axis=1).mean(), abs=0.02)
    assert held.doubt(y, rest) > 0.1
    held.release_for(y, rest)
    assert held.doubt(y, rest) <= pins.MOST_DOUBT


def test_columns_that_are_released_later_agree_with_the_sum_and_have_their_law():
    N, margin = 12, -2.0
    theta = np.where(np.arange(N) % 3, 1.0, -1.0)
    rows = NarrowRows(0, 4e5, N, 0)
    indices, narrow = rows.near_on(np.array([4]), theta, margin)
    rows.near_on(np.array([1, 4, 9]), theta, margin)
    again, X = rows.near(theta, margin)
    assert np.array_equal(indices, again) and np.array_equal(narrow.entries[:, 0], X[:, 4])
    assert X @ theta == pytest.approx(narrow @ theta)
    whole = SampledRows(1, 4e5, N, 0).near(theta, margin)[1]
    for probe in (np.eye(N)[0], np.eye(N)[9], np.eye(N)[1] - np.eye(N)[4], np.arange(N)):
        assert ks_2samp(X @ probe, whole @ probe).pvalue > LEVEL


def test_rows_keep_their_law_once_the_unmoved_columns_are_forgotten():
    N, M = 30, 2e5
    corner = np.ones(N)
    moved = np.where(np.arange(N) < 6, -0.5, 1.0)
    rows = NarrowRows(0, M, N, 0)
    rows.near_on(np.arange(20), corner, -2.5)
    first, before = rows.near_on(np.arange(20), moved, -2.5)
    rows.forget_unmoved()
    indices, after = rows.near_on(np.arange(6), moved, -2.0)
    assert (after @ moved)[np.isin(indices, first)] == pytest.approx(before @ moved)
    length = np.linalg.norm(moved)
    share = ndtr(-2.0 * math.sqrt(N) / length)
    assert abs(len(indices) - M * share) < 3.5 * math.sqrt(M * share)
    assert kstest(ndtr(after @ moved / length) / share, "uniform").pvalue > LEVEL
    with pytest.raises(RuntimeError, match="promised"):
        rows.near_on(np.arange(7), moved, -2.0)


def test_the_papers_walk_finishes_as_often_as_on_whole_matrices():
    """At a load where about half finish, and the LP pins some columns and the walk nearly all."""
    kappa, N, trials = -3.0, 450, 150
    M = round(0.021 * N / (kappa**2 * ndtr(kappa)))
    options = {"policy": "proportional"}
    finished = []
    for kind in (GaussianRows, NarrowRows):
        runs = [run_on(kind(0, M, N, i), kappa, WALK, options) for i in range(trials)]
        finished.append(sum(run.solved and run.finished for run in runs))
    assert all(trials / 5 < count < 4 * trials / 5 for count in finished)
    assert fisher_exact([[count, trials - count] for count in finished]).pvalue > LEVEL


def test_greedy_flips_watches_the_right_rows_though_it_copies_only_the_new_ones():
    rng = np.random.default_rng(0)
    X = rng.standard_normal((3000, 40))
    watch = greedy_flips._Watch(Rows(X), -3.0)
    theta = np.ones(40)
    expected = np.zeros(len(X), bool)
    for flips in (0, 3, 20, 1, 8, 40):
        theta[rng.choice(40, flips, replace=False)] *= -1
        heights = 3 * (X @ theta / math.sqrt(40) + 3)
        watch.heights = heights[watch.indices]
        watch.ask(theta)
        expected = (heights < 3) | (expected & (heights < 4.5))
        assert sorted(watch.indices) == np.flatnonzero(expected).tolist()
        assert np.array_equal(watch.X, X[watch.indices])
