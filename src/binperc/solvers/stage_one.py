"""Stage 1 as the solvers use it: choose κ₀, draw v, and solve on the rows that matter.

For κ₀ < 0 and M ≫ N, nearly all rows are slack, and only those within some reach of κ₀ are worked
on. Their number grows like exp(|κ₀|·reach), so each reach is a multiple of 1/|κ₀|.
"""

import dataclasses
import logging
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from pydantic import Field
from scipy.special import log_ndtr

from binperc import deadline
from binperc.arrays import Floats, Indices, signs
from binperc.fields import Number
from binperc.lp.cone import Cone, cone_of
from binperc.lp.dense import rough_optimum
from binperc.lp.margin import Edge, edge_vertex, margin_bound
from binperc.lp.problem import Problem
from binperc.lp.vertex import Backend, solve_lp, solve_problem
from binperc.rounding.pinned import Matrix, Pinned
from binperc.solvers.pins import MOST_DOUBT, Pins
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows, height_unit
from binperc.streams import Purpose, stream
from binperc.theory.starts import chosen_start, wished_start

# The first LP sees the rows within this reach at sign(v). With it, about two LPs suffice.
FIRST_REACH = 1.5
# Each further LP also sees those within this reach at the last vertex.
CUT_REACH = 1.0
# With more entries than these, the first LP is solved only roughly, and each later one starts from
# the last one's multipliers. A smaller LP is quick anyway.
LARGE_ENTRIES = 12_000_000
# The walk watches the rows within this reach at the vertex. results/sampled_rows.csv shows what
# doubling all three does to the success rate.
WALK_REACH = 4.0
# Under the floor policy a row can fall further: this many times the room κ₀ - κ.
FLOOR_REACH = 1.35
# The rows taken from a generated matrix reach this much further, as the vertex is not yet known.
POOL_REACH = 0.5
Reach = Annotated[Number, Field(ge=0, le=20)] | None
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Start:
    """The LP's vertex, or None if it is infeasible, with the rows kept and their indices."""

    kappa0: float
    v: Floats
    theta: Floats | None
    X: Matrix
    kept: Indices
    fallbacks: int


def _once(rows: Rows, key: tuple, compute: Callable[[], Any]) -> Any:
    if key not in rows.solved_lps:
        rows.solved_lps[key] = compute()
    return rows.solved_lps[key]


def _objective(rows: Rows, seed: int) -> Floats:
    return stream(seed, Purpose.OBJECTIVE).standard_normal(rows.N)


def cone(rows: Rows) -> Cone:
    if rows.is_symmetric:
        return Cone(np.ones(rows.M))  # The rows sum to 0, which takes no factorisation to see.
    return _once(rows, ("cone",), lambda: cone_of(rows.matrix()))


def exact_edge(rows: Rows, backend: Backend) -> Edge:
    if not cone(rows).has_room:
        return Edge(0.0, np.zeros(rows.N))
    log.info("finding the largest margin")
    return _once(rows, ("edge", backend), lambda: edge_vertex(rows.matrix(), backend))


def _rough_edge(rows: Rows) -> float:
    if not cone(rows).has_room:
        return 0.0
    return _once(rows, ("bound",), lambda: margin_bound(rows.matrix()))


def reach_of(
    policy: str, kappa: float, kappa0: float, scale: float, heights: float | None = None
) -> float:
    """How far above κ₀ the walk watches the rows: so many `heights` of 1/|κ₀|, or the policy's."""
    if heights is not None:
        return heights * height_unit(kappa0, scale)
    reach = WALK_REACH * height_unit(kappa0, scale)
    return max(reach, FLOOR_REACH * (kappa0 - kappa)) if policy == "floor" else reach


def policy_start(
    rows: Rows, kappa: float, policy: str, seed: int, backend: Backend, heights: float | None = None
) -> Start:
    """The vertex that the policy `adaptive` or `floor` chooses for itself.

    A start below the edge needs the largest margin only roughly, unless that proves too high.
    """
    if rows.M == 0:
        return stage_one(rows, min(wished_start(kappa, policy), max(kappa, 0)), seed, backend)
    if policy == "adaptive":
        kappa0 = chosen_start(kappa, policy, lambda: _rough_edge(rows), rows.scale)
        reach = reach_of(policy, kappa, kappa0, rows.scale, heights)
        start = stage_one(rows, kappa0, seed, backend, reach)
        if start.theta is not None or kappa0 == kappa:
            return start
    edge: Edge | None = None

    def largest_margin() -> float:
        nonlocal edge
        edge = exact_edge(rows, backend)
        return edge.margin

    kappa0 = chosen_start(kappa, policy, largest_margin, rows.scale)
    if edge and kappa0 == edge.margin > 0:
        start = _on_all_rows(rows, kappa0, _objective(rows, seed), edge.theta)
    else:
        reach = reach_of(policy, kappa, kappa0, rows.scale, heights)
        start = stage_one(rows, kappa0, seed, backend, reach)
    return dataclasses.replace(start, fallbacks=start.fallbacks + (edge.fallbacks if edge else 0))


