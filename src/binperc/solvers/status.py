"""How a run ended."""

import enum


class Status(enum.Enum):
    """How a run ended. `advice` says what that means, and what to try.

    Examples
    --------
    >>> import binperc
    >>> binperc.solve([[1, 1], [-1, -1]], 1, "auto").status
    <Status.NO_SOLUTION: 'no_solution'>
    """

    SOLVED = "solved"
    LP_INFEASIBLE = "lp_infeasible"
    WALK_STALLED = "walk_stalled"
    SLACK_OVERSPENT = "slack_overspent"
    ROUNDING_FAILED = "rounding_failed"
    NOT_FOUND = "not_found"
    NO_SOLUTION = "no_solution"
    TIME_LIMIT = "time_limit"
    # Only a trial ends so. `solve` raises instead, or returns its best vector.
    ERROR = "error"

    @property
    def advice(self) -> str:
        return advice_on(self, two_sided=False)


class Evidence(enum.Enum):
    """Why we say that no solution exists."""

    EXHAUSTIVE_SEARCH = "exhaustive_search"
    DUAL_CERTIFICATE = "dual_certificate"
    SECOND_SEARCH = "second_search"
    NEAR_TIE = "near_tie"

    @property
    def is_proof(self) -> bool:
        return self in (Evidence.EXHAUSTIVE_SEARCH, Evidence.DUAL_CERTIFICATE)

    @property
    def words(self) -> str:
        return _WORDS[self]


_WORDS = {
    Evidence.EXHAUSTIVE_SEARCH: "Proved by trying every sign vector.",
    Evidence.DUAL_CERTIFICATE: "Proved by a dual certificate, checked against the matrix.",
    Evidence.SECOND_SEARCH: "Two differently configured searches by HiGHS agree. That is no proof.",
    Evidence.NEAR_TIE: "Every sign vector fails in binary, but one only by as much as decimals are "
    "rounded. As you typed the numbers it may tie, so this is no proof. Scale them to integers.",
}
# Only `auto` is ever recommended, and it ends in none of the outcomes that recommend it.
_ADVICE = {
    Status.SOLVED: "Every row has the margin asked for.",
    Status.LP_INFEASIBLE: "The LP has no vertex to start from at margin κ₀. Lower κ₀. If κ₀ = κ, "
    "there is probably no solution, and the method 'auto' tries to prove that.",
    Status.WALK_STALLED: "Too many rows became tight for the walk to finish. Try the method "
    "'auto', or a {easier} κ.",
    Status.SLACK_OVERSPENT: "The walk spent more than κ₀ - κ. Try the method 'auto', or a "
    "{easier} κ.",
    Status.ROUNDING_FAILED: "Rounding the last coordinates broke a row. Try another seed, or the "
    "method 'auto'.",
    Status.NOT_FOUND: "No solution was found; one may still exist. Try another seed, or a "
    "{easier} κ.",
    Status.NO_SOLUTION: "The evidence is that no sign vector has this margin. {Ease} κ.",
    Status.TIME_LIMIT: "Time ran out, and this is the best vector so far. Allow more time.",
    Status.ERROR: "The solver failed. The trial's column `error` says how.",
}


def advice_on(status: Status, two_sided: bool) -> str:
    """Two-sided, it is a higher κ that is easier."""
    easier, ease = ("higher", "Raise") if two_sided else ("lower", "Lower")
    return _ADVICE[status].format(easier=easier, Ease=ease)
