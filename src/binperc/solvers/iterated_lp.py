"""Our extension: repeat the LP step, which the paper mentions and cannot analyse.

Each step freezes the coordinates at or near ±1, lowers the margin a little, and solves the LP on
the rest. Its objective is the gradient of a convex function that peaks at the corners, so the
point moves outwards. The last few coordinates are searched exhaustively. If that fails, the margin
is raised again with every coordinate released, and the descent restarts from there.
"""

import logging
import math
from typing import Annotated

import numpy as np
from pydantic import Field

from binperc import deadline
from binperc.arrays import Floats, Indices, Signs, signs
from binperc.fields import Count, Model, Number
from binperc.lp.problem import Problem
from binperc.lp.vertex import solve_problem
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows
from binperc.solvers.stage_one import policy_start
from binperc.solvers.status import Status
from binperc.streams import Purpose, stream

# These affect only speed and the chance of success.
# A coordinate beyond SNAP is frozen, and the last END_GAME are searched exhaustively. A descent
# also ends when the room left is below LEAST_ROOM entries of X.
SNAP = 0.9
END_GAME = 14
LEAST_ROOM = 0.1
# A restart goes back to where this share of the first free coordinates was left, with this noise.
REHEAT_FREE = 0.35
NOISE = 0.3
# No restart follows a descent that misses the margin by more than this.
HOPELESS = 0.06
# The objective is the gradient of -log(POLE - θ²).
POLE = 1.2
log = logging.getLogger(__name__)


class Options(Model):
    shrink: Annotated[Number, Field(gt=0, lt=1)] = Field(
        0.85, description="The factor by which a step shrinks κ₀ - κ."
    )
    descents: Count = Field(6, description="The most descents before giving up.")


class _Descent:
    """The current point, and the multipliers that warm-start the next LP."""

    def __init__(self, X: Floats, theta: Floats) -> None:
        self.X = X
        self.theta = theta.copy()
        self.y: Floats | None = None
        self.fallbacks = 0

    def step(self, free: Indices, margin: float, noise: Floats | float = 0.0) -> bool:
        """Solve on `free` with the rest at their signs. False, and no move, if infeasible."""
        fixed = signs(self.theta).astype(float)
        fixed[free] = 0
        b = margin * math.sqrt(len(fixed)) - self.X @ fixed
        pull = self.theta[free] / (POLE - self.theta[free] ** 2) + noise
        problem = Problem(self.X.take(free, axis=1), b, pull)
        solution, _, fallback = solve_problem(problem, start=self.y)
        self.fallbacks += fallback is not None
        if solution.x is None:
            return False
        fixed[free] = solution.x
        self.theta = fixed
        self.y = solution.y
        return True

    def free(self, limit: float = 1.0) -> Indices:
        return np.flatnonzero(np.abs(self.theta) < limit)


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    start = policy_start(rows, kappa, "adaptive", seed, "auto")
    kappa0 = start.kappa0
    if start.theta is None:
        return Attempt(signs(start.v), Status.LP_INFEASIBLE, kappa0, [], start.fallbacks)
    X = rows.matrix()
    root = math.sqrt(rows.N)
    rng = stream(seed, Purpose.REHEATING)
    descent = _Descent(X, start.theta)
    best = signs(start.theta)
    least = -math.inf
    room = reheat = kappa0 - kappa
    first_free = len(descent.free())
    for attempt in range(options.descents):
        if attempt:
            room = reheat
            descent.y = None
            descent.step(np.arange(rows.N), kappa + room, NOISE * rng.standard_normal(rows.N))
        # The room shrinks geometrically, down to LEAST_ROOM.
        while True:
            deadline.offer(descent.theta)
            free = descent.free()
            log.info("iterated LP, descent %d: %d coordinates free", attempt + 1, len(free))
            last = not len(free) or not room * root >= LEAST_ROOM * rows.scale
            if len(free) <= END_GAME or last:
                corner = _best_corner(X, descent.theta)
                product = float((X @ corner).min(initial=math.inf))
                if product > least:
                    best = corner
                    least = product
                    deadline.offer(best, deadline.BEST)
                if last or least >= kappa * root:
                    break
            if not attempt and len(free) > REHEAT_FREE * first_free:
                reheat = room
            room *= options.shrink
            # Snapping nearly fixed coordinates can cost more room than one step releases. Then
            # the margin takes a further step, from the exact vertex, which is always feasible.
            snapped = descent.free(SNAP)
            if not len(snapped) or not descent.step(snapped, kappa + room):
                room *= options.shrink
                descent.step(free, kappa + room)
        deadline.tick()
        if not 0 < (kappa - least / root) / rows.scale < HOPELESS + 1 / root:
            break
    return Attempt(best, Status.ROUNDING_FAILED, kappa0, [], start.fallbacks + descent.fallbacks)


def _best_corner(X: Floats, theta: Floats) -> Signs:
    """The signs of θ, with its least decided coordinates set by exhaustive search.

    Rows are tried from the tightest up, and a choice is dropped once it cannot beat the best one.
    """
    corner = signs(theta)
    free = np.argsort(np.abs(theta), kind="stable")[:END_GAME]
    free = free[np.abs(theta[free]) < 1]
    products = X @ corner
    losses = 2 * X[:, free] * corner[free]
    flips = (np.arange(2 ** len(free))[:, None] >> np.arange(len(free)) & 1).astype(float)
    best = flips[0]
    floor = products.min(initial=math.inf)
    bound = np.full(len(flips), math.inf)
    for rows in np.array_split(np.argsort(products, kind="stable"), 2 ** np.arange(3, 40)):
        if not len(rows) or not len(flips):
            break
        bound = np.minimum(bound, (products[rows] - flips @ losses[rows].T).min(axis=1))
        leader = flips[bound.argmax()]
        if (least := (products - losses @ leader).min()) > floor:
            best = leader
            floor = least
        flips = flips[bound > floor]
        bound = bound[bound > floor]
    corner[free[best > 0]] *= -1
    return corner
