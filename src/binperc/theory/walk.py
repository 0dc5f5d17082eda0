"""The LP and the edge-walk as N → ∞. This is a heuristic prediction of ours, and not a theorem.

docs/methods.md derives it. The walk succeeds if the free share falls to 0 with no margin below κ.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import brentq

from binperc.arrays import Floats, real_number
from binperc.theory import diffusion, starts
from binperc.theory.colouring import HORIZON, round_horizon
from binperc.theory.diffusion import Coordinates
from binperc.theory.gaussian import HIGHEST_MARGIN, checked_kappa, log_cdf
from binperc.theory.printed import named_schedule
from binperc.theory.relaxation import alpha_lp, free_fraction, kappa_lp, rho_of, vertex_t
from binperc.theory.schedule import Schedule

POLICIES = ("adaptive", "proportional", "floor", "schedule")
# A walk has finished when this share of the LP's free coordinates is left.
FINISHED = 1e-7
# A round that leaves more than this share of its coordinates free has met the rows for good.
STALLED = 0.9
# `walk_limit` reports every round, so it goes on until this share stays free.
STOPPED = 0.9999
# The floor, at its smallest step, needs fewer than these.
MOST_ROUNDS = 5000

# The grids. Halving every spacing moves no tested threshold by 1%.
# Points on the clock τ of one round.
CLOCK_POINTS = 24
# Nodes for each factor e in a row's room.
ROOM_NODES = 14
# Below this κ the rows crowd towards the top of the grid, which then gets twice as many.
STEEP_KAPPA = -3
# The proportional slack keeps one grid for all rounds, which can be this much finer.
FIXED_ROOM_STEP = 0.01
# It reaches this many deviations above a margin of 0, beyond which no row matters.
FIXED_ROOM_TOP = 8
# The floor's nodes lie this many of a round's deviations apart.
FLOOR_SPACING = 0.5
# A grid has this many nodes beyond its top, so that mass can be carried there.
SPARE_NODES = 4


@dataclass(frozen=True)
class WalkLimit:
    """`free` is the share of coordinates free after the LP, then after each round.

    It is empty if the LP is infeasible. `margin` is the least margin that the walk reaches, or NaN
    if it stalls. `variance` is Σ(1 - θᵢ²)/N at the same moments as `free`.
    """

    free: tuple[float, ...]
    succeeds: bool
    kappa0: float
    margin: float = math.nan
    variance: tuple[float, ...] = ()


@dataclass(frozen=True)
class _Policy:
    """The options of `solve` that the limit depends on. `refine` divides every grid spacing."""

    name: str
    schedule: Schedule | None = None
    kappa0: float | None = None
    share: float = starts.SHARE
    c0: float = starts.C0
    beta0: float = starts.BETA0
    step: float = 0.0
    refine: int = 1

    def start(self, alpha: float, kappa: float) -> float:
        if self.kappa0 is not None:
            return self.kappa0
        if self.schedule is not None:
            return kappa + self.schedule.kappa0
        if self.name == "proportional":
            return starts.proportional_start(kappa, self.c0)
        return starts.chosen_start(kappa, self.name, lambda: kappa_lp(alpha))


_RANGES = {
    "kappa0": (-37, 1e6),
    "share": (0.05, 0.9),
    "c0": (1e-3, 30),
    "beta0": (1e-3, 2**0.25 - 1),
    "step": (0, 2),
    "refine": (1, 8),
}


def _policy(name: str, options: dict[str, Any]) -> _Policy:
    if name not in POLICIES:
        raise ValueError(f"policy must be one of {', '.join(POLICIES)}, not {name!r}")
    given = {key: value for key, value in options.items() if value is not None}
    schedule = given.pop("schedule", None)
    for key, value in given.items():
        if key not in _RANGES:
            raise ValueError(f"unknown option {key!r}")
        if not _RANGES[key][0] <= real_number(value, key) <= _RANGES[key][1]:
            raise ValueError(f"{key} must lie in {list(_RANGES[key])}, not {value:g}")
    if 0 < given.get("step", 0) < 0.01:
        raise ValueError("step must be 0, for the limit of small steps, or at least 0.01")
    if schedule is None and name == "schedule":
        raise ValueError("the policy 'schedule' needs a schedule")
    if schedule is None:
        return _Policy(name, **given)
    if name not in ("adaptive", "schedule"):
        raise ValueError(f"the policy {name!r} takes no schedule")
    fields = named_schedule(schedule) if isinstance(schedule, str) else schedule
    return _Policy("schedule", Schedule.model_validate(fields), **given)


class _Walk:
    """The rounds of each policy. Each moves `now`, and yields the least margin after a round.

    The law of the rows is a list of `masses`, over N, on a grid of rooms or of margins.
    """

    def __init__(
        self, alpha: float, kappa: float, kappa0: float, t: float, policy: _Policy
    ) -> None:
        self.alpha = alpha
        self.kappa = kappa
        self.kappa0 = kappa0
        self.policy = policy
        self.rho = rho_of(t)
        self.now = Coordinates.after_lp(t)

    def _round(self, masses: Floats, slacks: Floats, horizon: float = HORIZON) -> float:
        """Walk one round, and return the variance that a loose margin gained in it."""
        tight = partial(diffusion.tight_share, masses, slacks)
        tau = diffusion.round_length(
            self.now, tight, horizon, round(CLOCK_POINTS * self.policy.refine)
        )
        variance = float(self.now.variance(tau))
        self.now = self.now.later(tau)
        return variance

    def _reach(self) -> float:
        return diffusion.reach(self.kappa0, float(self.now.variance()))

    def _rooms(self, lowest: float, highest: float, ratio: float) -> Floats:
        """A geometric grid of distances above κ, from `lowest` up."""
        return lowest * ratio ** np.arange(max(math.log(highest / lowest, ratio), 0) + SPARE_NODES)

    def adaptive(self) -> Iterator[float]:
        share = self.policy.share
        room = self.kappa0 - self.kappa
        density = 2 * ROOM_NODES if self.kappa < STEEP_KAPPA else ROOM_NODES
        # A stopped row keeps 1 - share of its room, and so lands on a node again.
        nodes = math.ceil(-math.log(1 - share) * density * self.policy.refine)
        ratio = (1 - share) ** (-1 / nodes)
        rooms = self._rooms(room, room + self._reach() / share, ratio)
        masses = diffusion.lp_margins(self.kappa + rooms, self.alpha, self.kappa0, self.rho)
        while True:
            variance = self._round(masses, share * rooms)
            room = room * (1 - share)
            yield self.kappa + room
            top = min(room + self._reach() / share, rooms[-SPARE_NODES])
            grid = self._rooms(room, top, ratio)
            masses = diffusion.carried(rooms, masses, share * rooms, variance, grid)
            rooms = grid

    def proportional(self) -> Iterator[float]:
        room = self.kappa0 - self.kappa
        spent = 0.0
        top = abs(self.kappa) + room + FIXED_ROOM_TOP
        rooms = self._rooms(room, top, 1 + FIXED_ROOM_STEP / self.policy.refine)
        masses = diffusion.lp_margins(self.kappa + rooms, self.alpha, self.kappa0, self.rho)
        for k in itertools.count(1):
            beta = self.policy.beta0 * 2 ** (-k / 4)
            self._round(masses, beta * rooms)
            spent += beta * room
            yield self.kappa0 - spent

    def schedule(self) -> Iterator[float]:
        """As N → ∞, some rows lose all their slack in every round."""
        plan = self.policy.schedule
        spent = 0.0
        assert plan is not None
        for k in itertools.count(1):
            slack = plan.slack(k) * math.sqrt(max(float(self.now.free()), plan.free(k)))
            self._round(np.array([self.alpha]), np.array([slack]), round_horizon(plan, k))
            spent += slack
            yield self.kappa0 - spent

    def floor(self) -> Iterator[float]:
        floor = self.kappa0
        fineness = FLOOR_SPACING / self.policy.refine
        spacing = fineness * self.policy.step * math.sqrt(self.now.variance())
        margins = floor + np.arange(0, self._reach(), spacing)
        masses = diffusion.lp_margins(margins, self.alpha, self.kappa0, self.rho)
        while True:
            floor -= self.policy.step * math.sqrt(self.now.variance())
            variance = self._round(masses, margins - floor)
            yield floor
            top = max(self._reach(), 4 * math.sqrt(variance))
            grid = floor + np.arange(0, top, fineness * math.sqrt(variance))
            masses = diffusion.carried(margins, masses, margins - floor, variance, grid)
            margins = grid


def _limit(alpha: float, kappa: float, policy: _Policy, stall: float) -> WalkLimit:
    kappa0 = policy.start(alpha, kappa)
    if kappa0 < kappa:
        raise ValueError(f"kappa0 = {kappa0} must not be below kappa = {kappa}")
    # Just below κ = 0, the paper's κ₀ = κ + c₀/|κ| grows without bound.
    if kappa0 > HIGHEST_MARGIN or alpha > alpha_lp(kappa0) * (1 + 1e-9):
        return WalkLimit((), False, kappa0)
    if policy.name == "floor" and not policy.step:
        return _with_small_steps(alpha, kappa, policy, stall)
    t = max(vertex_t(math.log(alpha), kappa0), 1e-100)
    walk = _Walk(alpha, kappa, kappa0, t, policy)
    free = [free_fraction(t)]
    variance = [float(walk.now.variance())]
    # The floor and the schedules give ever more slack, so only the other two can stall.
    can_stall = policy.name in ("adaptive", "proportional")
    if can_stall and kappa0 <= kappa + 1e-9:
        return WalkLimit(tuple(free), False, kappa0, math.nan, tuple(variance))
    rounds = getattr(walk, policy.name)()
    for margin in itertools.islice(rounds, MOST_ROUNDS):
        free.append(float(walk.now.free()))
        variance.append(float(walk.now.variance()))
        if free[-1] < FINISHED * free[0]:
            return WalkLimit(tuple(free), margin >= kappa, kappa0, margin, tuple(variance))
        if can_stall and len(free) > 3 and free[-1] > stall * free[-2]:
            break
    return WalkLimit(tuple(free), False, kappa0, math.nan, tuple(variance))


def _with_small_steps(alpha: float, kappa: float, policy: _Policy, stall: float) -> WalkLimit:
    """The margin lost to a step is proportional to its root, so four times the step loses twice."""
    step = starts.FLOOR_STEP / policy.refine
    coarse = _limit(alpha, kappa, replace(policy, step=4 * step), stall)
    fine = _limit(alpha, kappa, replace(policy, step=step), stall)
    margin = 2 * fine.margin - coarse.margin
    return replace(fine, margin=margin, succeeds=margin >= kappa)


def walk_limit(alpha: float, kappa: float, policy: str = "adaptive", **options: Any) -> WalkLimit:
    """The predicted course of `lp-walk` as N → ∞. A heuristic, not a theorem.

    The floor's `step` is by default 0. The margin and the outcome are then those of the limit of
    small steps, and the rounds those of `solve`'s own step.

    Parameters
    ----------
    alpha : float
        The density.
    kappa : float
        The margin, from -30 to 1000.
    policy : {"adaptive", "proportional", "floor", "schedule"}
        The slack policy.
    **options
        `schedule`, `kappa0`, `share`, `c0`, `beta0` and `step`, as in `solve`.

    Returns
    -------
    WalkLimit
        `succeeds`; `free`, the share of coordinates free after the LP and after each round, which
        is empty if the LP is infeasible; `kappa0`; and `margin`, which is NaN if the walk stalls.

    Examples
    --------
    >>> from binperc import theory
    >>> [bool(theory.walk_limit(alpha, 0).succeeds) for alpha in (0.2, 0.5)]
    [True, False]
    """
    if not 1e-11 <= real_number(alpha, "alpha") <= 1e200:
        raise ValueError(f"alpha must lie in [1e-11, 1e200], not {alpha:g}")
    return _limit(alpha, checked_kappa(kappa, -30, 1000), _policy(policy, options), STOPPED)


def walk_threshold(kappa: float, policy: str = "adaptive", **options: Any) -> float:
    """The largest α at which `walk_limit` succeeds. A prediction.

    Parameters
    ----------
    kappa : float
        The margin, from -30 to 1000.
    policy : {"adaptive", "proportional", "floor", "schedule"}
        The slack policy.
    **options
        `schedule`, `kappa0`, `share`, `c0`, `beta0` and `step`, as in `solve`.

    Returns
    -------
    float
        That α, or 0 if the walk never succeeds. It is good to 1% for κ from -10 to 12.

    Examples
    --------
    >>> from binperc import theory
    >>> round(theory.walk_threshold(0), 2)
    0.35
    """
    kappa = checked_kappa(kappa, -30, 1000)
    chosen = _policy(policy, options)

    def surplus(log_alpha: float) -> float:
        limit = _limit(math.exp(log_alpha), kappa, chosen, STALLED)
        if chosen.name == "floor" and limit.free:
            return limit.margin - kappa
        return 1.0 if limit.succeeds else -1.0

    # No walk gets past the first moment, or the LP's own threshold at κ.
    high = min(math.log(2) - log_cdf(kappa), math.log(alpha_lp(kappa)))
    low = high - 1
    while surplus(low) < 0:
        if low < math.log(1e-9):
            return 0.0
        high = low
        low -= 1.5
    return math.exp(brentq(surplus, low, high, xtol=1e-3 / chosen.refine))
