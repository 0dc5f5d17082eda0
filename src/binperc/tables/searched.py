"""The schedules that our search finds."""

from typing import Any

from binperc.certify.search import best_schedule, schedule_for


def at_zero(rounds: int, digits: int, back_off: float) -> list[dict[str, Any]]:
    wanted = ("basic", 0.0), ("improved", 0.0), ("improved", back_off)
    return [best_schedule(lemma, rounds, digits, gap).model_dump() for lemma, gap in wanted]


def by_margin(kappas: list[float], rounds: int, digits: int) -> dict[str, Any]:
    """The argument of Theorem A.2 needs nothing of κ but that the slack fits within κ₀ - κ."""
    found = [
        {"kappa": kappa} | schedule_for(kappa, rounds, digits).model_dump() for kappa in kappas
    ]
    return {"schedules": found}
