"""`no_solution` is said only on evidence that we check, and the result says which."""

import math
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from planted import denials

from binperc import Status, solve
from binperc.solvers import auto, branch_and_bound, majority, refutation
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Evidence


def gaussian(M, N):
    return np.random.default_rng(0).standard_normal((M, N))


def test_no_planted_solution_is_denied():
    assert not {seed: found for seed in range(200) if (found := denials(seed))}


@pytest.mark.parametrize(
    ("X", "kappa", "evidence"),
    [
        (gaussian(60, 8), 0, Evidence.EXHAUSTIVE_SEARCH),
        (gaussian(300, 40), 0, Evidence.DUAL_CERTIFICATE),
        (gaussian(30, 40), 3, Evidence.DUAL_CERTIFICATE),
    ],
)
def test_a_proof_is_named(X, kappa, evidence):
    result = solve(X, kappa, "auto")
    assert (result.status, result.evidence) == (Status.NO_SOLUTION, evidence)
    assert result.evidence.is_proof


@pytest.mark.parametrize(
    ("second", "status"),
    [
        ((None, True), Status.NO_SOLUTION),
        ((None, False), Status.NOT_FOUND),
        ((np.array([-1.0, 1.0]), False), Status.SOLVED),
    ],
    ids=["agrees", "runs out of time", "finds a corner of the mirrored cube"],
)
def test_a_refutation_by_highs_needs_a_second_search(monkeypatch, second, status):
    answers = {"on": (None, True), "off": second}
    monkeypatch.setattr(branch_and_bound, "search_corners", lambda _, __, how: answers[how])
    rows = Rows(np.array([[1.0, -1.0]]))
    result = judge(rows, 1, branch_and_bound.run(rows, 1, 0, branch_and_bound.Options()))
    assert result.status is status
    assert result.evidence is (Evidence.SECOND_SEARCH if status is Status.NO_SOLUTION else None)
    assert not Evidence.SECOND_SEARCH.is_proof


def test_a_solvers_word_alone_is_not_found():
    attempt = Attempt(np.array([1]), Status.NO_SOLUTION)
    assert judge(Rows(np.array([[-1.0]])), 0, attempt).status is Status.NOT_FOUND


@pytest.mark.parametrize(
    ("kappa", "weights", "holds"),
    [(1.1, [1, 1], True), (1, [1, 1], False), (1.1, [1, 0], False), (9, [2, -1], False)],
    ids=["right", "a tie", "too weak", "a negative weight"],
)
def test_a_dual_certificate_is_checked_on_the_matrix(kappa, weights, holds):
    X = np.array([[1.0, 1, 1, 1], [1, 1, -1, -1]])
    assert refutation.is_certificate(X, kappa, np.array(weights, float)) == holds


def test_a_missing_value_in_a_frame_is_refused_as_nan_is():
    def message(frame):
        with pytest.raises(ValueError) as refusal:
            solve(frame, 0)
        return str(refusal.value)

    plain = pd.DataFrame({"a": [1.0, 2.0], "b": [np.nan, 1.0]})
    assert message(plain.convert_dtypes()) == message(plain)


def test_results_compare_by_value():
    X = gaussian(10, 60)
    assert solve(X, 0, seed=1) == solve(X, 0, seed=1) != solve(X, 0, seed=2)


def test_a_program_outlives_a_keyboard_interrupt_inside_highs():
    program = """
import numpy as np
from binperc import deadline, solve_lp

def interrupt(steps=1):
    raise KeyboardInterrupt

deadline.tick = interrupt
rng = np.random.default_rng(0)
try:
    solve_lp(rng.standard_normal((500, 700)), 0.1, rng.standard_normal(700), "highs")
except KeyboardInterrupt:
    print("caught")
"""
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (run.returncode, run.stdout, run.stderr) == (0, "caught\n", "")


def test_auto_claims_no_certificate_that_it_has_not_checked(monkeypatch):
    monkeypatch.setattr(auto, "is_refuted", lambda rows, kappa: False)
    for name in ("tree_amp", "reinforced_amp", "iterated_lp"):
        monkeypatch.setattr(auto, name, majority)
    assert solve(gaussian(300, 210), 3, "auto").status is Status.NOT_FOUND


def test_a_certificate_allows_for_rounding():
    """θ = (1, 1, 1, 1) ties, but the row's sum rounds down, and so seems to refute it."""
    tiny = 2.0**-53
    X = np.array([[1, tiny, tiny, 0]])
    kappa = (1 + 2 * tiny) / 2
    assert np.abs(X).sum() < 2 * kappa == math.fsum(X[0])
    assert not refutation.is_certificate(X, kappa, np.ones(1))


def test_a_no_that_hangs_on_the_rounding_of_decimals_is_no_proof():
    """As typed, (1, 1, 1) ties on the first row."""
    typed = solve([[0.3, -0.1, -0.2], *np.eye(3)], 0, "auto")
    assert typed.evidence is Evidence.NEAR_TIE and not typed.evidence.is_proof
    assert solve([[3, -1, -2], *np.eye(3)], 0, "auto").solved
    assert solve([[0.3, -0.1, -0.2 - 1e-13], *np.eye(3)], 0, "auto").evidence.is_proof
