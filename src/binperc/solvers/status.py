"""How a run ended."""

import enum


class Status(enum.Enum):
    """`advice` says what an outcome means and what to try."""

    SOLVED = "solved"
    LP_INFEASIBLE = "lp_infeasible"
    WALK_STALLED = "walk_stalled"
    SLACK_OVERSPENT = "slack_overspent"
    ROUNDING_FAILED = "rounding_failed"
    NOT_FOUND = "not_found"
    NO_SOLUTION = "no_solution"
    TIME_LIMIT = "time_limit"

    @property
    def advice(self) -> str:
        return _ADVICE[self]


# Only `auto` is ever recommended, and it ends in none of the outcomes that recommend it.
_ADVICE = {
    Status.SOLVED: "Every row has the margin asked for.",
    Status.LP_INFEASIBLE: "The LP has no vertex to start from at margin κ₀. Lower κ₀; if κ₀ = κ, "
    "no solution exists.",
    Status.WALK_STALLED: "Too many rows became tight for the walk to finish. Try the method "
    "'auto', or a lower κ.",
    Status.SLACK_OVERSPENT: "The walk spent more than κ₀ - κ. Try the method 'auto', or a lower κ.",
    Status.ROUNDING_FAILED: "Rounding the last coordinates broke a row. Try another seed, or the "
    "method 'auto'.",
    Status.NOT_FOUND: "No solution was found; one may still exist. Try another seed, or a lower κ.",
    Status.NO_SOLUTION: "No sign vector has this margin on every row. Lower κ.",
    Status.TIME_LIMIT: "Time ran out, and this is the best vector so far. Allow more time.",
}
