"""The walk as N → ∞, against real walks and against other ways to compute it."""

import math

import numpy as np
import pytest
from checkout import RESULTS
from scipy.integrate import solve_ivp
from scipy.special import ndtr, ndtri

from binperc import solve, theory
from binperc.paper.tables.formats import load
from binperc.theory.capacity import alpha_unit
from binperc.theory.diffusion import Coordinates
from binperc.theory.relaxation import rho_of


@pytest.mark.parametrize(
    ("kappa", "alpha", "N", "options", "rounds"),
    [
        (0, 0.3, 2500, {}, 2),
        (-3, 0.17 * alpha_unit("tail", -3), 1000, {}, 2),
        (3, 0.055, 8000, {}, 1),
        (-3, 0.12 * alpha_unit("tail", -3), 1000, {"policy": "proportional"}, 6),
        (0, 0.1, 4000, {"schedule": "printed-0.1", "kappa0": 2.1}, 1),
        (0, 0.45, 1200, {"policy": "floor", "step": 0.2}, 10),
    ],
)
def test_real_walks_follow_the_prediction_round_by_round(kappa, alpha, N, options, rounds):
    """The tolerance is 4 standard errors of a count, whose variance is about its mean."""
    predicted = N * np.array(theory.walk_limit(alpha, kappa, **options).free[: rounds + 1])
    rng = np.random.default_rng(1)
    runs = [solve(rng.standard_normal((round(alpha * N), N)), kappa, **options) for _ in range(3)]
    free = [[one.trace[0].free_before, *(r.free_after for r in one.trace[:rounds])] for one in runs]
    assert (np.abs(np.mean(free, axis=0) - predicted) < 4 * np.sqrt(predicted / 3)).all()


@pytest.mark.parametrize("policy", ["adaptive", "proportional", "floor"])
@pytest.mark.parametrize("kappa", [-10, 0, 12])
def test_a_finer_grid_moves_no_threshold_by_one_percent(kappa, policy):
    """`verify` holds the table against `walk_threshold`."""
    table = load(str(RESULTS / "predicted_thresholds.csv"))
    (alpha,) = table.alpha[(table.kappa == kappa) & (table.policy == policy)]
    assert theory.walk_limit(0.99 * alpha, kappa, policy, refine=2).succeeds
    assert not theory.walk_limit(1.01 * alpha, kappa, policy, refine=2).succeeds


@pytest.mark.parametrize("t", [1e-3, 0.3, 4])
def test_the_cosine_series_has_the_mass_and_variance_of_the_lp(t):
    now = Coordinates.after_lp(t)
    assert now.free() == pytest.approx(math.erf(t / 2**0.5), rel=1e-3)
    assert now.variance() == pytest.approx(1 - rho_of(t) ** 2, rel=1e-6)


def test_proportional_rounds_against_their_differential_equation():
    alpha, lp = 0.0235, theory.lp_limit(0.0235, 1)
    coordinates, tau, free = Coordinates.after_lp(lp.t), 0.0, []
    margins = np.maximum(lp.rho * ndtri((np.arange(2000) + 0.5) / 2000), 1)

    def speed(_, state, slack):
        n = coordinates.free(state[0])
        spare = max(1 - alpha * np.mean(2 * ndtr(-slack / max(state[1], 1e-300) ** 0.5)) / n, 0)
        return spare, spare * n

    for k in range(1, 11):
        slack = 0.1 * 2 ** (-k / 4) * margins
        tau = solve_ivp(speed, (0, 16 / 3), [tau, 0], args=[slack], rtol=1e-7, atol=1e-14).y[0, -1]
        free.append(coordinates.free(tau))
    limit = theory.walk_limit(alpha, 0, "proportional")
    assert limit.succeeds and limit.free[1:11] == pytest.approx(free, rel=0.01)


def test_the_floor_of_small_steps_against_a_lattice():
    """At every instant the lowest rows of mass n are held, and the others take a lazy step."""
    alpha, limit = 0.45, theory.walk_limit(0.45, 0, "floor")
    lp = theory.lp_limit(alpha, limit.kappa0 - 1e-9)
    now, cells = Coordinates.after_lp(lp.t), 70
    h, steps = now.variance() ** 0.5 / cells, 2 * cells**2
    grid = limit.kappa0 + h * np.arange(-3 * cells, 6 * cells)
    masses = alpha * np.diff(
        ndtr((grid + h / 2) / lp.rho) * (grid > limit.kappa0 - h / 2), prepend=0
    )
    taus = np.append(0, np.geomspace(1e-6, 30, 500))
    for n in np.interp(
        np.arange(steps) / steps * now.variance(), now.variance(taus), now.free(taus)
    ):
        moving = np.clip(masses.cumsum() - n, 0, masses)
        masses += np.convolve(moving, [0.25, -0.5, 0.25], "same")
    assert grid[masses > 1e-12][0] == pytest.approx(limit.margin, abs=0.015)


def test_a_schedule_succeeds_within_its_budget_and_its_lp():
    assert 0.1 < theory.walk_threshold(0, schedule="printed-0.1") <= theory.alpha_lp(2.31) * 1.001
    assert not theory.walk_limit(0.1, 0, schedule="printed-0.1", kappa0=1.9).succeeds
    assert theory.walk_limit(0.2, 0, schedule="printed-0.1").free == ()


@pytest.mark.parametrize(
    "arguments", [{"policy": "x"}, {"shar": 1}, {"share": 2}, {"schedule": "x"}, {"kappa0": -1}]
)
def test_bad_arguments(arguments):
    with pytest.raises(ValueError):
        theory.walk_limit(0.3, 0, **arguments)
