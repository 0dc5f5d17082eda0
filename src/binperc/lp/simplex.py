"""A dense dual simplex method with bound flipping, which makes the answer an exact vertex.

A basis is k tight rows and k free columns. Every other column sits at the sign of its reduced
cost, so a basis is dual feasible as soon as its k multipliers are non-negative.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, lapack

from binperc import deadline
from binperc.arrays import Floats, Indices
from binperc.lp.problem import REFUTED, TIED, TOLERANCE, LPError, Solution

# None of these can make an answer wrong, as its certificate is checked. A poor value costs time,
# or hands the problem to HiGHS.

# The least pivot that is taken, and how many updates an inverse gets before it is computed afresh.
PIVOT = 1e-9
REFACTOR_EVERY = 250
# It gives up after MOST_STALLS steps in a row below STALLED, or this many pivots for each line.
MOST_STALLS = 300
STALLED = 1e-13
PIVOTS_PER_LINE = 40
# Exact edge lengths are computed for this many of the largest violations.
EDGES_OF_COLUMNS = 16
EDGES_OF_ROWS = 3
# LAPACK's workspace for an inverse, in columns.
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
        image = self.inverse @ A[self.rows, column]
        pivot = image[place]
        image[place] -= 1
        self._add_outer(image, -self.inverse[place] / pivot)
        self.columns[place] = column

    def swap_row(self, A: Floats, place: int, row: int) -> None:
        image = A[row, self.columns] @ self.inverse
        pivot = image[place]
        image[place] -= 1
        self._add_outer(-self.inverse[:, place] / pivot, image)
        self.rows[place] = row

    def grow(self, A: Floats, row: int, column: int) -> None:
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
    """Move y ≥ 0 towards the basis's own multipliers, and drop each row that reaches zero."""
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


def dual_simplex(A: Floats, b: Floats, c: Floats, basis: Basis, x: Floats) -> Solution:
    """Pivot a dual feasible `basis`, in place. `x` says where columns of zero cost start."""
    m, n = A.shape

    def on_rows(values: Floats) -> Floats:
        full = np.zeros(m)
        full[basis.rows] = values
        return full

    x = np.where(x < 0, -1.0, 1.0)
    stalls = 0
    for pivots in range(PIVOTS_PER_LINE * (m + n)):
        deadline.tick()
        if pivots % REFACTOR_EVERY == 0:
            if pivots:
                basis.inverse = Basis.of(A, basis.rows, basis.columns).inverse
                if len(basis.inverse) != len(basis.rows):
                    raise LPError("the basis became singular")
            y = on_rows(np.maximum(-c[basis.columns] @ basis.inverse, 0))
            reduced = c + y @ A
            x = np.where(np.abs(reduced) > TIED, np.sign(reduced), np.where(x < 0, -1.0, 1.0))
            slack = A @ x - b
        # Put the tight rows back on their bounds. Twice at the end, as iterative refinement.
        for _ in range(2):
            x[basis.columns] -= basis.inverse @ slack[basis.rows]
            slack = A @ x - b
            leaving = _most_infeasible(A, basis, x, slack)
            if leaving is not None:
                break
        if leaving is None:
            residual = (c + y @ A)[basis.columns]
            y = on_rows(np.maximum(y[basis.rows] - residual @ basis.inverse, 0))
            return Solution(np.where(np.abs(x) > 1 - TIED, np.sign(x), x), y)

        is_row, index, excess = leaving
        if is_row:
            ray = on_rows(-A[index, basis.columns] @ basis.inverse)
            ray[index] = 1
        else:
            side = np.sign(x[basis.columns[index]])
            ray = on_rows(side * basis.inverse[index])
        change = ray @ A
        rate = -change * x
        rate[basis.columns] = 0
        step, entering, flipped = _ratio_test(reduced * x, rate, y, ray, excess)
        if entering is None:
            return Solution(None, np.maximum(ray, 0))

        stalls = stalls + 1 if step < STALLED else 0
        if stalls > MOST_STALLS:
            raise LPError("the simplex method stalled on a degenerate vertex")
        y = np.maximum(y + step * ray, 0)
        reduced += step * change
        slack -= 2 * (A[:, flipped] @ x[flipped])
        x[flipped] *= -1
        if not is_row:
            column = basis.columns[index]
            slack += A[:, column] * (side - x[column])
            x[column] = side
        if entering < n:
            if is_row:
                basis.grow(A, index, entering)
            else:
                basis.swap_column(A, index, entering)
        else:
            y[entering - n] = 0
            place = int(np.flatnonzero(basis.rows == entering - n)[0])
            if is_row:
                basis.swap_row(A, place, index)
            else:
                basis.shrink(place, index)
    raise LPError("the simplex method reached its pivot limit")


def _most_infeasible(
    A: Floats, basis: Basis, x: Floats, slack: Floats
) -> tuple[bool, int, float] | None:
    """(is it a row, its index or place in the basis, its violation), by steepest edge."""
    excess = np.abs(x[basis.columns]) - 1
    deficit = -slack
    deficit[basis.rows] = 0
    places = _largest(excess, EDGES_OF_COLUMNS)
    rows = _largest(deficit, EDGES_OF_ROWS)
    if not len(places) + len(rows):
        return None
    edges = np.vstack([basis.inverse[places], A[rows][:, basis.columns] @ basis.inverse])
    lengths = np.einsum("ij,ij->i", edges, edges)
    lengths[len(places) :] += 1
    violations = np.concatenate([excess[places], deficit[rows]])
    best = int((violations**2 / lengths).argmax())
    return best >= len(places), int(np.concatenate([places, rows])[best]), float(violations[best])


def _largest(violations: Floats, count: int) -> Indices:
    found = np.flatnonzero(violations > TOLERANCE)
    return found if len(found) <= count else found[np.argsort(-violations[found])[:count]]


def _ratio_test(
    cost: Floats, rate: Floats, y: Floats, ray: Floats, excess: float
) -> tuple[float, int | None, Indices]:
    """Follow the ray past the columns whose flip still leaves some of the violation.

    Returns the step, what enters (a column, or n + a row, or None for ever), and the flips.
    """
    columns = np.flatnonzero(rate > PIVOT)
    steps = np.maximum(cost[columns], 0) / rate[columns]
    order = np.argsort(steps, kind="stable")
    columns = columns[order]
    steps = steps[order]
    stop = int(np.searchsorted(np.cumsum(2 * rate[columns]), excess - REFUTED))
    step = float(steps[stop]) if stop < len(columns) else np.inf
    rows = np.flatnonzero(ray < -PIVOT)
    if len(rows):
        limits = y[rows] / -ray[rows]
        first = int(limits.argmin())
        if limits[first] < step:
            return (
                float(limits[first]),
                len(cost) + int(rows[first]),
                columns[steps < limits[first]],
            )
    return step, int(columns[stop]) if stop < len(columns) else None, columns[:stop]
