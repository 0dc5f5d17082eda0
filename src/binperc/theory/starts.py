"""The LP's margin κ₀ under each slack policy. The solver and its prediction share these rules."""

import math
from collections.abc import Callable

SHARE = 0.35
C0 = 2.0
BETA0 = 0.1
FLOOR_STEP = 0.05
# For each policy: |κ|(κ₀ - κ) for κ ≪ 0, and the share of the room given up at the LP's edge.
HEADROOM = {"adaptive": (2.7, 0.03), "floor": (4.5, 0.0)}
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
    room = HEADROOM[policy][0] * scale**2 / -kappa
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
    back_off = HEADROOM[policy][1] if top > 0 else LEAST_BACK_OFF
    return max(kappa, min(wish, top - back_off * (top - kappa)))
