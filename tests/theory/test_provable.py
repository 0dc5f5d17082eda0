"""The optimiser against the four conditions of Theorem 3.8, written out as the paper has them."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.stats import norm

from binperc import theory
from binperc.theory import provable


def mean_weight(a, kappa, kappa0, rho):
    def weighted(y):
        return math.exp(-a * (y - kappa) ** 2 - (y / rho) ** 2 / 2) / (rho * math.sqrt(2 * math.pi))

    bulk = quad(weighted, kappa0, kappa0 + min(12, 9 / math.sqrt(a)), epsabs=1e-250)[0]
    return bulk + norm.cdf(kappa0 / rho) * math.exp(-a * (kappa0 - kappa) ** 2)


def beta_sum(alpha, kappa, kappa0):
    if alpha >= theory.alpha_lp(kappa0):
        return math.inf
    limit, total = theory.lp_limit(alpha, kappa0), 0
    for k in range(1, 41):
        R = 2 ** (1 - k) * (1 - limit.tight_fraction)
        floor = math.sqrt(3 * R * 16) / (kappa0 - kappa)

        def second(beta, R=R):
            return alpha * mean_weight(beta**2 / (16 * R), kappa, kappa0, limit.rho) / (R / 8) - 1

        total += brentq(second, floor, 30 * floor) if second(floor) > 0 else floor
    return total


@pytest.mark.parametrize("kappa", [-6, -2.75, 0, 5])
def test_threshold_is_feasible_and_no_other_kappa0_beats_it(kappa):
    best = provable.provable_threshold(kappa)
    alpha, room = math.exp(best.log_alpha), best.kappa0 - kappa
    assert beta_sum(0.999 * alpha, kappa, best.kappa0) < 1
    for kappa0 in [kappa + room * f for f in (0.2, 0.9, 1, 1.1, 2)] + [3.4]:
        assert kappa0 <= kappa or beta_sum(1.001 * alpha, kappa, kappa0) > 1


def test_late_rounds_meet_the_third_and_fourth_conditions():
    alpha, kappa, kappa0 = 50, -5, -4.6
    limit = theory.lp_limit(alpha, kappa0)
    beta = provable.late_betas(limit.t, kappa, kappa0)[:40]
    R = (1 - limit.tight_fraction) / 2 ** np.arange(40)
    spend, spread = (beta * (kappa0 - kappa)) ** 2 / 16, np.log(1 / R) + 1
    third = np.exp(spend / (11 * R * spread)) * R / 8 / alpha
    assert np.minimum(third, spend / 2 / (9 * R * spread**2)) == pytest.approx(1, rel=1e-6)
