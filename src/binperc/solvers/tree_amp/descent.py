"""The descent of `tree-amp`: the two message updates, for one point, on a shrinking window."""

import math
from dataclasses import dataclass

import numpy as np

from binperc import deadline
from binperc.arrays import Floats, Indices
from binperc.theory.tree_path import Radius

# x starts as noise of this size, so that rows which cancel each other still give a direction.
FAINT = 1e-3
# The share of each update of x that is taken. All of it would oscillate.
DAMPING = 0.7
# The most that one Newton step may change λ, as a share.
LAMBDA_STEP = 0.2
# This bound, and its inverse square, keep λ within single precision.
MOST_LAMBDA = 1e4
# A row this many remaining deviations √(1 - t) above its wall exerts almost no force.
NEAR = 4.5
# The window holds a share LOOSE·(1 - t)^LOOSE_POWER of the coordinates, the least decided ones.
LOOSE = 3.0
# It is below 1, as the share that is still undecided falls more slowly than the variance.
LOOSE_POWER = 0.7
# At small N, that share would leave out coordinates that still move.
LOOSE_FEW = 100
# The window is chosen afresh after this many radii.
REFRESH = 4
# A first window pays for its copy once it holds less than this share of the matrix.
WORTHWHILE = 0.5
# Rows are cut in pieces of this many entries, which stay in the processor's cache.
PIECE_ENTRIES = 2**16
# Both updates take so many entries at a time, so that the second finds them in the outer cache.
PART_ENTRIES = 2**21


@dataclass
class Window:
    """Some rows and columns of A. `offset` is what the other columns and b add to each row."""

    rows: Indices
    columns: Indices
    A: Floats
    offset: Floats


def cut(A: Floats, rows: Indices, columns: Indices) -> Floats:
    """A[rows, columns], with no copy of whole rows in between."""
    out = np.empty((len(rows), len(columns)), A.dtype)
    height = max(PIECE_ENTRIES // A.shape[1], 1)
    for start in range(0, len(rows), height):
        part = slice(start, start + height)
        A[rows[part]].take(columns, axis=1, out=out[part], mode="clip")
    return out


def pulled(at: Radius, x: Floats, pull: Floats, lam: Floats, square: float) -> Floats:
    """x ← ψ′(pull + λx), damped, for each copy x.

    First λ takes one Newton step, in place, towards ‖ψ′(pull + λx)‖² = `square`. The derivative of
    that norm in λ is 2·Σ ψ′ψ″x.
    """
    field = pull + lam * x
    mean = at.mean(field)
    excess = np.sum(mean * mean, axis=-1, keepdims=True) - square
    slope = 2 * np.sum(mean * at.response(field) * x, axis=-1, keepdims=True)
    lam -= np.clip(excess / np.maximum(slope, 1e-6), -LAMBDA_STEP * lam, LAMBDA_STEP * lam)
    np.clip(lam, 1 / MOST_LAMBDA**2, MOST_LAMBDA, out=lam)
    return x + DAMPING * (at.mean(pull + lam * x) - x)


class Descent:
    """Outside the window, coordinates keep their values and rows exert no force."""

    def __init__(self, A: Floats, b: Floats, first: Radius, rng: np.random.Generator) -> None:
        M, N = A.shape
        self.A = A
        self.b = b
        self.window = Window(np.arange(M), np.arange(N), A, -b)
        self.x: Floats = np.asarray(rng.normal(0, FAINT, N), np.float32)
        self.g: Floats = np.zeros(M, np.float32)
        # λ starts at -α·E φ″, which would make this plain approximate message passing.
        width = math.sqrt(first.gap) / 4
        bend = (first.force(-b - width) - first.force(-b + width)).sum() / (2 * width * N)
        self.lam = np.full(1, max(bend, first.r), np.float32)
        # The share of the response c(t) that the window's coordinates give.
        self.live = 1.0

    def iterate(self, at: Radius, count: int) -> None:
        """The two updates, `count` times.

        A row's own force has moved x towards it, by c·g. That is the Onsager term: without it, the
        height is what the row would see if it were not there, and so is Gaussian.
        """
        window = self.window
        c = self.live * at.c
        x = self.x[window.columns]
        g = self.g[window.rows]
        square_outside = float(self.x @ self.x - x @ x)
        square = (1 - at.gap) * len(self.x) - square_outside
        height = max(PART_ENTRIES // len(x), 1)
        parts = [slice(start, start + height) for start in range(0, len(g), height)]
        for _ in range(count):
            deadline.tick()
            pull = np.zeros_like(x)
            for part in parts:
                g[part] = at.force(window.A[part] @ x + window.offset[part] - c * g[part])
                pull += g[part] @ window.A[part]
            x = pulled(at, x, pull, self.lam, square)
        self.x[window.columns] = x
        self.g[window.rows] = g
        deadline.offer(self.x)

    def fields(self) -> Floats:
        """Aᵀg + λx. The smaller a coordinate's field, the less decided it is."""
        return self.g @ self.A + self.lam * self.x

    def refresh(self, at: Radius) -> None:
        """Choose a new window: the rows near their wall, and the least decided coordinates."""
        M, N = self.A.shape
        heights = self.A @ self.x - self.b
        rows = np.flatnonzero(heights < NEAR * math.sqrt(at.gap))
        count = min(int(LOOSE * at.gap**LOOSE_POWER * N) + LOOSE_FEW, N)
        if self.window.A is self.A and len(rows) * count > WORTHWHILE * M * N:
            return
        fields = self._update_outside(at, heights)
        columns = np.sort(np.argsort(np.abs(fields), kind="stable")[:count])
        response = at.response(fields)
        self.live = float(response[columns].sum() / max(response.sum(), 1e-30))
        # The coordinates outside stay as they are, and so does their part of the Onsager term.
        outside = self.x.copy()
        outside[columns] = 0
        offset = self.A @ outside - self.b - (1 - self.live) * at.c * self.g
        # The old window is freed first: two of them would set the peak of memory.
        self.window.A = self.A
        self.window = Window(rows, columns, cut(self.A, rows, columns), offset[rows])
        forces = np.zeros_like(self.g)
        forces[rows] = self.g[rows]
        self.g = forces

    def _update_outside(self, at: Radius, heights: Floats) -> Floats:
        """One update of the rows and coordinates outside the window. Returns all fields."""
        rows = self.window.rows
        columns = self.window.columns
        # A row that has drifted near starts at half of its force, as if damped.
        forces = at.force(heights) / 2
        forces[rows] = self.g[rows]
        self.g = forces
        fields = self.fields()
        means = at.mean(fields)
        means[columns] = self.x[columns]
        self.x = means
        return fields
