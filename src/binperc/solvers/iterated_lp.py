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
from binperc.arrays import Floats, Indices, Signs, signs, subsets
from binperc.fields import Count, Model, Number
from binperc.lp.problem import Problem
from binperc.lp.vertex import solve_problem
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows
from binperc.solvers.stage_one import policy_start
from binperc.solvers.status import Status
from binperc.streams import Purpose, stream

# These affect only speed and the chance of success, and were tuned on instances with seed 1.
# A coordinate beyond this would nearly always end at its sign, and is frozen there.
SNAP = 0.9
# The last so many coordinates are searched exhaustively, which costs about as much as an LP.
END_GAME = 14
# A descent ends when the room left is below this many entries of X, as it can then pay for no flip.
LEAST_ROOM = 0.1
# A restart goes back to the margin at which this share of the first free coordinates was left.
REHEAT_FREE = 0.35
# Its first objective gets this much noise, so that it takes another way down.
NOISE = 0.3
# No restart follows a descent that misses the margin by more than this.
HOPELESS = 0.06
# The objective is the gradient of -log(POLE - θ²). Just above 1, it favours the nearly fixed.
POLE = 1.2
log = logging.getLogger(__name__)


class Options(Model):
    shrink: Annotated[Number, Field(gt=0, lt=1)] = Field(
        0.85, description="The factor by which a step shrinks κ₀ - κ."
    )
    descents: Count = Field(6, description="The most descents before giving up.")


class _Point:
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

    def descend(self, free: Indices, kappa: float, room: float, shrink: float) -> float:
        """Give up some of the room above κ, and return what is left.

        Snapping nearly fixed coordinates can cost more room than one step releases. Then the
        margin takes a further step, from the exact vertex, which is always feasible.
        """
        room *= shrink
        snapped = self.free(SNAP)
        if not len(snapped) or not self.step(snapped, kappa + room):
            room *= shrink
            self.step(free, kappa + room)
        return room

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
    point = _Point(X, start.theta)
    best = signs(start.theta)
    least = -math.inf
    room = reheat = kappa0 - kappa
    first_free = len(point.free())
    for attempt in range(options.descents):
        if attempt:
            room = reheat
            point.y = None
            point.step(np.arange(rows.N), kappa + room, NOISE * rng.standard_normal(rows.N))
        # The room shrinks geometrically, down to LEAST_ROOM.
        while True:
            deadline.offer(point.theta)
            free = point.free()
            log.info("iterated LP, descent %d: %d coordinates free", attempt + 1, len(free))
            is_last = not len(free) or not room * root >= LEAST_ROOM * rows.scale
            if len(free) <= END_GAME or is_last:
                corner = _best_corner(X, point.theta)
                product = float((X @ corner).min(initial=math.inf))
                if product > least:
                    best = corner
                    least = product
                    deadline.offer(best, deadline.BEST)
                if is_last or least >= kappa * root:
                    break
            if not attempt and len(free) > REHEAT_FREE * first_free:
                reheat = room
            room = point.descend(free, kappa, room, options.shrink)
        deadline.tick()
        missed_by = (kappa - least / root) / rows.scale
        if not 0 < missed_by < HOPELESS + 1 / root:
            break
    return Attempt(best, Status.ROUNDING_FAILED, kappa0, [], start.fallbacks + point.fallbacks)


def _best_corner(X: Floats, theta: Floats) -> Signs:
    """The signs of θ, with its least decided coordinates set by exhaustive search.

    Rows are tried from the tightest up, and a choice is dropped once it cannot beat the best one.
    """
    corner = signs(theta)
    free = np.argsort(np.abs(theta), kind="stable")[:END_GAME]
    free = free[np.abs(theta[free]) < 1]
    products = X @ corner
    losses = 2 * X[:, free] * corner[free]
    flips = subsets(len(free))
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
