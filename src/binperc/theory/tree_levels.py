"""The two recursions of a tree of solutions, from its leaves to its root. See docs/methods.md.

Both take f_{k-1}(x) = (1/m_k)·log E exp(m_k·f_k(x + σ_k·G)), and then walk down again under the law
that this tilts. Every array is indexed by the level k = 0 … K, with m₀ = 0. The levels differ in
scale by orders of magnitude, so each has an even grid of its own. On it the trapezoid rule
converges faster than any power of the spacing, and nothing is interpolated.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr

from binperc.arrays import Floats

# These affect accuracy only.
# A grid reaches this many deviations, beyond which the Gaussian weight is below 10⁻¹⁰.
REACH = 7.0
# It has this many points to its finest feature. Tests hold the result against a finer grid.
NODES = 1.3
# An optimiser's wild step gets a rough answer from so many points, and no error.
MOST_NODES = 2000
# For the same reason, no 1 - q is taken below this. No optimum comes near either limit.
LEAST_GAP = 1e-12


def _grid(low: float, high: float, feature: float, refine: float) -> Floats:
    nodes = min(math.ceil(NODES * (high - low) / feature), MOST_NODES)
    return np.linspace(low, high, round(refine * nodes) + 1)


def _log_gauss(distance: Floats, variance: float) -> Floats:
    return -(distance**2) / (2 * variance) - math.log(2 * math.pi * variance) / 2


def _log_sum(logs: Floats) -> Floats:
    """Along the last axis. SciPy's logsumexp would take most of the time."""
    top = logs.max(axis=-1, keepdims=True)
    return top[..., 0] + np.log(np.exp(np.maximum(logs - top, -700)).sum(axis=-1))


@dataclass(frozen=True)
class Spin:
    """ψ̃ and ψ′ at the fields h. Far from 0, ψ̃ is |h|: its constant part is left out."""

    h: Floats
    psi: Floats
    slope: Floats

    def above(self, h: Floats, m: float, variance: float) -> tuple["Spin", Floats]:
        """One step towards the root, and the tilted law of the step from each h."""
        logs = _log_gauss(self.h - h[:, None], variance) + m * self.psi
        total = _log_sum(logs)
        steps = np.exp(np.maximum(logs - total[:, None], -700))
        psi = (total + math.log(self.h[1] - self.h[0])) / m - m * variance / 2
        return Spin(h, psi, steps @ self.slope), steps


@dataclass(frozen=True)
class Entropy:
    """The entropy S of a leaf, the gaps 1 - q_k that make it stationary in r, and ∂S/∂m there."""

    levels: list[Spin]
    entropy: float
    gaps: Floats
    by_size: Floats


def _field_grids(m: Floats, steps: Floats, refine: float) -> list[Floats]:
    """The tilt exp(m·ψ) drives a field outwards by m·variance in each step."""
    below = np.append(m[1:], 1)
    grids = []
    reach = 0.0
    for k in range(len(m)):
        reach += m[k] * steps[k] + REACH * math.sqrt(steps[k])
        # ψ_k bends within 1/m_{k+1} of h = 0, and raising it to the power m_k sharpens that.
        bend = 0.5 / math.sqrt(below[k] * max(m[k], below[k]))
        feature = min(math.sqrt(steps[k]), bend)
        grids.append(_grid(-reach, reach, feature, refine) if reach else np.zeros(1))
    return grids


def coordinates(m: Floats, r: Floats, refine: float = 1) -> Entropy:
    """The recursion of one coordinate:

        ψ_K(h) = log 2cosh h,    ψ_{k-1}(h) = (1/m_k)·log E exp(m_k·ψ_k(h + √(r_k - r_{k-1})·G)),
        q_k = E ψ_k′²,           S = E ψ₀(√r₀·G) - r_K/2 + ½·Σ (m_{k+1} - m_k)·q_k·r_k.

    The large terms of S cancel against the constants that ψ̃ leaves out. What remains is
    S = E ψ̃₀ - ½·Σ (m_{k+1} - m_k)·(1 - q_k)·r_k.
    """
    K = len(m) - 1
    steps = np.diff(r, prepend=0)
    grids = _field_grids(m, steps, refine)

    # Up from the leaves.
    levels = [Spin(grids[K], np.logaddexp(grids[K], -grids[K]), np.tanh(grids[K]))]
    moves: list[Floats] = []
    for k in range(K, 0, -1):
        level, move = levels[0].above(grids[k - 1], m[k], steps[k])
        levels.insert(0, level)
        moves.insert(0, move)

    # Down from the root: the law of the field at each level.
    root = np.exp(_log_gauss(grids[0], r[0])) if r[0] else np.ones(1)
    laws = [root / root.sum()]
    for move in moves:
        laws.append(laws[-1] @ move)

    gaps = np.array([law @ (1 - one.slope**2) for law, one in zip(laws, levels, strict=True)])
    # The rows' recursion needs gaps that fall strictly, even after a wild step.
    falling = (1 - 1e-6) ** np.arange(K + 1)
    gaps = falling * np.minimum.accumulate(np.maximum(gaps / falling, LEAST_GAP))
    means = np.array([law @ one.psi for law, one in zip(laws, levels, strict=True)])
    entropy = means[0] - (np.append(m[1:], 1) - m) @ (gaps * r) / 2
    # m_k enters through its own level, where ∂ψ_{k-1}/∂m_k = (E ψ_k - ψ_{k-1})/m_k, and the sum.
    by_size = np.diff(means) / m[1:] - steps[1:] + np.diff(gaps * r) / 2
    return Entropy(levels, entropy, gaps, by_size)


