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

# Accuracy only. A grid reaches REACH deviations, with NODES points to its finest feature.
REACH = 7.0
NODES = 1.3
# An optimiser's wild step gets a rough answer, and no error. No optimum is affected.
MOST_NODES = 2000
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
class Coordinates:
    """The entropy S of a leaf, the gaps 1 - q_k that make it stationary in r, and ∂S/∂m there."""

    levels: list[Spin]
    entropy: float
    gaps: Floats
    by_size: Floats


def coordinates(m: Floats, r: Floats, refine: float = 1) -> Coordinates:
    K = len(m) - 1
    steps = np.diff(r, prepend=0)
    below = np.append(m[1:], 1)
    grids = []
    reach = 0.0
    for k in range(K + 1):
        reach += m[k] * steps[k] + REACH * math.sqrt(steps[k])
        # ψ_k bends within 1/m_{k+1} of h = 0, and raising it to the power m_k sharpens that.
        bend = 0.5 / math.sqrt(below[k] * max(m[k], below[k]))
        feature = min(math.sqrt(steps[k]), bend)
        grids.append(_grid(-reach, reach, feature, refine) if reach else np.zeros(1))

    levels = [Spin(grids[K], np.logaddexp(grids[K], -grids[K]), np.tanh(grids[K]))]
    moves: list[Floats] = []
    for k in range(K, 0, -1):
        level, move = levels[0].above(grids[k - 1], m[k], steps[k])
        levels = [level, *levels]
        moves = [move, *moves]

    root = np.exp(_log_gauss(grids[0], r[0])) if r[0] else np.ones(1)
    laws = [root / root.sum()]
    for move in moves:
        laws.append(laws[-1] @ move)
    gaps = np.array([law @ (1 - one.slope**2) for law, one in zip(laws, levels, strict=True)])
    falling = (1 - 1e-6) ** np.arange(K + 1)
    gaps = falling * np.minimum.accumulate(np.maximum(gaps / falling, LEAST_GAP))
    means = np.array([law @ one.psi for law, one in zip(laws, levels, strict=True)])
    entropy = means[0] - (below - m) @ (gaps * r) / 2
    by_size = np.diff(means) / m[1:] - steps[1:] + np.diff(gaps * r) / 2
    return Coordinates(levels, entropy, gaps, by_size)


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
class Rows:
    """log(-φ) for a leaf, and over -φ: each level's E φ_k′², and ∂φ/∂m."""

    levels: list[Wall]
    log_cost: float
    square_slopes: Floats
    by_size: Floats


def stiffness(m: Floats, gaps: Floats) -> Floats:
    """c(q_k) = 1 - q_K + ∫ m, from q_k on. Far below the wall, φ_k′ = -u/c."""
    return gaps[-1] + np.append(np.cumsum((m[1:] * -np.diff(gaps))[::-1])[::-1], 0)


def rows(kappa: float, m: Floats, gaps: Floats, refine: float = 1) -> Rows:
    K = len(m) - 1
    steps = -np.diff(gaps, prepend=1)
    widths = np.sqrt(gaps)
    # The root's spread. For κ < 0, the rows that count start off towards the wall.
    spread = math.sqrt(steps[0]) if steps[0] > 1e-14 else 0.0
    low = -kappa - (REACH + max(-kappa, 0) * spread) * spread
    feature = min(spread, widths[0] / 2)
    grids = [_grid(low, -kappa + REACH * spread, feature, refine) if spread else np.array([-kappa])]
    pushed = min(low, 0) * stiffness(m, gaps) / stiffness(m, gaps)[0]
    for k in range(1, K + 1):
        high = max(-kappa, 0) * gaps[k] + (REACH + 1) * widths[k]
        # A group's wall is the highest of its members' walls, and so is sharper than theirs.
        feature = min(math.sqrt(steps[k]), widths[k] / (2 + math.log(m[k]) / 2))
        grids.append(_grid(pushed[k] - REACH * widths[k] / 2, high, feature, refine))

    levels = [Wall.of_leaf(grids[K], gaps[K])]
    moves: list[Floats] = []
    for k in range(K, 0, -1):
        level, move = levels[0].above(grids[k - 1], m[k], steps[k])
        levels = [level, *levels]
        moves = [move, *moves]

    root = _log_gauss(grids[0] + kappa, steps[0]) if spread else np.zeros(1)
    laws = [root - _log_sum(root)]
    for move, grid in zip(moves, grids[1:], strict=True):
        laws.append(_log_sum(laws[-1] + move.T) + math.log(grid[1] - grid[0]))
    pairs = list(zip(laws, levels, strict=True))
    losses = np.array([_log_sum(law + one.log_loss) for law, one in pairs])
    squares = np.array([_log_sum(law + 2 * one.log_slope) for law, one in pairs])
    by_size = -np.diff(np.exp(losses - losses[0])) / m[1:]
    return Rows(levels, float(losses[0]), np.exp(squares - losses[0]), by_size)
