from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import ks_2samp

from binperc import Status, solve
from binperc.rounding.rounds import randomised_rounding
from binperc.rounding.small_steps import coupled_walk, literal_walk
from binperc.rounding.walk import face_walk


def coupled(A, start, slack, horizon, rng, gamma=0.1):
    return coupled_walk(A, start, slack, horizon, rng, np.arange(len(start)), len(start), gamma)


WALKS = {"face": face_walk, "literal": partial(literal_walk, delta=0.1, gamma=0.08)}


@pytest.mark.parametrize("walk", [*WALKS.values(), coupled], ids=[*WALKS, "coupled"])
@given(st.integers(0, 10**6), st.integers(0, 90), st.integers(1, 150), st.booleans())
def test_stays_in_the_cube_and_within_each_slack(walk, seed, m, n, degenerate):
    rng = np.random.default_rng(seed)
    A, start, slack = rng.standard_normal((m, n)), rng.uniform(-1, 1, n), rng.uniform(0, n**0.5, m)
    if degenerate:
        A = np.sign(A)[rng.integers(0, m // 3 + 1, m)] * rng.integers(0, 3, (m, 1))
        start, slack = np.round(2 * start) / 2, np.floor(slack / 2)
    before = start.copy()
    theta = walk(A, start, slack, 16 / 3, rng).theta
    assert np.abs(theta).max() <= 1
    assert (A @ (theta - start) >= -slack - 1e-6).all()
    assert (start == before).all() and (theta == start)[np.abs(start) == 1].all()


@pytest.mark.parametrize("walk", WALKS.values(), ids=WALKS)
def test_is_a_martingale(walk):
    rng = np.random.default_rng(0)
    A, start = rng.standard_normal((3, 5)), np.array([-0.8, -0.3, 0, 0.5, 0.85])
    ends = np.array([walk(A, start, np.full(3, 0.8), 0.6, rng).theta for _ in range(1500)])
    assert ends.std(axis=0).min() > 0.05
    assert (np.abs(ends.mean(axis=0) - start) < 4 * ends.std(axis=0) / 1500**0.5).all()


def test_the_two_walks_agree_in_distribution():
    """The literal walk stops δ short of each face, so the other walks in the cube of side 1 - δ."""
    rng, n, delta = np.random.default_rng(0), 100, 0.02
    A, start = rng.standard_normal((n, n)), rng.uniform(-0.9, 0.9, n)
    lengths, side = np.linalg.norm(A, axis=1), 1 - delta
    literal = [literal_walk(A, start, lengths, 0.6, rng, delta, delta / 2) for _ in range(30)]
    face = [face_walk(A, start / side, lengths, 0.6 / side**2, rng) for _ in range(120)]
    ends = [
        np.clip([w.theta for w in literal], -side, side),
        side * np.array([w.theta for w in face]),
    ]
    statistics = [
        [np.sum(np.abs(x) == side, axis=1) for x in ends],
        [np.sum(x**2, axis=1) for x in ends],
        [[w.tight_rows for w in walks] for walks in (literal, face)],
        [((x - start) @ A.T).std(axis=1) for x in ends],
        [(x - start).ravel() for x in ends],
    ]
    assert min(ks_2samp(*pair, method="asymp").pvalue for pair in statistics) > 0.002
    assert np.mean(statistics[2][1]) > 3


def test_with_no_rows_the_clock_is_brownian():
    rng = np.random.default_rng(0)
    # One walk's share has a standard deviation of 0.025, as a few long steps take most of its time.
    walks = [
        face_walk(np.empty((0, 1000)), np.zeros(1000), np.empty(0), 0.5, rng) for _ in range(30)
    ]
    k = np.arange(20)
    inside = (
        4 / np.pi * np.sum((-1) ** k / (2 * k + 1) * np.exp(-((2 * k + 1) ** 2) * np.pi**2 / 16))
    )
    assert np.mean([np.abs(walk.theta) < 1 for walk in walks]) == pytest.approx(inside, abs=0.02)


def test_rounding_keeps_the_mean():
    theta = np.tile([-1, -0.5, 0, 0.9, 1], 20000)
    means = randomised_rounding(theta, np.random.default_rng(0)).reshape(-1, 5).mean(axis=0)
    assert means == pytest.approx(theta[:5], abs=0.025) and (means[0], means[-1]) == (-1, 1)


@pytest.mark.parametrize(
    ("options", "lemma", "horizon"),
    [
        ({}, "Theorem 3.4", 16 / 3),
        ({"policy": "proportional"}, "Theorem 3.4", 16 / 3),
        ({"schedule": "printed-0.05", "kappa0": 2}, "Theorem 3.11", 4.2),
        ({"schedule": "printed-0.1", "kappa0": 2}, "Theorem A.1", 2.0684),
        ({"walk": "literal"}, "Theorem 3.4", 16 / 3),
        ({"walk": "coupled"}, "Theorem 3.4", 16 / 3),
        ({"policy": "floor"}, "none", 16 / 3),
    ],
)
def test_trace_of_each_policy(options, lemma, horizon):
    result = solve(np.random.default_rng(3).standard_normal((60, 600)), 0, **options)
    trace = result.trace
    assert result.solved
    assert (trace[0].lemma, trace[0].horizon) == (lemma, pytest.approx(horizon, abs=1e-4))
    assert [r.free_before for r in trace[1:]] == [r.free_after for r in trace[:-1]]
    assert all(1 <= r.tries <= 7 for r in trace)
    assert trace[-1].min_margin >= result.kappa0 - sum(r.slack_spent for r in trace) - 1e-9
    if "schedule" in options:
        assert all(r.slack_spent <= r.slack_allowed + 1e-9 for r in trace)


@pytest.mark.parametrize("seed", range(12))
def test_large_walks_among_dependent_and_touching_faces_end_at_a_vertex(seed):
    """Sparse rows of ±1 with whole slacks meet each other, and the cube, in degenerate faces."""
    rng, n = np.random.default_rng(seed), 250
    A = rng.choice([-1.0, 1.0], (150, n)) * (rng.random((150, n)) < [0.004, 0.01, 0.3][seed % 3])
    A = np.vstack([A, A[:60], -A[:30], A[:40] + A[40:80], np.eye(n)[:40]])
    slack = rng.integers(0, 3, len(A)).astype(float)
    theta = face_walk(A, np.zeros(n), slack, np.inf, rng).theta
    room = A @ theta + slack
    assert room.min() > -1e-9 and np.abs(theta).max() <= 1
    faces = np.vstack([A[room < 1e-9], np.eye(n)[np.abs(theta) > 1 - 1e-9]])
    assert np.linalg.matrix_rank(faces) == n


def test_blocks_in_random_subspaces_keep_the_mean():
    rng, n = np.random.default_rng(0), 90
    A, start = rng.standard_normal((40, n)), rng.uniform(-0.9, 0.9, n)
    moves = np.array(
        [face_walk(A, start, np.full(40, 3.0), 2, rng).theta - start for _ in range(400)]
    )
    for sample in (moves, moves @ A.T, moves @ start[:, None]):
        assert np.abs(sample.mean(axis=0) / sample.std(axis=0)).max() < 4 / 400**0.5


def test_the_coupled_walk_fixes_as_much_as_the_face_walk():
    rng, n = np.random.default_rng(0), 150
    A, start = rng.standard_normal((n, n)), rng.uniform(-1, 1, n)
    walks = partial(coupled, gamma=0.03), face_walk
    ends = [[walk(A, start, np.full(n, 8.0), 0.5, rng).theta for _ in range(25)] for walk in walks]
    ours, reference = (np.mean(np.abs(end) == 1) for end in ends)
    assert ours == pytest.approx(reference, abs=0.03)


def test_the_coupled_walk_follows_a_small_change_of_the_instance():
    X, other = np.random.default_rng(0).standard_normal((2, 100, 400))
    first, near, far = (
        solve(X + tau * other, 0, walk="coupled", kappa0=1).theta for tau in (0, 1e-9, 1)
    )
    assert first @ near >= 396 and first @ far < 340


def test_the_floor_falls_by_its_step_and_needs_no_kappa():
    X = np.random.default_rng(0).standard_normal((200, 500))
    low, high = (solve(X, kappa, policy="floor", step=0.1) for kappa in (0, 0.5))
    assert (low.theta == high.theta).all() and high.status is Status.SLACK_OVERSPENT
    drops = [0.1 * (r.free_before * (1 - r.mean_square) / 500) ** 0.5 * X.std() for r in low.trace]
    floors = low.kappa0 - np.cumsum(drops)
    assert np.array([r.min_margin for r in low.trace[:20]]) == pytest.approx(floors[:20], abs=0.01)
    assert low.trace[-1].free_after == 0 and low.min_margin >= floors[-1] - 0.01