def stage_one(
    rows: Rows, kappa0: float, seed: int, backend: Backend = "auto", reach: float | None = None
) -> Start:
    """The vertex that maximises v·θ subject to Xθ ≥ κ₀√N, with the rows within `reach` of κ₀."""
    if reach is None:
        reach = WALK_REACH * height_unit(kappa0, rows.scale)
    key = kappa0, seed, backend, reach
    start = _once(rows, key, lambda: _solved(rows, *key))
    deadline.offer(start.v if start.theta is None else start.theta)
    return start


def _on_all_rows(
    rows: Rows, kappa0: float, v: Floats, theta: Floats | None, fallbacks: int = 0
) -> Start:
    return Start(kappa0, v, theta, rows.matrix(), np.arange(rows.M), fallbacks)


def _solved(rows: Rows, kappa0: float, seed: int, backend: Backend, reach: float) -> Start:
    v = _objective(rows, seed)
    if kappa0 >= 0 and cone(rows).excludes(kappa0):
        return _on_all_rows(rows, kappa0, v, None)
    deadline.tick(0)
    log.info("solving the LP at margin %.4g", kappa0)
    if kappa0 < 0 and rows.is_tall:
        return _by_cutting_planes(rows, kappa0, v, backend, reach)
    vertex = solve_lp(rows.matrix(), kappa0, v, backend)
    return _on_all_rows(rows, kappa0, v, vertex.theta, int(vertex.fallback is not None))


def _by_cutting_planes(
    rows: Rows, kappa0: float, v: Floats, backend: Backend, reach: float
) -> Start:
    """Solve on the rows near their bound and the columns that may move, and add to both until no
    row is violated and no column objects."""
    unit = rows.reach_factor * height_unit(kappa0, rows.scale)
    violated = math.exp(math.log(rows.M) + log_ndtr(kappa0)) if rows.pins_columns else None
    pins = Pins(v, violated)
    theta = pins.corner
    kept, X = rows.near_on(pins.columns, theta, kappa0 + FIRST_REACH * unit)
    bound = kappa0 * rows.N**0.5
    fallbacks = 0
    is_large = X.entries.size > LARGE_ENTRIES
    is_rough = is_large
    # The last multipliers and their units. A large LP starts from them.
    y = y_units = np.zeros(len(kept))
    # A pass that does not end the loop has added a row or a column.
    while True:
        problem = Problem(X.entries, bound - X.rest, v[X.columns])
        moved: Floats | None
        if is_rough:
            moved, y = rough_optimum(problem)
        else:
            guess = y * (y_units / problem.y_units) if is_large else None
            solution, _, fallback = solve_problem(problem, backend, guess)
            fallbacks += fallback is not None
            moved, y = solution.x, solution.y
        if moved is None and not pins.pinned:
            return Start(kappa0, v, None, X, kept, fallbacks)
        if moved is None:
            pins.release(len(X.columns))
            y = np.zeros(len(kept))
        else:
            theta = pins.point(moved)
            pins.release_for(y * problem.y_units, X.rest)

        solved_on, solved_in, units = kept, X.columns, problem.y_units
        del X, problem  # So that the old rows and the new are never held together.
        kept, X = rows.near_on(pins.columns, theta, kappa0 + CUT_REACH * unit, solved_on)
        is_old = np.isin(kept, solved_on)
        y, y_units = _spread(y, is_old), _spread(units, is_old)
        if (
            moved is not None
            and not is_rough
            and (X @ theta >= bound)[~is_old].all()
            and not pins.any_objects(X, y * y_units, solved_in)
            and pins.doubt(y * y_units, X.rest) <= MOST_DOUBT
        ):
            break
        is_rough = False
    del X
    rows.forget_unmoved()
    columns = np.flatnonzero(np.abs(theta) < 1) if rows.pins_columns else pins.columns
    kept, X = rows.near_on(columns, theta, kappa0 + rows.reach_factor * reach)
    return Start(kappa0, v, theta, X, kept, fallbacks)


def _spread(values: Floats, is_old: Floats) -> Floats:
    """The old rows' values among all rows, with 0 for the new ones."""
    spread = np.zeros(len(is_old))
    spread[is_old] = values
    return spread


def with_missed_rows(
    rows: Rows, kappa: float, start: Start, attempt: Callable[[Matrix], Attempt]
) -> Attempt:
    """Run `attempt` on the rows kept at the start. While its answer meets those, and violates one
    that was left out, run it again with that one in view."""
    kept, X = start.kept, start.X
    while True:
        found = attempt(X)
        theta = found.theta.astype(float)
        # Only the cutting planes leave rows out.
        if start.theta is None or not isinstance(X, Pinned):
            return found
        if (X @ theta < kappa * math.sqrt(rows.N)).any():
            return found
        if np.isin(rows.near_on(X.columns, theta, kappa)[0], kept).all():
            return found
        kept, X = rows.near_on(X.columns, theta, kappa, kept)


def on_held_rows(
    rows: Rows, kappa: float, level: float, seed: int, attempt: Callable[[Rows], Attempt]
) -> Attempt:
    """Run `attempt` on a matrix that may be too large to hold, in two passes over it.

    The first takes the rows whose margin at sign(v) is near `level`, and the second checks the
    answer. If that finds a row violated, the attempt is repeated with it.
    """
    if not rows.is_large or level >= 0:
        return attempt(rows)
    corner = signs(_objective(rows, seed)).astype(float)
    bound = kappa * math.sqrt(rows.N)
    kept, X = _once(rows, (level, seed), lambda: rows.near(corner, level + POOL_REACH))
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
