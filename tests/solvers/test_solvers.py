"""One contract for every registered solver, and what is particular to some."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from binperc import Status, solve, theory
from binperc.experiments import trials
from binperc.experiments.instances import GaussianRows
from binperc.experiments.sampled import SampledRows
from binperc.solvers import iterated_lp, lp_sign, lp_walk, stage_one
from binperc.solvers.registry import SOLVERS
from binperc.solvers.result import judge
from binperc.solvers.rows import Rows


def gaussian(M, N, seed=0):
    return np.random.default_rng(seed).standard_normal((M, N))


MATRICES = {
    "gaussian": gaussian(15, 60),
    "no rows": np.empty((0, 5)),
    "one column": np.array([[2.0], [0.5]]),
    "duplicate rows": gaussian(5, 40)[[0, 0, 1, 1, 2, 3, 4, 4]],
    "zero row": np.vstack([gaussian(5, 40), np.zeros(40)]),
    "all zero": np.zeros((3, 4)),
    "integer signs": np.sign(gaussian(12, 50)).astype(np.int8),
    "opposite rows": np.array([[1, 2, 4], [-1, -2, -4]]),
    "tall, in Fortran order": np.asfortranarray(gaussian(150, 20), np.float32),
}


@pytest.mark.parametrize("method", SOLVERS)
@pytest.mark.parametrize("X", MATRICES.values(), ids=MATRICES)
def test_contract(method, X):
    before = X.copy()
    for kappa in (-2, 0, 0.5):
        result = solve(X, kappa, method, seed=1)
        products = X.astype(float) @ result.theta
        assert result.theta.shape == X.shape[1:] and set(result.theta) <= {-1, 1}
        assert result.solved is bool((products >= kappa * X.shape[1] ** 0.5).all())
        assert result.solved == (result.status is Status.SOLVED) and result.status.advice
        assert result.min_margin == pytest.approx(products.min(initial=np.inf) / X.shape[1] ** 0.5)
    assert (solve(X, 0.5, method, seed=1).theta == result.theta).all()
    assert np.array_equal(X, before) and X.flags.writeable


@pytest.mark.parametrize(
    ("method", "kappa", "alpha", "N"),
    [
        ("lp-walk", 0, 0.3, 500),
        ("multiscale-majority", 0, 0.12, 4000),
        ("auto", 0, 0.6, 300),
        ("lp-walk", -3, 12, 300),
        ("lp-walk", 3, 0.6 * theory.alpha_stojnic(3), 2000),
        ("iterated-lp", 0, 0.55, 300),
        ("iterated-lp", -2, 8, 150),
        ("iterated-lp", 2, 0.09, 800),
        ("reinforced-amp", 0, 0.6, 400),
        ("reinforced-amp", -2, 10, 150),
        ("tree-amp", 0, 0.7, 1000),
        ("tree-amp", -2, 17, 250),
        ("tree-amp", 2, 0.1, 2000),
    ],
)
def test_solves_where_the_controls_fail(method, kappa, alpha, N):
    instances = [gaussian(round(alpha * N), N, seed) for seed in range(5)]
    assert sum(solve(X, kappa, method).solved for X in instances) >= 4
    assert sum(solve(X, kappa, "majority").solved for X in instances) == 0


def test_message_passing_does_not_overshoot_an_easy_instance():
    assert all(solve(gaussian(160, 150, seed), -2, "reinforced-amp").solved for seed in range(20))


def test_a_zero_row_costs_nothing_at_margin_zero():
    X = np.vstack([gaussian(60, 300), np.zeros(300)])
    assert solve(X, 0).solved and solve(X, 0.01).status is Status.LP_INFEASIBLE


@pytest.mark.parametrize(
    ("M", "options", "status"),
    [
        (100, {"kappa0": 3}, Status.LP_INFEASIBLE),
        (240, {}, Status.WALK_STALLED),
        (100, {"schedule": "printed-0.05", "kappa0": 0.01}, Status.SLACK_OVERSPENT),
    ],
)
def test_failures_name_their_cause(M, options, status):
    assert solve(gaussian(M, 300), 0, **options).status is status


@pytest.mark.parametrize(
    ("X", "arguments", "cause"),
    [
        ([[1, np.nan]], {}, r"X\[0, 1\] is nan"),
        ([[1], [-np.inf]], {}, r"X\[1, 0\] is -inf"),
        ([1, 2], {}, "2 dimension"),
        ([[1, 2], [3]], {}, "rectangular"),
        (np.empty((3, 0)), {}, "one column"),
        ([[1j]], {}, "real numbers"),
        ([["1"]], {}, "real numbers"),
        ([[1]], {"kappa": np.nan}, "kappa"),
        ([[1]], {"method": "magic"}, "unknown method"),
        ([[1]], {"seed": -1}, "seed"),
        ([[1]], {"polcy": "adaptive"}, "unknown option 'polcy'"),
        ([[1]], {"beta0": 0.5}, "beta0"),
        ([[1]], {"schedule": "printed-1"}, "none of"),
        ([[1]], {"kappa0": -1}, "below kappa"),
    ],
)
def test_bad_input(X, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        solve(X, **{"kappa": 0} | arguments)


@pytest.mark.parametrize("reach", [stage_one.WALK_REACH, 0.01])
def test_streaming_misses_no_row(monkeypatch, reach):
    monkeypatch.setattr(stage_one, "WALK_REACH", reach)
    for trial in range(4):
        streamed, held = (GaussianRows(1, 30000, 120, trial, limit) for limit in (0, 10**9))
        result = judge(streamed, -4, lp_walk.run(streamed, -4, 0, lp_walk.Options()))
        start = stage_one.stage_one(streamed, result.kappa0, 0)
        assert len(start.kept) < 3000 and streamed.digest() == held.digest()
        assert (held.matrix() @ start.theta).min() >= result.kappa0 * 120**0.5 - 1e-7
        assert result.solved and (held.matrix() @ result.theta).min() >= -4 * 120**0.5


@given(st.integers(0, 1000), st.integers(1, 200))
def test_end_game_is_exhaustive(seed, M):
    X, theta = gaussian(M, 12, seed), np.r_[np.linspace(-0.9, 0.9, 7), np.ones(5)]
    best = max((X @ np.r_[head, theta[7:]]).min() for head in itertools.product([-1, 1], repeat=7))
    assert (X @ iterated_lp._best_corner(X, theta)).min() == pytest.approx(best)


@pytest.mark.parametrize(("kappa", "alpha", "N"), [(0, 0.41, 800), (-3, 33, 400)])
def test_the_floor_solves_where_its_vertex_does_not(kappa, alpha, N):
    instances = [gaussian(round(alpha * N), N, seed) for seed in range(5)]
    assert sum(solve(X, kappa, policy="floor").solved for X in instances) >= 4
    assert sum(solve(X, kappa, "lp-sign", policy="floor").solved for X in instances) <= 1


def test_a_generated_matrix_is_passed_over_twice():
    class Counted(GaussianRows):
        passes = 0

        def blocks(self):
            self.passes += 1
            return super().blocks()

    rows = Counted(1, 30000, 120, 0, held_bytes=0)
    assert judge(rows, -4, lp_walk.run(rows, -4, 0, lp_walk.Options())).solved
    assert rows.passes == 2


@pytest.mark.parametrize(
    ("alpha", "change"),
    [
        (0.68, lambda X, rng: np.sign(X)),
        (0.4, lambda X, rng: X * (rng.random(X.shape) < 0.01)),
        (0.68, lambda X, rng: X * 10 ** rng.uniform(-30, 30, (len(X), 1))),
    ],
    ids=["signs", "sparse", "scaled rows"],
)
def test_the_tree_copes_with_other_rows(alpha, change):
    rng = np.random.default_rng(0)
    instances = [change(gaussian(round(alpha * 1001), 1001, seed), rng) for seed in range(5)]
    assert sum(solve(X, 0, "tree-amp").solved for X in instances) >= 4


def test_finished_says_whether_a_walk_set_every_sign_itself():
    X = gaussian(120, 200)
    assert solve(X[:20], 0).finished is True and solve(X, 0, "majority").finished is None
    stalled = solve(X, 0)
    assert stalled.finished is False and stalled.trace[-1].free_after
    assert solve(X, 3).finished is False


@pytest.mark.parametrize("method", ["auto", "iterated-lp", "lp-walk"])
def test_two_sided(method):
    X = gaussian(40, 120)
    result = solve(X, 1, method, two_sided=True)
    assert result.solved and result.min_margin == pytest.approx(
        -np.abs(X @ result.theta).max() / 120**0.5
    )
    assert not solve(X, 0.01, "majority", two_sided=True).solved
    with pytest.raises(ValueError, match="kappa must be above 0"):
        solve(X, -1, method, two_sided=True)


def test_greedy_flips_solves_far_beyond_the_walk_on_a_whole_matrix_and_auto_uses_it():
    X = gaussian(round(2 * 82.3 * 180), 180)
    result = solve(X, -3, "auto")
    assert result.solved and result.method == "greedy-flips"
    assert solve(4 * X, -12, "greedy-flips").solved


def test_greedy_flips_has_the_same_rate_on_whole_matrices_and_on_sampled_rows():
    """With 60 trials a side, a difference of 0.3 is more than three standard errors."""
    point = {"M": round(2.9 * 82.3 * 72), "N": 72, "kappa": -3.0, "options": {"horizon": 15}}
    rates = [
        np.mean(
            [
                trials.trial(9, trial=i, solver=SOLVERS["greedy-flips"], rows=rows, **point)[
                    "solved"
                ]
                for i in range(60)
            ]
        )
        for rows in ("full", "sampled")
    ]
    assert 0.1 < rates[0] < 0.9 and abs(rates[0] - rates[1]) < 0.3


def test_a_large_lp_that_starts_roughly_ends_at_the_same_vertex(monkeypatch):
    X = gaussian(20_000, 150)
    exact = stage_one.stage_one(Rows(X), -2.4, 0).theta
    monkeypatch.setattr(stage_one, "LARGE_ENTRIES", 0)
    assert stage_one.stage_one(Rows(X), -2.4, 0).theta == pytest.approx(exact, abs=1e-7)


def test_the_walk_and_its_control_start_from_the_same_sampled_vertex():
    rows = [SampledRows(0, 1e5, 200, 0) for _ in range(2)]
    lp_walk.run(rows[0], -4, 0, lp_walk.Options(policy="floor", kappa0=-3.325, reach=2))
    lp_sign.run(rows[1], -4, 0, lp_sign.Options(reach=0))
    walk, control = (next(iter(one.solved_lps.values())).theta for one in rows)
    assert np.array_equal(walk, control) and (np.abs(walk) < 1).any()
