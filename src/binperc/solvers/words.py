"""What we say of a run. No result depends on these words, so they enter no trial's stamp."""

from typing import Any

LP_FAILED = "neither LP back end could solve an LP"
REACH_MEANING = "If M ≫ N and κ₀ < 0: the rows within reach/|κ₀| of κ₀ are watched. Mostly 4."
NO_TWO_SIDED = {
    "kappa": "two_sided asks for |Xθ| ≤ κ√N, so kappa must be above 0, and is {:g}",
    "schedule": "a schedule starts from a positive margin, so it cannot run two_sided",
    "kappa0": "two_sided runs at the margin -κ, so kappa0 must lie in [{:g}, 0)",
    "start": "the policy 'proportional' would start at {:g}, so it cannot run two_sided",
    "own": "we do not know which two-sided problem {} expects. Give it a parameter `two_sided`, "
    "and it gets X and κ as they are posed. If it is one-sided, set `stacked` to true, and it gets "
    "[X; −X] and −κ",
}
EVIDENCE = {
    "exhaustive_search": "Proved by trying every sign vector.",
    "dual_certificate": "Proved by a dual certificate, checked against the matrix.",
    "second_search": "Two differently configured searches by HiGHS agree. That is no proof.",
    "near_tie": "Every sign vector fails in binary, but one only by as much as decimals are "
    "rounded. As you typed the numbers it may tie, so this is no proof. Scale them to integers.",
}
# Only `auto` is ever recommended, and it ends in none of the outcomes that recommend it.
_ADVICE = {
    "solved": "Every row has the margin asked for.",
    "lp_infeasible": "The LP has no vertex to start from at margin κ₀. Lower κ₀. If κ₀ = κ, "
    "there is probably no solution, and the method 'auto' tries to prove that.",
    "walk_stalled": "Too many rows became tight for the walk to finish. Try the method "
    "'auto', or a {easier} κ.",
    "slack_overspent": "The walk spent more than κ₀ - κ. Try the method 'auto', or a {easier} κ.",
    "rounding_failed": "Rounding the last coordinates broke a row. Try another seed, or the "
    "method 'auto'.",
    "not_found": "No solution was found; one may still exist. Try another seed, or a {easier} κ.",
    "no_solution": "The evidence is that no sign vector has this margin. {Ease} κ.",
    "time_limit": "Time ran out, and this is the best vector so far. Allow more time.",
    "error": "The solver failed. The trial's column `error` says how.",
}


def advice_on(status: str, two_sided: bool) -> str:
    """Two-sided, it is a higher κ that is easier."""
    easier, ease = ("higher", "Raise") if two_sided else ("lower", "Lower")
    return _ADVICE[status].format(easier=easier, Ease=ease)


def no_signs(function: str, answer: object, theta: Any, N: int) -> str:
    """Why a user's `answer`, which NumPy read as `theta`, is no vector of N signs."""
    if theta.dtype.kind not in "iuf":
        kind = "None" if answer is None else type(answer).__name__
        given = f"values of type {theta.dtype}" if theta.ndim else kind
    elif theta.shape != (N,):
        given = f"the shape {theta.shape}"
    else:
        given = f"the value {theta[abs(theta) != 1][0]:g}"
    return f"{function} returned {given}, and must return {N} signs, each +1 or -1"
