"""Each formula at both ends of its stated domain, against mpmath or its asymptotic form."""

import math

import mpmath as mp
import pytest

from binperc import theory
from binperc.theory import colouring, controls, gaussian, ogp, relaxation, second_moment
from binperc.theory.capacity import alpha_unit
from binperc.theory.provable import provable_threshold

LOG2 = math.log(2)


@pytest.fixture(autouse=True)
def many_digits():
    with mp.workdps(60):
        yield


def shortfall(kappa):
    kappa = mp.mpf(kappa)
    return (kappa**2 + 1) * mp.ncdf(kappa) + kappa * mp.npdf(kappa)


def near(value, expected, rel):
    return value == pytest.approx(float(expected), rel=rel, abs=0)


@pytest.mark.parametrize("kappa", [-37, 1e6])
def test_the_upper_bounds(kappa):
    rate = -mp.log1p(-mp.ncdf(kappa)) if kappa < 0 else -mp.log(mp.ncdf(-kappa))
    assert near(theory.alpha_first_moment(kappa), mp.log(2) / rate, 1e-10)
    assert near(theory.alpha_stojnic(kappa), 2 / mp.pi / shortfall(kappa), 1e-9)


def test_the_unit_of_the_tail():
    assert near(alpha_unit("tail", -30), 1 / (900 * mp.ncdf(-30)), 1e-12)
    assert near(gaussian.log_tail_scale(-1000), -mp.log(10**6 * mp.ncdf(-1000)), 1e-13)


def test_the_lower_bound_and_its_weight():
    assert near(theory.alpha_second_moment(-37), mp.log(2) / mp.ncdf(-37), 1e-9)
    assert near(second_moment.c_star(-37), mp.npdf(-37), 1e-9)
    # As κ rises to 0, c* ~ 1/|κ|, and the cusp at q = 1 gives log 2/log(√(2π)·c*/2).
    assert near(second_moment.c_star(-0.001), 1000, 1e-5)
    assert near(theory.alpha_second_moment(-0.001), LOG2 / mp.log(mp.sqrt(2 * mp.pi) * 500), 1e-5)


def test_the_lp_threshold():
    assert theory.alpha_lp(-1e300) == math.inf and theory.alpha_lp(0) == 2
    assert near(theory.alpha_lp(1e-12), 2, 1e-6)
    assert near(theory.alpha_lp(1e6), 2 / mp.pi / 10**12, 1e-9)
    assert near(relaxation.kappa_lp(1e-11), mp.sqrt(2 / mp.pi * 10**11), 1e-9)
    assert relaxation.kappa_lp(2) == 0 < relaxation.kappa_lp(2 - 1e-6) < 1e-5


@pytest.mark.parametrize(("alpha", "kappa"), [(1e290, -37), (1e-3, -37), (3e-13, 1e6), (1e-200, 0)])
def test_the_lps_limit_has_as_many_free_coordinates_as_tight_rows(alpha, kappa):
    limit = theory.lp_limit(alpha, kappa)
    assert near(math.erf(limit.t / 2**0.5), alpha * mp.ncdf(kappa / mp.mpf(limit.rho)), 1e-7)
    assert near(limit.value**2, 2 / mp.pi - alpha * shortfall(kappa), 1e-6)


@pytest.mark.parametrize("kappa", [-300, 12])
def test_a_tree_of_no_levels_is_the_first_moment(kappa):
    rate = mp.ncdf(kappa) if kappa < 0 else -mp.log(mp.ncdf(-kappa))
    assert near(theory.tree_bound(kappa, 0, "annealed").log_alpha, mp.log(mp.log(2) / rate), 1e-9)


def test_trees_at_the_ends_against_other_bounds():
    sharp = ogp.optimal_threshold(-35, "sharp").log_alpha
    assert theory.tree_bound(-35, 1, "annealed").log_alpha == pytest.approx(sharp, abs=1e-3)
    paper = ogp.optimal_threshold(-300, "paper").log_alpha
    assert paper - 3 < theory.tree_bound(-300, 1, "annealed").log_alpha < paper
    assert 0.98 < theory.tree_bound(12, 2).alpha / theory.alpha_stojnic(12) < 1


@pytest.mark.parametrize(
    ("policy", "load"), [("proportional", 0.0076), ("adaptive", 0.21), ("floor", 0.65)]
)
def test_the_walks_threshold(policy, load):
    """The loads are the limits as κ → -∞. As κ → ∞, all reach the upper bound."""
    assert near(theory.walk_threshold(-30, policy) / alpha_unit("tail", -30), load, 0.06)
    assert near(theory.walk_threshold(1000, policy), theory.alpha_stojnic(1000), 5e-3)


