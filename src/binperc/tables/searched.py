"""The schedules that our search finds."""

from typing import Any

from binperc.certify.search import best_schedule


def at_zero(rounds: int, digits: int) -> list[dict[str, Any]]:
    return [best_schedule(lemma, rounds, digits).model_dump() for lemma in ("basic", "improved")]
