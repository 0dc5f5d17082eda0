"""Small degenerate problems, against HiGHS and brute force. $FUZZ multiplies their number."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.optimize import linprog

from binperc import Status, deadline, solve, solve_lp
from binperc.arrays import corners
from binperc.experiments.trials import trial
from binperc.lp import vertex
from binperc.lp.highs import solve_highs
from binperc.lp.margin import largest_margin
from binperc.lp.problem import LPError, Problem
from binperc.solvers import api, branch_and_bound, majority
from binperc.solvers.registry import SOLVERS
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows

FUZZ = int(os.environ.get("FUZZ", "1"))
METHODS = [{"method": name} for name in SOLVERS] + [
    {"policy": "floor"},
    {"policy": "proportional"},
    {"schedule": "printed-0.1"},
    {"walk": "coupled"},
    {"walk": "literal", "delta": 0.2},
]


def problem(seed, most_rows, most_columns):
    """Entries of ±1, 0/1, sparse or small whole numbers, with repeated and opposite rows."""
    rng = np.random.default_rng(seed)
    M, N = rng.integers(1, most_rows + 1), rng.integers(1, most_columns + 1)
    G, kept = rng.standard_normal((M, N)), rng.random((M, N)) < 0.15
    X = [np.sign(G), 1.0 * (G > 0), np.sign(G) * kept, G * kept, np.round(G)][rng.integers(5)]
    if rng.random() < 0.4:
        X = X[rng.integers(0, M, M)] * rng.choice([-1, 1, 1, 1], (M, 1))
    v = rng.standard_normal(N)
    v = [v, np.sign(v), 0 * v, v * (v > 1)][rng.integers(4)]
    return X, float(rng.choice([0, 0, 0, -1, -0.3, 0.3, -(N**-0.5), N**-0.5])), v


@pytest.fixture
def cases():
    """Each case must end within a minute."""

    def hang(*_):
        pytest.fail("it hangs")

    def each(count):
        for seed in range(count * FUZZ):
            signal.alarm(60)
            yield seed

    before = signal.signal(signal.SIGALRM, hang)
    yield each
    signal.alarm(0)
    signal.signal(signal.SIGALRM, before)


def test_the_smallest_case_that_never_ended(cases):
    next(cases(1))
    X = [[1, 1], [-1, -1], [-1, 1], [1, 1], [1, -1], [-1, -1]]
    assert solve_lp(X, 0, [0, 0], "dense").theta == pytest.approx([0, 0], abs=1e-8)


@pytest.mark.parametrize(("count", "M", "N"), [(300, 8, 5), (150, 40, 30), (15, 200, 200)])
def test_the_lp_agrees_with_highs(cases, count, M, N):
    for seed in cases(count):
        X, kappa, v = problem(seed, M, N)
        bound = kappa * len(v) ** 0.5
        ours, theirs = solve_lp(X, kappa, v), linprog(-v, -X, [-bound] * len(X), bounds=(-1, 1))
        assert ours.feasible == (theirs.status == 0), seed
        if ours.feasible:
            assert ours.objective == pytest.approx(-theirs.fun, abs=1e-6), seed
            assert (X @ ours.theta).min() > bound - 1e-6 and np.abs(ours.theta).max() <= 1, seed


def test_the_largest_margin_agrees_with_highs(cases):
    for seed in cases(80):
        X = problem(seed, 30, 30)[0]
        M, N = X.shape
        rows, box = np.c_[-X, np.full(M, N**0.5)], [(-1, 1)] * N + [(None, None)]
        best = -linprog([0] * N + [-1], rows, np.zeros(M), bounds=box).fun
        assert largest_margin(X) == pytest.approx(best, abs=1e-6), seed


@pytest.mark.parametrize("options", METHODS, ids=lambda one: "-".join(map(str, one.values())))
def test_every_method_ends_and_tells_the_truth(cases, options):
    for seed in cases(12):
        X, kappa, _ = problem(seed, 50, 45)
        result, bound = solve(X, kappa, seed=seed, **options), kappa * X.shape[1] ** 0.5
        least = (X @ result.theta).min()
        assert abs(least - bound) < 1e-12 or result.solved == (least > bound), seed
        if result.status is Status.LP_INFEASIBLE:
            start = np.full(len(X), -result.kappa0 * X.shape[1] ** 0.5 - 1e-6)
            assert linprog(0 * X[0], -X, start, bounds=(-1, 1)).status == 2, seed


def degenerate(seed):
    """Gaussian rows that are mirrored, in whole or in part, or stacked, or repeated."""
    rng = np.random.default_rng(seed)
    G = rng.standard_normal((rng.choice([20, 40]), rng.choice([30, 80])))
    copies = [-G, -G[:5], G, G[rng.integers(0, len(G), 3 * len(G))], -G + 1e-9 * G[::-1]]
    return np.vstack([G, copies[seed % len(copies)]]), float(rng.choice([-0.1, -0.5, -1, -3]))


@pytest.mark.parametrize("options", METHODS, ids=lambda one: "-".join(map(str, one.values())))
def test_every_method_ends_on_mirrored_and_repeated_rows(cases, options):
    for seed in cases(5):
        X, kappa = degenerate(seed)
        result = solve(X, kappa, seed=seed, **options)
        assert result.solved == ((X @ result.theta).min() >= kappa * X.shape[1] ** 0.5), seed


def test_the_mirrored_matrix_that_never_ended(cases):
    next(cases(1))
    G = np.random.default_rng(3).standard_normal((100, 200))
    with deadline.metered() as meter:
        assert solve(np.vstack([G, -G]), -1).status is Status.WALK_STALLED
    assert meter.steps < 10_000


def test_the_second_try_at_margin_zero_gets_a_budget(monkeypatch):
    steps = {-1: 0, 0: 0}

    def run(rows, kappa, seed, options):
        while kappa == 0 or steps[kappa] < 7:
            deadline.tick()
            steps[kappa] += 1
        return Attempt(-np.ones(rows.N, int))

    monkeypatch.setattr(majority, "run", run)
    assert solve(np.ones((1, 4)), -1, "majority").status is Status.NOT_FOUND
    assert steps[0] == api.RETRY_FACTOR * 7 + api.RETRY_STEPS_PER_COLUMN * 4


def test_the_fallback_to_highs_gets_a_budget(monkeypatch):
    def fail(problem, start):
        deadline.tick(9)
        raise LPError("stalled")

    budgets = []
    monkeypatch.setattr(vertex, "solve_dense", fail)
    monkeypatch.setattr(vertex, "solve_highs", lambda _, budget: budgets.append(budget))
    vertex.solve_problem(Problem(np.ones((2, 3)), np.zeros(2), np.ones(3)))
    assert budgets == [vertex.FALLBACK_FACTOR * 9 + vertex.FALLBACK_PIVOTS_PER_LINE * 5]


def test_highs_stops_at_its_budget():
    X = np.random.default_rng(0).standard_normal((60, 80))
    with pytest.raises(LPError, match="limit"):
        solve_highs(Problem(X, np.ones(60), X[0]), "simplex", budget=3)


def test_an_lp_that_defeats_both_back_ends_raises_nothing_and_a_trial_says_so(monkeypatch):
    def fail(*_, **__):
        raise LPError("stalled")

    monkeypatch.setattr(vertex, "solve_dense", fail)
    monkeypatch.setattr(vertex, "solve_highs", fail)
    assert solve(np.random.default_rng(0).standard_normal((60, 80)), 0).status is Status.NOT_FOUND
    assert trial(0, 60, 80, 0, 0.0, SOLVERS["lp-walk"], {})["status"] == "error"


def test_both_exact_searches_agree_with_brute_force(cases):
    for seed in cases(40):
        X, kappa, _ = problem(seed, 24, 16)
        root = X.shape[1] ** 0.5
        best = (corners(X.shape[1]) @ X.T).min(axis=1).max() / root
        milp = judge(Rows(X), kappa, branch_and_bound.run(Rows(X), kappa, 0, None))
        result = solve(X, kappa, "auto")
        assert result.solved or result.min_margin == pytest.approx(best), seed
        if abs(best - kappa) > 1e-9 or kappa == 0:
            truth = Status.SOLVED if best >= kappa else Status.NO_SOLUTION
            assert milp.status is truth is result.status, seed


def test_highs_runs_in_several_threads_at_once():
    X = np.random.default_rng(0).standard_normal((60, 150))
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda v: solve_lp(X, 0, v, "highs").objective, X[:12]))
    assert found == pytest.approx([solve_lp(X, 0, v).objective for v in X[:12]])
