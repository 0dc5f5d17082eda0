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
from binperc.rounding.rounds import Walker, edge_walk_rounds, randomised_rounding
from binperc.rounding.small_steps import coupled_walk, literal_walk
from binperc.rounding.trace import Round
from binperc.rounding.walk import face_walk
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows
from binperc.solvers.stage_one import Start, on_held_rows, policy_start, reach_of, stage_one
from binperc.solvers.status import Status
from binperc.streams import Purpose, stream
from binperc.theory import starts
from binperc.theory.schedule import Schedule

NEEDS_EVERY_ROW = False
# Small enough that a step rarely meets two faces.
COUPLED_STEP = 0.1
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
    backend: Backend = Field("auto", description="The LP back end: auto, dense or highs.")

    @model_validator(mode="after")
    def _schedule_fits_policy(self) -> Self:
        if self.policy == "schedule" and self.schedule is None:
            raise ValueError("the policy 'schedule' needs a schedule")
        if self.policy in ("proportional", "floor") and self.schedule is not None:
            raise ValueError(f"the policy '{self.policy}' takes no schedule")
        return self


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    fixed = _fixed_kappa0(kappa, options)
    kappa0 = starts.wished_start(kappa, options.policy, rows.scale) if fixed is None else fixed
    reach = reach_of(options.policy, kappa, min(kappa0, 0), rows.scale)

    def attempt(held: Rows) -> Attempt:
        if fixed is None:
            start = policy_start(held, kappa, options.policy, seed, options.backend)
        else:
            start = stage_one(held, fixed, seed, options.backend, reach)
        return _stage_two(held, kappa, start, seed, options)

    return on_held_rows(rows, kappa, kappa0 + reach, seed, attempt)


def _stage_two(rows: Rows, kappa: float, start: Start, seed: int, options: Options) -> Attempt:
    if start.theta is None:
        return Attempt(signs(start.v), Status.LP_INFEASIBLE, start.kappa0, [], start.fallbacks)
    X = start.X
    kept = start.kept
    bound = kappa * math.sqrt(rows.N)
    # Each further pass has more rows in view.
    while True:
        theta, trace = _rounds(X, kappa, start.theta, rows.scale, seed, options)
        chi = randomised_rounding(theta, stream(seed, Purpose.ROUNDING))
        if not rows.is_tall or (X @ chi < bound).any():
            break
        # The rows kept are met. If one that was left out is not, walk again with it in view.
        count = len(kept)
        kept, X = rows.near(chi.astype(float), kappa, kept)
        if len(kept) == count:
            break
    if trace and trace[-1].min_margin < kappa - 1e-7 * rows.scale:
        cause = Status.SLACK_OVERSPENT
    elif trace and trace[-1].free_after and not all(line.reached_goal for line in trace):
        cause = Status.WALK_STALLED
    else:
        cause = Status.ROUNDING_FAILED
    return Attempt(chi, cause, start.kappa0, trace, start.fallbacks)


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


def _rounds(
    X: Floats, kappa: float, theta: Floats, scale: float, seed: int, options: Options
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
