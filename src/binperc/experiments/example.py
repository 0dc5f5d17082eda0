"""One small run of the adaptive walk, with its point after every round."""

import math
from typing import Any

from binperc.experiments.instances import instance
from binperc.rounding.policies import adaptive
from binperc.rounding.rounds import each_round, randomised_rounding
from binperc.rounding.walk import face_walk
from binperc.solvers.result import Attempt, judge
from binperc.solvers.stage_one import policy_start
from binperc.streams import Purpose, stream
from binperc.theory.starts import SHARE

# Enough for a picture.
DECIMALS = 3


def example(seed: int, M: int, N: int, trial: int, kappa: float) -> dict[str, Any]:
    """The run that `solve` makes. The first point is the LP's vertex, if the LP has one."""
    rows = instance(seed, M, N, trial)
    start = policy_start(rows, kappa, "adaptive", rows.solver_seed, "auto")
    if start.theta is None:
        return {"kappa0": start.kappa0, "solved": False, "coordinates": [], "margins": []}
    X = rows.matrix()
    rounds = each_round(
        X, kappa, start.theta, adaptive(SHARE), lambda _: face_walk, 0.0, rows.solver_seed
    )
    points = [start.theta, *(theta for theta, _ in rounds)]
    signs = randomised_rounding(points[-1], stream(rows.solver_seed, Purpose.ROUNDING))
    return {
        "kappa0": start.kappa0,
        "solved": judge(rows, kappa, Attempt(signs)).solved,
        "coordinates": [theta.round(DECIMALS).tolist() for theta in points],
        "margins": [(X @ theta / math.sqrt(N)).round(DECIMALS).tolist() for theta in points],
    }
