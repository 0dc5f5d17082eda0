"""The overlap gap on trees: the least density at which some tree of solutions is forbidden.

A tree has group sizes m₁ > … > m_K > 1 and overlaps q₀ < … < q_K. It is forbidden once α exceeds
S/(-φ), a leaf's entropy over what one row costs it. The multipliers r determine the overlaps.
"Trees of solutions" in docs/methods.md has the recursions, and tree_levels.py evaluates them.
"""

import math
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from binperc import deadline
from binperc.arrays import Floats
from binperc.theory.gaussian import checked_kappa
from binperc.theory.tree_levels import coordinates, rows

ROOTS = ("quenched", "annealed")
# The range on which the quadrature was tested.
MOST_LEVELS = 12
LEAST_KAPPA = -300
MOST_KAPPA = 12
# Below this margin q₀ is under 10⁻¹⁰, and the two roots give the same tree.
ROOTLESS = -7
# Each variable of a Shape stays this near to its start, which keeps the trial steps sane.
TRUST = 2.5
# The optimiser stops when log α moves by less than this.
PRECISION = 1e-8
# It has needed fewer than half of these steps wherever we looked.
MOST_STEPS = 200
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


class Shape(NamedTuple):
    """A tree in the optimiser's variables, which are free of constraints and hardly move with κ.

    branching_k = log(m_k/m_{k+1} - 1)     for k = 1 … K
    steps_k     = log(m_k²(r_k - r_{k-1}))   for k = 0 … K, where the root takes m₁ for m₀

    An annealed root has r₀ = 0, and so steps₀ = -∞.
    """

    branching: Floats
    steps: Floats

    @property
    def m(self) -> Floats:
        """m₀ = 0, m₁ … m_K."""
        ratios = 1 + np.exp(self.branching)
        return np.append(0, np.cumprod(ratios[::-1])[::-1])

    @property
    def scales(self) -> Floats:
        """The m_k² of each step."""
        sizes = self.m[1:]
        return np.append(sizes[0] if len(sizes) else 1, sizes) ** 2

    @property
    def r(self) -> Floats:
        return np.cumsum(np.exp(self.steps) / self.scales)


class Optimum(NamedTuple):
    log_alpha: float
    shape: Shape


def log_bound(
    kappa: float, m: Floats, r: Floats, refine: float = 1
) -> tuple[float, Floats, Floats]:
    """log α = log S - log(-φ), with its gradients in m₁ … m_K and in r.

    The overlaps q(m, r) make S stationary in r. At fixed m and r, log α depends on them through

        ∂ log α/∂q_k = (m_{k+1} - m_k)·miss_k/(2S),    miss_k = r_k - α·E φ_k′².

    So the gradient needs the derivatives of q only along `miss`. Those are mixed second
    derivatives of S, and can be had the other way round: nudge r along `miss`, and see how q and
    ∂S/∂m move. At an optimum the miss vanishes.
    """
    spins = coordinates(m, r, refine)
    walls = rows(kappa, m, spins.gaps, refine)
    miss = np.where(r > 0, r - spins.entropy * walls.square_slopes, 0)

    # The nudge is small beside every step of r.
    steps = np.maximum(np.diff(r, prepend=0), 1e-300)
    largest_change = float(np.abs(np.diff(miss, prepend=0) / steps).max())
    nudge = NUDGE / max(largest_change, NUDGE)
    nudged = coordinates(m, r + nudge * miss, refine)
    gaps_moved = (nudged.gaps - spins.gaps) / nudge
    by_size_moved = (nudged.by_size - spins.by_size) / nudge

    # With g = 1 - q and a prime for the derivative along `miss`, the chain rule through q gives
    #     ∂ log α/∂r_k = (m_k - m_{k+1})·g′_k/(2S),
    #     ∂ log α/∂m_k = [∂S/∂m_k - (∂S/∂m_k)′ + (g′_k·r_k - g′_{k-1}·r_{k-1})/2]/S + ∂φ/∂m_k/(-φ).
    by_r = (m - np.append(m[1:], 1)) * gaps_moved / 2
    through_overlaps = by_size_moved - np.diff(gaps_moved * r) / 2
    by_m = (spins.by_size - through_overlaps) / spins.entropy + walls.by_size
    return math.log(spins.entropy) - walls.log_cost, by_m, by_r / spins.entropy


def _with_gradient(kappa: float, shape: Shape) -> tuple[float, Floats]:
    """log α, and by the chain rule its gradient in `branching` and then in `steps`."""
    m = shape.m
    log_alpha, by_m, by_r = log_bound(kappa, m, shape.r)
    # Step k adds exp(steps_k)/m_k² to r_k and to every later r.
    by_steps = np.cumsum(by_r[::-1])[::-1] * np.exp(shape.steps) / shape.scales
    # A larger m_k also shrinks that step, by 1/m_k². m₁ shrinks the root's too.
    by_log_m = m[1:] * by_m - 2 * by_steps[1:]
    by_log_m[:1] -= 2 * by_steps[0]
    # Ratio k is a factor of m₁ … m_k, and d log(1 + e^x)/dx = 1/(1 + e^-x).
    by_branching = np.cumsum(by_log_m) / (1 + np.exp(-shape.branching))
    return log_alpha, np.concatenate([by_branching, by_steps])


