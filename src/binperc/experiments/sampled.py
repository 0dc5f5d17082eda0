"""A Gaussian instance with too many rows to write down. Each is drawn when it is first asked for.

The rows are a Poisson process whose intensity is M times the Gaussian law. A query asks for those
in a half-space {x·θ < bound}. The process is independent on disjoint sets, so the part of that
half-space that no earlier query covered can be drawn afresh, whatever earlier answers led to θ.
See "Sampled rows" in docs/methods.md.
"""

import math
from collections.abc import Iterator
from functools import cache

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from binperc.arrays import Floats, Indices, Signs
from binperc.errors import InputError
from binperc.experiments.pieces import Pieces
from binperc.machine import allowed_bytes
from binperc.solvers.rows import NO_ROWS, Rows

# Rows are drawn in pieces of this many entries, so that no step needs a second copy of them all.
PIECE_ENTRIES = 2**19
# A query is refused if its answer would take more than this share of the memory. Whoever asked
# needs room to work on it.
MOST_SHARE = 0.8
# To find the least margin, first look as high as holds this many rows on average.
LOWEST_ROWS = 30
_memory = cache(allowed_bytes)


class SampledRows(Rows):
    """Instance number `trial`, of M rows on average. Indices count the rows in order of drawing."""

    scale = 1.0
    dtype: type = np.float64
    is_sampled = True
    # A query costs only as much as its answer.
    is_tall = True
    is_large = False

    def __init__(self, seed: int, M: float, N: int, trial: int, reach_factor: float = 1.0) -> None:
        super().__init__(np.empty((0, N)), (int(M), N))
        self.solver_seed = seed + trial
        self.reach_factor = reach_factor
        entropy = seed, self.M, N, trial, int.from_bytes(b"sampled")
        self._rng = np.random.Generator(np.random.SFC64(np.random.SeedSequence(entropy)))
        self._piece_height = max(PIECE_ENTRIES // N, 1)
        self._pieces: Pieces | list[Floats] = Pieces()
        # Every row with x·θ < bound has been drawn, for each of these (θ, bound).
        self._covered: list[tuple[Floats, float]] = []

    def blocks(self) -> Iterator[Floats]:
        """The rows drawn so far."""
        yield np.empty((0, self.N))
        yield from self._pieces

    def matrix(self) -> Floats:
        raise InputError("this method needs every row, so it cannot run on sampled rows")

    def near(self, theta: Floats, margin: float, also: Indices = NO_ROWS) -> tuple[Indices, Floats]:
        bound = margin * math.sqrt(self.N)
        self._draw_below(theta, bound)
        wanted = self._asked_products(theta) < bound
        wanted[also] = True
        X: Floats = np.empty((np.count_nonzero(wanted), self.N), self.dtype)
        start = filled = 0
        for piece in self._pieces:
            chosen = piece[wanted[start : start + len(piece)]]
            X[filled : filled + len(chosen)] = chosen
            start += len(piece)
            filled += len(chosen)
        return np.flatnonzero(wanted), X

    def products(self, theta: Signs) -> Floats:
        """x·θ of the rows drawn so far."""
        return self._drawn_products(theta.astype(float))

    def settled(self, theta: Signs, bound: float) -> Floats:
        """The last query: x·θ of every row below `bound`, of the lowest row, and of some others."""
        vector = theta.astype(float)
        expected = LOWEST_ROWS
        while True:
            share = min(expected / self.M, 1.0)
            level = max(bound, float(ndtri_exp(math.log(share))) * math.sqrt(self.N))
            self._draw_below(vector, level)
            if share == 1 or (self._drawn_products(vector) < level).any():
                return super().settled(theta, bound)
            expected *= 2

    def _drawn_products(self, theta: Floats) -> Floats:
        return np.concatenate([block @ theta for block in self.blocks()])

    def _asked_products(self, theta: Floats) -> Floats:
        """The same for a solver's query, on which no verdict rests."""
        return self._drawn_products(theta)

    def _draw_below(self, theta: Floats, bound: float) -> None:
        """Draw the rows with x·θ < bound that lie in the half-space of no earlier query."""
        length = float(np.linalg.norm(theta))
        if not length and bound <= 0:
            return
        log_share = float(log_ndtr(bound / length)) if length else 0.0
        log_count = math.log(self.M) + log_share
        if log_count > math.log(MOST_SHARE * _memory() / (8 * self.N)):
            raise InputError(
                f"a query would draw about 10^{log_count / math.log(10):.0f} rows of length "
                f"{self.N}, which is more than memory allows. Lower its margin, N or the load."
            )
        self._draw(int(self._rng.poisson(math.exp(log_count))), theta, log_share)
        self._covered.append((theta.copy(), bound))

    def _draw(self, count: int, theta: Floats, log_share: float) -> None:
        """Draw so many candidates, and keep those that no earlier query covered."""
        direction = theta / (float(np.linalg.norm(theta)) or 1)
        for start in range(0, count, self._piece_height):
            piece = self._conditioned(min(self._piece_height, count - start), direction, log_share)
            is_new = np.ones(len(piece), dtype=bool)
            for earlier, its_bound in self._covered:
                is_new &= piece @ earlier >= its_bound
            self._pieces.append(piece[is_new])

    def _conditioned(self, count: int, direction: Floats, log_share: float) -> Floats:
        """Gaussian rows whose component along `direction` lies in the lowest share of its law.

        That component is Φ⁻¹(share·U) for a uniform U, and -log U is exponential.
        """
        rows = self._rng.standard_normal((count, self.N))
        along = ndtri_exp(log_share - self._rng.standard_exponential(count))
        rows += np.outer(along - rows @ direction, direction)
        return rows
