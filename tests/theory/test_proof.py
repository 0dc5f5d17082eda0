"""What can be tested of docs/proof.md."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import ndtr

from binperc.rounding.small_steps import literal_walk
from binperc.theory import colouring, relaxation

ETA = 0.05


def h(y, tau):
    return 2 * ndtr(-y / math.sqrt(tau))


def H(y, tau):
    return np.where(y >= 0, h(y, tau), 1 - y * math.sqrt(2 / (math.pi * tau)))


@pytest.mark.parametrize("tau", [ETA, 0.3, 10])
def test_the_potential_is_convex_lipschitz_and_near_the_hitting_probability(tau):
    y, spacing = np.linspace(-4, 4, 8001, retstep=True)
    slopes = np.diff(H(y, tau)) / spacing
    assert np.diff(slopes).min() > -1e-9 and np.abs(slopes).max() <= ETA**-0.5
    excess = H(y, tau) - h(y, tau)
    assert (excess >= -1e-15).all() and (excess <= ETA**-1.5 * np.maximum(-y, 0) ** 3 + 1e-15).all()
    assert (H(y[y <= 0], tau) >= 1).all()


@pytest.mark.parametrize("gamma", [0.3, 0.03])
@pytest.mark.parametrize("later", [ETA, 2.0])
def test_the_drift_of_the_potential(gamma, later):
    def drift(y, b):
        def term(g):
            return float(H(np.array(y + gamma * b * g), later)) * math.exp(-g * g / 2)

        mean = quad(term, -12, 12, points=[max(-y / (gamma * b), -11)], epsabs=1e-13)[0]
        return mean / math.sqrt(2 * math.pi) - float(H(np.array(y), later + gamma**2))

    rooms = [1e-6, gamma / 3, gamma, 0.5, 2]
    drifts = np.array([[drift(y, b) for b in (0.1, 0.6, 1)] for y in rooms])
    assert drifts.max() <= ETA**-1.5 * gamma**3
    assert (np.diff(drifts) > -1e-11).all(), "it is largest at b = 1"
    assert drifts[0, -1] > 0, "so the term in γ³ is needed"


def walks(n, A_of, count, c=2.0, r0=0.33):
    """‖θ‖²/n, and the shares frozen and tight, after the time T₁ of Algorithm 1's small steps."""
    t1 = colouring.improved_colouring(1, c, r0).t1
    found = []
    for seed in range(count):
        rng = np.random.default_rng([n, seed])
        A = A_of(rng)
        start = math.sqrt(r0) * rng.choice([-1, 1], n)
        slack = c * np.linalg.norm(A, axis=1)
        walk = literal_walk(A, start, slack, t1, rng, delta=0.1, gamma=0.04)
        found.append(
            [np.mean(walk.theta**2), np.mean(np.abs(walk.theta) >= 0.9), walk.tight_rows / n]
        )
    return np.array(found)


def test_the_norm_and_the_tight_share_concentrate_as_n_grows():
    """Eight times the size should cut each spread to 0.35 of itself. We allow 0.6."""
    small, large = (walks(n, lambda rng, n=n: rng.standard_normal((n, n)), 40) for n in (20, 160))
    assert (large.std(axis=0) < 0.6 * small.std(axis=0)).all()
    lemma = colouring.improved_colouring(1, 2.0, 0.33)
    assert large[:, 1].mean() > lemma.p1 and large[:, 2].mean() < colouring.v(lemma.t1, 1, 1.9)


def test_they_do_not_if_the_rows_are_nearly_parallel():
    def parallel(rng):
        return rng.standard_normal(80) + 1e-3 * rng.standard_normal((80, 80))

    assert walks(80, parallel, 40, c=0.5)[:, 2].std() > 0.25


def test_the_first_round_starts_from_the_norm_that_the_page_says():
    assert 0.338 < (relaxation.lp_limit(0.1, 2.31).rho ** 2 - 0.9) / 0.1 < 0.339
