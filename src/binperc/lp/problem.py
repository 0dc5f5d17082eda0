"""The box LP in the one form that every back end solves, and its certificates.

    maximise c·x  subject to  A x ≥ b  and  -1 ≤ x ≤ 1.

For every y ≥ 0, ‖c + Aᵀy‖₁ - b·y bounds the optimum from above. If ‖Aᵀy‖₁ < b·y, no x is feasible.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import DTypeLike

from binperc import deadline
from binperc.arrays import Floats, Indices, row_lengths

# These affect correctness.
# A method meets a unit row to within this, which is well above the rounding error of a basis.
TOLERANCE = 1e-9
# A proof of optimality is accepted to within this, ten times what the methods aim for.
ACCEPTED = 1e-8
# A proof of infeasibility needs this much excess, for each unit of its multipliers.
REFUTED = 1e-10
# A reduced cost this small is a tie, and a coordinate this near to ±1 is put there.
TIED = 1e-11

# These affect speed only.
# So many rows are copied at a time, which keeps them in the processor's cache.
COPIED_ROWS = 32
# Below this share of non-zero multipliers, picking out their rows beats a whole product.
SPARSE = 1 / 8


class LPError(RuntimeError):
    """A back end could prove neither optimality nor infeasibility."""


@dataclass(frozen=True)
class Solution:
    """An optimal x with its multipliers y, or x = None with y a proof of infeasibility."""

    x: Floats | None
    y: Floats


class Problem:
    """A is X with rows of unit length, and c has unit mean square. X is never copied whole.

    `extra` is one more column, on the right of X.
    """

    def __init__(self, X: Floats, b: Floats, c: Floats, extra: Floats | None = None) -> None:
        self.X = X
        self.extra = np.empty((len(X), 0)) if extra is None else extra[:, None]
        lengths = row_lengths(X)
        self.scale = 1 / np.where(lengths > 0, lengths, 1)
        self.b = b * self.scale
        largest = np.abs(c).max() or 1
        typical = np.sqrt(np.mean((c / largest) ** 2)) or 1
        self.c = c / largest / typical
        # A multiplier times its entry here is one for X and c as they were given.
        self.y_units = self.scale * largest * typical

    def slack(self, x: Floats) -> Floats:
        n = self.X.shape[1]
        return (self.X @ x[:n] + self.extra @ x[n:]) * self.scale - self.b

    def combine(self, y: Floats) -> Floats:
        """Aᵀy."""
        used = np.flatnonzero(y)
        rows = used if len(used) < SPARSE * len(y) else slice(None)
        weights = (y * self.scale)[rows]
        return np.concatenate([weights @ self.X[rows], weights @ self.extra[rows]])

    def reduced_costs(self, y: Floats) -> Floats:
        """c + Aᵀy."""
        return self.c + self.combine(y)

    def block(self, rows: Indices, columns: Indices, dtype: DTypeLike = np.float64) -> Floats:
        """A[rows, columns], for sorted columns."""
        n = self.X.shape[1]
        own = columns[columns < n]
        out = np.empty((len(rows), len(columns)), dtype)
        for start in range(0, len(rows), COPIED_ROWS):
            deadline.tick(0)
            some = rows[start : start + COPIED_ROWS]
            part = self.X[some] if len(own) == n else self.X[some].take(own, axis=1)
            out[start : start + COPIED_ROWS, : len(own)] = part * self.scale[some, None]
        if len(own) < len(columns):
            out[:, -1] = self.extra[rows, 0] * self.scale[rows]
        return out

    def refutes(self, y: Floats) -> bool:
        """Whether y proves that no point of the cube satisfies the rows."""
        excess = self.b @ y - np.abs(self.combine(y)).sum()
        return bool(y.min(initial=0) >= 0 and excess > REFUTED * y.sum())

    def certifies(self, solution: Solution) -> bool:
        """Check a solution's certificate on the whole problem."""
        x = solution.x
        y = solution.y
        if x is None:
            return self.refutes(y)
        bound = np.abs(self.reduced_costs(y)).sum() - self.b @ y
        return bool(
            np.abs(x).max() <= 1
            and y.min(initial=0) >= 0
            and self.slack(x).min(initial=0) >= -ACCEPTED
            and abs(bound - self.c @ x) <= ACCEPTED * (1 + abs(bound))
        )
