"""Data that is not Gaussian, not small, or not satisfiable."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from binperc import Status, solve, theory
from binperc.lp import dense, vertex
from binperc.lp.cone import cone_of
from binperc.lp.problem import LPError
from binperc.solvers import auto
from binperc.solvers.result import meets

METHODS = ["lp-walk", "iterated-lp", "reinforced-amp"]


def planted(M, N, seed):
    rng = np.random.default_rng(seed)
    X = rng.standard_normal((M, N))
    return X * np.sign(X @ rng.choice([-1, 1], N))[:, None]


@settings(max_examples=150)
@given(st.integers(0, 10**6), st.integers(1, 30), st.integers(1, 9), st.booleans())
def test_auto_agrees_with_brute_force(seed, M, N, whole_numbers):
    rng = np.random.default_rng(seed)
    X, kappa = rng.standard_normal((M, N)), rng.choice([-1, 0, 0, 0.3])
    X = np.round(X) if whole_numbers else X
    best = max((X @ theta).min() for theta in itertools.product([-1, 1], repeat=N))
    result = solve(X, kappa, "auto")
    assert result.status is (Status.SOLVED if best >= kappa * N**0.5 else Status.NO_SOLUTION)
    assert result.method == "exhaustive"


@pytest.mark.parametrize(("M", "N"), [(150, 20), (90, 30), (300, 60), (600, 200)])
def test_auto_finds_planted_solutions(M, N):
    results = [solve(planted(M, N, seed), 0, "auto") for seed in range(4)]
    assert all(
        one.solved and one.method in ["exhaustive", "tree-amp", "milp", *METHODS] for one in results
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("scale", [1, 1e-3])
def test_lowering_kappa_makes_no_method_worse(method, scale):
    instances = [scale * planted(M, 60, seed) for seed in range(3) for M in (15, 180, 900)]
    at_zero = np.array([solve(X, 0, method).solved for X in instances])
    assert at_zero.any()
    for kappa in (-0.01, -0.5, -2):
        assert all(
            solve(X, scale * kappa, method).solved for X in itertools.compress(instances, at_zero)
        )


@pytest.mark.parametrize("options", [{}, {"policy": "floor"}, {"method": "iterated-lp"}])
def test_the_scale_of_the_data_does_not_matter(options):
    X = np.random.default_rng(0).standard_normal((250, 100))
    first, small = solve(X, -2.4, **options), solve(X / 1024, -2.4 / 1024, **options)
    assert first.solved and (first.theta == small.theta).all()


def test_ties_are_settled_exactly():
    patterns = np.random.default_rng(0).choice([-1, 1], (20, 14, 30))
    results = [solve(P / math.sqrt(30), 0, "majority") for P in patterns]
    least = [(P @ result.theta).min() for P, result in zip(patterns, results, strict=True)]
    assert [result.solved for result in results] == [x >= 0 for x in least] and 0 in least
    assert not solve([[1e16, -1, -1e16], [1e17, 1e17, 1e17]], 0, "majority").solved
    assert meets(7.0, 0.07, 10_000) and not meets(float(Fraction(6999999, 10**6)), 0.07, 10_000)


@given(st.integers(0, 1000), st.integers(1, 12), st.floats(1.1, 8), st.booleans())
def test_the_cone_against_linprog(seed, N, alpha, discrete):
    X = np.random.default_rng(seed).standard_normal((math.ceil(alpha * N), N))
    X = np.sign(X) if discrete else X
    spread = -linprog(-X.sum(axis=0), A_ub=-X, b_ub=np.zeros(len(X)), bounds=(-1, 1)).fun
    rows = np.hstack([-X, np.ones((len(X), 1))])
    margin = -linprog([0] * N + [-1], A_ub=rows, b_ub=np.zeros(len(X)), bounds=(-1, 1)).fun
    cone = cone_of(X)
    assert cone.has_room == (margin > 1e-7)
    assert cone.is_empty == (spread < 1e-7 and np.linalg.matrix_rank(X) == N)


def test_an_overloaded_matrix_is_refuted_without_highs(monkeypatch):
    monkeypatch.setattr(vertex, "solve_highs", None)
    X = np.random.default_rng(0).standard_normal((750, 300))
    assert solve(X, 0).status is Status.LP_INFEASIBLE
    assert solve(X, 0, "auto").status is Status.NO_SOLUTION


def test_a_fallback_in_the_margin_lp_is_counted(monkeypatch):
    def give_way(*_):
        raise LPError("on purpose")

    monkeypatch.setattr(dense, "_solve", give_way)
    X = np.random.default_rng(0).standard_normal((10, 40))
    assert solve(X, 0, policy="floor").lp_fallbacks == 1


def test_sparse_matrices_and_boolean_columns():
    X = np.random.default_rng(0).standard_normal((5, 30))
    X[:, 0] = X[:, 0] > 0
    frame = pd.DataFrame(X).astype({0: bool})
    for same in (scipy.sparse.csr_array(X), scipy.sparse.coo_matrix(X), frame):
        assert (solve(same, 0).theta == solve(X, 0).theta).all()


@pytest.mark.parametrize("name", [name for name in theory.__all__ if name.startswith("alpha_")])
def test_thresholds_take_arrays(name):
    function = getattr(theory, name)
    assert function([[-2, -1.5]]).tolist() == [[function(-2), function(kappa=-1.5)]]
    assert isinstance(function(np.float64(-1)), float)


@pytest.mark.parametrize("solvable", [True, False])
def test_auto_ends_with_branch_and_bound(monkeypatch, solvable):
    """Two rows say θ₁ + θ₂ + θ₃ = 0, which the LP admits. With θ₄ they can be met."""
    X = np.vstack([planted(30, 30, 0), np.outer([1, -1], np.arange(30) < 3 + solvable)])
    X[:30, :4] = 0
    X[:30] *= np.sign(X[:30].sum(axis=1))[:, None]
    turns = auto._turns
    monkeypatch.setattr(auto, "_turns", lambda *given: list(turns(*given))[-1:])
    result = solve(X, 0, "auto")
    assert (result.method, result.status.value) == ("milp", ["no_solution", "solved"][solvable])
