import math

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize_scalar

from binperc import theory
from binperc.theory.gaussian import log_shortfall
from binperc.theory.relaxation import kappa_lp

G = np.linspace(-10, 10, 40001)
WEIGHT = np.exp(-G * G / 2) / np.exp(-G * G / 2).sum()


def smallest(function, low, high):
    return minimize_scalar(function, bounds=(low, high), options={"xatol": 1e-10})


def phi(rho):
    def objective(t):
        size = np.abs(G)
        return rho**2 * t / 2 + WEIGHT @ (np.minimum(size, t) ** 2 / (2 * t) + (size - t).clip(0))

    return smallest(objective, 1e-6, 30).fun


def shortfall(kappa, rho):
    return WEIGHT @ (kappa - rho * G).clip(0) ** 2


@pytest.mark.parametrize(
    ("alpha", "kappa", "expected"),
    [
        (0.05, 3.42, (0.983191914983, 0.0626909459559, 0.950012607293, 0.0513292569471)),
        (0.1, 2.31, (0.966346674597, 0.124598526367, 0.900841395095, 0.0806557505289)),
        (0.5, 0, (0.912255831020, 0.318639363964, 0.75, 0.638374964113)),
        (30, -2.5, (0.954737814406, 0.166794428083, 0.867531803018, 0.780263239206)),
        (1e13, -8, (0.998159020018, 0.00691564017806, 0.994482161457, 0.797778440145)),
    ],
)
def test_reference_values(alpha, kappa, expected):
    limit = theory.lp_limit(alpha, kappa)
    assert (limit.rho, limit.t, limit.tight_fraction, limit.value) == pytest.approx(expected, 1e-10)


@pytest.mark.parametrize(("alpha", "kappa"), [(0.5, 0), (30, -2.5), (0.2, 1), (1.3, 0.05)])
def test_limit_solves_the_max_min_problem(alpha, kappa):
    def inner(rho):
        gain, loss = phi(rho), math.sqrt(alpha * shortfall(kappa, rho))
        return smallest(lambda gamma: math.hypot(1, gamma) * gain - gamma * loss, 0, 50)

    outer = smallest(lambda rho: -inner(rho).fun, 0.3, 1)
    limit = theory.lp_limit(alpha, kappa)
    assert limit.value == pytest.approx(-outer.fun, rel=1e-6)
    assert (limit.rho, limit.gamma) == pytest.approx((outer.x, inner(outer.x).x), rel=1e-3)


@pytest.mark.parametrize("kappa", [0.05, 1, 3])
def test_lp_threshold_is_the_supremum(kappa):
    best = smallest(lambda rho: -(phi(rho) ** 2) / shortfall(kappa, rho), 0.05, 1)
    assert theory.alpha_lp(kappa) == pytest.approx(-best.fun, rel=1e-6)


def test_largest_margins():
    assert (kappa_lp(0.05), kappa_lp(0.1)) == pytest.approx((3.427695, 2.324022), abs=1e-6)
    assert (theory.alpha_lp(0), theory.alpha_lp(-1), kappa_lp(3)) == (2, math.inf, 0)


@given(st.floats(-30, 30), st.floats(0.2, 1))
@mp.workdps(80)
def test_shortfall_against_high_precision(kappa, rho):
    k, r = mp.mpf(kappa), mp.mpf(rho)
    exact = (k**2 + r**2) * mp.ncdf(k / r) + k * r * mp.npdf(k / r)
    assert log_shortfall(kappa, rho) == pytest.approx(float(mp.log(exact)), abs=1e-9)


@given(st.floats(-30, 30), st.floats(0.01, 0.95))
@mp.workdps(60)
def test_limit_keeps_eight_digits_at_any_margin(kappa, share):
    alpha = share * min(theory.alpha_stojnic(kappa), theory.alpha_first_moment(kappa))
    limit = theory.lp_limit(alpha, kappa)

    def rho(t):
        return mp.sqrt(2 * mp.ncdf(-t) + (mp.erf(t / mp.sqrt(2)) - 2 * t * mp.npdf(t)) / t**2)

    t = mp.findroot(
        lambda t: alpha * mp.ncdf(kappa / rho(t)) / mp.erf(t / mp.sqrt(2)) - 1,
        (limit.t, limit.t * 1.001),
    )
    assert (limit.t, limit.rho) == pytest.approx((float(t), float(rho(t))), rel=1e-8, abs=0)


@pytest.mark.parametrize(
    ("alpha", "kappa", "cause"),
    [
        (0.06, 3.42, "feasible only"),
        (2, 0, "feasible only"),
        (0, 1, "positive"),
        (1, math.nan, "kappa"),
    ],
)
def test_outside_the_domain(alpha, kappa, cause):
    with pytest.raises(ValueError, match=cause):
        theory.lp_limit(alpha, kappa)
