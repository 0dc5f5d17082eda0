"""The dense back end: guess which rows and columns matter, solve on those, and price the rest.

At the optimum of  max c·x  subject to  Ax ≥ b  and  |x| ≤ 1,  with multipliers y ≥ 0, each xᵢ is
the sign of its reduced cost (c + Aᵀy)ᵢ unless that is 0, and y_j = 0 unless row j is tight. So a
rough y tells which few columns can be free, and which rows tight.

Every constant here affects speed only, as an answer counts only if its certificate holds. They were
tuned on the shapes of `./benchmarks/run lp growth`.
"""

from typing import NamedTuple

import numpy as np

from binperc.arrays import Floats, Indices
from binperc.lp.basis import Basis, make_dual_feasible
from binperc.lp.interior import interior_point
from binperc.lp.problem import TIED, TOLERANCE, LPError, Problem, Solution
from binperc.lp.simplex import dual_simplex
from binperc.lp.working_sets import WorkingSets, corner_of, guessed_sets, smallest


class Pricing(NamedTuple):
    """A working set grows by `each` lines for each one that objects, and by a `few` more."""

    each: int
    few: int

    def growth(self, objections: int, size: int) -> int:
        """It at most doubles, unless it is tiny or empty."""
        return min(self.each * objections + self.few, max(size, self.few)) if objections else 0


# Up to this many pressing rows, the simplex method needs no help.
SIMPLEX_ALONE = 24
# The first guess works on this many rows for each that presses.
ROWS_PER_PRESSED = 4
# Where few press, moving off the corner brings in about this many more.
FEW_ROWS = 32
# So many wrongly fixed columns cost only a few pivots. More are cheaper to mend by starting over.
FEW_WRONG = 6
# A new start has this many more columns for each that was wrong, as their neighbours may be too.
COLUMNS_PER_WRONG = 12
# After this many starts, the simplex method takes over whatever is left.
MOST_CRASHES = 4
# With more rows than this for each column, most rows are not worth their cost in every pivot.
TALL = 2
# Then only the basis stays, and this many of the next tightest rows for each column.
TALL_SPARE = 1 / 3
# A column that objects has more neighbours about to object than a row has.
PRICED_COLUMNS = Pricing(each=4, few=32)
PRICED_ROWS = Pricing(each=2, few=16)


def solve_dense(problem: Problem, start: Floats | None = None) -> Solution:
    """A solution whose certificate holds on the whole problem, or LPError.

    `start` is a guess of the multipliers, such as those of a nearby problem.
    """
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            solution = _solve(problem, np.zeros(len(problem.b)) if start is None else start)
    except FloatingPointError as error:
        raise LPError(f"the dense method broke down ({error})") from None
    if not problem.certifies(solution):
        raise LPError("the dense method's certificate failed its check")
    return solution


def rough_optimum(problem: Problem) -> tuple[Floats, Floats]:
    """A point and multipliers near the optimal ones, from the smoothed dual alone."""
    y = np.zeros(len(problem.b))
    x, rows, basis_size = _pressing(problem, y)
    if basis_size <= SIMPLEX_ALONE:
        return x, y
    _, y, width = guessed_sets(problem, rows, y, basis_size)
    return np.clip(problem.reduced_costs(y) / width, -1, 1), y


def _pressing(problem: Problem, y: Floats) -> tuple[Floats, Indices, int]:
    """The corner that y favours, the rows to work on first, and about how many will be tight."""
    x = corner_of(problem.reduced_costs(y))
    slack = problem.slack(x)
    # A row presses if the corner violates it, or if it has a multiplier already.
    pressed = int(np.count_nonzero((slack < 0) | (y > 0)))
    rows = smallest(np.where(y > 0, -np.inf, slack), ROWS_PER_PRESSED * pressed + FEW_ROWS)
    return x, rows, min(pressed, len(x))


def _solve(problem: Problem, y: Floats) -> Solution:
    n = len(problem.c)
    x, rows, basis_size = _pressing(problem, y)
    # Zero costs, as in the margin LP, would leave the simplex method alone to cycle among ties.
    if basis_size <= (SIMPLEX_ALONE if problem.c.all() else 0):
        return _price_and_pivot(problem, WorkingSets(rows, np.arange(n), x), Basis.empty())
    sets, y, width = guessed_sets(problem, rows, y, basis_size)
    if problem.refutes(y):
        return Solution(None, y)
    return _from_interior_point(problem, sets, y, width)


