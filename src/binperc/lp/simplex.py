"""A dense dual simplex method with bound flipping, which makes the answer an exact vertex.

Every column outside the basis sits at the sign of its reduced cost c + Aᵀy. So a basis is dual
feasible as soon as its multipliers y = -cB⁻¹ are non-negative, and optimal once its point violates
no row and no bound. Each pivot mends one violation, and lowers the dual bound ‖c + Aᵀy‖₁ - b·y.

No constant here can make an answer wrong, as its certificate is checked. A poor value costs time,
or hands the problem to HiGHS.
"""

from typing import NamedTuple

import numpy as np

from binperc import deadline
from binperc.arrays import Floats, Indices
from binperc.lp.basis import PIVOT, Basis
from binperc.lp.problem import REFUTED, TIED, TOLERANCE, LPError, Solution

# After this many updates, rounding error has built up, and the inverse is computed afresh.
REFACTOR_EVERY = 250
# A step shorter than this has gained nothing.
STALLED = 1e-13
# After so many such steps in a row it is taken to cycle.
MOST_STALLS = 300
# For each row and column. Ordinary problems need less than one.
PIVOTS_PER_LINE = 40
# Exact edge lengths are computed for this many of the largest violations of bounds,
EDGES_OF_COLUMNS = 16
# and for this many of rows, each of which costs a product with the inverse.
EDGES_OF_ROWS = 3


class Violation(NamedTuple):
    """A violated row by its index, or a free column beyond ±1 by its place in the basis."""

    is_row: bool
    which: int
    excess: float


class Move(NamedTuple):
    """How far y goes along a ray, and the columns that change sides on the way.

    It ends at a `column` whose reduced cost reaches 0, or at a tight `row` whose multiplier does.
    With neither, the ray goes on for ever, and proves the problem infeasible.
    """

    length: float
    flipped: Indices
    column: int | None = None
    row: int | None = None


def dual_simplex(A: Floats, b: Floats, c: Floats, basis: Basis, x: Floats) -> Solution:
    """Pivot a dual feasible `basis`, in place. `x` says where columns of zero cost start."""
    state = _State(A, b, c, basis, x)
    stalls = 0
    for pivots in range(PIVOTS_PER_LINE * (len(b) + len(c))):
        deadline.tick()
        if pivots and pivots % REFACTOR_EVERY == 0:
            state.refactor()
        state.settle()
        if (violation := state.worst_violation()) is None:
            # Settling once more is one step of iterative refinement.
            state.settle()
            if (violation := state.worst_violation()) is None:
                return state.optimum()
        ray = state.ray(violation)
        change = ray @ A
        move = state.ratio_test(ray, change, violation.excess)
        if move.column is None and move.row is None:
            return Solution(None, np.maximum(ray, 0))
        stalls = stalls + 1 if move.length < STALLED else 0
        if stalls > MOST_STALLS:
            raise LPError("the simplex method stalled on a degenerate vertex")
        state.advance(violation, move, ray, change)
        state.exchange(violation, move)
    raise LPError("the simplex method reached its pivot limit")


