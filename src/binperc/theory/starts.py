"""The LP's margin κ₀ under each slack policy. The solver and its prediction share these rules."""

import math
from collections.abc import Callable
from typing import NamedTuple


class Headroom(NamedTuple):
    """`far` is |κ|(κ₀ - κ) for κ ≪ 0. `edge` is the share of room given up at the LP's edge."""

    far: float
    edge: float


# Ours were tuned on seeds that appear in no table and no benchmark.
# Adaptive: the share of its room that a row may lose in a round.
SHARE = 0.35
# Proportional: the paper's c₀ is "sufficiently large". Beyond 2 the LP frees too many coordinates.
C0 = 2.0
# Proportional: β₀, as in the proof of Theorem 3.9.
BETA0 = 0.1
# Floor: a smaller step gains little margin, and takes more rounds in proportion.
FLOOR_STEP = 0.05
# The floor makes better use of room than the adaptive slack does, and so takes more.
HEADROOM = {"adaptive": Headroom(far=2.7, edge=0.03), "floor": Headroom(far=4.5, edge=0.0)}
# At mild κ, the floor's 4.5/|κ| would free most coordinates.
MOST_FLOOR_ROOM = 1.4
# At a largest margin of 0 the only feasible point is θ = 0, which no policy should start from.
LEAST_BACK_OFF = 0.03


def proportional_start(kappa: float, c0: float) -> float:
    """As in the proofs of Theorems 3.9 and 3.13."""
    return kappa + (c0 / -kappa if kappa < 0 else 1)


def wished_start(kappa: float, policy: str, scale: float = 1.0) -> float:
    """κ₀, if the LP is feasible that high. `scale` is the size of a typical entry of X."""
    if kappa >= 0:
        return math.inf
    room = HEADROOM[policy].far * scale**2 / -kappa
    return kappa + (min(room, MOST_FLOOR_ROOM * scale) if policy == "floor" else room)


def chosen_start(kappa: float, policy: str, edge: Callable[[], float], scale: float = 1.0) -> float:
    """The κ₀ that roughly maximises the room κ₀ - κ over the root of the free share.

    For κ ≪ 0 that is κ + const/|κ|. Otherwise it is at or just below the largest margin, `edge()`.
    If even κ is out of reach, κ₀ = κ and the LP says so.
    """
    wish = wished_start(kappa, policy, scale)
    if wish <= LEAST_BACK_OFF * kappa:
        return wish
    top = edge()
    back_off = HEADROOM[policy].edge if top > 0 else LEAST_BACK_OFF
    return max(kappa, min(wish, top - back_off * (top - kappa)))
