"""How a run ended."""

import enum

from binperc.solvers.words import EVIDENCE, advice_on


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
        return advice_on(self.value, two_sided=False)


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
        return EVIDENCE[self.value]
