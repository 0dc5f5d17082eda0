"""Sampled rows for a solver that asks hundreds of times, each time at nearly the same θ.

Most candidates of such a query lie in the half-space of an earlier one. Whether they do depends
only on their components in the span of the queries. So those are drawn first, and only the new rows
get their other components. The law is that of sampled.py, with entries rounded to single precision.
"""

import numpy as np
from scipy.linalg import blas
from scipy.special import ndtri_exp

from binperc.arrays import Floats
from binperc.experiments.sampled import SampledRows, piece_height

# A query with less than this share of its length outside the span of the others lies in it.
IN_SPAN = 1e-9
# If θ has changed in less than this share of its entries, updating the products beats a new pass.
FEW_CHANGES = 1 / 32


class SpannedRows(SampledRows):
    dtype = np.float32

    def __init__(self, seed: int, M: float, N: int, trial: int, reach_factor: float = 1.0) -> None:
        super().__init__(seed, M, N, trial, reach_factor)
        # Orthonormal rows that span the queries. Column j of `_queries` is query j in that basis.
        self._basis: Floats = np.empty((0, N))
        self._queries: Floats = np.empty((0, 0))
        # The products of each piece with the θ that was last asked about.
        self._asked: Floats = np.zeros(N)
        self._products: list[Floats] = []

    def _asked_products(self, theta: Floats) -> Floats:
        changed = np.flatnonzero(theta != self._asked)
        if len(changed) > FEW_CHANGES * self.N:
            self._products.clear()
        move = (theta - self._asked)[changed]
        for piece, products in zip(self._pieces, self._products, strict=False):
            products += piece.take(changed, axis=1) @ move
        for piece in self._pieces[len(self._products) :]:
            self._products.append((piece @ theta.astype(self.dtype)).astype(float))
        self._asked = theta.copy()
        return np.concatenate([np.empty(0), *self._products])

    def _in_basis(self, theta: Floats) -> Floats:
        """Its coordinates, once the basis has been extended to span it."""
        rest = theta.copy()
        # Twice, as once leaves rounding error along the basis.
        for _ in range(2):
            rest -= (self._basis @ rest) @ self._basis
        if (length := np.linalg.norm(rest)) > IN_SPAN * np.linalg.norm(theta):
            self._basis = np.vstack([self._basis, rest / length])
            self._queries = np.pad(self._queries, ((0, 1), (0, 0)))
        return self._basis @ theta

    def _draw(self, count: int, theta: Floats, log_share: float) -> None:
        query = self._in_basis(theta)
        direction = query / (np.linalg.norm(query) or 1)
        inside = self._rng.standard_normal((count, len(query)))
        along = ndtri_exp(log_share - self._rng.standard_exponential(count))
        inside += np.outer(along - inside @ direction, direction)
        bounds = np.array([bound for _, bound in self._covered])
        new = inside[(inside @ self._queries >= bounds).all(axis=1)]
        self._queries = np.column_stack([self._queries, query])

        basis = self._basis.astype(self.dtype)
        # One large piece gets large pages of memory, which are far quicker to touch.
        piece: Floats = np.empty((len(new), self.N), self.dtype)
        height = piece_height(self.N)
        for start in range(0, len(new), height):
            some = piece[start : start + height]
            self._rng.standard_normal(dtype=self.dtype, out=some)
            missing = new[start : start + height].astype(self.dtype) - some @ basis.T
            # The transposes are in Fortran's order, so this adds missing @ basis in place.
            blas.sgemm(1, basis.T, missing.T, beta=1, c=some.T, overwrite_c=True)
        self._pieces.append(piece)
