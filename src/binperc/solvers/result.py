"""The one result type, and the one place where a run is declared solved."""

import enum
import math
from dataclasses import dataclass, field

from binperc.arrays import Signs
from binperc.rounding.trace import Round
from binperc.solvers.rows import Rows


class Status(enum.Enum):
    """How a run ended. `advice` says what that means and what to try."""

    SOLVED = "solved"
    LP_INFEASIBLE = "lp_infeasible"
    WALK_STALLED = "walk_stalled"
    SLACK_OVERSPENT = "slack_overspent"
    ROUNDING_FAILED = "rounding_failed"
    NOT_FOUND = "not_found"

    @property
    def advice(self) -> str:
        return _ADVICE[self]


_ADVICE = {
    Status.SOLVED: "Every row has the margin asked for.",
    Status.LP_INFEASIBLE: "No point of the cube has margin κ₀. Lower κ₀; if κ₀ = κ, no solution "
    "exists.",
    Status.WALK_STALLED: "Too many rows became tight for the walk to finish. Try 'iterated-lp', "
    "a lower κ or fewer rows.",
    Status.SLACK_OVERSPENT: "The walk spent more than κ₀ - κ. Raise κ₀, or use 'adaptive'.",
    Status.ROUNDING_FAILED: "Rounding the last coordinates broke a row. Try another seed, or "
    "'iterated-lp'.",
    Status.NOT_FOUND: "The method found no solution; one may still exist. Try another seed or "
    "method.",
}


@dataclass(frozen=True)
class Attempt:
    """What a solver returns: its best vector, and the cause to report if that is no solution."""

    theta: Signs
    cause: Status = Status.NOT_FOUND
    kappa0: float | None = None
    trace: list[Round] = field(default_factory=list)
    lp_fallbacks: int = 0


@dataclass(frozen=True)
class Result:
    theta: Signs
    solved: bool
    min_margin: float
    status: Status
    kappa0: float | None
    trace: list[Round]
    lp_fallbacks: int


def judge(rows: Rows, kappa: float, attempt: Attempt) -> Result:
    """Recompute Xθ ≥ κ√N on every row of the original matrix."""
    theta, root = attempt.theta, math.sqrt(rows.N)
    if theta.shape != (rows.N,) or (abs(theta) != 1).any():
        raise RuntimeError("a solver returned something other than a sign vector")
    least = float(rows.products(theta).min(initial=math.inf))
    solved = least >= kappa * root
    status = Status.SOLVED if solved else attempt.cause
    details = attempt.kappa0, attempt.trace, attempt.lp_fallbacks
    return Result(theta, solved, least / root, status, *details)
