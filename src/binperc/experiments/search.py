"""The schedule search, as a task."""

from typing import Any

from binperc.certify.search import best_schedule


def search(lemma: str, rounds: int, digits: int) -> dict[str, Any]:
    return best_schedule(lemma, rounds, digits).model_dump()
