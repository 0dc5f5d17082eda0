"""The overlap gap on trees: the least density at which some tree of solutions is forbidden.

A tree has group sizes m₁ > … > m_K > 1 and overlaps q₀ < … < q_K. It is forbidden once α exceeds
S/(-φ), a leaf's entropy over what one row costs it. The multipliers r determine the overlaps.
"""

import math
import numbers
from dataclasses import dataclass, field
from functools import cache

import numpy as np
from scipy.optimize import minimize

from binperc import deadline
from binperc.arrays import Floats
from binperc.theory.gaussian import checked_kappa
from binperc.theory.tree_levels import coordinates, rows

ROOTS = ("quenched", "annealed")
MOST_LEVELS = 12
LEAST_KAPPA = -300
MOST_KAPPA = 12
# Below this margin q₀ is under 10⁻¹⁰, and the two roots give the same tree.
ROOTLESS = -7
# The optimiser works on log(m_k/m_{k+1} - 1) and log(m_k²(r_k - r_{k-1})), which hardly move with
# κ. Each stays within TRUST of its start, which keeps the trial steps sane.
TRUST = 2.5
# It stops when log α moves by less than this.
PRECISION = 1e-8
# The relative step of the one finite difference in the gradient.
NUDGE = 1e-5


@dataclass(frozen=True)
class Tree:
    """`sizes` is m₁ … m_K, `gaps` is 1 - q₀ … 1 - q_K, and `multipliers` is r₀ … r_K."""

    kappa: float
    root: str
    log_alpha: float
    sizes: tuple[float, ...]
    gaps: tuple[float, ...] = field(repr=False)
    multipliers: tuple[float, ...] = field(repr=False)

    @property
    def alpha(self) -> float:
        """Infinite below κ = -37, where only its log fits a float."""
        return math.exp(self.log_alpha) if self.log_alpha < 709 else math.inf

    @property
    def overlaps(self) -> tuple[float, ...]:
        return tuple(1 - gap for gap in self.gaps)


def log_bound(
    kappa: float, m: Floats, r: Floats, refine: float = 1
) -> tuple[float, Floats, Floats]:
    """log(S/(-φ)), with its gradients in m₁ … m_K and in r.

    The overlaps move with m and r. That matters only as far as r misses the stationarity condition
    r_k = α·E φ_k′², and it enters as the change of S's own gradient along that miss.
    """
    spins = coordinates(m, r, refine)
    walls = rows(kappa, m, spins.gaps, refine)
    miss = np.where(r > 0, r - spins.entropy * walls.square_slopes, 0)
    # The nudge is small beside every step of r.
    steps = np.maximum(np.diff(r, prepend=0), 1e-300)
    nudge = NUDGE / max(float(np.abs(np.diff(miss, prepend=0) / steps).max()), NUDGE)
    nudged = coordinates(m, r + nudge * miss, refine)
    moved = (nudged.gaps - spins.gaps) / nudge
    by_r = (m - np.append(m[1:], 1)) * moved / 2
    along_miss = (nudged.by_size - spins.by_size) / nudge - np.diff(moved * r) / 2
    by_m = (spins.by_size - along_miss) / spins.entropy + walls.by_size
    return math.log(spins.entropy) - walls.log_cost, by_m, by_r / spins.entropy


def _unpacked(branching: Floats, steps: Floats) -> tuple[Floats, Floats, Floats]:
    """m, r, and the squared size that scales each step of r. The root takes that of level 1."""
    m = np.append(0, np.cumprod((1 + np.exp(branching))[::-1])[::-1])
    scales = np.append(m[1] if len(branching) else 1, m[1:]) ** 2
    return m, np.cumsum(np.exp(steps) / scales), scales


