"""The schedules that our search finds."""

from typing import Any

from binperc.certify.search import best_schedule, schedule_for, short_table
from binperc.theory.printed import printed_schedules


def at_zero(rounds: int, digits: int, back_off: float) -> list[dict[str, Any]]:
    """basic, improved, practical, no-norm and no-norm-0.1."""
    found = [
        best_schedule("basic", rounds, digits),
        best_schedule("improved", rounds, digits),
        best_schedule("improved", rounds, digits, back_off),
        best_schedule("no-norm", rounds, digits),
        short_table(printed_schedules()["printed-0.1"]),
    ]
    return [schedule.model_dump() for schedule in found]


def by_margin(kappas: list[float], rounds: int, digits: int) -> dict[str, Any]:
    """The argument of Theorem A.2 needs nothing of κ but that the slack fits within κ₀ - κ."""
    found = [
        {"kappa": kappa} | schedule_for(kappa, rounds, digits).model_dump() for kappa in kappas
    ]
    return {"schedules": found}
