"""The rows of an instance, as the solvers ask for them."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from binperc.arrays import Floats, Indices, Signs
from binperc.rounding.pinned import Pinned

# A larger matrix is generated block by block, and the LP works on a pool of its rows.
HELD_BYTES = 800_000_000
# The scale is rounded to this many steps for each doubling, so that for N(0, 1) entries it is 1.
SCALE_STEPS = 4
# With more rows than this for each column, most are so slack that it pays to leave them out.
TALL = 4
# Above this margin, in typical entries, the unit of height grows no further.
MILD_MARGIN = -3
NO_ROWS: Indices = np.empty(0, np.intp)


def height_unit(margin: float, scale: float) -> float:
    """1/|κ| for entries of size `scale`. Below each further unit lie e times as many rows."""
    return scale / -min(margin / scale, MILD_MARGIN)


class Rows:
    """An M×N matrix. A subclass that generates its rows overrides `blocks` and `matrix`."""

    # Multiplies how far above their bound rows are watched. Only a check of that reach changes it.
    reach_factor = 1.0
    # Whether rows can be had only through `near`.
    is_sampled = False
    # Whether the entries are Gaussian and each costs time, so that the LP asks for few columns.
    pins_columns = False
    # Whether each row's opposite is known to be among them.
    is_symmetric = False

    def __init__(self, X: Floats, shape: tuple[int, int] | None = None) -> None:
        self._X = X
        self.M: int = (shape or X.shape)[0]
        self.N: int = (shape or X.shape)[1]
        # Stage 1 results, so that methods run on one instance solve each LP once.
        self.solved_lps: dict[tuple, Any] = {}
        self._last_theta = b""
        self._last_products: Floats = np.empty(0)

    @property
    def is_held(self) -> bool:
        return len(self._X) == self.M

    @property
    def is_tall(self) -> bool:
        return self.M > TALL * self.N

    @property
    def is_large(self) -> bool:
        """Whether a pass over the rows is dear. Also if they are held, so that `solve` repeats
        what a trial did."""
        return not self.is_held or 8 * self.M * self.N > HELD_BYTES

    @cached_property
    def scale(self) -> float:
        """The size of a typical entry. The solvers' constants are in this unit."""
        total = math.fsum(float(np.vdot(block, block)) for block in self.blocks())
        mean_square = total / max(self.M * self.N, 1)
        return 2 ** (round(SCALE_STEPS * math.log2(mean_square or 1) / 2) / SCALE_STEPS)

    def blocks(self) -> Iterator[Floats]:
        """A block may be overwritten by the next one."""
        yield self._X

    def matrix(self) -> Floats:
        return self._X

    def products(self, theta: Signs) -> Floats:
        """Xθ, over all rows. The last one is remembered, as a pass may mean generating them."""
        if self._last_theta != theta.tobytes():
            vector = theta.astype(float)
            self._last_products = np.concatenate([block @ vector for block in self.blocks()])
            self._last_theta = theta.tobytes()
        return self._last_products

    def settled(self, theta: Signs, bound: float) -> Floats:
        """Xθ, summed exactly in the rows that lie within rounding error of `bound`."""
        products = self.products(theta).copy()
        # No row is longer than the whole matrix, and no generated one twice its typical length.
        error = self.N * 2.0**-52 * self.scale * self.N * math.sqrt(self.M if self.is_held else 4)
        close = np.abs(products - bound) <= error
        if not close.any():
            return products
        start = 0
        for block in self.blocks():
            for row in np.flatnonzero(close[start : start + len(block)]):
                products[start + row] = math.fsum((block[row] * theta).tolist())
            start += len(block)
        return products

    def near(
        self, theta: Floats, margin: float, also: Indices = NO_ROWS, but: Indices = NO_ROWS
    ) -> tuple[Indices, Floats]:
        """The indices and the entries of the rows with x·θ < margin·√N. The rows `also` are added,
        and the rows `but` are left out."""
        bound = margin * math.sqrt(self.N)
        bounds = np.full(self.M, bound)
        bounds[also] = math.inf
        bounds[but] = -math.inf
        if self.is_held:
            wanted = self._X @ theta < bounds
            return np.flatnonzero(wanted), self._X[wanted]
        indices = []
        kept = []
        start = 0
        for block in self.blocks():
            chosen = np.flatnonzero(block @ theta < bounds[start : start + len(block)])
            indices.append(start + chosen)
            kept.append(block[chosen])
            start += len(block)
        return np.concatenate(indices), np.concatenate(kept)

    def near_on(
        self, columns: Indices, theta: Floats, margin: float, also: Indices = NO_ROWS
    ) -> tuple[Indices, Pinned]:
        """The same rows, for a solver that will move θ only in these sorted columns."""
        indices, X = self.near(theta, margin, also)
        if len(columns) == self.N:
            return indices, Pinned(X, columns, np.zeros(len(X)))
        entries = X.take(columns, axis=1)
        return indices, Pinned(entries, columns, X @ theta - entries @ theta[columns])

    def forget_unmoved(self) -> None:
        """A solver promises to move no coordinate that has been the same in all its queries."""
