"""The overlap gap on trees, against enumeration, Monte Carlo and a second quadrature."""

import math

import numpy as np
import pytest
from checkout import RESULTS
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.special import log_ndtr, logsumexp, ndtr

from binperc import theory
from binperc.arrays import corners
from binperc.paper.tables.formats import load
from binperc.paper.tables.trees import extrapolated
from binperc.theory import ogp, symmetric
from binperc.theory.gaussian import log_tail_scale
from binperc.theory.tree import Shape, log_bound
from binperc.theory.tree_levels import coordinates, rows

TABLE = load(str(RESULTS / "tree_thresholds.csv"))
# Six leaves in three pairs, and the level at which each two of them meet.
SIZES, MEETS = np.array([0.0, 6, 2]), np.where(np.equal.outer(*[np.arange(6) // 2] * 2), 2, 1)


def variables(tree):
    return np.array([0, *tree.sizes]), np.array(tree.multipliers)


@pytest.mark.parametrize("kappa", [-3, -1, 0, 0.5, 3])
def test_no_levels_give_krauth_and_mezard_or_the_first_moment(kappa):
    quenched, annealed = (theory.tree_bound(kappa, 0, root) for root in ("quenched", "annealed"))
    assert quenched.alpha == pytest.approx(theory.alpha_krauth_mezard(kappa), rel=1e-6)
    assert annealed.alpha == pytest.approx(theory.alpha_first_moment(kappa), rel=1e-9)


@pytest.mark.parametrize("kappa", [-3, -6, -10, -30])
def test_one_annealed_level_is_the_sharp_bound(kappa):
    tree, sharp = theory.tree_bound(kappa, 1, "annealed"), ogp.optimal_threshold(kappa, "sharp")
    assert tree.log_alpha == pytest.approx(sharp.log_alpha, abs=1e-5)
    assert tree.sizes[0] == pytest.approx(sharp.m, rel=0.01)
    assert tree.overlaps == pytest.approx((0, sharp.beta), abs=2e-3)


@given(st.floats(0.02, 0.3), st.floats(0.05, 1))
def test_the_count_against_enumeration(low, step):
    r, pairs, signs = np.array([0, low, low + step]), np.triu_indices(6, 1), corners(6)
    products, levels = signs[:, pairs[0]] * signs[:, pairs[1]], MEETS[pairs]
    logs = products @ r[levels]
    means = np.exp(logs - logsumexp(logs)) @ products
    found = coordinates(SIZES, r)
    assert 1 - found.gaps[levels] == pytest.approx(means, abs=1e-8)
    assert 6 * found.entropy == pytest.approx(logsumexp(logs) - means @ r[levels], abs=1e-8)


@pytest.mark.parametrize("kappa", [-1.5, 0.3])
def test_the_row_probability_against_monte_carlo(kappa):
    overlaps, count = np.array([0, 0.5, 0.9]), 400_000
    covariance = np.where(np.eye(6), 1, overlaps[MEETS])
    margins = np.random.default_rng(0).multivariate_normal(np.zeros(6), covariance, count)
    expected = math.exp(-6 * math.exp(rows(kappa, SIZES, 1 - overlaps).log_cost))
    error = math.sqrt(expected * (1 - expected) / count)
    assert np.mean(margins.min(axis=1) >= kappa) == pytest.approx(expected, abs=4 * error)


@pytest.mark.parametrize("kappa", [-2, 0, 2])
def test_a_second_quadrature_of_the_plain_formulas(kappa):
    tree = theory.tree_bound(kappa, 2)
    (m, r), q, G = variables(tree), np.array(tree.overlaps), np.linspace(-20, 20, 269)
    # The tilt carries a step far out into its tail.
    weights = np.exp(-(G**2) / 2) / np.exp(-(G**2) / 2).sum()
    near = np.abs(G) < 6.5

    def recursion(leaf, variances):
        steps = np.sqrt(np.diff(variances, prepend=0))
        values = leaf(steps[0] * G[near, None, None] + steps[1] * G[:, None] + steps[2] * G)
        for size in m[:0:-1]:
            values = logsumexp(size * values, axis=-1, b=weights) / size
        return weights[near] @ values

    phi = recursion(lambda z: log_ndtr((z - kappa) / math.sqrt(1 - q[-1])), q)
    psi = recursion(lambda h: np.logaddexp(h, -h), r)
    entropy = psi - r[-1] / 2 + np.diff(m, append=1) @ (q * r) / 2
    assert entropy / -phi == pytest.approx(tree.alpha, rel=1e-4)


@settings(max_examples=10)
@given(st.floats(-3, 2), st.integers(0, 1000))
def test_the_gradient_away_from_the_optimum(kappa, seed):
    jitter = np.random.default_rng(seed).uniform(0.85, 1.15, 5)
    m, r = np.array([0, 12, 4]) * [1, *jitter[:2]], np.array([0.04, 0.11, 1.2]) * jitter[2:]
    steps = 1e-6 * np.eye(3)
    by_m = [log_bound(kappa, m + x, r)[0] - log_bound(kappa, m - x, r)[0] for x in steps[1:]]
    by_r = [log_bound(kappa, m, r + x)[0] - log_bound(kappa, m, r - x)[0] for x in steps]
    found = np.concatenate(log_bound(kappa, m, r)[1:])
    assert found == pytest.approx(np.array(by_m + by_r) / 2e-6, rel=2e-3, abs=1e-5)


def test_values_from_another_implementation():
    at_zero = [theory.tree_bound(0, levels).alpha for levels in range(1, 6)]
    assert at_zero == pytest.approx([0.78421, 0.77190, 0.76731, 0.76523, 0.76416], abs=1e-5)
    elsewhere = [theory.tree_bound(kappa).alpha for kappa in (-3, -1, 3)]
    assert elsewhere == pytest.approx([333.6, 3.346, 0.05903], rel=2e-4)
    real = [theory.tree_bound(-10, levels, "annealed", whole=False) for levels in (2, 3, 6)]
    loads = [math.exp(tree.log_alpha - log_tail_scale(-10)) for tree in real]
    assert loads == pytest.approx([10.4992, 8.9856, 7.821], rel=1e-4)


def test_each_committed_tree_attains_its_row_on_a_finer_grid_and_depth_never_raises_it():
    for (kappa, root), line in TABLE.groupby(["kappa", "root"]):
        assert line.log10_alpha.is_monotonic_decreasing
        last = line.iloc[-1]
        m, r = (
            np.array(text.split(), float)
            for text in ("0 " + last.tree_sizes, last.tree_multipliers)
        )
        assert log_bound(kappa, m, r, 2)[0] == pytest.approx(
            last.log10_alpha * math.log(10), abs=1e-3
        )
        assert root == "quenched" or not (m[1:] % np.append(m[2:], 1)).any()


@pytest.mark.parametrize("power", [2, 3])
def test_extrapolation_recovers_its_own_law(power):
    assert extrapolated([0.5 + (K + 0.7) ** -power for K in (4, 5, 6)], power) == pytest.approx(0.5)


@pytest.mark.parametrize(
    "arguments", [(math.nan,), (13,), (0, -1), (0, 2.5), (0, True), (0, 2, "x")]
)
def test_bad_arguments(arguments):
    with pytest.raises(ValueError, match="must"):
        theory.tree_bound(*arguments)


def symmetric_bound(sizes, multipliers):
    """α for rows that ask |z| ≤ 1, from our entropy and a plain quadrature of the rows."""
    m = np.array([0, *sizes])
    spins = coordinates(m, np.array([0, *multipliers]))
    z = np.linspace(-6, 6, 601)
    width = math.sqrt(spins.gaps[-1])
    chance = ndtr((1 - z) / width) - ndtr((-1 - z) / width)
    for k in range(len(sizes), 0, -1):
        step = np.exp(-(np.subtract.outer(z, z) ** 2) / (2 * (spins.gaps[k - 1] - spins.gaps[k])))
        chance = (step @ chance ** (m[k] / np.append(m, 1)[k + 1])) / step.sum(axis=1)
    return spins.entropy / -(math.log(chance[len(z) // 2]) / m[1])


@pytest.mark.parametrize(
    ("start", "real", "published"),
    [([1.2, 2.6], 1.65754, 1.6576), ([1, 1.2, 2.4, 3], 1.62174, 1.6218)],
)
def test_stojnics_trees_for_the_symmetric_perceptron(start, real, published):
    """arXiv:2604.19712, at κ = 1 with one and two levels. It has whole sizes, and we real ones."""
    levels = len(start) // 2

    def bound(x):
        shape = Shape(x[:levels], np.append(-np.inf, x[levels:]))
        return symmetric_bound(shape.m[1:], shape.r[1:])

    near = [(x - 1, x + 1) for x in start]
    least = minimize(bound, np.array(start, float), method="SLSQP", bounds=near, tol=1e-9).fun
    assert least == pytest.approx(real, abs=2e-5) and least == pytest.approx(published, abs=2e-4)


def test_a_level_that_rounding_spoils_is_left_out(monkeypatch):
    def spoilt(shape, level):
        return Shape(shape.branching + 2 * (len(shape.branching) == 2), shape.steps)

    monkeypatch.setattr("binperc.theory.tree._rounded", spoilt)
    assert len(theory.tree_bound(-6.2345, 2, "annealed").sizes) == 1


def test_the_two_sided_bound_is_stojnics_and_that_of_the_plain_quadrature():
    shape = symmetric.best_tree(1)
    assert shape.m == pytest.approx(shape.m.round())
    assert symmetric.bound_of(1, shape) == pytest.approx(symmetric_bound(shape.m[1:], shape.r[1:]))
    assert symmetric.bound_of(1, shape) == pytest.approx(1.6218, abs=1e-4)
    assert theory.alpha_first_moment(1, two_sided=True) == pytest.approx(1.8159, abs=5e-5)


@pytest.mark.parametrize("kappa", symmetric.TREE_KAPPAS)
def test_the_two_sided_bound_at_the_ends_of_its_domain(kappa):
    shape = symmetric.best_tree(kappa)
    bound = symmetric.bound_of(kappa, shape)
    assert bound == pytest.approx(symmetric.bound_of(kappa, shape, refine=2), rel=1e-5)
    assert (
        bound
        < theory.alpha_first_moment(kappa, two_sided=True)
        == pytest.approx(-math.log(2) / math.log1p(-2 * ndtr(-kappa)))
    )