def _from_interior_point(
    problem: Problem, sets: WorkingSets, guess: Floats, width: float
) -> Solution:
    """Find a basis on the working sets, widening them while many columns were fixed wrongly."""
    for _ in range(MOST_CRASHES):
        basis, y, tightness = _crash(problem, sets, guess, width)
        if problem.refutes(y):
            return Solution(None, y)
        reduced = problem.reduced_costs(y)
        sets.x[sets.columns] = corner_of(reduced[sets.columns])
        # A column is fixed wrongly if its sign and its reduced cost disagree.
        agreement = reduced * sets.x
        wrong = int(np.count_nonzero(agreement < 0))
        agreement[sets.columns] = np.inf
        more = smallest(agreement, min(COLUMNS_PER_WRONG * wrong, len(sets.columns) // 2))
        sets.columns, basis.columns = _extend(sets.columns, more, basis.columns)
        if wrong <= FEW_WRONG:
            break
    if len(sets.rows) > TALL * len(sets.columns):
        size = len(basis.rows)
        tightest = sets.rows[smallest(-tightness, size + int(TALL_SPARE * len(sets.columns)))]
        sets.rows, basis.rows = _extend(sets.rows[basis.rows], tightest, np.arange(size))
    return _price_and_pivot(problem, sets, basis)


def _crash(
    problem: Problem, sets: WorkingSets, guess: Floats, width: float
) -> tuple[Basis, Floats, Floats]:
    """A dual feasible basis, and an interior point's multipliers and tightness of the rows."""
    A, b, c = sets.restricted(problem)
    m, n = A.shape
    point = interior_point(A.astype(np.float32), b, c, guess[sets.rows], width)
    # A vertex has one basic variable for each row: the free columns and the loose rows' slacks.
    basic = smallest(np.concatenate([1 / point.freedom, point.tightness]), m)
    free_columns = basic[basic < n]
    tight_rows = np.setdiff1d(np.arange(m), basic - n)
    basis = Basis.of(A, tight_rows, free_columns)
    make_dual_feasible(basis, c, point.y)
    y = np.zeros(len(guess))
    y[sets.rows] = point.y
    return basis, y, point.tightness


def _price_and_pivot(problem: Problem, sets: WorkingSets, basis: Basis) -> Solution:
    """Solve on the working sets, and add the rows and columns that object, until none does."""
    # Each pass adds at least one row or column.
    for _ in range(len(problem.b) + len(problem.c) + 1):
        found = dual_simplex(*sets.restricted(problem), basis, sets.x[sets.columns])
        y = np.zeros(len(problem.b))
        y[sets.rows] = found.y
        if found.x is not None:
            sets.x[sets.columns] = found.x
            reduced = problem.reduced_costs(y)
            slack = problem.slack(sets.x)
        elif problem.refutes(y):
            return Solution(None, y)
        else:
            # Infeasible only as the other columns are fixed. The ray y says which should move.
            reduced = problem.combine(y)
            slack = np.zeros(len(y))
        agreement = reduced * sets.x
        agreement[sets.columns] = np.inf
        slack[sets.rows] = np.inf
        wrong = int(np.count_nonzero(agreement < -TIED))
        violated = int(np.count_nonzero(slack < -TOLERANCE))
        if not wrong and not violated:
            return Solution(None if found.x is None else sets.x, y)
        more_columns = smallest(agreement, PRICED_COLUMNS.growth(wrong, len(sets.columns)))
        more_rows = smallest(slack, PRICED_ROWS.growth(violated, len(sets.rows)))
        sets.columns, basis.columns = _extend(sets.columns, more_columns, basis.columns)
        sets.rows, basis.rows = _extend(sets.rows, more_rows, basis.rows)
    raise LPError("the working sets stopped growing")


def _extend(members: Indices, more: Indices, places: Indices) -> tuple[Indices, Indices]:
    """The union of a working set with `more`, and where its `places` have moved."""
    union = np.union1d(members, more)
    return union, np.searchsorted(union, members[places])