def _optimised(kappa: float, start: Shape, held: int = 0) -> Optimum:
    """The best tree near this one. The ratios of the lowest `held` levels stay as they are."""
    K = len(start.branching)
    point = np.concatenate(start)
    is_free = np.concatenate([np.arange(K) < K - held, np.isfinite(start.steps)])

    def shape_at(values: Floats) -> Shape:
        moved = point.copy()
        moved[is_free] = values
        return Shape(moved[:K], moved[K:])

    def objective(values: Floats) -> tuple[float, Floats]:
        deadline.tick(0)
        log_alpha, gradient = _with_gradient(kappa, shape_at(values))
        return log_alpha, gradient[is_free]

    best = point[is_free]
    if is_free.any():
        limits = [(value - TRUST, value + TRUST) for value in best]
        options = {"ftol": PRECISION, "maxiter": MOST_STEPS}
        best = minimize(objective, best, jac=True, method="SLSQP", bounds=limits, options=options).x
    return Optimum(objective(best)[0], shape_at(best))


def _guess(kappa: float, levels: int, root: str) -> Shape:
    """Its numbers are read off the optima. A deeper tree grows from the best shallower one, as
    from a cold start two of its levels often merge."""
    if levels < 2:
        size = 4 + min(kappa, 0) ** 2 / 3
        # r₀ vanishes like the density at the wall for κ ≪ 0, and grows like κ⁴ for κ ≫ 0.
        root_step = 1 + (-(kappa**2) / 2 if kappa < 0 else 2 * math.log1p(kappa**2 / 3))
        if root == "annealed" or kappa <= ROOTLESS:
            root_step = -math.inf
        first = [root_step, math.log(3.5 * size)]
        return Shape(np.log([size - 1] * levels), np.array(first[: levels + 1]))
    branching, steps = _real_tree(kappa, levels - 1, root).shape
    if levels == 2:
        return Shape(np.append(branching - 0.2, 1.3), np.append(steps - np.array([0, 0.3]), 3.0))
    # The new level goes below the top one, as a copy of its neighbour.
    return Shape(np.insert(branching, 1, branching[1] - 0.2), np.insert(steps, 2, steps[2] - 0.2))


@cache
def _real_tree(kappa: float, levels: int, root: str) -> Optimum:
    return _optimised(kappa, _guess(kappa, levels, root))


def _rounded(shape: Shape, level: int) -> Shape:
    """With a whole ratio at this level from the leaves: the nearer on the optimiser's scale, on
    which the bound is about symmetric."""
    branching = shape.branching.copy()
    lower = max(math.floor(math.exp(branching[-level])), 1)
    neighbours = np.log([lower, lower + 1])
    branching[-level] = neighbours[np.abs(neighbours - branching[-level]).argmin()]
    return Shape(branching, shape.steps)


@cache
def _whole_tree(kappa: float, levels: int, root: str) -> Optimum:
    """Ratios are rounded from the leaves up. If that loses more than a level gains, it goes."""
    best = _real_tree(kappa, levels, root)
    if levels == 0:
        return best
    shape = best.shape
    for held in range(1, levels + 1):
        shape = _rounded(shape, held)
        # The top ratio makes up for the rounding of all the others, before it is rounded too.
        if held >= levels - 1:
            best = _optimised(kappa, shape, held)
            shape = best.shape
    return min(best, _whole_tree(kappa, levels - 1, root), key=lambda tree: tree.log_alpha)


def as_tree(kappa: float, root: str, best: Optimum, is_whole: bool) -> Tree:
    shape = best.shape
    return Tree(
        kappa=kappa,
        root=root,
        log_alpha=best.log_alpha,
        sizes=tuple((shape.m[1:].round() if is_whole else shape.m[1:]).tolist()),
        gaps=tuple(coordinates(shape.m, shape.r).gaps.tolist()),
        multipliers=tuple(shape.r.tolist()),
    )


def whole_tree(kappa: float, levels: int, root: str) -> Tree:
    """With whole ratios, as the theorem of docs/hardness.md needs."""
    return as_tree(kappa, root, _whole_tree(kappa, levels, root), is_whole=True)


def one_sided_bound(kappa: float, levels: int, root: str = "quenched", whole: bool = True) -> Tree:
    """`barrier.tree_bound` describes it."""
    kappa = checked_kappa(kappa, LEAST_KAPPA, MOST_KAPPA)
    if whole and root == "annealed":
        return whole_tree(kappa, levels, root)
    return as_tree(kappa, root, _real_tree(kappa, levels, root), is_whole=False)
