"""The dense back end: guess working sets, solve on them exactly, price the rest, repeat."""

import numpy as np

from binperc.arrays import Floats, Indices
from binperc.lp.interior import interior_point
from binperc.lp.problem import COPIED_ROWS, TIED, TOLERANCE, LPError, Problem, Solution
from binperc.lp.simplex import Basis, dual_simplex, make_dual_feasible
from binperc.lp.smoothed import smoothed_dual

# Every constant here affects speed only, as an answer counts only if its certificate holds. They
# were tuned on the shapes of `./benchmarks/run lp growth`.

# Up to this many pressing rows, the simplex method needs no help.
SIMPLEX_ALONE = 24
# The first guess works on this many rows for each that presses, and a few more.
ROWS_PER_PRESSED = 4
FEW_ROWS = 32
# Each stage: smoothing width and columns kept (both in basis sizes), L-BFGS-B steps, and whether it
# stretches. Stretching keeps loose rows' multipliers off zero, so the last stage goes without.
STAGES = [(1.5, 6.0, 8, True), (0.4, 2.0, 22, False)]
FEW_COLUMNS = 48
# A stage is repeated while the reduced costs drift by more than a share DRIFT of the band that is
# kept, unless their size shows that the multipliers diverge, as they do on an infeasible problem.
MOST_REPEATS = 8
DRIFT = 0.6
DIVERGED = 1e3
# If this share of the columns looks free, the interior point gets TALL_ROWS rows for each, and a
# smoothing width of at least TALL_WIDTH times the mean bound.
MOSTLY_FREE = 0.85
TALL_ROWS = 12
TALL_WIDTH = 3
# Otherwise it gets spare rows: the lesser of a share of the basis and of the loose rows, and a few.
SPARE_OF_BASIS = 0.25
SPARE_OF_LOOSE = 0.4
FEW_SPARE = 24
# It starts over while more than FEW_WRONG columns are fixed wrongly, with more columns for each.
MOST_CRASHES = 4
FEW_WRONG = 6
COLUMNS_PER_WRONG = 12
# With more than TALL rows for each column, only the basis and the TALL_SPARE tightest rows for each
# column are worth their cost in every pivot.
TALL = 2
TALL_SPARE = 1 / 3
# Pricing adds (this many for each that objects, and this many more).
PRICED_COLUMNS = (4, 32)
PRICED_ROWS = (2, 16)


def solve_dense(problem: Problem, start: Floats | None = None) -> Solution:
    """A solution whose certificate holds on the whole problem, or LPError.

    `start` is a guess of the multipliers, such as those of a nearby problem.
    """
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            solution = _solve(problem, start)
    except FloatingPointError as error:
        raise LPError(f"the dense method broke down ({error})") from None
    if not problem.certifies(solution):
        raise LPError("the dense method's certificate failed its check")
    return solution


