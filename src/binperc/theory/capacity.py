"""Upper bounds on the capacity (Section 2)."""

import math
from collections.abc import Iterable

from binperc.arrays import elementwise
from binperc.theory.gaussian import (
    LOG2,
    checked_kappa,
    log_rejection_rate,
    log_shortfall,
    log_tail_scale,
)


@elementwise
def alpha_first_moment(kappa: float, *, two_sided: bool = False) -> float:
    """-log 2 / log(1 - Φ(κ)): the α_up of Theorem 2.1. It bounds the capacity at every κ.

    Parameters
    ----------
    kappa : float or array
        The margin, at least -37, and two-sided in (0, 37].
    two_sided : bool
        For |Xθ| ≤ κ√N. The bound is then -log 2/log P(|G| ≤ κ), and is that problem's capacity.

    Returns
    -------
    float or array
        The density above which there is no solution, as N → ∞.

    Examples
    --------
    >>> from binperc import theory
    >>> round(theory.alpha_first_moment(-1), 4)
    4.0123
    >>> round(theory.alpha_first_moment(1, two_sided=True), 4)
    1.8159
    """
    if two_sided:
        z = checked_kappa(kappa, 1e-300, 37) / math.sqrt(2)
        return -LOG2 / (math.log1p(-math.erfc(z)) if kappa > 1 else math.log(math.erf(z)))
    return LOG2 * math.exp(-log_rejection_rate(checked_kappa(kappa)))


@elementwise
def alpha_stojnic(kappa: float) -> float:
    """(2/π) / E(κ - G)₊²: the α_up of Section 2.2. It, too, holds at every κ.

    Parameters
    ----------
    kappa : float or array
        The margin, at least -37.

    Returns
    -------
    float or array
        The density above which there is no solution, as N → ∞.

    Examples
    --------
    >>> from binperc import theory
    >>> round(theory.alpha_stojnic(0), 4)
    1.2732
    """
    return 2 / math.pi * math.exp(-log_shortfall(checked_kappa(kappa)))


def alpha_unit(unit: str, kappa: float) -> float:
    """The α that a load of 1 stands for: 1, 1/(κ²Φ(κ)) for 'tail', or Stojnic's bound."""
    if unit == "alpha":
        return 1.0
    return math.exp(log_tail_scale(kappa)) if unit == "tail" else alpha_stojnic(kappa)


def nearest_load(loads: Iterable[float], unit: str, kappa: float, N: int, M: float) -> float:
    """Of several loads that give these M rows, the one that stands for them all."""
    exact = M / N / alpha_unit(unit, kappa)
    return min(sorted(loads), key=lambda load: abs(load - exact))