def test_the_provable_threshold():
    far, nearer = (
        provable_threshold(k).log_alpha - gaussian.log_tail_scale(k) for k in (-1e3, -300)
    )
    assert far == pytest.approx(nearer, abs=1e-3)
    assert near(math.exp(provable_threshold(1000).log_alpha), 2 / mp.pi / 10**6, 5e-3)


@pytest.mark.parametrize("c", [2.5, 400])
@pytest.mark.parametrize("alpha", [1e-100, 1.0, 1e100])
def test_the_colouring_stops_where_its_integral_says(alpha, c):
    """T₁ solves ∫ eˢ·v′(s) ds = 1 - r₀."""
    t1 = colouring.improved_colouring(alpha, c, 0.3).t1

    def weighted(s):
        return alpha * mp.exp(s) * c * mp.npdf(c / mp.sqrt(s)) / s**1.5

    cuts = [t1 * (1 - mp.mpf(2) ** -k) for k in range(14)]
    with mp.workdps(20):
        assert near(0.7, mp.quad(weighted, [*cuts, t1]), 1e-6)


@pytest.mark.parametrize("kappa", [-35, -0.25])
def test_the_chance_that_a_row_rejects_a_pair(kappa):
    def accepts_both(z):
        missed = mp.ncdf((kappa - mp.sqrt(0.9) * z) / mp.sqrt(0.1))
        return mp.npdf(z) * (2 * missed - missed**2) / mp.ncdf(kappa)

    with mp.workdps(20):
        rejected = mp.ncdf(kappa) * mp.quad(accepts_both, mp.linspace(kappa - 8, kappa + 12, 21))
        expected = mp.log(-mp.log1p(-rejected))
    assert ogp.log_cost(kappa, 2, 0.9, "exact") == pytest.approx(float(expected), abs=1e-6)


@pytest.mark.parametrize(
    ("kappa", "kappa0", "alpha"),
    [
        *((k, k - 2.7 / k, 0.35 * alpha_unit("tail", k)) for k in (-4, -14, -20, -30)),
        (0, 0.5, 0.4),
        (12, 12.3, 0.004),
        (1000, 1000.001, 6e-7),
    ],
)
def test_the_rows_that_the_lps_signs_violate(kappa, kappa0, alpha):
    t = mp.mpf(relaxation.vertex_t(math.log(alpha), kappa0))
    free = mp.erf(t / mp.sqrt(2))
    rho = mp.sqrt(1 - free + (free - 2 * t * mp.npdf(t)) / t**2)
    slope = (1 - free + 2 * (mp.npdf(0) - mp.npdf(t)) / t) / rho
    response = 2 * mp.npdf(0) * t / free
    spread = mp.sqrt(1 - slope**2)

    def violated(g):
        margin = slope * g + response * max(kappa0 - rho * g, 0)
        return mp.npdf(g) * mp.ncdf((kappa - margin) / spread) / mp.ncdf(kappa)

    wall = kappa0 / rho
    cuts = sorted({*mp.linspace(-9, 9, 7), *(wall + x / 4 for x in (-24, -8, -2, -1, 0, 1, 2, 8))})
    with mp.workdps(20):
        expected = mp.ncdf(kappa) * mp.quad(violated, cuts)
    assert near(controls.sign_violations(alpha, kappa, kappa0), expected, 1e-3)


@pytest.mark.parametrize("kappa", [-30, 1000])
def test_the_other_controls(kappa):
    assert near(controls.random_violations(kappa), mp.ncdf(kappa), 1e-10)
    lifted = mp.ncdf(kappa - mp.sqrt(2 / mp.pi))
    assert near(controls.majority_violations(1, kappa), lifted, 1e-10)


def test_the_signs_of_the_lp_against_their_limit_as_kappa_falls():
    """There they violate n·load·Φ(3σ/2 - c/σ) rows, with σ² = W(load·eᶜ/3)."""
    sigma = mp.sqrt(mp.lambertw(0.35 * mp.exp(2.7) / 3).real)
    share = controls.sign_violations(0.35 * alpha_unit("tail", -30), -30, -30 + 2.7 / 30)
    assert near(share / mp.ncdf(-30), mp.ncdf(1.5 * sigma - 2.7 / sigma), 0.03)
