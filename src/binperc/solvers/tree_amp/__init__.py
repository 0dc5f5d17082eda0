"""Our extension: message passing that follows the tree of solutions from its root to a leaf.

With unit rows A and bounds b, at a radius t that rises towards 1, it iterates

    g ← φ′(t, Ax - b - c(t)·g)        x ← ψ′(t, Aᵀg + λx),   with λ such that ‖x‖² = tN.

g is each row's force, and x each coordinate's mean. φ, ψ and c are the tree's: see "The solver that
follows the tree" in docs/methods.md. A run has three parts:

1. the `descent` iterates this for one point;
2. the `end_game` goes on with many noisy copies, once few coordinates are undecided;
3. the `repair` mends the last rows by single flips.

No constant in this package affects more than speed and the chance of success. All were tuned on
instances with seed 1.
"""

import itertools
import logging
import math
from typing import NamedTuple

import numpy as np
from pydantic import Field
from scipy.special import log_ndtr, ndtri_exp

from binperc import deadline
from binperc.arrays import Floats, row_lengths
from binperc.fields import Count, Model
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.solvers.tree_amp.descent import REFRESH, Descent
from binperc.solvers.tree_amp.end_game import EndGame
from binperc.solvers.tree_amp.repair import repaired
from binperc.streams import Purpose, stream
from binperc.theory.tree_path import Radius, path


class Effort(NamedTuple):
    """The iterations at each radius of the descent and of the end game, and the latter's copies."""

    descent: int
    copies: int
    end_game: int


# Trees change slowly with κ, so they are taken from a grid of this spacing.
TREE_SPACING = 0.25
# Beyond this |κ|, a tree is slow to find and guides no better.
FARTHEST_TREE = 6
# The end game starts when the variance left, (1 - t)·N, is this many coordinates' worth.
END_GAME = 60
# However small N is, it starts only once 1 - t is below this.
END_GAP = 0.05
# It stops at this variance, when nothing is left to decide.
LAST_VARIANCE = 1.5
# For each try. Most instances yield to the first, which is the cheapest.
EFFORTS = (Effort(4, 6, 4), Effort(10, 16, 8), Effort(20, 24, 10))
# After the first try, an end game that misses by at most this many rows is played again.
NEAR_MISS = 2
# That happens up to this many times.
REPLAYS = 2
# After the first try, a miss by more rows than these ends the run.
HOPELESS = 6
log = logging.getLogger(__name__)


class Options(Model):
    tries: Count = Field(3, description="The most descents. The first three get slower in turn.")


def unit_rows(X: Floats, kappa: float) -> tuple[Floats, Floats]:
    """A and b in single precision. No unit row reaches beyond ±√N, so b is cut off there."""
    root = math.sqrt(X.shape[1])
    lengths = row_lengths(X)
    lengths[lengths == 0] = root
    A = np.divide(X, lengths[:, None], out=np.empty(X.shape, np.float32), casting="same_kind")
    return A, np.clip(kappa * root / lengths, -root - 1, root + 1).astype(np.float32)


def _nearest_tree(b: Floats) -> float:
    """The κ at which a random vector misses as many rows as it does here: Φ(κ) = mean Φ(b)."""
    log_missed = np.logaddexp.reduce(log_ndtr(b.astype(float))) - math.log(len(b))
    kappa = np.clip(ndtri_exp(min(log_missed, 0)), -FARTHEST_TREE, FARTHEST_TREE)
    return TREE_SPACING * round(kappa / TREE_SPACING) + 0.0


def _split(radii: list[Radius], N: int) -> tuple[list[Radius], list[Radius]]:
    """The radii of the descent, and those of the end game. Whatever N is, both get some."""
    early = sum(at.gap > min(END_GAME / N, END_GAP) for at in radii)
    early = min(early, len(radii) - REFRESH)
    used = max(sum(at.gap * N > LAST_VARIANCE for at in radii), early + REFRESH)
    return radii[:early], radii[early:used]


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    best = np.ones(rows.N, np.int64)
    if not rows.M:
        return Attempt(best)
    A, b = unit_rows(rows.matrix(), kappa)
    radii = path(_nearest_tree(b))
    early, late = _split(radii, rows.N)
    best_margin = -math.inf
    efforts = itertools.chain(EFFORTS, itertools.repeat(EFFORTS[-1]))
    for turn, effort in enumerate(itertools.islice(efforts, options.tries)):
        rng = stream(seed, Purpose.FIELDS, turn)
        descent = Descent(A, b, radii[0], rng)
        for index, at in enumerate(early):
            log.info("tree, descent %d: 1 - t = %.3f", turn + 1, at.gap)
            if index and index % REFRESH == 0:
                descent.refresh(at)
            descent.iterate(at, effort.descent)
        for _ in range(1 + REPLAYS if turn else 1):
            log.info("tree, descent %d: end game", turn + 1)
            corner = EndGame(descent, late[0], effort.copies).play(late, effort.end_game, rng)
            found = Attempt(repaired(A, b, corner, rng))
            result = judge(rows, kappa, found)
            if result.solved:
                return found
            if result.min_margin > best_margin:
                best = found.theta
                best_margin = result.min_margin
                deadline.offer(best, deadline.BEST)
            missed = np.count_nonzero(rows.products(found.theta) < kappa * math.sqrt(rows.N))
            if missed > NEAR_MISS:
                break
        if turn and missed > HOPELESS:
            break
    return Attempt(best)