@dataclass(frozen=True)
class Wall:
    """log(-φ) and log φ′ at the heights u = z - κ. At κ = -100, φ itself is 10⁻²¹⁷⁴."""

    u: Floats
    log_loss: Floats
    log_slope: Floats

    @staticmethod
    def of_leaf(u: Floats, gap: float) -> "Wall":
        log_met = log_ndtr(u / math.sqrt(gap))
        log_missed = log_ndtr(-u / math.sqrt(gap))
        return Wall(u, _log_loss(log_met, log_missed), _log_gauss(u, gap) - log_met)

    def above(self, u: Floats, m: float, variance: float) -> tuple["Wall", Floats]:
        """One step towards the root, and the log density of the tilted step from each u.

        exp(m·φ) rises from 0 to 1, so it is the law of a random wall, which the step must clear.
        Summing over that wall needs only the heights near it, however wide the step is.
        """
        log_tilt = -m * np.exp(self.log_loss)
        log_wall = log_tilt + self.log_slope
        log_wall -= _log_sum(log_wall)
        # Only the smaller of the two probabilities can be summed to full relative accuracy.
        is_high = u > np.exp(log_wall) @ self.u
        distance = u[:, None] - self.u
        side = np.where(is_high, -1, 1)[:, None] / math.sqrt(variance)
        small = _log_sum(log_ndtr(side * distance) + log_wall)
        large = np.log1p(-np.exp(small))
        log_met = np.where(is_high, large, small)
        log_missed = np.where(is_high, small, large)
        log_step = _log_gauss(distance, variance) - log_met[:, None]
        log_loss = _log_loss(log_met, log_missed)
        log_slope = _log_sum(log_step + log_wall)
        return Wall(u, log_loss - math.log(m), log_slope - math.log(m)), log_step + log_tilt


def _log_loss(log_met: Floats, log_missed: Floats) -> Floats:
    """log(-log P), from log P and log(1 - P)."""
    return np.where(log_missed < -30, log_missed, np.log(np.maximum(-log_met, 1e-300)))


@dataclass(frozen=True)
class Constraints:
    """log(-φ) for a leaf, and over -φ: each level's E φ_k′², and ∂φ/∂m."""

    levels: list[Wall]
    log_cost: float
    square_slopes: Floats
    by_size: Floats


def stiffness(m: Floats, gaps: Floats) -> Floats:
    """c(q_k) = 1 - q_K + ∫ m, from q_k on. Far below the wall, φ_k′ = -u/c."""
    return gaps[-1] + np.append(np.cumsum((m[1:] * -np.diff(gaps))[::-1])[::-1], 0)


def _height_grids(
    kappa: float, m: Floats, gaps: Floats, spread: float, refine: float
) -> list[Floats]:
    """`spread` is √q₀. For κ < 0, the rows that count start off towards the wall."""
    steps = -np.diff(gaps, prepend=1)
    widths = np.sqrt(gaps)
    low = -kappa - (REACH + max(-kappa, 0) * spread) * spread
    feature = min(spread, widths[0] / 2)
    grids = [_grid(low, -kappa + REACH * spread, feature, refine) if spread else np.array([-kappa])]
    # The tilt lifts a row that starts below the wall, in step with the stiffness that is left.
    pushed = min(low, 0) * stiffness(m, gaps) / stiffness(m, gaps)[0]
    for k in range(1, len(m)):
        high = max(-kappa, 0) * gaps[k] + (REACH + 1) * widths[k]
        # A group's wall is the highest of its members' walls, and so is sharper than theirs.
        feature = min(math.sqrt(steps[k]), widths[k] / (2 + math.log(m[k]) / 2))
        grids.append(_grid(pushed[k] - REACH * widths[k] / 2, high, feature, refine))
    return grids


def rows(kappa: float, m: Floats, gaps: Floats, refine: float = 1) -> Constraints:
    """The recursion of one row, in logs:

    φ_K(z) = log Φ((z - κ)/√(1 - q_K)),
    φ_{k-1}(z) = (1/m_k)·log E exp(m_k·φ_k(z + √(q_k - q_{k-1})·G)),    φ = E φ₀(√q₀·G).
    """
    K = len(m) - 1
    steps = -np.diff(gaps, prepend=1)
    spread = math.sqrt(steps[0]) if steps[0] > 1e-14 else 0.0
    grids = _height_grids(kappa, m, gaps, spread, refine)

    # Up from the leaves.
    levels = [Wall.of_leaf(grids[K], gaps[K])]
    moves: list[Floats] = []
    for k in range(K, 0, -1):
        level, move = levels[0].above(grids[k - 1], m[k], steps[k])
        levels.insert(0, level)
        moves.insert(0, move)

    # Down from the root: the log of the law of the height at each level.
    root = _log_gauss(grids[0] + kappa, steps[0]) if spread else np.zeros(1)
    laws = [root - _log_sum(root)]
    for move, grid in zip(moves, grids[1:], strict=True):
        laws.append(_log_sum(laws[-1] + move.T) + math.log(grid[1] - grid[0]))

    pairs = list(zip(laws, levels, strict=True))
    # log E(-φ_k) and log E φ_k′².
    losses = np.array([_log_sum(law + one.log_loss) for law, one in pairs])
    squares = np.array([_log_sum(law + 2 * one.log_slope) for law, one in pairs])
    # ∂φ/∂m_k = (E φ_k - E φ_{k-1})/m_k.
    by_size = -np.diff(np.exp(losses - losses[0])) / m[1:]
    return Constraints(levels, float(losses[0]), np.exp(squares - losses[0]), by_size)
