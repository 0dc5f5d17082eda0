"""Our extension: message passing that follows the tree of solutions from its root to a leaf.

With unit rows A and bounds b, at a radius t that rises towards 1, it iterates

    g ← φ′(t, Ax - b - c(t)·g)        x ← ψ′(t, Aᵀg + λx),   with λ such that ‖x‖² = tN.

The descent does this for one point. The end game, for the last few dozen coordinates' worth of
variance, does it for many noisy copies at once, each row with its own variance. A local search
mends what is left. The constants affect only speed and the chance of success. They were tuned on
instances with seed 1.
"""

import itertools
import logging
import math
from dataclasses import dataclass

import numpy as np
from pydantic import Field
from scipy.special import log_ndtr, ndtri_exp

from binperc import deadline
from binperc.arrays import Floats, Indices, Signs, row_lengths, signs
from binperc.fields import Count, Model
from binperc.solvers.repair import TIE, repaired
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.streams import Purpose, stream
from binperc.theory.tree_path import Radius, path

# Trees are taken from a grid of margins, as they change slowly.
FARTHEST_TREE = 6
TREE_SPACING = 0.25
# x starts as noise of this size, so that rows which cancel each other still give a direction.
FAINT = 1e-3
# The share of each update of x that is taken. All of it would oscillate.
DAMPING = 0.7
# The most that a step may change λ, as a share, and a bound that keeps it in single precision.
LAMBDA_STEP = 0.2
MOST_LAMBDA = 1e4
# The window holds the rows below NEAR·√(1 - t), and the least decided coordinates: a share
# LOOSE·(1 - t)^LOOSE_POWER of them and LOOSE_FEW more. It is chosen afresh every REFRESH radii,
# once it would hold less than WORTHWHILE of the matrix.
NEAR = 4.5
LOOSE = 3.0
LOOSE_POWER = 0.7
LOOSE_FEW = 100
REFRESH = 4
WORTHWHILE = 0.5
# In terms of the variance left, (1 - t)·N: where the end game starts, tries signs, and stops.
# However small N is, it starts only below the gap END_GAP.
END_GAME = 60
TRY_SIGNS = 20
LAST = 1.5
END_GAP = 0.05
# It works on this many coordinates for each unit of variance left.
END_COLUMNS = 12
# Its noise, over √r; the share of the mean variance that is added to each row's own; and after how
# many iterations those variances are renewed.
NOISE = 0.2
POOLED = 0.3
RENEW = 3
# Each try: iterations at each radius of the descent, copies in the end game, and its iterations.
EFFORTS = ((4, 6, 4), (10, 16, 8), (20, 24, 10))
# After the first try, an end game that misses by at most NEAR_MISS rows is played again, up to
# REPLAYS times, and one that misses by more than HOPELESS ends the run.
REPLAYS = 2
NEAR_MISS = 2
HOPELESS = 6
log = logging.getLogger(__name__)


class Options(Model):
    tries: Count = Field(3, description="The most descents. The first three get slower in turn.")


@dataclass
class _Window:
    """Some rows and columns of A. `offset` is what the other columns and b add to each row."""

    rows: Indices
    columns: Indices
    A: Floats
    offset: Floats


