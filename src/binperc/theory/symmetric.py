"""The symmetric perceptron |Xθ| ≤ κ√N: our first-moment bound on trees.

The entropy of a tree is that of the one-sided problem. Only the row's recursion differs.
"""

import itertools
import math

import numpy as np
from scipy.optimize import minimize
from scipy.special import ndtr

from binperc.arrays import Floats
from binperc.theory.gaussian import checked_kappa
from binperc.theory.tree import Shape
from binperc.theory.tree_levels import MOST_NODES, REACH, coordinates

# The range on which the quadrature was tested. Above it, the chance that a row rejects a tree is
# lost in rounding. Below it, the search starts too far from the best tree.
TREE_KAPPAS = (0.5, 5.0)
# Points to the finest feature of a grid.
NODES = 2
# The search starts from the best of these values of a Shape's branching and step.
STARTS = (np.arange(0.0, 4.0), np.arange(1.5, 6.0, 0.75))
TRUST = 2.0


def bound_of(kappa: float, shape: Shape, refine: float = 1) -> float:
    """S/(-φ) for a tree with an annealed root."""
    m = shape.m
    spins = coordinates(m, shape.r, refine)
    gaps = spins.gaps
    steps = -np.diff(gaps)

    def grid(k: int) -> Floats:
        """Beyond it, a row accepts no group of level k."""
        width = math.sqrt(gaps[k])
        feature = min(math.sqrt(steps[k - 1]), width / (2 + math.log(m[k]) / 2))
        end = kappa + REACH * width
        nodes = min(math.ceil(2 * NODES * end / feature), MOST_NODES)
        return np.linspace(-end, end, round(refine * nodes)) if k else np.zeros(1)

    z = grid(len(steps))
    width = math.sqrt(gaps[-1])
    # The chance that a row at z accepts one leaf, and then one group of each level in turn.
    accepts = ndtr((kappa - np.abs(z)) / width) - ndtr((-kappa - np.abs(z)) / width)
    for k in range(len(steps), 0, -1):
        above = grid(k - 1) if k > 1 else np.zeros(1)
        density = np.exp(-(np.subtract.outer(above, z) ** 2) / (2 * steps[k - 1]))
        weight = (z[1] - z[0]) / math.sqrt(2 * math.pi * steps[k - 1])
        accepts = weight * density @ accepts ** (m[k] / np.append(m, 1)[k + 1])
        z = above
    return spins.entropy * m[1] / -math.log(accepts[0]) if 0 < accepts[0] < 1 else math.inf


def _shape(values: Floats) -> Shape:
    levels = len(values) // 2
    return Shape(values[:levels], np.append(-np.inf, values[levels:]))


def _optimised(kappa: float, start: Floats, held: int = 0) -> Floats:
    """The first `held` values stay as they are."""

    def objective(rest: Floats) -> float:
        return math.log(min(bound_of(kappa, _shape(np.append(start[:held], rest))), 1e300))

    limits = [(value - TRUST, value + TRUST) for value in start[held:]]
    options = {"xatol": 1e-2, "fatol": 1e-6}
    best = minimize(objective, start[held:], method="Nelder-Mead", bounds=limits, options=options)
    return np.append(start[:held], best.x)


def best_tree(kappa: float) -> Shape:
    """Of two levels, with whole ratios, so that it gives a first-moment bound."""
    kappa = checked_kappa(kappa, *TREE_KAPPAS)

    def bound(values: Floats) -> float:
        return bound_of(kappa, _shape(values))

    branching, step = _optimised(kappa, min(map(np.array, itertools.product(*STARTS)), key=bound))
    real = _optimised(kappa, np.array([branching - 0.2, 1.2, step - 0.2, 3.0]))
    lower = np.maximum(np.floor(np.exp(real[:2])), 1)
    wholes = (np.log(lower + up) for up in itertools.product((0, 1), repeat=2))
    return _shape(
        min((_optimised(kappa, np.append(one, real[2:]), 2) for one in wholes), key=bound)
    )
