"""A tree's functions between its levels, as tables: the denoisers of `tree-amp`."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.interpolate import CubicSpline

from binperc.arrays import Floats
from binperc.theory.tree import one_sided_bound
from binperc.theory.tree_levels import Spin, Wall, coordinates, rows, stiffness

# Deeper trees guide the solver no better.
MOST_LEVELS = 5
# For κ > 0, deep trees are slow to find and gain little: this much of κ costs a level,
LEVEL_SPAN = 1.5
# down to this many.
FEWEST_LEVELS = 2
# Radii for each factor e by which 1 - t falls.
RADII = 9
# A function is computed at this many points, and a spline joins them.
NODES = 100
# With this many entries, the nearest one is as good as interpolation is in single precision.
ENTRIES = 4096
# The tree's own grids are refined, as the step to a radius is shorter than a whole level.
REFINE = 2
# φ′ is tabulated from this far below the wall, in units of √(1 - t). Below, its force stays.
DEPTH = 12
# This far above the wall, the force is nil.
HEIGHT = 7
# Beyond this field, a coordinate is ±1 to single precision.
STRONGEST = 8.0


@dataclass(frozen=True)
class Lookup:
    """A function on an even grid, read at the nearest entry."""

    low: np.float32
    density: np.float32
    values: Floats

    @staticmethod
    def of(spline: CubicSpline) -> "Lookup":
        edges = np.linspace(spline.x[0], spline.x[-1], ENTRIES + 1)
        values = spline((edges[1:] + edges[:-1]) / 2).astype(np.float32)
        return Lookup(np.float32(edges[0]), np.float32(1 / (edges[1] - edges[0])), values)

    def __call__(self, x: Floats) -> Floats:
        return self.values.take(((x - self.low) * self.density).astype(np.intp), mode="clip")


@dataclass(frozen=True)
class Radius:
    """At the radius t = 1 - `gap`: r(t), c(t), φ′ of a row's height, and ψ′ and ψ″ of a field."""

    gap: float
    r: float
    c: float
    force: Lookup
    mean: Lookup
    response: Lookup


def _mean(below: Spin, m: float, variance: float) -> CubicSpline:
    """ψ′, a step of this variance above a level. Its nodes crowd at 0, where it bends."""
    reach = min(below.h[-1] - m * variance - 4 * math.sqrt(variance), STRONGEST)
    fields = reach * np.sinh(np.linspace(-3, 3, NODES)) / np.sinh(3)
    spin, _ = below.above(fields, m, variance)
    return CubicSpline(spin.h, spin.slope)


def _force(below: Wall, m: float, gap: float, gap_below: float, depth: float) -> CubicSpline:
    """φ′ at the radius 1 - `gap`, from the level below it."""
    heights = math.sqrt(gap) * np.linspace(-depth, HEIGHT, NODES)
    wall, _ = below.above(heights, m, gap - gap_below)
    return CubicSpline(wall.u, np.exp(wall.log_slope))


@lru_cache(maxsize=8)
def path(kappa: float) -> list[Radius]:
    """The quenched tree's radii from q₀ on. Between levels, log r is linear in log(1 - t)."""
    tree = one_sided_bound(kappa, max(MOST_LEVELS - int(max(kappa, 0) / LEVEL_SPAN), FEWEST_LEVELS))
    m = np.array([0, *tree.sizes])
    r = np.array(tree.multipliers)
    gaps = np.array(tree.gaps)
    spins = coordinates(m, r, REFINE).levels
    walls = rows(kappa, m, gaps, REFINE).levels
    radii = []
    for k in range(1, len(m)):
        count = round(RADII * math.log(gaps[k - 1] / gaps[k]))
        for share in np.arange(count) / count:
            gap = gaps[k - 1] * (gaps[k] / gaps[k - 1]) ** share
            now = r[k - 1] * (r[k] / r[k - 1]) ** share
            c = stiffness(m, gaps)[k] + m[k] * (gap - gaps[k])
            force = _force(walls[k], m[k], gap, gaps[k], DEPTH + 2 * max(kappa, 0))
            mean = _mean(spins[k], m[k], r[k] - now)
            tables = Lookup.of(force), Lookup.of(mean), Lookup.of(mean.derivative())
            radii.append(Radius(float(gap), float(now), float(c), *tables))
    return radii