def _optimised(
    kappa: float, branching: Floats, steps: Floats, held: int = 0
) -> tuple[float, Floats, Floats]:
    """The best tree near this one. The ratios of the lowest `held` levels stay as they are."""
    K = len(branching)
    free = np.concatenate([np.arange(K) < K - held, np.isfinite(steps)])
    point = np.concatenate([branching, steps])

    def objective(values: Floats) -> tuple[float, Floats]:
        deadline.tick()
        point[free] = values
        m, r, scales = _unpacked(point[:K], point[K:])
        value, by_m, by_r = log_bound(kappa, m, r)
        by_steps = np.cumsum(by_r[::-1])[::-1] * np.exp(point[K:]) / scales
        by_log_m = m[1:] * by_m - 2 * by_steps[1:]
        by_log_m[:1] -= 2 * by_steps[0]
        by_branching = np.cumsum(by_log_m) / (1 + np.exp(-point[:K]))
        return value, np.concatenate([by_branching, by_steps])[free]

    if free.any():
        limits = [(start - TRUST, start + TRUST) for start in point[free]]
        options = {"ftol": PRECISION, "maxiter": 200}
        found = minimize(
            objective, point[free], jac=True, method="SLSQP", bounds=limits, options=options
        )
        point[free] = found.x
    return objective(point[free])[0], point[:K], point[K:]


def _start(kappa: float, levels: int, root: str) -> tuple[Floats, Floats]:
    """A guess, read off the optima. From a cold start, two levels of a deeper tree often merge."""
    if levels < 2:
        size = 4 + min(kappa, 0) ** 2 / 3
        # r₀ vanishes like the density at the wall for κ ≪ 0, and grows like κ⁴ for κ ≫ 0.
        root_step = 1 + (-(kappa**2) / 2 if kappa < 0 else 2 * math.log1p(kappa**2 / 3))
        first = [
            root_step if root == "quenched" and kappa > ROOTLESS else -math.inf,
            math.log(3.5 * size),
        ]
        return np.log([size - 1] * levels), np.array(first[: levels + 1])
    _, branching, steps = _real_tree(kappa, levels - 1, root)
    if levels == 2:
        return np.append(branching - 0.2, 1.3), np.append(steps - [0, 0.3], 3.0)
    # The new level goes below the top one, as a copy of its neighbour.
    return np.insert(branching, 1, branching[1] - 0.2), np.insert(steps, 2, steps[2] - 0.2)


@cache
def _real_tree(kappa: float, levels: int, root: str) -> tuple[float, Floats, Floats]:
    return _optimised(kappa, *_start(kappa, levels, root))


@cache
def _whole_tree(kappa: float, levels: int) -> tuple[float, Floats, Floats]:
    """Ratios are rounded from the leaves up. If that loses more than a level gains, it goes."""
    best = _, branching, steps = _real_tree(kappa, levels, "annealed")
    if levels == 0:
        return best
    for held in range(1, levels + 1):
        branching = branching.copy()
        # The nearer whole number on the optimiser's scale, on which the bound is about symmetric.
        lower = max(math.floor(math.exp(branching[-held])), 1)
        neighbours = np.log([lower, lower + 1])
        branching[-held] = neighbours[np.abs(neighbours - branching[-held]).argmin()]
        if held >= levels - 1:
            best = _, branching, steps = _optimised(kappa, branching, steps, held)
    return min(best, _whole_tree(kappa, levels - 1), key=lambda tree: tree[0])


def tree_bound(kappa: float, levels: int = 4, root: str = "quenched", whole: bool = True) -> Tree:
    """The best tree of at most `levels` levels at margin κ.

    With the root `annealed`, α is a first-moment bound, as long as the ratios of the sizes are
    `whole` numbers. With `quenched`, it is a replica prediction, and the sizes are real.
    """
    kappa = checked_kappa(kappa, LEAST_KAPPA, MOST_KAPPA)
    if root not in ROOTS:
        raise ValueError(f"root must be 'quenched' or 'annealed', not {root!r}")
    is_count = isinstance(levels, numbers.Integral) and not isinstance(levels, bool)
    if not is_count or not 0 <= levels <= MOST_LEVELS:
        raise ValueError(f"levels must be an integer from 0 to {MOST_LEVELS}, not {levels!r}")
    whole = whole and root == "annealed"
    log_alpha, *variables = _whole_tree(kappa, levels) if whole else _real_tree(kappa, levels, root)
    m, r, _ = _unpacked(*variables)
    sizes = m[1:].round() if whole else m[1:]
    gaps = coordinates(m, r).gaps
    return Tree(kappa, root, log_alpha, *(tuple(one.tolist()) for one in (sizes, gaps, r)))
