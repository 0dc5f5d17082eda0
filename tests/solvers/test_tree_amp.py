"""`tree-amp` against its state evolution, which says that α·E g² = r(t) at the tree's own load.

The identity holds as N → ∞. A wrong Onsager term misses it by a factor of 3 to 20.
"""

import copy

import numpy as np
import pytest

from binperc import theory
from binperc.solvers import tree_amp
from binperc.solvers.tree_amp.descent import Descent
from binperc.solvers.tree_amp.end_game import EndGame
from binperc.theory.tree_path import path

N = 2000
ITERATIONS = 10


@pytest.fixture(scope="module")
def run():
    """A descent, and the ratio of ‖g‖²/N to r(t) at each of its radii."""
    rng = np.random.default_rng(7)
    M = round(theory.tree_bound(0).alpha * N)
    A, b = tree_amp.unit_rows(rng.standard_normal((M, N)), 0)
    early, late = tree_amp._split(path(0.0), N)
    descent = Descent(A, b, early[0], rng)
    ratios = []
    for at in early:
        descent.iterate(at, ITERATIONS)
        ratios.append(descent.g @ descent.g / N / at.r)
        assert descent.x @ descent.x / N == pytest.approx(1 - at.gap, abs=0.02)
    return descent, ratios, late


def test_the_descent_has_the_forces_of_its_tree(run):
    _, ratios, _ = run
    assert len(ratios) > 10 and min(ratios) > 2 / 3 and np.median(ratios) < 3 / 2


def test_so_has_the_end_game_with_its_added_noise(run):
    descent, _, late = run
    game = EndGame(descent, late[0], copies=4)
    game.play(late[:2], ITERATIONS, np.random.default_rng(8))
    assert 2 / 3 < np.mean(np.sum(game.g**2, axis=1)) / N / late[1].r < 3


def test_a_window_sees_the_heights_of_the_whole_matrix_less_the_whole_onsager_term(run):
    descent, _, (at, *_) = copy.deepcopy(run)
    descent.refresh(at)
    window = descent.window
    x = descent.x
    g = descent.g
    seen = window.A @ x[window.columns] + window.offset - descent.live * at.c * g[window.rows]
    whole = descent.A @ x - descent.b - at.c * g
    assert descent.live < 1 and seen == pytest.approx(whole[window.rows], abs=1e-5)