class _State:
    """The point x and its `slack` Ax - b, and the multipliers y and their `reduced` costs."""

    def __init__(self, A: Floats, b: Floats, c: Floats, basis: Basis, x: Floats) -> None:
        self.A = A
        self.b = b
        self.c = c
        self.basis = basis
        self.x = x
        self._from_basis()

    def _on_rows(self, values: Floats) -> Floats:
        """One value for each tight row, and 0 for the others."""
        full = np.zeros(len(self.b))
        full[self.basis.rows] = values
        return full

    def _from_basis(self) -> None:
        self.y = self._on_rows(np.maximum(-self.c[self.basis.columns] @ self.basis.inverse, 0))
        self.reduced = self.c + self.y @ self.A
        present_side = np.where(self.x < 0, -1.0, 1.0)
        self.x = np.where(np.abs(self.reduced) > TIED, np.sign(self.reduced), present_side)
        self.slack = self.A @ self.x - self.b

    def refactor(self) -> None:
        basis = self.basis
        basis.inverse = Basis.of(self.A, basis.rows, basis.columns).inverse
        if len(basis.inverse) != len(basis.rows):
            raise LPError("the basis became singular")
        self._from_basis()

    def settle(self) -> None:
        """Move the free columns so that the tight rows are back on their bounds."""
        basis = self.basis
        self.x[basis.columns] -= basis.inverse @ self.slack[basis.rows]
        self.slack = self.A @ self.x - self.b

    def worst_violation(self) -> Violation | None:
        """By steepest edge: the violation that is largest beside the length of its ray."""
        basis = self.basis
        excess = np.abs(self.x[basis.columns]) - 1
        deficit = -self.slack
        deficit[basis.rows] = 0
        places = _largest(excess, EDGES_OF_COLUMNS)
        rows = _largest(deficit, EDGES_OF_ROWS)
        if not len(places) + len(rows):
            return None
        rays = np.vstack([basis.inverse[places], self.A[rows][:, basis.columns] @ basis.inverse])
        square_lengths = np.einsum("ij,ij->i", rays, rays)
        square_lengths[len(places) :] += 1
        sizes = np.concatenate([excess[places], deficit[rows]])
        best = int((sizes**2 / square_lengths).argmax())
        which = int(np.concatenate([places, rows])[best])
        return Violation(best >= len(places), which, float(sizes[best]))

    def optimum(self) -> Solution:
        """With one step of iterative refinement of y."""
        basis = self.basis
        residual = (self.c + self.y @ self.A)[basis.columns]
        y = self._on_rows(np.maximum(self.y[basis.rows] - residual @ basis.inverse, 0))
        return Solution(np.where(np.abs(self.x) > 1 - TIED, np.sign(self.x), self.x), y)

    def ray(self, violation: Violation) -> Floats:
        """The direction of y that prices this violation, and keeps the other free columns free."""
        basis = self.basis
        if violation.is_row:
            ray = self._on_rows(-self.A[violation.which, basis.columns] @ basis.inverse)
            ray[violation.which] = 1
            return ray
        side = np.sign(self.x[basis.columns[violation.which]])
        return self._on_rows(side * basis.inverse[violation.which])

    def ratio_test(self, ray: Floats, change: Floats, excess: float) -> Move:
        """Follow the ray, along which the reduced costs move by `change`.

        A column whose cost passes 0 flips, and mends 2·rate of the violation. The ray is followed
        until that would be all of it, or until a multiplier would turn negative.
        """
        rate = -change * self.x
        rate[self.basis.columns] = 0
        columns = np.flatnonzero(rate > PIVOT)
        lengths = np.maximum((self.reduced * self.x)[columns], 0) / rate[columns]
        order = np.argsort(lengths, kind="stable")
        columns = columns[order]
        lengths = lengths[order]
        flips = int(np.searchsorted(np.cumsum(2 * rate[columns]), excess - REFUTED))
        move = Move(np.inf, columns)
        if flips < len(columns):
            move = Move(float(lengths[flips]), columns[:flips], column=int(columns[flips]))

        falling = np.flatnonzero(ray < -PIVOT)
        limits = self.y[falling] / -ray[falling]
        if len(falling) and (limit := float(limits.min())) < move.length:
            return Move(limit, columns[lengths < limit], row=int(falling[limits.argmin()]))
        return move

    def advance(self, violation: Violation, move: Move, ray: Floats, change: Floats) -> None:
        self.y = np.maximum(self.y + move.length * ray, 0)
        self.reduced += move.length * change
        self.slack -= 2 * (self.A[:, move.flipped] @ self.x[move.flipped])
        self.x[move.flipped] *= -1
        if not violation.is_row:
            column = self.basis.columns[violation.which]
            side = np.sign(self.x[column])
            self.slack += self.A[:, column] * (side - self.x[column])
            self.x[column] = side

    def exchange(self, violation: Violation, move: Move) -> None:
        """The violated row becomes tight, or the column fixed. In return, the move's column
        becomes free, or its row loose."""
        basis = self.basis
        if move.column is not None:
            if violation.is_row:
                basis.grow(self.A, violation.which, move.column)
            else:
                basis.swap_column(self.A, violation.which, move.column)
            return
        self.y[move.row] = 0
        place = int(np.flatnonzero(basis.rows == move.row)[0])
        if violation.is_row:
            basis.swap_row(self.A, place, violation.which)
        else:
            basis.shrink(place, violation.which)


def _largest(violations: Floats, count: int) -> Indices:
    found = np.flatnonzero(violations > TOLERANCE)
    return found if len(found) <= count else found[np.argsort(-violations[found])[:count]]