def _solve(problem: Problem, start: Floats | None) -> Solution:
    m = len(problem.b)
    n = len(problem.c)
    y = np.zeros(m) if start is None else start
    x = _corner(problem.c + problem.combine(y))
    slack = problem.slack(x)
    pressed = int(np.count_nonzero((slack < 0) | (y > 0)))
    rows = _smallest(np.where(y > 0, -np.inf, slack), ROWS_PER_PRESSED * pressed + FEW_ROWS)
    columns = np.arange(n)
    basis = Basis.empty()
    # Zero costs, as in the margin LP, would leave the simplex method alone to cycle among ties.
    if min(pressed, n) > (SIMPLEX_ALONE if problem.c.all() else 0):
        rows, columns, x, y, width = _working_sets(problem, rows, y, min(pressed, n))
        if problem.refutes(y):
            return Solution(None, y)
        # A few wrongly fixed columns cost a few pivots. Many are cheaper to mend by starting over.
        for _ in range(MOST_CRASHES):
            basis, found, tightness = _crash(problem, rows, columns, x, y, width)
            if problem.refutes(found):
                return Solution(None, found)
            reduced = problem.c + problem.combine(found)
            x[columns] = _corner(reduced[columns])
            agreement = reduced * x
            wrong = int(np.count_nonzero(agreement < 0))
            agreement[columns] = np.inf
            more = _smallest(agreement, min(COLUMNS_PER_WRONG * wrong, len(columns) // 2))
            columns, basis.columns = _extend(columns, more, basis.columns)
            if wrong <= FEW_WRONG:
                break
        if len(rows) > TALL * len(columns):
            spare = int(TALL_SPARE * len(columns))
            tightest = rows[_smallest(-tightness, len(basis.rows) + spare)]
            rows, basis.rows = _extend(rows[basis.rows], tightest, np.arange(len(basis.rows)))
    return _price_and_pivot(problem, rows, columns, basis, x)


def _working_sets(
    problem: Problem, rows: Indices, y: Floats, size: int
) -> tuple[Indices, Indices, Floats, Floats, float]:
    """The rows and columns that may be basic, the corner that fixes the rest, y and its width."""
    n = len(problem.c)
    columns = np.arange(n)
    A = problem.block(rows, columns, np.float32)
    reduced = problem.c + y[rows].astype(A.dtype) @ A
    b = problem.b[rows]
    x = np.ones(n)
    guess = y[rows]
    spread = first_spread = float(np.abs(reduced).mean()) or 1.0
    for share, keep, steps, stretches in STAGES:
        # Near the edge of feasibility y is large, and slow to settle. No column is dropped until
        # the reduced costs drift by little, beside the band of them that will be kept.
        for _ in range(MOST_REPEATS):
            width = share * spread * size / n
            before = reduced[columns]
            stretch = spread / first_spread if stretches else 0
            guess = smoothed_dual(A, b, problem.c[columns], guess, width, steps, stretch)
            reduced[columns] = problem.c[columns] + guess.astype(A.dtype) @ A
            spread = float(np.abs(reduced).mean()) or 1.0
            band = max(spread, first_spread) * min(_columns_kept(keep, size) / n, 1)
            if np.abs(reduced[columns] - before).mean() < DRIFT * band or spread > DIVERGED:
                break
        size = min(max(int(np.count_nonzero(guess)), 1), n)
        x[columns] = _corner(reduced[columns])
        slack = A @ np.clip(reduced[columns] / width, -1, 1).astype(A.dtype) - b
        kept = _smallest(np.abs(reduced[columns]), _columns_kept(keep, size))
        if len(kept) < len(columns):
            fixed = x[columns].astype(A.dtype)
            fixed[kept] = 0
            b = b - A @ fixed
            A = _keep_columns(A, kept)
            columns = columns[kept]
    y = np.zeros(len(problem.b))
    y[rows] = guess
    if size > MOSTLY_FREE * n and len(rows) > n:
        # The cube hardly binds, so the reduced costs vanish and give the guess no scale.
        rows = rows[_smallest(slack, TALL_ROWS * n)]
        width = max(width, TALL_WIDTH * float(np.abs(problem.b[rows]).mean()))
        return rows, np.arange(n), x, y, width
    spare = int(min(SPARE_OF_BASIS * size, SPARE_OF_LOOSE * (len(y) - size))) + FEW_SPARE
    rows = rows[_smallest(np.where(guess > 0, -np.inf, slack), size + spare)]
    return rows, columns, x, y, width


def _columns_kept(keep: float, size: int) -> int:
    return int(keep * size) + FEW_COLUMNS


def _keep_columns(A: Floats, kept: Indices) -> Floats:
    """A[:, kept], in A's own memory: a second copy would set the peak of a whole solve."""
    out = A.reshape(-1)[: len(A) * len(kept)].reshape(len(A), len(kept))
    for start in range(0, len(A), COPIED_ROWS):
        part = slice(start, start + COPIED_ROWS)
        out[part] = A[part].take(kept, axis=1)
    return out


def _crash(
    problem: Problem, rows: Indices, columns: Indices, x: Floats, y: Floats, width: float
) -> tuple[Basis, Floats, Floats]:
    """A dual feasible basis, and an interior point's multipliers and tightness of the rows."""
    A, b, c = _restrict(problem, rows, columns, x)
    point = interior_point(A.astype(np.float32), b, c, y[rows], width)
    # A vertex has one basic variable for each row: the free columns and the loose rows' slacks.
    basic = _smallest(np.concatenate([1 / point.freedom, point.tightness]), len(rows))
    free = basic[basic < len(columns)]
    basis = Basis.of(A, np.setdiff1d(np.arange(len(rows)), basic - len(columns)), free)
    make_dual_feasible(basis, c, point.y)
    y = np.zeros(len(y))
    y[rows] = point.y
    return basis, y, point.tightness


def _price_and_pivot(
    problem: Problem, rows: Indices, columns: Indices, basis: Basis, x: Floats
) -> Solution:
    """Solve on the working sets, and add the rows and columns that object, until none does."""
    # Each pass adds at least one row or column.
    for _ in range(len(problem.b) + len(problem.c) + 1):
        found = dual_simplex(*_restrict(problem, rows, columns, x), basis, x[columns])
        y = np.zeros(len(problem.b))
        y[rows] = found.y
        if found.x is None:
            if problem.refutes(y):
                return Solution(None, y)
            reduced = problem.combine(y)
            slack = np.zeros(len(y))
        else:
            x[columns] = found.x
            reduced = problem.c + problem.combine(y)
            slack = problem.slack(x)
        agreement = reduced * x
        agreement[columns] = np.inf
        slack[rows] = np.inf
        wrong = int(np.count_nonzero(agreement < -TIED))
        violated = int(np.count_nonzero(slack < -TOLERANCE))
        if not wrong and not violated:
            return Solution(None if found.x is None else x, y)
        more_columns = _smallest(agreement, _priced(wrong, *PRICED_COLUMNS, len(columns)))
        more_rows = _smallest(slack, _priced(violated, *PRICED_ROWS, len(rows)))
        columns, basis.columns = _extend(columns, more_columns, basis.columns)
        rows, basis.rows = _extend(rows, more_rows, basis.rows)
    raise LPError("the working sets stopped growing")


def _priced(objections: int, each: int, few: int, size: int) -> int:
    """How many to add to a working set. It at most doubles, unless it is tiny or empty."""
    return min(each * objections + few, max(size, few)) if objections else 0


def _restrict(
    problem: Problem, rows: Indices, columns: Indices, x: Floats
) -> tuple[Floats, Floats, Floats]:
    """(A, b, c) of the problem on these rows, with all other columns fixed at x."""
    fixed = x.copy()
    fixed[columns] = 0
    return problem.block(rows, columns), -problem.slack(fixed)[rows], problem.c[columns]


def _extend(members: Indices, more: Indices, places: Indices) -> tuple[Indices, Indices]:
    """The union of a working set with `more`, and where its `places` have moved."""
    union = np.union1d(members, more)
    return union, np.searchsorted(union, members[places])


def _smallest(values: Floats, count: int) -> Indices:
    if count >= len(values):
        return np.arange(len(values))
    return np.sort(np.argpartition(values, count)[:count])


def _corner(reduced: Floats) -> Floats:
    return np.where(reduced < 0, -1.0, 1.0)
