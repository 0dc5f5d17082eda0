from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from binperc import solve, solve_lp
from binperc.lp import dense, margin, simplex
from binperc.lp.margin import largest_margin
from binperc.lp.normal import factored
from binperc.lp.problem import LPError, Problem, Solution

KINDS = {
    "gaussian": lambda X, rng: X,
    "signs": lambda X, rng: np.sign(X),
    "repeated rows": lambda X, rng: X[rng.integers(0, len(X) // 2 + 1, len(X))],
    "repeated columns": lambda X, rng: X[:, rng.integers(0, X.shape[1] // 2 + 1, X.shape[1])],
    "badly scaled": lambda X, rng: X * 10 ** rng.uniform(-4, 4, (len(X), 1)),
    "zero row": lambda X, rng: np.vstack([X, 0 * X[:1]]),
}
SHAPES = [(1, 1), (3, 8), (12, 400), (30, 5), (20, 60), (70, 120), (60, 300), (400, 40)]


@st.composite
def instances(draw):
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    X = KINDS[draw(st.sampled_from(list(KINDS)))](
        rng.standard_normal(draw(st.sampled_from(SHAPES))), rng
    )
    v = rng.standard_normal(X.shape[1])
    return X, np.sign(v) if draw(st.booleans()) else v


@settings(max_examples=120)
@given(instances(), st.sampled_from([-2, -0.5, -1e-3, -1e-4, 1e-4, 1e-3, 1]))
def test_back_ends_agree_up_to_the_edge_of_feasibility(instance, offset):
    X, v = instance
    kappa = largest_margin(X) + offset
    ours, reference = solve_lp(X, kappa, v, "dense"), solve_lp(X, kappa, v, "highs")
    assert ours.feasible == reference.feasible == (offset < 0)
    if ours.feasible:
        assert ours.objective == pytest.approx(reference.objective, rel=1e-7, abs=1e-7)
        assert ours.objective == pytest.approx(v @ ours.theta)
        assert np.abs(ours.theta).max() <= 1


@pytest.mark.parametrize(
    ("M", "N", "kappa"), [(150, 1200, 1.5), (200, 400, 0.3), (4000, 150, -2.2)]
)
def test_working_sets_give_the_exact_vertex(M, N, kappa):
    rng = np.random.default_rng(M)
    X, v = rng.standard_normal((M, N)), rng.standard_normal(N)
    theta = solve_lp(X, kappa, v, "dense").theta
    reference = linprog(-v, A_ub=-X, b_ub=np.full(M, -kappa * N**0.5), bounds=(-1, 1)).x
    assert theta == pytest.approx(reference, abs=1e-6)
    assert np.sum(np.abs(theta) != 1) == np.sum(X @ theta < kappa * N**0.5 + 1e-7)


@pytest.mark.parametrize("shape", [(20, 50), (25, 20), (90, 20)])
def test_either_side_of_the_normal_equations_solves_the_whole_system(shape):
    rng, (m, n) = np.random.default_rng(0), shape
    A = rng.standard_normal(shape).astype(np.float32)
    freedom, tightness = rng.uniform(0.1, 3, n), rng.uniform(0.1, 3, m)
    pull, gap = rng.standard_normal(n), rng.standard_normal(m)
    system = np.block([[np.diag(1 / freedom), -A.T], [A, np.diag(1 / tightness)]])
    reference = np.linalg.solve(system, np.concatenate([pull, gap]))
    found = np.concatenate(factored(A, freedom, tightness)(pull, gap))
    assert found == pytest.approx(reference, abs=1e-3)


@pytest.mark.parametrize(
    ("M", "N", "kappa"),
    [(8000, 280, -0.7), (250, 25_000, None)],
    ids=["tall, with hardly a coordinate fixed", "wide, at the edge of feasibility"],
)
def test_extreme_shapes_leave_the_simplex_method_little_to_mend(M, N, kappa):
    rng = np.random.default_rng(M)
    X, v = rng.standard_normal((M, N)), rng.standard_normal(N)
    kappa = kappa or largest_margin(X) - 1e-3
    state = simplex._State
    with mock.patch.object(
        state, "ratio_test", autospec=True, side_effect=state.ratio_test
    ) as pivot:
        assert solve_lp(X, kappa, v, "dense").feasible
    assert pivot.call_count < min(M, N) / 3


@given(st.integers(0, 1000), st.sampled_from(SHAPES[:6]))
def test_largest_margin_against_linprog(seed, shape):
    X = np.random.default_rng(seed).standard_normal(shape)
    M, N = shape
    rows = np.hstack([-X, np.full((M, 1), N**0.5)])
    best = linprog(
        [0] * N + [-1], A_ub=rows, b_ub=np.zeros(M), bounds=[(-1, 1)] * N + [(None, None)]
    )
    backend = "dense" if M < N else "auto"
    assert largest_margin(X, backend) == pytest.approx(-best.fun, abs=1e-7)


@pytest.mark.parametrize("wrong", ["suboptimal", "outside", "false infeasibility"])
def test_a_failed_certificate_falls_back_on_highs(monkeypatch, wrong):
    rng = np.random.default_rng(0)
    X, v = rng.standard_normal((10, 40)), rng.standard_normal(40)
    right = solve_lp(X, 0, v)
    assert (right.backend, right.fallback) == ("dense", None)
    x = {"suboptimal": np.zeros(40), "outside": np.sign(v), "false infeasibility": None}[wrong]
    monkeypatch.setattr(
        dense, "_solve", lambda problem, _: Solution(x, np.full(10, float(x is None)))
    )
    vertex = solve_lp(X, 0, v)
    assert vertex.backend == "highs" and "certificate" in vertex.fallback
    assert vertex.objective == pytest.approx(right.objective)
    with pytest.raises(LPError):
        solve_lp(X, 0, v, "dense")
    if x is None:
        assert solve(X, 0, kappa0=0.5).lp_fallbacks == 1


@given(instances())
def test_an_objective_of_mostly_zeros(instance):
    X, v = instance
    v[len(v) // 8 :], kappa = 0, 0.9 * largest_margin(X) - 0.01
    expected = solve_lp(X, kappa, v, "highs").objective
    assert solve_lp(X, kappa, v).objective == pytest.approx(expected, rel=1e-7, abs=1e-7)


def test_infeasibility_comes_with_a_proof():
    X = np.random.default_rng(1).standard_normal((80, 200))
    problem = Problem(X, np.full(80, 2 * 200**0.5), np.ones(200))
    found = dense.solve_dense(problem)
    y = found.y * problem.scale
    assert found.x is None and y.min() >= 0 and np.abs(y @ X).sum() < 2 * 200**0.5 * y.sum()


@pytest.mark.parametrize("backend", ["auto", "dense", "highs"])
def test_no_rows(backend):
    assert solve_lp(np.empty((0, 2)), 5, [1, -2], backend).theta.tolist() == [1, -1]


@pytest.mark.parametrize(
    ("v", "backend", "cause"), [([1], "auto", "columns"), ([1, 2], "x", "backend")]
)
def test_bad_arguments(v, backend, cause):
    with pytest.raises(ValueError, match=cause):
        solve_lp(np.eye(2), 0, v, backend)


@pytest.mark.parametrize(
    ("x", "y", "holds"),
    [
        ([1, 0], [1, 0], True),
        ([1, 0.5], [1, 0], False),
        ([1, -0.5], [1, 0], False),
        ([1.5, -0.5], [1, 0], False),
        ([0.5, 0.5], [1, 0], False),
        ([0.5, 0], [1, -1], False),
        ([0.5, 0], [1, -1 / 12], False),
        (None, [1, 0], False),
        (None, [0, -1], False),
        (None, [0, 0], False),
    ],
)
def test_what_a_certificate_must_show(x, y, holds):
    """Maximise x₁ + x₂ with x₂ ≤ 0 and x₁ ≥ -5. The optimum is (1, 0)."""
    problem = Problem(np.array([[0.0, -1], [1, 0]]), np.array([0.0, -5]), np.ones(2))
    assert problem.certifies(Solution(x and np.array(x, float), np.array(y, float))) == holds


def test_the_margin_lp_widens_its_interval_until_it_holds_the_margin(monkeypatch):
    X = np.random.default_rng(0).standard_normal((20, 400))
    expected, (bound, y) = largest_margin(X), margin._dual_bound(X)
    monkeypatch.setattr(margin, "_dual_bound", lambda _: (3 * bound, y))
    assert largest_margin(X) == pytest.approx(expected)


def test_an_empty_working_set_grows_too():
    assert dense.PRICED_COLUMNS.growth(1, size=0) > 0 == dense.PRICED_COLUMNS.growth(0, size=100)
