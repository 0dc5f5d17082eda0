"""What thresholds at a few sizes say of N → ∞."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc

from binperc.arrays import Floats
from binperc.experiments.statistics import Z_95

# The rates γ of a + b·N^−γ. At the least of them, N must grow 10³⁰⁰-fold to halve the distance to
# the limit. With no least rate, even equal thresholds would allow every limit.
RATES = np.geomspace(0.001, 1, 180)
# The sizes reject a kind of curve if chance would give its χ² less often than this.
REJECTED = 0.01
# No side of an interval counts as shorter than this share of it.
SHORTEST_SIDE = 0.05
# A fit chooses the side of each interval anew so many times, and an end is halved so many times.
REWEIGHTINGS = 8
HALVINGS = 50


class Limit(NamedTuple):
    """The best curve is `limit` + `slope`·N^−`exponent`. Each other that the sizes allow has its
    limit from `low` to `high`."""

    limit: float
    low: float
    high: float
    trend: str
    slope: float
    exponent: float
    chi2: float


class _Points:
    """An interval may be lopsided, so a point's error is that of the side that a curve passes."""

    def __init__(self, y: ArrayLike, low: ArrayLike, high: ArrayLike) -> None:
        self.y, low, high = (np.asarray(column, float) for column in (y, low, high))
        sides = np.maximum([self.y - low, high - self.y], SHORTEST_SIDE * (high - low))
        self._below, self._above = sides / Z_95

    def fit(self, columns: Floats, fixed: Floats | float = 0.0) -> tuple[Floats, Floats]:
        """For many curves at once: the best multiples of their `columns` beside a `fixed` part,
        and their χ². The axes of `columns` are the curve, the size and the column."""
        rest = np.broadcast_to(self.y - fixed, columns.shape[:2])
        errors = np.broadcast_to(self._below + self._above, rest.shape) / 2
        for _ in range(REWEIGHTINGS):
            scaled = columns / errors[..., None]
            sides = scaled.mT @ (rest / errors)[..., None]
            best = np.linalg.solve(scaled.mT @ scaled, sides)
            misses = (columns @ best)[..., 0] - rest
            errors = np.where(misses < 0, self._below, self._above)
        return best[..., 0], ((misses / errors) ** 2).sum(axis=1)

    def ends(self, shapes: Floats, inside: Floats, bound: float) -> tuple[float, float]:
        """The least and the greatest a of any a + b·shape whose χ² is within the bound. For each
        shape, `inside` is such an a."""

        def is_allowed(limits: Floats) -> np.ndarray:
            return self.fit(shapes[..., None], limits[:, None])[1] <= bound

        step = float(self._above.max() + self._below.max())
        return _edge(is_allowed, inside, -step).min(), _edge(is_allowed, inside, step).max()


def _edge(is_allowed: Callable[[Floats], np.ndarray], inside: Floats, step: float) -> Floats:
    """How far each value can go in the direction of `step`."""
    outside = inside + step
    while (short := is_allowed(outside)).any():
        outside = np.where(short, 2 * outside - inside, outside)
    for _ in range(HALVINGS):
        middle = (inside + outside) / 2
        allowed = is_allowed(middle)
        inside, outside = np.where(allowed, middle, inside), np.where(allowed, outside, middle)
    return inside


def _with_constant(shapes: Floats) -> Floats:
    return np.stack([np.ones_like(shapes), shapes], axis=-1)


def _bound(chi2: float, freedom: int) -> float:
    """The χ² of the worst curve that is allowed. It is higher if the points scatter more."""
    return chi2 + Z_95**2 * max(chi2 / max(freedom, 1), 1)


def _is_rejected(chi2: float, freedom: int) -> bool:
    return bool(chdtrc(max(freedom, 1), chi2) < REJECTED)


def _direction(points: _Points, slope: float, bound: float) -> str:
    """It is level if a constant is among the curves that are allowed."""
    if points.fit(np.ones((1, len(points.y), 1)))[1][0] <= bound:
        return "level"
    return "falls" if slope > 0 else "rises"


def at_one_rate(
    sizes: ArrayLike, y: ArrayLike, low: ArrayLike, high: ArrayLike, exponent: float
) -> Limit:
    """Assume a straight line in N^−exponent."""
    points = _Points(y, low, high)
    N = np.asarray(sizes, float)
    shapes = (N / N.min())[None] ** -exponent
    ((limit, slope),), (chi2,) = points.fit(_with_constant(shapes))
    curve = slope * N.min() ** exponent, exponent, chi2
    if _is_rejected(chi2, len(N) - 2):
        return Limit(math.nan, math.nan, math.nan, "the sizes reject this line", *curve)
    bound = _bound(chi2, len(N) - 2)
    ends = points.ends(shapes, np.array([limit]), bound)
    return Limit(limit, *ends, _direction(points, slope, bound), *curve)


def _like_one_over_log(N: Floats) -> Floats:
    """The shapes 1/(log N + d), as steep as is finite, and as shallow as the least rate."""
    logs = np.log(N / N.max())
    steepest = 0.99 / -logs.min()
    return 1 / (1 + np.geomspace(RATES[0], steepest, len(RATES))[:, None] * logs)


def at_any_rate(sizes: ArrayLike, y: ArrayLike, low: ArrayLike, high: ArrayLike) -> Limit:
    """Allow a + b·N^−γ with a ≥ 0 at each of the rates, and a fall to 0 like 1/log N."""
    points = _Points(y, low, high)
    N = np.asarray(sizes, float)
    shapes = (N / N.min()) ** -RATES[:, None]
    lines, chi2s = points.fit(_with_constant(shapes))
    # Where the best limit is negative, the best that is not is 0.
    to_zero, chi2s_to_zero = points.fit(shapes[..., None])
    is_negative = lines[:, 0] < 0
    lines[is_negative] = np.column_stack([0 * to_zero, to_zero])[is_negative]
    chi2s[is_negative] = chi2s_to_zero[is_negative]
    best = chi2s.argmin()
    curve = lines[best, 1] * N.min() ** RATES[best], RATES[best], chi2s[best]
    chi2_of_log = points.fit(_like_one_over_log(N)[..., None])[1].min()
    least = min(chi2s[best], chi2_of_log)
    if _is_rejected(least, len(N) - 3):
        return Limit(math.nan, 0.0, math.inf, "no curve fits, so any limit from 0 up", *curve)
    bound = _bound(least, len(N) - 3)
    allowed = chi2s <= bound
    ends = points.ends(shapes[allowed], lines[allowed, 0], bound) if allowed.any() else (0.0, 0.0)
    lowest = 0.0 if chi2_of_log <= bound else max(ends[0], 0.0)
    trend = _direction(points, lines[best, 1], bound) + ("" if lowest else ", and may tend to 0")
    return Limit(lines[best, 0] if allowed.any() else 0.0, lowest, ends[1], trend, *curve)
