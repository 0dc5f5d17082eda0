"""A Gaussian instance with too many rows to write down. Each is drawn when it is first asked for.

The rows are a Poisson process whose intensity is M times the Gaussian law. A query asks for those
in a half-space {x·θ < bound}. The process is independent on disjoint sets, so the part of that
half-space that no earlier query covered can be drawn afresh, whatever earlier answers led to θ.
See "Sampled rows" in docs/methods.md.
"""

import math
from functools import cache

import numpy as np
from scipy.linalg import blas
from scipy.special import log_ndtr, ndtri_exp

from binperc.arrays import Floats, Indices, Signs
from binperc.errors import InputError
from binperc.machine import allowed_bytes
from binperc.solvers.rows import NO_ROWS, Rows

# Rows are drawn in pieces of this many entries, so that no step needs a second copy of them all.
PIECE_ENTRIES = 2**20
# A query is refused if the rows, with the copy that answers it, would take more than this share of
# the memory. Whoever asked needs room to work on them.
MOST_SHARE = 0.8
# To find the least margin, first look as high as holds this many rows on average.
LOWEST_ROWS = 30
_memory = cache(allowed_bytes)


def piece_height(width: int) -> int:
    return max(PIECE_ENTRIES // width, 1)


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
        self._pieces: list[Floats] = []
        # Every row with x·θ < bound has been drawn, for each of these (θ, bound).
        self._covered: list[tuple[Floats, float]] = []

    def matrix(self) -> Floats:
        raise InputError("this method needs every row, so it cannot run on sampled rows")

    def near(
        self, theta: Floats, margin: float, also: Indices = NO_ROWS, but: Indices = NO_ROWS
    ) -> tuple[Indices, Floats]:
        bound = margin * math.sqrt(self.N)
        self._draw_below(theta, bound)
        wanted = self._asked_products(theta) < bound
        wanted[also] = True
        wanted[but] = False
        return np.flatnonzero(wanted), self._gathered(wanted)

    def _gathered(self, wanted: Floats, places: Indices | None = None) -> Floats:
        """A copy of the wanted rows, or of these places in them."""
        width = self.N if places is None else len(places)
        X: Floats = np.empty((np.count_nonzero(wanted), width), self.dtype)
        start = filled = 0
        for piece in self._pieces:
            chosen = np.flatnonzero(wanted[start : start + len(piece)])
            out = X[filled : filled + len(chosen)]
            # Only with a `mode` does `take` write to `out` with no buffer.
            if places is None:
                piece.take(chosen, axis=0, out=out, mode="clip")
            else:
                piece[chosen].take(places, axis=1, out=out, mode="clip")
            start += len(piece)
            filled += len(chosen)
        return X

    def products(self, theta: Signs) -> Floats:
        """x·θ of the rows drawn so far. The last one is remembered, until more are drawn."""
        if self._last_theta != theta.tobytes():
            self._last_products = self._drawn_products(theta.astype(float))
            self._last_theta = theta.tobytes()
        return self._last_products

    def settled(self, theta: Signs, bound: float) -> Floats:
        """The last query: x·θ of every row below `bound`, of the lowest row, and of some others."""
        vector = theta.astype(float)
        expected = LOWEST_ROWS
        while True:
            share = min(expected / self.M, 1.0)
            level = max(bound, float(ndtri_exp(math.log(share))) * math.sqrt(self.N))
            self._draw_below(vector, level)
            if share == 1 or (self._asked_products(vector) < level).any():
                return self.products(theta)
            expected *= 2

    def _as_drawn(self, theta: Floats) -> Floats:
        """θ in the coordinates in which the rows are drawn, and are standard Gaussian."""
        return theta

    def _drawn_products(self, theta: Floats) -> Floats:
        vector = self._as_drawn(theta)
        # `einsum` sums in double precision, with no copy of a piece that is in single.
        products = (np.einsum("ij,j->i", piece, vector) for piece in self._pieces)
        return np.concatenate([np.empty(0), *products])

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
        self._require_room(log_count, len(self._as_drawn(theta)))
        self._draw(int(self._rng.poisson(math.exp(log_count))), theta, log_share)
        self._covered.append((theta.copy(), bound))
        self._last_theta = b""

    def _require_room(self, log_count: float, width: int) -> None:
        """For so many more rows of this width."""
        room = MOST_SHARE * _memory() - sum(piece.nbytes for piece in self._pieces)
        if log_count > math.log(max(room, 1) / (2 * np.dtype(self.dtype).itemsize * width)):
            raise InputError(
                f"a query would draw about 10^{log_count / math.log(10):.0f} rows of length "
                f"{width}, which is more than memory allows. Lower its margin, N or the load."
            )

    def _draw(self, count: int, theta: Floats, log_share: float) -> None:
        """Draw so many candidates, and keep those that no earlier query covered."""
        vector = self._as_drawn(theta)
        direction = vector / (float(np.linalg.norm(vector)) or 1)
        covered = [(self._as_drawn(earlier), bound) for earlier, bound in self._covered]
        height = piece_height(len(direction))
        for start in range(0, count, height):
            piece = self._conditioned(min(height, count - start), direction, log_share)
            is_new = np.ones(len(piece), dtype=bool)
            for earlier, its_bound in covered:
                is_new &= piece @ earlier >= its_bound
            self._pieces.append(piece if is_new.all() else piece[is_new])

    def _conditioned(self, count: int, direction: Floats, log_share: float) -> Floats:
        """Gaussian rows whose component along `direction` lies in the lowest share of its law.

        That component is Φ⁻¹(share·U) for a uniform U, and -log U is exponential.
        """
        rows = self._rng.standard_normal((count, len(direction)))
        along = ndtri_exp(log_share - self._rng.standard_exponential(count))
        blas.dger(1, direction, along - rows @ direction, a=rows.T, overwrite_a=True)
        return rows
