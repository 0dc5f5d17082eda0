import itertools
import math

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import log_ndtr
from scipy.stats import norm

from binperc import theory
from binperc.experiments.exhaustive import satisfiable_prefix
from binperc.theory import second_moment


@pytest.mark.parametrize(
    ("kappa", "expected"),
    [
        (-0.5, (1.63115040762, 0.76753632725, 1.8787204641)),
        (-1, (0.518941612965, 2.28886519618, 4.0123416372)),
        (-2, (0.06274285113, 26.2006523023, 30.1199283694)),
        (-3, (0.00449817637977, 505.662454467, 513.134488676)),
        (-5, (1.48673099271e-6, 2418063.61604, 2418082.26158)),
    ],
)
def test_moment_bounds(kappa, expected):
    functions = second_moment.c_star, theory.alpha_second_moment, theory.alpha_first_moment
    assert [f(kappa) for f in functions] == pytest.approx(expected, rel=1e-9, abs=0)


@given(st.floats(-30, 30))
@mp.workdps(260)
def test_upper_bounds_against_high_precision(kappa):
    k = mp.mpf(kappa)
    stojnic = 2 / mp.pi / ((k * k + 1) * mp.ncdf(k) + k * mp.npdf(k))
    assert theory.alpha_first_moment(kappa) == pytest.approx(
        float(-mp.log(2) / mp.log(mp.ncdf(-k))), rel=1e-9
    )
    assert theory.alpha_stojnic(kappa) == pytest.approx(float(stojnic), rel=1e-9)


@pytest.mark.parametrize("kappa", [-0.002, -0.1, -8, -17.5, -30])
@mp.workdps(260)
def test_lower_bound_against_high_precision(kappa):
    k, guess = mp.mpf(kappa), math.log(second_moment.c_star(kappa))
    c = mp.exp(
        mp.findroot(lambda x: x + mp.log(mp.ncdf(-k - mp.exp(x)) / mp.npdf(k + mp.exp(x))), guess)
    )
    ratio = mp.exp(c * c) * mp.ncdf(-k - 2 * c) / mp.ncdf(-k - c) ** 2
    assert theory.alpha_second_moment(kappa) == pytest.approx(
        float(mp.log(2) / mp.log(ratio)), rel=1e-8
    )


def pair_weight(q, kappa, c):
    """e(q), by conditioning on the first Gaussian."""
    s = math.sqrt(1 - q * q)

    def given_first(x):
        second = math.exp(-c * q * x + (c * s) ** 2 / 2) * norm.sf((kappa - q * x) / s + c * s)
        return norm.pdf(x) * math.exp(-c * x) * second

    return quad(given_first, kappa, 12, epsabs=1e-14)[0]


@pytest.mark.parametrize("q", [-0.9, -0.3, 0.2, 0.7, 0.99])
def test_pair_ratio_against_its_definition(q):
    c = second_moment.c_star(-1)
    expected = math.log(pair_weight(q, -1, c) / pair_weight(0, -1, c))
    assert second_moment.log_pair_ratio(q, -1, c) == pytest.approx(expected, rel=1e-7)


def test_curvature_is_the_second_derivative():
    h = 1e-3
    difference = (second_moment.psi(h, 2, -1) + second_moment.psi(-h, 2, -1)) / h**2
    assert second_moment.psi_curvature(2, -1) == pytest.approx(difference, rel=1e-5)


@given(st.floats(-6, -0.2))
def test_alpha_low_is_where_psi_loses_its_maximum(kappa):
    alpha, overlaps = theory.alpha_second_moment(kappa), [-1, -0.5, 0.1, 0.5, 0.9, 0.999, 1]
    assert max(second_moment.psi(q, 0.999 * alpha, kappa) for q in overlaps) < 0
    assert max(second_moment.psi(q, 1.001 * alpha, kappa) for q in overlaps) > 0


def test_krauth_mezard_against_published_values():
    # κ = 0: Ding and Sun, Proposition 1.3. Others: Shmalo, yspennstate/ising-perceptron-margin.
    assert 0.833078599 <= theory.alpha_krauth_mezard(0) <= 0.833078600
    values = {-2: 29.992083209315, -1: 3.794628291219, 0.5: 0.455664564542, 1: 0.270700092293}
    assert [theory.alpha_krauth_mezard(k) for k in values] == pytest.approx(
        [*values.values()], rel=1e-10
    )


@pytest.mark.parametrize("kappa", [-3, 3])
def test_krauth_mezard_entropy_vanishes_at_the_ends_of_the_domain(kappa):
    """The saddle point is found in q here, with adaptive quadrature."""
    alpha = theory.alpha_krauth_mezard(kappa)

    def mean(function):
        def weighted(z):
            return function(z) * math.exp(-z * z / 2) / math.sqrt(2 * math.pi)

        return quad(weighted, -11, 11, points=[0, kappa], epsabs=1e-13, epsrel=1e-12, limit=200)[0]

    def log_accept(z, q):
        return log_ndtr((math.sqrt(q) * z - kappa) / math.sqrt(1 - q))

    def psi(q):
        def hazard_squared(z):
            return math.exp(-((math.sqrt(q) * z - kappa) ** 2) / (1 - q) - 2 * log_accept(z, q))

        return alpha * mean(hazard_squared) / (2 * math.pi * (1 - q))

    def excess(q):
        root = math.sqrt(psi(q))
        return mean(lambda z: math.tanh(root * z) ** 2) - q

    top = next(q for q in (0.05, 0.5, 0.8, 0.85, 0.9, 0.93, 0.96, 0.98) if excess(q) < 0)
    q = brentq(excess, 1e-6, top)
    root, energy = math.sqrt(psi(q)), alpha * mean(lambda z: log_accept(z, q))
    free = mean(lambda z: np.logaddexp(root * z, -root * z)) - root**2 * (1 - q) / 2
    assert free == pytest.approx(-energy, rel=1e-9)


@given(st.floats(-3, 3))
def test_krauth_mezard_lies_between_the_bounds(kappa):
    lower = theory.alpha_second_moment(kappa) if kappa < -0.01 else 0
    upper = min(theory.alpha_first_moment(kappa), theory.alpha_stojnic(kappa))
    assert lower < theory.alpha_krauth_mezard(kappa) < upper


@pytest.mark.parametrize(
    ("function", "kappa"),
    [
        ("alpha_second_moment", 0),
        ("alpha_krauth_mezard", 13),
        ("alpha_first_moment", -50),
        ("alpha_stojnic", "1"),
    ],
)
def test_outside_the_domain(function, kappa):
    with pytest.raises(ValueError, match="kappa must"):
        getattr(theory, function)(kappa)


@given(st.integers(0, 1000), st.integers(2, 7), st.floats(-1, 1))
def test_exhaustive_search_against_brute_force(seed, N, kappa):
    X = np.random.default_rng(seed).standard_normal((30, N))
    met = np.array(list(itertools.product([-1, 1], repeat=N))) @ X.T >= kappa * math.sqrt(N)
    assert satisfiable_prefix(X, kappa) == met.cumprod(axis=1).sum(axis=1).max()
