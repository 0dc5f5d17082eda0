"""The one result type, and the one place where a run is declared solved."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from binperc.arrays import Signs
from binperc.rounding.trace import Round
from binperc.solvers.rows import Rows
from binperc.solvers.status import Status


@dataclass(frozen=True)
class Attempt:
    """What a solver returns: its best vector, and the cause to report if that is no solution."""

    theta: Signs
    cause: Status = Status.NOT_FOUND
    kappa0: float | None = None
    trace: list[Round] = field(default_factory=list)
    lp_fallbacks: int = 0
    # Set by a method that passes the work on to others.
    method: str | None = None


@dataclass(frozen=True)
class Result:
    theta: Signs
    solved: bool
    min_margin: float
    status: Status
    kappa0: float | None
    trace: list[Round]
    lp_fallbacks: int
    method: str | None


def meets(product: float, kappa: float, N: int) -> bool:
    """product ≥ κ√N, where a tie counts: 0.07·√10000 is 7, though in floating point it is more."""
    if product >= kappa * math.sqrt(N):
        return True
    left = Fraction(product)
    right = Fraction(repr(float(kappa)))
    return left * abs(left) >= right * abs(right) * N


def judge(rows: Rows, kappa: float, attempt: Attempt) -> Result:
    """Recompute Xθ ≥ κ√N on every row of the original matrix."""
    theta = attempt.theta
    root = math.sqrt(rows.N)
    if theta.shape != (rows.N,) or (abs(theta) != 1).any():
        raise RuntimeError("a solver returned something other than a sign vector")
    least = float(rows.settled(theta, kappa * root).min(initial=math.inf))
    solved = meets(least, kappa, rows.N)
    status = Status.SOLVED if solved else attempt.cause
    details = attempt.kappa0, attempt.trace, attempt.lp_fallbacks, attempt.method
    return Result(theta, solved, least / root, status, *details)
