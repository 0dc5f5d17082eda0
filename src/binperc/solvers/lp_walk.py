"""The paper's algorithm (Algorithm 2): an LP at margin κ₀, the edge-walk, randomised rounding."""

import functools
import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from binperc.arrays import signs
from binperc.fields import Model, Number, Positive
from binperc.lp.vertex import Backend
from binperc.rounding import policies
from binperc.rounding.rounds import Walker, edge_walk_rounds, randomised_rounding
from binperc.rounding.walk import face_walk, literal_walk
from binperc.schedule import Schedule
from binperc.solvers.result import Attempt, Status
from binperc.solvers.rows import Rows
from binperc.solvers.stage_one import adaptive_kappa0, stage_one

Fraction = Annotated[Number, Field(gt=0, lt=1)]

STREAMS = True


class Options(Model):
    policy: Literal["adaptive", "proportional", "schedule"] = Field(
        "adaptive", description="The slack policy. Giving a `schedule` implies `schedule`."
    )
    schedule: Schedule | None = Field(None, description="A schedule, or the name of one.")
    kappa0: Number | None = Field(None, description="The LP's margin, in place of the policy's.")
    share: Fraction = Field(0.35, description="Adaptive: the share of its room a row may lose.")
    c0: Positive = Field(2.0, description="Proportional: κ₀ = κ + c₀/|κ| if κ < 0, else κ + 1.")
    beta0: Annotated[Number, Field(gt=0, lt=2**0.25 - 1)] = Field(
        0.1, description="Proportional: β_k = β₀·2^(-k/4). The bound keeps Σβ_k below 1."
    )
    walk: Literal["face", "literal"] = Field("face", description="The form of the edge-walk.")
    delta: Fraction = Field(0.05, description="The literal walk's δ.")
    gamma: Fraction | None = Field(None, description="The literal walk's γ; δ/√(log N) if absent.")
    backend: Backend = Field("auto", description="The LP back end: auto, dense or highs.")

    @model_validator(mode="after")
    def _schedule_fits_policy(self) -> Self:
        if self.policy == "schedule" and self.schedule is None:
            raise ValueError("the policy 'schedule' needs a schedule")
        if self.policy == "proportional" and self.schedule is not None:
            raise ValueError("the policy 'proportional' takes no schedule")
        return self


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    kappa0 = _kappa0(rows, kappa, options)
    start = stage_one(rows, kappa0, seed, options.backend)
    if start.theta is None:
        return Attempt(signs(start.v), Status.LP_INFEASIBLE, kappa0, [], start.fallbacks)
    X, kept, bound = start.X, start.kept, kappa * math.sqrt(rows.N)
    while True:
        theta, trace = edge_walk_rounds(
            X, kappa, start.theta, _policy(options), *_walker(rows.N, options), seed
        )
        chi = randomised_rounding(theta, np.random.default_rng([seed, 2]))
        if len(kept) == rows.M or (X @ chi < bound).any():
            break
        # The rows kept are met. If one that was left out is not, walk again with it in view.
        count = len(kept)
        kept, X = rows.near(chi.astype(float), kappa, kept)
        if len(kept) == count:
            break
    if trace and trace[-1].min_margin < kappa - 1e-7:
        cause = Status.SLACK_OVERSPENT
    elif trace and trace[-1].free_after and not all(line.reached_goal for line in trace):
        cause = Status.WALK_STALLED
    else:
        cause = Status.ROUNDING_FAILED
    return Attempt(chi, cause, kappa0, trace, start.fallbacks)


def _kappa0(rows: Rows, kappa: float, options: Options) -> float:
    if options.kappa0 is not None:
        if options.kappa0 < kappa:
            raise ValueError(f"kappa0 = {options.kappa0} must not be below kappa = {kappa}")
        return options.kappa0
    if options.schedule is not None:
        return kappa + options.schedule.kappa0
    if options.policy == "proportional":
        return kappa + (options.c0 / -kappa if kappa < 0 else 1)
    return adaptive_kappa0(rows, kappa, options.backend)


def _policy(options: Options) -> policies.Policy:
    if options.schedule is not None:
        return policies.scheduled(options.schedule)
    if options.policy == "proportional":
        return policies.proportional(options.beta0)
    return policies.adaptive(options.share)


def _walker(N: int, options: Options) -> tuple[Walker, float]:
    """The walk, and the δ within which it counts a coordinate as fixed."""
    if options.walk == "face":
        return face_walk, 0.0
    gamma = options.gamma or options.delta / math.sqrt(max(math.log(N), 1))
    return functools.partial(literal_walk, delta=options.delta, gamma=gamma), options.delta
