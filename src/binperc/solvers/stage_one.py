"""Stage 1 as the solvers use it: choose κ₀, draw v, and solve on the rows that matter."""

import dataclasses
import logging
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from binperc import deadline
from binperc.arrays import Floats, Indices, signs
from binperc.lp.cone import Cone, cone_of
from binperc.lp.margin import Edge, edge_vertex, margin_bound
from binperc.lp.vertex import Backend, solve_lp
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows
from binperc.streams import Purpose, stream
from binperc.theory.starts import chosen_start, wished_start

# For M > TALL·N and κ₀ < 0, only the rows within REACH of κ₀ are worked on. Under the floor policy
# a row can fall further: FLOOR_REACH times the room κ₀ - κ.
TALL = 4
REACH = 1.4
FLOOR_REACH = 1.35
# The rows drawn from a generated matrix reach further, as the vertex is not yet known.
POOL_REACH = 0.5
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Start:
    """The LP's vertex, or None if it is infeasible, with the rows kept and their indices."""

    kappa0: float
    v: Floats
    theta: Floats | None
    X: Floats
    kept: Indices
    fallbacks: int


def _once(rows: Rows, key: tuple, compute: Callable[[], Any]) -> Any:
    if key not in rows.solved_lps:
        rows.solved_lps[key] = compute()
    return rows.solved_lps[key]


def _direction(rows: Rows, seed: int) -> Floats:
    return stream(seed, Purpose.OBJECTIVE).standard_normal(rows.N)


def _cone(rows: Rows) -> Cone:
    return _once(rows, ("cone",), lambda: cone_of(rows.matrix()))


def exact_edge(rows: Rows, backend: Backend) -> Edge:
    if _cone(rows) is not Cone.ROOMY:
        return Edge(0.0, np.zeros(rows.N))
    log.info("finding the largest margin")
    return _once(rows, ("edge", backend), lambda: edge_vertex(rows.matrix(), backend))


def _rough_edge(rows: Rows) -> float:
    if _cone(rows) is not Cone.ROOMY:
        return 0.0
    return _once(rows, ("bound",), lambda: margin_bound(rows.matrix()))


def reach_of(policy: str, kappa: float, kappa0: float, scale: float) -> float:
    return max(REACH * scale, FLOOR_REACH * (kappa0 - kappa) * (policy == "floor"))


def policy_start(rows: Rows, kappa: float, policy: str, seed: int, backend: Backend) -> Start:
    """The vertex that the policy `adaptive` or `floor` chooses for itself.

    A start below the edge needs the largest margin only roughly, unless that proves too high.
    """
    if rows.M == 0:
        return stage_one(rows, min(wished_start(kappa, policy), max(kappa, 0)), seed, backend)
    edges: list[Edge] = []

    def exact() -> float:
        edges.append(exact_edge(rows, backend))
        return edges[0].margin

    if policy == "adaptive":
        kappa0 = chosen_start(kappa, policy, lambda: _rough_edge(rows), rows.scale)
        start = stage_one(rows, kappa0, seed, backend)
        if start.theta is not None or kappa0 == kappa:
            return start
    kappa0 = chosen_start(kappa, policy, exact, rows.scale)
    if edges and kappa0 == edges[0].margin > 0:
        start = Start(kappa0, _direction(rows, seed), edges[0].theta, *_all(rows), 0)
    else:
        start = stage_one(rows, kappa0, seed, backend, reach_of(policy, kappa, kappa0, rows.scale))
    return dataclasses.replace(start, fallbacks=start.fallbacks + sum(e.fallbacks for e in edges))


def _all(rows: Rows) -> tuple[Floats, Indices]:
    return rows.matrix(), np.arange(rows.M)


def stage_one(
    rows: Rows, kappa0: float, seed: int, backend: Backend = "auto", reach: float | None = None
) -> Start:
    reach = REACH * rows.scale if reach is None else reach
    key = kappa0, seed, backend, reach
    start = _once(rows, key, lambda: _stage_one(rows, *key))
    deadline.offer(start.v if start.theta is None else start.theta)
    return start


def _stage_one(rows: Rows, kappa0: float, seed: int, backend: Backend, reach: float) -> Start:
    """For M ≫ N, keep the rows near their bound, until the vertex leaves none of the rest unmet."""
    v = _direction(rows, seed)
    if kappa0 >= 0 and (_cone(rows) is Cone.EMPTY or (kappa0 > 0 and _cone(rows) is Cone.FLAT)):
        return Start(kappa0, v, None, *_all(rows), 0)
    log.info("solving the LP at margin %.4g", kappa0)
    if kappa0 >= 0 or rows.M <= TALL * rows.N:
        vertex = solve_lp(rows.matrix(), kappa0, v, backend)
        return Start(kappa0, v, vertex.theta, *_all(rows), int(vertex.fallback is not None))
    kept, X = rows.near(signs(v).astype(float), kappa0 + reach, np.empty(0, np.intp))
    fallbacks = 0
    # A pass that does not return has added a row.
    while True:
        vertex = solve_lp(X, kappa0, v, backend)
        fallbacks += vertex.fallback is not None
        if vertex.theta is None:
            return Start(kappa0, v, None, X, kept, fallbacks)
        before = kept
        kept, X = rows.near(vertex.theta, kappa0 + reach, before)
        if (X @ vertex.theta >= kappa0 * math.sqrt(rows.N))[~np.isin(kept, before)].all():
            return Start(kappa0, v, vertex.theta, X, kept, fallbacks)


def on_held_rows(
    rows: Rows, kappa: float, level: float, seed: int, attempt: Callable[[Rows], Attempt]
) -> Attempt:
    """Make two passes over a matrix that is too large to hold: one to draw the rows whose margin
    at sign(v) is near `level`, and one to check the answer. If that finds a row unmet, try again.
    """
    if not rows.is_large or level >= 0:
        return attempt(rows)
    corner = signs(_direction(rows, seed)).astype(float)
    bound = kappa * math.sqrt(rows.N)
    none = np.empty(0, np.intp)
    kept, X = _once(rows, (level, seed), lambda: rows.near(corner, level + POOL_REACH, none))
    while True:
        pool = Rows(X)
        pool.scale = rows.scale
        found = attempt(pool)
        if (X @ found.theta < bound).any() or (rows.products(found.theta) >= bound).all():
            return found
        count = len(kept)
        kept, X = rows.near(found.theta.astype(float), kappa, kept)
        if len(kept) == count:
            return found
