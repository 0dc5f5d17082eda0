"""The end game of `tree-amp`: the same updates on the last undecided coordinates, in many copies.

So few coordinates are left that the rows differ in how much they can still move. Each gets its own
variance v = Σ A²(1 - x²), and its height is measured in that unit: with s = √((1 - t)/v),

    g ← s·φ′(t, s·(Ax - b) - c(t)·g/s).
"""

import math

import numpy as np

from binperc import deadline
from binperc.arrays import Floats, Signs, signs
from binperc.solvers.tree_amp.descent import NEAR, REFRESH, Descent, cut, pulled
from binperc.solvers.tree_amp.repair import TIE
from binperc.theory.tree_path import Radius

# It works on this many coordinates for each unit of the variance left, (1 - t)·N.
COLUMNS = 12
# From this variance on, the copies' signs are tried after every iteration.
TRY_SIGNS = 20
# The noise that drives the copies apart, over the deviation √r of a field.
NOISE = 0.2
# This share of the mean variance is added to each row's own, which could otherwise vanish.
POOLED = 0.3
# The rows' variances cost a matrix product, and are renewed only after this many iterations.
RENEW = 3


class EndGame:
    """x and g have one row for each copy. `corner` is the one that missed the fewest rows."""

    def __init__(self, start: Descent, first: Radius, copies: int) -> None:
        self.N = len(start.x)
        least_decided = np.argsort(np.abs(start.fields()), kind="stable")
        self.columns = np.sort(least_decided[: math.ceil(COLUMNS * first.gap * self.N)])
        self.corner = signs(start.x).astype(np.float32)
        self.corner[self.columns] = start.x[self.columns]
        self.fewest = math.inf

        heights = start.A @ self.corner - start.b
        rows = np.flatnonzero(heights < NEAR * math.sqrt(first.gap))
        self.A = cut(start.A, rows, self.columns)
        self.squares = self.A * self.A
        self.offset = heights[rows] - self.A @ self.corner[self.columns]
        # Rows leave as they rise, but a corner that looks better is checked on all of these.
        self.first_A = self.A
        self.first_offset = self.offset

        self.x: Floats = np.tile(self.corner[self.columns], (copies, 1))
        self.g: Floats = np.tile(start.g[rows], (copies, 1))
        self.lam = np.tile(start.lam, (copies, 1))

    def play(self, radii: list[Radius], count: int, rng: np.random.Generator) -> Signs:
        for index, at in enumerate(radii, 1):
            noise = NOISE * math.sqrt(at.r) * rng.standard_normal(self.x.shape, np.float32)
            square = len(self.columns) - at.gap * self.N
            for step in range(count):
                deadline.tick()
                if step % RENEW == 0:
                    scale = self._scale(at)
                heights = self.x @ self.A.T + self.offset
                self.g = scale * at.force(scale * heights - at.c * self.g / scale)
                self.x = pulled(at, self.x, self.g @ self.A + noise, self.lam, square)
                if at.gap * self.N < TRY_SIGNS or at is radii[-1]:
                    self._try_signs()
                    if not self.fewest:
                        return signs(self.corner)
            if index % REFRESH == 0:
                self._keep_rows(heights.min(axis=0) < (NEAR + 1) * math.sqrt(at.gap))
        return signs(self.corner)

    def _scale(self, at: Radius) -> Floats:
        """s, for each copy and row."""
        variances = (1 - self.x * self.x) @ self.squares.T
        return np.sqrt((1 + POOLED) * at.gap / (variances + POOLED * at.gap))

    def _try_signs(self) -> None:
        tried = np.where(self.x < 0, np.float32(-1), np.float32(1))
        misses = np.count_nonzero(tried @ self.A.T + self.offset < -TIE, axis=1)
        if misses.min() >= self.fewest:
            return
        best = tried[misses.argmin()]
        missed = int(np.count_nonzero(self.first_A @ best + self.first_offset < -TIE))
        if missed < self.fewest:
            self.fewest = missed
            self.corner[self.columns] = best

    def _keep_rows(self, is_near: Floats) -> None:
        self.A = self.A[is_near]
        self.squares = self.squares[is_near]
        self.offset = self.offset[is_near]
        self.g = self.g[:, is_near]
