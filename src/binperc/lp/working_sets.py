"""The rows that may be tight and the columns that may be free, guessed from a smoothed dual.

The constants affect speed only, and were tuned with those of dense.py.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from binperc.arrays import Floats, Indices
from binperc.lp.problem import COPIED_ROWS, Problem
from binperc.lp.smoothed import smoothed_dual


class Stage(NamedTuple):
    """The smoothing's `width` and the columns `kept` afterwards are in sizes of the basis."""

    width: float
    kept: float
    steps: int
    stretches: bool


# A rough stage on all columns, and a sharp one on those that it keeps. Stretching holds the loose
# rows' multipliers off zero, so the last stage goes without.
STAGES = (Stage(1.5, 6.0, 8, stretches=True), Stage(0.4, 2.0, 22, stretches=False))
# A small basis needs this many columns beyond its share.
FEW_COLUMNS = 48
# A stage is repeated while the reduced costs drift by more than this share of the band kept.
DRIFT = 0.6
# They settle within this many repeats, but at the very edge of feasibility.
MOST_REPEATS = 8
# Reduced costs of this size show that the multipliers diverge, as on an infeasible problem.
DIVERGED = 1e3
# If this share of the columns looks free, the cube hardly binds, and the problem counts as tall.
MOSTLY_FREE = 0.85
# A tall problem keeps this many rows for each column.
TALL_ROWS = 12
# Its reduced costs vanish and give no scale, so its width is at least this many mean bounds.
TALL_WIDTH = 3
# Any other keeps spare rows: this share of the basis,
SPARE_OF_BASIS = 0.25
# or this share of the loose rows if that is less,
SPARE_OF_LOOSE = 0.4
# and this many more.
FEW_SPARE = 24


@dataclass
class WorkingSets:
    """The rows and columns that are worked on. Every other column is fixed at its entry of `x`."""

    rows: Indices
    columns: Indices
    x: Floats

    def restricted(self, problem: Problem) -> tuple[Floats, Floats, Floats]:
        """(A, b, c) of the problem on these sets."""
        fixed = self.x.copy()
        fixed[self.columns] = 0
        b = -problem.slack(fixed)[self.rows]
        return problem.block(self.rows, self.columns), b, problem.c[self.columns]


def smallest(values: Floats, count: int) -> Indices:
    """The places of the `count` smallest values, in their own order."""
    if count >= len(values):
        return np.arange(len(values))
    return np.sort(np.argpartition(values, count)[:count])


def corner_of(reduced: Floats) -> Floats:
    """The corner of the cube that these reduced costs favour."""
    return np.where(reduced < 0, -1.0, 1.0)


def guessed_sets(
    problem: Problem, rows: Indices, start: Floats, basis_size: int
) -> tuple[WorkingSets, Floats, float]:
    """The working sets among these rows, the multipliers y behind them, and the width of the band
    of reduced costs in which a column may be free."""
    n = len(problem.c)
    columns = np.arange(n)
    x = np.ones(n)
    A = problem.block(rows, columns, np.float32)
    b = problem.b[rows]
    guess = start[rows]
    reduced = problem.c + guess.astype(A.dtype) @ A
    spread = first_spread = _mean_size(reduced)
    for stage in STAGES:
        # Near the edge of feasibility y is large, and slow to settle. No column is dropped until
        # the reduced costs drift by little, beside the band of them that will be kept.
        for _ in range(MOST_REPEATS):
            width = stage.width * spread * basis_size / n
            stretch = spread / first_spread if stage.stretches else 0
            before = reduced[columns]
            guess = smoothed_dual(A, b, problem.c[columns], guess, width, stage.steps, stretch)
            reduced[columns] = problem.c[columns] + guess.astype(A.dtype) @ A
            spread = _mean_size(reduced)
            band = max(spread, first_spread) * min(_columns_kept(stage, basis_size) / n, 1)
            if np.abs(reduced[columns] - before).mean() < DRIFT * band or spread > DIVERGED:
                break
        # A basis has as many free columns as there are rows with a multiplier.
        basis_size = min(max(int(np.count_nonzero(guess)), 1), n)
        x[columns] = corner_of(reduced[columns])
        slack = A @ np.clip(reduced[columns] / width, -1, 1).astype(A.dtype) - b
        kept = smallest(np.abs(reduced[columns]), _columns_kept(stage, basis_size))
        if len(kept) < len(columns):
            fixed = x[columns].astype(A.dtype)
            fixed[kept] = 0
            b = b - A @ fixed
            A = _keep_columns(A, kept)
            columns = columns[kept]

    y = np.zeros(len(problem.b))
    y[rows] = guess
    if basis_size > MOSTLY_FREE * n and len(rows) > n:
        rows = rows[smallest(slack, TALL_ROWS * n)]
        width = max(width, TALL_WIDTH * float(np.abs(problem.b[rows]).mean()))
        return WorkingSets(rows, np.arange(n), x), y, width
    loose = len(y) - basis_size
    spare = int(min(SPARE_OF_BASIS * basis_size, SPARE_OF_LOOSE * loose)) + FEW_SPARE
    rows = rows[smallest(np.where(guess > 0, -np.inf, slack), basis_size + spare)]
    return WorkingSets(rows, columns, x), y, width


def _mean_size(reduced: Floats) -> float:
    return float(np.abs(reduced).mean()) or 1.0


def _columns_kept(stage: Stage, basis_size: int) -> int:
    return int(stage.kept * basis_size) + FEW_COLUMNS


def _keep_columns(A: Floats, kept: Indices) -> Floats:
    """A[:, kept], in A's own memory: a second copy would set the peak of a whole solve."""
    out = A.reshape(-1)[: len(A) * len(kept)].reshape(len(A), len(kept))
    for start in range(0, len(A), COPIED_ROWS):
        part = slice(start, start + COPIED_ROWS)
        out[part] = A[part].take(kept, axis=1)
    return out
