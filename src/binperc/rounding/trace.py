"""What a run records about each round of the walk."""

import math
from dataclasses import dataclass

import numpy as np

from binperc.arrays import Floats, same_fields


@dataclass(frozen=True, eq=False)
class Round:
    """One line of a run's trace. Slacks and margins are in units of √N.

    `first_fixed` and `first_square` are p₁ and p₀ as the first try, and not the best, left them.
    `head_start` is the part of `first_fixed` that was fixed before the round began.
    `norm_w2` and `norm_ratio` are the left sides of Lemmas 3.6 and 3.7 over their right sides.
    """

    round: int
    lemma: str
    hypothesis: bool
    guarantee: float
    horizon: float
    goal: float
    free_before: int
    free_after: int
    tight_rows: int
    tries: int
    reached_goal: bool
    slack_allowed: float
    slack_spent: float
    min_margin: float
    median_margin: float
    mean_square: float
    head_start: float
    first_fixed: float
    first_square: float
    norm_w2: float
    norm_ratio: float

    __eq__ = same_fields

    def __hash__(self) -> int:
        return hash((self.round, self.free_before, self.free_after))


def norm_statistics(squares: Floats, n: int, N: int) -> dict[str, float]:
    """Lemmas 3.6 and 3.7, from the rows' squared lengths on n of N columns."""
    # The lemmas are for entries near 1. Vast ones give infinity, which is the right verdict.
    with np.errstate(over="ignore"):
        spread = np.mean((squares / n - 1) ** 2) * n / 2
    return {
        "norm_w2": math.sqrt(spread),
        "norm_ratio": float(squares.max()) / (9 * n * (math.log(N / n) + 1)),
    }
