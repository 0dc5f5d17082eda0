"""Forbidden trees as the public sees them: of a given depth, and in the limit of deep ones."""

import math
import numbers

from scipy.optimize import brentq

from binperc.arrays import elementwise
from binperc.theory import symmetric
from binperc.theory.gaussian import checked_kappa
from binperc.theory.tree import (
    MOST_KAPPA,
    MOST_LEVELS,
    ROOTS,
    Optimum,
    Tree,
    as_tree,
    one_sided_bound,
)

# The barrier is extrapolated from trees of these depths, as in the preset `paper`. We take their
# error to fall like this power of the depth.
DEPTHS = 4, 5, 6
POWER = 3


def tree_bound(
    kappa: float,
    levels: int = 4,
    root: str = "quenched",
    whole: bool = True,
    *,
    two_sided: bool = False,
) -> Tree:
    """The least density at which a tree of solutions is forbidden.

    Parameters
    ----------
    kappa : float
        The margin, from -300 to 12, and two-sided from 0.5 to 5.
    levels : int
        The most levels that the tree may have, up to 12.
    root : {"quenched", "annealed"}
        With `annealed`, α is a first-moment bound. With `quenched`, it is a replica prediction.
    whole : bool
        Whether an annealed tree's sizes have whole ratios, as the bound needs.
    two_sided : bool
        For |Xθ| ≤ κ√N. That tree is always annealed and whole, and has two levels.

    Returns
    -------
    Tree
        `alpha`, which is infinite below κ = -37; `log_alpha`; and its `sizes` and `overlaps`.

    Examples
    --------
    >>> from binperc import theory
    >>> round(theory.tree_bound(0, levels=1).alpha, 4)
    0.7842
    """
    if root not in ROOTS:
        raise ValueError(f"root must be 'quenched' or 'annealed', not {root!r}")
    is_count = isinstance(levels, numbers.Integral) and not isinstance(levels, bool)
    if not is_count or not 0 <= levels <= MOST_LEVELS:
        raise ValueError(f"levels must be an integer from 0 to {MOST_LEVELS}, not {levels!r}")
    if not two_sided:
        return one_sided_bound(kappa, levels, root, whole)
    if levels < 2:
        raise ValueError("two-sided, we compute only the tree of two levels")
    shape = symmetric.best_tree(kappa)
    best = Optimum(math.log(symmetric.bound_of(kappa, shape)), shape)
    return as_tree(float(kappa), "annealed", best, is_whole=True)


def extrapolated(values: list[float], power: float) -> float:
    """The limit L of L + a/(K + c)^power through three values at consecutive K."""
    first = values[0] - values[1]
    second = values[1] - values[2]
    if not 0 < second < first:
        return values[2]

    def excess(x: float) -> float:
        """x is K + c at the middle value."""
        return (1 - (1 + 1 / x) ** -power) / ((1 - 1 / x) ** -power - 1) - second / first

    x = brentq(excess, 1 + 1e-3, 1e7)
    return values[2] - second / ((1 + 1 / x) ** power - 1)


@elementwise
def alpha_barrier(kappa: float) -> float:
    """The limit of ever deeper quenched trees. It is a prediction, and takes some seconds.

    Parameters
    ----------
    kappa : float or array
        The margin, from -35 to 12.

    Returns
    -------
    float or array
        The density at which we predict that stable algorithms stop.

    Examples
    --------
    >>> from binperc import theory
    >>> round(theory.alpha_barrier(0), 3)
    0.762
    """
    kappa = checked_kappa(kappa, -35, MOST_KAPPA)
    return extrapolated([one_sided_bound(kappa, levels).alpha for levels in DEPTHS], POWER)
