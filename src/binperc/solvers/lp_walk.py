"""The paper's algorithm (Algorithm 2): an LP at margin κ₀, the edge-walk, randomised rounding."""

import math
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from binperc.arrays import Floats, signs
from binperc.fields import Model, Number, Positive
from binperc.lp.vertex import Backend
from binperc.rounding import policies
from binperc.rounding.floor import floor_rounds
from binperc.rounding.pinned import Matrix
from binperc.rounding.rounds import Walker, edge_walk_rounds, randomised_rounding
from binperc.rounding.small_steps import coupled_walk, literal_walk
from binperc.rounding.trace import Round
from binperc.rounding.walk import face_walk
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows
from binperc.solvers.stage_one import (
    Reach,
    Start,
    on_held_rows,
    policy_start,
    reach_of,
    stage_one,
    with_missed_rows,
)
from binperc.solvers.status import Status
from binperc.solvers.words import REACH_MEANING
from binperc.streams import Purpose, stream
from binperc.theory import starts
from binperc.theory.schedule import Schedule

NEEDS_EVERY_ROW = False
MOVES_FEW_COLUMNS = True
# Small enough that a step rarely meets two faces.
COUPLED_STEP = 0.1
# Sampled rows cost as much as are watched, and a floor holds so few that this reach serves.
SAMPLED_FLOOR_REACH = 2.0
Fraction = Annotated[Number, Field(gt=0, lt=1)]


class Options(Model):
    policy: Literal["adaptive", "proportional", "floor", "schedule"] = Field(
        "adaptive", description="The slack policy. Giving a `schedule` implies `schedule`."
    )
    schedule: Schedule | None = Field(None, description="A schedule, or the name of one.")
    kappa0: Number | None = Field(None, description="The LP's margin, in place of the policy's.")
    share: Fraction = Field(
        starts.SHARE, description="Adaptive: the share of its room a row may lose."
    )
    c0: Positive = Field(
        starts.C0, description="Proportional: κ₀ = κ + c₀/|κ| if κ < 0, else κ + 1."
    )
    beta0: Annotated[Number, Field(gt=0, lt=2**0.25 - 1)] = Field(
        starts.BETA0, description="Proportional: β_k = β₀·2^(-k/4). The bound keeps Σβ_k below 1."
    )
    step: Annotated[Number, Field(ge=1e-3, le=2)] = Field(
        starts.FLOOR_STEP, description="Floor: each round lowers it by step·√V."
    )
    walk: Literal["face", "literal", "coupled"] = Field(
        "face", description="The form of the edge-walk."
    )
    delta: Fraction = Field(0.05, description="The literal walk's δ.")
    gamma: Fraction | None = Field(
        None,
        description="The step γ. If absent: δ/√(log N) for the literal walk, 0.1 for the coupled.",
    )
    reach: Reach = Field(None, description=REACH_MEANING)
    backend: Backend = Field("auto", description="The LP back end: auto, dense or highs.")

    @model_validator(mode="after")
    def _schedule_fits_policy(self) -> Self:
        if self.policy == "schedule" and self.schedule is None:
            raise ValueError("the policy 'schedule' needs a schedule")
        if self.policy in ("proportional", "floor") and self.schedule is not None:
            raise ValueError(f"the policy '{self.policy}' takes no schedule")
        return self


def _algorithm_2(
    rows: Rows, kappa: float, seed: int, options: Options, watched: Matrix | None = None
) -> Attempt:
    """The walk watches the rows near their bound at the vertex, unless it is given others."""
    vertex = _linear_program(rows, kappa, seed, options)
    if vertex.theta is None:
        cause = Status.LP_INFEASIBLE
        return Attempt(signs(vertex.v), cause, vertex.kappa0, [], vertex.fallbacks, finished=False)

    X = vertex.X if watched is None else watched
    theta, trace = _edge_walk_rounds(X, kappa, vertex.theta, rows.scale, seed, options)

    chi = randomised_rounding(theta, stream(seed, Purpose.ROUNDING))

    finished = not trace or not trace[-1].free_after
    cause = _cause(trace, kappa, rows.scale)
    return Attempt(chi, cause, vertex.kappa0, trace, vertex.fallbacks, finished=finished)


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    """Algorithm 2, on those rows of a tall or vast matrix that it comes near."""

    def attempt(held: Rows) -> Attempt:
        algorithm = partial(_algorithm_2, held, kappa, seed, options)
        return with_missed_rows(held, kappa, _linear_program(held, kappa, seed, options), algorithm)

    fixed = _fixed_kappa0(kappa, options)
    kappa0 = starts.wished_start(kappa, options.policy, rows.scale) if fixed is None else fixed
    level = kappa0 + reach_of(options.policy, kappa, min(kappa0, 0), rows.scale, options.reach)
    return on_held_rows(rows, kappa, level, seed, attempt)


def _linear_program(rows: Rows, kappa: float, seed: int, options: Options) -> Start:
    """An instance remembers its vertices, so a second call solves nothing."""
    heights = options.reach
    if heights is None and options.policy == "floor" and rows.is_sampled:
        heights = SAMPLED_FLOOR_REACH
    if (kappa0 := _fixed_kappa0(kappa, options)) is None:
        return policy_start(rows, kappa, options.policy, seed, options.backend, heights)
    reach = reach_of(options.policy, kappa, min(kappa0, 0), rows.scale, heights)
    return stage_one(rows, kappa0, seed, options.backend, reach)


def _cause(trace: list[Round], kappa: float, scale: float) -> Status:
    """What to blame if the signs are no solution."""
    if trace and trace[-1].min_margin < kappa - 1e-7 * scale:
        return Status.SLACK_OVERSPENT
    if trace and trace[-1].free_after and not all(line.reached_goal for line in trace):
        return Status.WALK_STALLED
    return Status.ROUNDING_FAILED


def _fixed_kappa0(kappa: float, options: Options) -> float | None:
    """None if the policy chooses κ₀ from the instance."""
    if options.kappa0 is not None:
        if options.kappa0 < kappa:
            raise ValueError(f"kappa0 = {options.kappa0} must not be below kappa = {kappa}")
        return options.kappa0
    if options.schedule is not None:
        return kappa + options.schedule.kappa0
    return (
        starts.proportional_start(kappa, options.c0) if options.policy == "proportional" else None
    )


def _edge_walk_rounds(
    X: Matrix, kappa: float, theta: Floats, scale: float, seed: int, options: Options
) -> tuple[Floats, list[Round]]:
    walker, delta = _walker(len(theta), options)
    if options.policy == "floor":
        return floor_rounds(X, theta, options.step, scale, walker, delta, seed)
    if options.schedule is not None:
        policy = policies.scheduled(options.schedule)
    elif options.policy == "proportional":
        policy = policies.proportional(options.beta0)
    else:
        policy = policies.adaptive(options.share)
    return edge_walk_rounds(X, kappa, theta, policy, walker, delta, seed)


def _walker(N: int, options: Options) -> tuple[Walker, float]:
    """The walk, and the δ within which it counts a coordinate as fixed."""
    if options.walk == "face":
        return lambda _: face_walk, 0.0
    if options.walk == "coupled":
        step = options.gamma or COUPLED_STEP
        return lambda columns: partial(coupled_walk, columns=columns, N=N, gamma=step), 0.0
    gamma = options.gamma or options.delta / math.sqrt(max(math.log(N), 1))
    return lambda _: partial(literal_walk, delta=options.delta, gamma=gamma), options.delta
