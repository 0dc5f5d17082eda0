"""Which columns the LP must see. The others are pinned at sign(vᵢ).

At the vertex, θᵢ = sign(vᵢ + (Xᵀy)ᵢ) for the multipliers y. They are small, so only a coordinate
with a small |vᵢ| leaves sign(vᵢ). See "Pinned columns" in docs/methods.md.
"""

import math

import numpy as np
from scipy.special import ndtr

from binperc.arrays import Floats, Indices, signs
from binperc.rounding.pinned import Pinned

# The most that we allow for the chance that the vertex is not the whole LP's.
MOST_DOUBT = 1e-4
# These affect speed only.
# Columns are released down to this doubt, so that the next multipliers rarely call for more.
AIMED_DOUBT = 1e-6
# The first LP gets so many columns for each row that sign(v) violates, and a few more. Between 0.4
# and 3 of them move.
COLUMNS_PER_ROW = 4
FEW_COLUMNS = 32
# Too few columns inflate the multipliers, so their number grows by at most this factor at a time.
MOST_GROWTH = 3


class Pins:
    """The `columns` with the smallest |vᵢ| are free to move, and the others are pinned."""

    def __init__(self, v: Floats, violated: float | None) -> None:
        """`violated` is about how many rows sign(v) violates. With None, nothing is pinned."""
        self.v = v
        self.corner = signs(v).astype(float)
        self._order = np.argsort(np.abs(v), kind="stable")
        wanted = len(v) if violated is None else COLUMNS_PER_ROW * violated + FEW_COLUMNS
        self._count = min(math.ceil(wanted), len(v))

    @property
    def columns(self) -> Indices:
        return np.sort(self._order[: self._count])

    @property
    def pinned(self) -> int:
        return len(self.v) - self._count

    def point(self, moved: Floats) -> Floats:
        """θ, from its coordinates in `columns`."""
        theta = self.corner.copy()
        theta[self.columns] = moved
        return theta

    def _objections(self, y: Floats, rest: Floats) -> Floats:
        """For each pinned column, the chance that its reduced cost opposes its sign.

        `rest` has each row's product with the p pinned signs. Given that, an entry times its sign
        is Gaussian with mean rest/p and variance 1 - 1/p, and the rows are independent.
        """
        if not self.pinned or not y.any():
            return np.zeros(self.pinned)
        means = np.abs(self.v[self._order[self._count :]]) + y @ rest / self.pinned
        deviation = float(np.linalg.norm(y)) * math.sqrt(1 - 1 / self.pinned)
        return ndtr(-means / deviation) if deviation else (means < 0).astype(float)

    def doubt(self, y: Floats, rest: Floats) -> float:
        """A bound on the chance that any pinned column objects to the multipliers y."""
        return float(self._objections(y, rest).sum())

    def release_for(self, y: Floats, rest: Floats) -> None:
        """Release the columns that might object, if the doubt is more than we allow."""
        doubts = np.cumsum(self._objections(y, rest)[::-1])
        if self.pinned and doubts[-1] > MOST_DOUBT:
            self.release(int(np.count_nonzero(doubts > AIMED_DOUBT)))

    def release(self, count: int) -> None:
        self._count += min(count, self.pinned, (MOST_GROWTH - 1) * self._count)

    def any_objects(self, X: Pinned, y: Floats, before: Indices) -> bool:
        """Whether a column that X has, and that was not among those `before`, opposes its sign."""
        is_new = ~np.isin(X.columns, before)
        if not is_new.any():
            return False
        reduced = self.v[X.columns] + y @ X.entries
        return bool((reduced * self.corner[X.columns] < 0)[is_new].any())
