"""A basis of the box LP: k tight rows and k free columns, with the inverse B⁻¹ of their block.

Each change of one row or column is a rank-one update of that inverse.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, lapack

from binperc import deadline
from binperc.arrays import Floats, Indices

# The least pivot that is taken. A smaller one would leave the inverse too few digits.
PIVOT = 1e-9
# LAPACK's workspace for an inverse, in columns: its usual block size.
WORKSPACE = 64


@dataclass
class Basis:
    """`inverse` is the inverse of A[rows, columns], in Fortran order."""

    rows: Indices
    columns: Indices
    inverse: Floats

    @staticmethod
    def empty() -> "Basis":
        return Basis(np.empty(0, np.intp), np.empty(0, np.intp), np.empty((0, 0), order="F"))

    @staticmethod
    def of(A: Floats, rows: Indices, columns: Indices) -> "Basis":
        """The basis on these rows and columns, or the empty one if they are dependent."""
        deadline.afford(2 * len(rows) ** 3)
        if len(rows):
            lu, pivots, singular = lapack.dgetrf(A.T[np.ix_(columns, rows)].T, overwrite_a=1)
            if not singular and np.abs(lu.diagonal()).min() > PIVOT:
                inverse = lapack.dgetri(lu, pivots, lwork=WORKSPACE * len(rows), overwrite_lu=1)[0]
                return Basis(rows, columns, inverse)
        return Basis.empty()

    def _add_outer(self, left: Floats, right: Floats) -> None:
        if self.inverse.size:
            self.inverse = blas.dger(1.0, left, right, a=self.inverse, overwrite_a=1)

    def swap_column(self, A: Floats, place: int, column: int) -> None:
        """Sherman and Morrison's formula, for a new column at this place."""
        image = self.inverse @ A[self.rows, column]
        pivot = image[place]
        image[place] -= 1
        self._add_outer(image, -self.inverse[place] / pivot)
        self.columns[place] = column

    def swap_row(self, A: Floats, place: int, row: int) -> None:
        """The same for a new row."""
        image = A[row, self.columns] @ self.inverse
        pivot = image[place]
        image[place] -= 1
        self._add_outer(-self.inverse[:, place] / pivot, image)
        self.rows[place] = row

    def grow(self, A: Floats, row: int, column: int) -> None:
        """Border B with a row r, a column s and their entry d. The new inverse is

        [B⁻¹ 0; 0 0] + (B⁻¹s, -1)(rB⁻¹, -1)ᵀ/(d - rB⁻¹s).
        """
        right = np.append(A[row, self.columns] @ self.inverse, -1)
        left = np.append(self.inverse @ A[self.rows, column], -1)
        schur = A[row, column] - A[row, self.columns] @ left[:-1]
        bordered = np.zeros((len(left), len(left)), order="F")
        bordered[:-1, :-1] = self.inverse
        self.inverse = bordered
        self._add_outer(left, right / schur)
        self.rows = np.append(self.rows, row)
        self.columns = np.append(self.columns, column)

    def shrink(self, row_place: int, column_place: int) -> None:
        """Undo a border. The last row and column then move into the places left empty."""
        left = self.inverse[:, row_place] / self.inverse[column_place, row_place]
        self._add_outer(-left, self.inverse[column_place].copy())
        self.inverse[column_place] = self.inverse[-1]
        self.inverse[:, row_place] = self.inverse[:, -1]
        self.rows[row_place] = self.rows[-1]
        self.columns[column_place] = self.columns[-1]
        self.inverse = np.asfortranarray(self.inverse[:-1, :-1])
        self.rows = self.rows[:-1]
        self.columns = self.columns[:-1]


def make_dual_feasible(basis: Basis, c: Floats, y: Floats) -> None:
    """Move y ≥ 0 towards the basis's own multipliers -cB⁻¹. Drop each row that reaches zero."""
    y = y.copy()
    # Each pass drops a row.
    while len(basis.rows):
        own = -c[basis.columns] @ basis.inverse
        now = y[basis.rows]
        negative = np.flatnonzero(own < 0)
        if not len(negative):
            return
        shares = now[negative] / (now[negative] - own[negative])
        place = int(negative[shares.argmin()])
        y[basis.rows] = np.maximum(now + shares.min() * (own - now), 0)
        basis.shrink(place, int(np.abs(basis.inverse[:, place]).argmax()))
