"""A tree's functions between its levels, as tables: the denoisers of `tree-amp`."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.interpolate import CubicSpline

from binperc.arrays import Floats
from binperc.theory.tree import tree_bound
from binperc.theory.tree_levels import coordinates, rows, stiffness

# For κ > 0, deep trees are slow to find and gain little: each LEVEL_SPAN of κ costs a level.
MOST_LEVELS = 5
FEWEST_LEVELS = 2
LEVEL_SPAN = 1.5
# Radii for each factor e by which 1 - t falls.
RADII = 9
# A function is computed at NODES points, and a spline fills a table of ENTRIES. The tree's own
# grids are refined, as the step to a radius is shorter than a whole level.
NODES = 100
ENTRIES = 4096
REFINE = 2
# A table of φ′ covers these heights above the wall, in units of √(1 - t). Below, its force stays.
DEPTH = 12
HEIGHT = 7
# Beyond this field, a coordinate is ±1 to single precision.
STRONGEST = 8.0


@dataclass(frozen=True)
class Table:
    """A function on an even grid, read at the nearest entry."""

    low: np.float32
    density: np.float32
    values: Floats

    @staticmethod
    def of(spline: CubicSpline) -> "Table":
        edges = np.linspace(spline.x[0], spline.x[-1], ENTRIES + 1)
        values = spline((edges[1:] + edges[:-1]) / 2).astype(np.float32)
        return Table(np.float32(edges[0]), np.float32(1 / (edges[1] - edges[0])), values)

    def __call__(self, x: Floats) -> Floats:
        return self.values.take(((x - self.low) * self.density).astype(np.intp), mode="clip")


@dataclass(frozen=True)
class Radius:
    """At the radius t = 1 - `gap`: r(t), c(t), φ′ of a row's height, and ψ′ and ψ″ of a field."""

    gap: float
    r: float
    c: float
    force: Table
    mean: Table
    response: Table


@lru_cache(maxsize=8)
def path(kappa: float) -> list[Radius]:
    """The quenched tree's radii from q₀ on. Between levels, log r is linear in log(1 - t)."""
    tree = tree_bound(kappa, max(MOST_LEVELS - int(max(kappa, 0) / LEVEL_SPAN), FEWEST_LEVELS))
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
            rest = r[k] - now
            reach = min(spins[k].h[-1] - m[k] * rest - 4 * math.sqrt(rest), STRONGEST)
            spin = spins[k].above(
                reach * np.sinh(np.linspace(-3, 3, NODES)) / np.sinh(3), m[k], rest
            )[0]
            depth = DEPTH + 2 * max(kappa, 0)
            heights = math.sqrt(gap) * np.linspace(-depth, HEIGHT, NODES)
            wall = walls[k].above(heights, m[k], gap - gaps[k])[0]
            mean = CubicSpline(spin.h, spin.slope)
            force = CubicSpline(wall.u, np.exp(wall.log_slope))
            tables = Table.of(force), Table.of(mean), Table.of(mean.derivative())
            radii.append(Radius(float(gap), float(now), float(c), *tables))
    return radii
