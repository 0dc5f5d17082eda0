"""The schedules that our search finds."""

from typing import Any

from binperc.certify.search import best_schedule, schedule_for


def at_zero(rounds: int, digits: int) -> list[dict[str, Any]]:
    return [best_schedule(lemma, rounds, digits).model_dump() for lemma in ("basic", "improved")]


def by_margin(kappas: list[float], rounds: int, digits: int) -> dict[str, Any]:
    """The argument of Theorem A.2 needs nothing of κ but that the slack fits within κ₀ - κ."""
    found = [
        {"kappa": kappa} | schedule_for(kappa, rounds, digits).model_dump() for kappa in kappas
    ]
    return {"schedules": found}
