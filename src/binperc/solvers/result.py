"""The one result type, and the one place where a run is declared solved."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from binperc.arrays import Signs, same_fields
from binperc.rounding.trace import Round
from binperc.solvers.rows import Rows
from binperc.solvers.status import Evidence, Status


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
    # The cause NO_SOLUTION counts only with this.
    evidence: Evidence | None = None
    # Whether a walk set every sign itself. None for any other method.
    finished: bool | None = None
    # What a user's function returned beside its signs.
    measurements: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Result:
    theta: Signs
    solved: bool
    min_margin: float
    status: Status
    kappa0: float | None
    trace: list[Round]
    lp_fallbacks: int
    method: str | None
    evidence: Evidence | None = None
    finished: bool | None = None
    measurements: dict[str, Any] = field(default_factory=dict)

    __eq__ = same_fields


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
    if theta.shape != (rows.N,) or (abs(theta) != 1).any():
        raise RuntimeError("a solver returned something other than a sign vector")
    root = math.sqrt(rows.N)
    least = float(rows.settled(theta, kappa * root).min(initial=math.inf))
    solved = meets(least, kappa, rows.N)
    status = Status.SOLVED if solved else attempt.cause
    if status is Status.NO_SOLUTION and attempt.evidence is None:
        status = Status.NOT_FOUND
    return Result(
        theta=theta,
        solved=solved,
        min_margin=least / root,
        status=status,
        kappa0=attempt.kappa0,
        trace=attempt.trace,
        lp_fallbacks=attempt.lp_fallbacks,
        method=attempt.method,
        evidence=attempt.evidence if status is Status.NO_SOLUTION else None,
        finished=attempt.finished,
        measurements=attempt.measurements,
    )
