import math

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import multivariate_normal, norm

from binperc import theory
from binperc.theory import ogp


@pytest.mark.parametrize(
    ("kappa", "version", "share", "m", "beta"),
    [
        (-3, "exact", 0.8018, 3, 0.9405),
        (-3, "sharp", 0.7366, 6, 0.9425),
        (-4, "paper", 0.9151, 2, 0.7279),
        (-6, "paper", 0.7264, 4, 0.7846),
        (-10, "paper", 0.4528, 10, 0.8830),
        (-10, "exact", 0.3227, 16, 0.9547),
        (-10, "sharp", 0.2227, 32, 0.9395),
    ],
)
def test_reference_thresholds(kappa, version, share, m, beta):
    best = ogp.optimal_threshold(kappa, version)
    found = math.exp(best.log_alpha) / theory.alpha_first_moment(kappa), best.m, best.beta
    assert found == pytest.approx((share, m, beta), abs=1e-4)


@pytest.mark.parametrize(("kappa", "m", "beta"), [(-1, 3, 0.6), (-6, 14, 0.9), (-30, 197, 0.9875)])
@mp.workdps(25)
def test_exact_row_probability(kappa, m, beta):
    def rejected(z):
        miss = mp.ncdf((kappa - mp.sqrt(beta) * z) / mp.sqrt(1 - mp.mpf(beta)))
        accepted = m * mp.log1p(-miss) if miss < 1 else -mp.inf
        return mp.npdf(z) * -mp.expm1(accepted) / mp.ncdf(kappa)

    cuts = [kappa + math.sqrt(1 - beta) * x for x in range(-6, 15)]
    exact = -mp.log1p(-mp.quad(rejected, [kappa - 12, *cuts, 12]) * mp.ncdf(kappa))
    assert ogp.log_cost(kappa, m, beta, "exact") == pytest.approx(float(mp.log(exact)), abs=1e-8)


@given(st.floats(0.05, 0.99))
def test_both_counts_are_exact_for_pairs(beta):
    N = 10**7
    agree = round(N * (1 + beta) / 2)
    count = math.lgamma(N + 1) - math.lgamma(agree + 1) - math.lgamma(N - agree + 1)
    for version in ("paper", "sharp"):
        assert ogp.entropy(2, beta, version) == pytest.approx(math.log(2) + count / N, abs=1e-5)


def test_sharp_count_of_triples_against_the_multinomial():
    lone = (1 - 0.8) / 4
    shares = np.array([1 - 3 * lone, lone, lone, lone])
    assert ogp.entropy(3, 0.8, "sharp") == pytest.approx(math.log(2) - shares @ np.log(shares))


@given(st.floats(-30, -1), st.integers(2, 50), st.floats(0.3, 0.99))
def test_each_version_improves_on_the_last(kappa, m, beta):
    paper, exact, sharp = (ogp.log_threshold(kappa, m, beta, 0.01, v) for v in ogp.VERSIONS)
    assert sharp <= exact + 1e-9 and exact <= paper + 1e-9


def test_exponent_is_the_papers_formula():
    kappa, alpha, m, beta, eta = -4, 2e4, 3, 0.7, 0.05
    p, tail = (1 + beta - eta) / 2, norm.cdf(kappa)
    row = 1 - m * tail + 2 * m * (m - 1) * tail * norm.cdf(kappa * math.sqrt((1 - beta) / 2))
    count = math.log(2) - (m - 1) * (p * math.log(p) + (1 - p) * math.log(1 - p))
    assert ogp.exponent(kappa, alpha, m, beta, eta) == pytest.approx(count + alpha * math.log(row))


def test_the_band_is_where_the_exponent_is_negative():
    best = ogp.optimal_threshold(-6, "exact")
    low, high = ogp.forbidden_band(-6, best.log_alpha + 0.2, best, "exact")
    overlaps, alpha = (
        (low - 1e-4, low + 1e-4, high - 1e-4, high + 1e-4),
        math.exp(best.log_alpha + 0.2),
    )
    assert [ogp.exponent(-6, alpha, best.m, b, 0, "exact") < 0 for b in overlaps] == [0, 1, 1, 0]


@pytest.mark.parametrize(("a", "q"), [(-0.5, 0), (-1, 0.5), (-3, 0.9)])
def test_joint_tail_against_scipy(a, q):
    exact = multivariate_normal(cov=[[1, q], [q, 1]], abseps=1e-12).cdf([a, a])
    bound = 4 * norm.cdf(a) * norm.sf(-a * math.sqrt((1 - q) / 2))
    assert ogp.joint_tail_ratio(a, q) == pytest.approx(exact / bound, rel=1e-6)


@mp.workdps(60)
def test_chaos_and_constants_against_direct_formulas():
    eta, alpha = mp.log(10) / 100, mp.mpf(10) ** 23
    p = 1 - 11 * eta / 2
    count = mp.log(2) - 99 * (p * mp.log(p) + (1 - p) * mp.log(1 - p))
    chaos = count / (-100 * mp.log(mp.ncdf(10)))
    assert ogp.log_chaos_threshold(-10, 1) == pytest.approx(float(mp.log(chaos)), rel=1e-12)
    Q = 4800 * mp.pi / eta**2 * mp.sqrt(alpha)
    expected = eta**2 / 1600, Q, 400 * Q * mp.log(Q, 2), 1 - mp.cos(mp.pi / (2 * Q))
    found = ogp.hardness_constants(-10, math.log(1e23), 1).values()
    assert list(found) == pytest.approx([float(mp.log10(x)) for x in expected])


@pytest.mark.parametrize(
    "arguments", [(1, 5, 2, 0.5, 0), (-3, 5, 1, 0.5, 0), (-3, 5, 2, 0.5, 0.6), (-3, -1, 2, 0.5, 0)]
)
def test_outside_the_domain(arguments):
    with pytest.raises(ValueError, match=r"must|need"):
        ogp.exponent(*arguments)