def _cut(A: Floats, rows: Indices, columns: Indices) -> Floats:
    """A[rows, columns], with no copy of whole rows in between."""
    out = np.empty((len(rows), len(columns)), A.dtype)
    height = max(2**16 // A.shape[1], 1)
    for start in range(0, len(rows), height):
        A[rows[start : start + height]].take(columns, 1, out[start : start + height], "clip")
    return out


def _pulled(at: Radius, x: Floats, pull: Floats, lam: Floats, square: float) -> Floats:
    """The damped update of each copy x. A Newton step moves λ, in place, towards ‖x‖² = square."""
    field = pull + lam * x
    new = at.mean(field)
    excess = np.sum(new * new, axis=-1, keepdims=True) - square
    slope = 2 * np.sum(new * at.response(field) * x, axis=-1, keepdims=True)
    lam -= np.clip(excess / np.maximum(slope, 1e-6), -LAMBDA_STEP * lam, LAMBDA_STEP * lam)
    np.clip(lam, 1 / MOST_LAMBDA**2, MOST_LAMBDA, out=lam)
    return x + DAMPING * (at.mean(pull + lam * x) - x)


class _Descent:
    """Outside the window, coordinates keep their values and rows exert no force."""

    def __init__(self, A: Floats, b: Floats, first: Radius, rng: np.random.Generator) -> None:
        self.A = A
        self.b = b
        M, N = A.shape
        self.window = _Window(np.arange(M), np.arange(N), A, -b)
        self.x: Floats = np.asarray(rng.normal(0, FAINT, N), np.float32)
        self.g: Floats = np.zeros(M, np.float32)
        # λ starts at -α·E φ″, which would make this plain approximate message passing.
        width = math.sqrt(first.gap) / 4
        bend = (first.force(-b - width) - first.force(-b + width)).sum() / (2 * width * N)
        self.lam = np.full(1, max(bend, first.r), np.float32)
        # The share of the response c(t) that the window's coordinates give.
        self.live = 1.0

    def iterate(self, at: Radius, count: int) -> None:
        window = self.window
        c = self.live * at.c
        x = self.x[window.columns]
        g = self.g[window.rows]
        square = (1 - at.gap) * len(self.x) - float(self.x @ self.x - x @ x)
        for _ in range(count):
            deadline.tick()
            g = at.force(window.A @ x + window.offset - c * g)
            x = _pulled(at, x, g @ window.A, self.lam, square)
        self.x[window.columns] = x
        self.g[window.rows] = g
        deadline.offer(self.x)

    def fields(self) -> Floats:
        return self.g @ self.A + self.lam * self.x

    def refresh(self, at: Radius) -> None:
        """Update what lay outside the window, and choose a new one."""
        M, N = self.A.shape
        old = self.window
        heights = self.A @ self.x - self.b
        rows = np.flatnonzero(heights < NEAR * math.sqrt(at.gap))
        count = min(int(LOOSE * at.gap**LOOSE_POWER * N) + LOOSE_FEW, N)
        if old.A is self.A and len(rows) * count > WORTHWHILE * M * N:
            return
        kept = self.g[old.rows]
        self.g = at.force(heights) / 2
        self.g[old.rows] = kept
        fields = self.fields()
        kept = self.x[old.columns]
        self.x = at.mean(fields)
        self.x[old.columns] = kept
        columns = np.sort(np.argsort(np.abs(fields), kind="stable")[:count])
        response = at.response(fields)
        self.live = float(response[columns].sum() / max(response.sum(), 1e-30))
        outside = self.x.copy()
        outside[columns] = 0
        offset = self.A @ outside - self.b - (1 - self.live) * at.c * self.g
        # The old window is freed first: two of them would set the peak of memory.
        old.A = self.A
        self.window = _Window(rows, columns, _cut(self.A, rows, columns), offset[rows])
        kept = self.g[rows]
        self.g = np.zeros_like(self.g)
        self.g[rows] = kept


def _end_game(
    start: _Descent, radii: list[Radius], copies: int, count: int, rng: np.random.Generator
) -> Signs:
    """The corner that missed the fewest of the rows in view."""
    N = len(start.x)
    first = radii[0]
    order = np.argsort(np.abs(start.fields()), kind="stable")
    columns = np.sort(order[: math.ceil(END_COLUMNS * first.gap * N)])
    corner = signs(start.x).astype(np.float32)
    corner[columns] = start.x[columns]
    heights = start.A @ corner - start.b
    rows = np.flatnonzero(heights < NEAR * math.sqrt(first.gap))
    A = _cut(start.A, rows, columns)
    offset = heights[rows] - A @ corner[columns]
    squares = A * A
    # Rows leave as they rise, but a corner that looks better is checked on all of these.
    all_near = A
    all_offsets = offset
    x: Floats = np.tile(corner[columns], (copies, 1))
    g: Floats = np.tile(start.g[rows], (copies, 1))
    lam = np.tile(start.lam, (copies, 1))
    fewest = math.inf
    for index, at in enumerate(radii, 1):
        noise = NOISE * math.sqrt(at.r) * rng.standard_normal(x.shape, np.float32)
        for step in range(count):
            deadline.tick()
            # Each row's height, in units of its own remaining deviation.
            if step % RENEW == 0:
                scale = np.sqrt((1 + POOLED) * at.gap / ((1 - x * x) @ squares.T + POOLED * at.gap))
            heights = x @ A.T + offset
            g = scale * at.force(scale * heights - at.c * g / scale)
            x = _pulled(at, x, g @ A + noise, lam, len(columns) - at.gap * N)
            if at.gap * N < TRY_SIGNS or at is radii[-1]:
                tried = np.where(x < 0, np.float32(-1), np.float32(1))
                misses = np.count_nonzero(tried @ A.T + offset < -TIE, axis=1)
                if misses.min() < fewest:
                    best = tried[misses.argmin()]
                    missed = int(np.count_nonzero(all_near @ best + all_offsets < -TIE))
                    if missed < fewest:
                        fewest = missed
                        corner[columns] = best
                if not fewest:
                    return signs(corner)
        if index % REFRESH == 0:
            kept = heights.min(axis=0) < (NEAR + 1) * math.sqrt(at.gap)
            A = A[kept]
            squares = squares[kept]
            offset = offset[kept]
            g = g[:, kept]
    return signs(corner)


def _unit_rows(X: Floats, kappa: float) -> tuple[Floats, Floats]:
    """A and b in single precision. No unit row reaches beyond ±√N, so b is cut off there."""
    lengths = row_lengths(X)
    root = math.sqrt(X.shape[1])
    lengths[lengths == 0] = root
    A = np.divide(X, lengths[:, None], out=np.empty(X.shape, np.float32), casting="same_kind")
    return A, np.clip(kappa * root / lengths, -root - 1, root + 1).astype(np.float32)


def _nearest_tree(b: Floats) -> float:
    """The margin at which a random vector misses as many rows as it does here."""
    missed = np.logaddexp.reduce(log_ndtr(b.astype(float))) - math.log(len(b))
    kappa = np.clip(ndtri_exp(min(missed, 0)), -FARTHEST_TREE, FARTHEST_TREE)
    return TREE_SPACING * round(kappa / TREE_SPACING) + 0.0


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    if not rows.M:
        return Attempt(np.ones(rows.N, np.int64))
    A, b = _unit_rows(rows.matrix(), kappa)
    N = rows.N
    radii = path(_nearest_tree(b))
    # Whatever N is, both parts get some radii.
    split = min(sum(at.gap > min(END_GAME / N, END_GAP) for at in radii), len(radii) - REFRESH)
    stop = max(sum(at.gap * N > LAST for at in radii), split + REFRESH)
    early = radii[:split]
    late = radii[split:stop]
    best = np.ones(N, np.int64)
    least = -math.inf
    efforts = itertools.chain(EFFORTS, itertools.repeat(EFFORTS[-1]))
    for turn, (count, copies, end_count) in zip(range(options.tries), efforts, strict=False):
        rng = stream(seed, Purpose.FIELDS, turn)
        descent = _Descent(A, b, radii[0], rng)
        for index, at in enumerate(early):
            log.info("tree, descent %d: 1 - t = %.3f", turn + 1, at.gap)
            if index and index % REFRESH == 0:
                descent.refresh(at)
            descent.iterate(at, count)
        for _ in range(1 + REPLAYS * bool(turn)):
            log.info("tree, descent %d: end game", turn + 1)
            found = Attempt(repaired(A, b, _end_game(descent, late, copies, end_count, rng), rng))
            result = judge(rows, kappa, found)
            if result.solved:
                return found
            if result.min_margin > least:
                best = found.theta
                least = result.min_margin
                deadline.offer(best, deadline.BEST)
            missed = np.count_nonzero(rows.products(found.theta) < kappa * math.sqrt(N))
            if missed > NEAR_MISS:
                break
        if turn and missed > HOPELESS:
            break
    return Attempt(best)
