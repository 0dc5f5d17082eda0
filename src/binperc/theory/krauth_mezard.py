"""The Krauth-Mézard capacity: a theorem at κ = 0, and a prediction elsewhere."""

import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import erfcx, log_ndtr

from binperc.arrays import elementwise
from binperc.theory.gaussian import checked_kappa
from binperc.theory.tree import MOST_KAPPA, one_sided_bound

# Up to this |κ| the grid below gives twelve digits. Beyond, the tree of no levels has the same
# formula on grids that follow κ.
FIXED_GRID = 3
_Z = np.linspace(-11, 11, 4401)
_WEIGHT = np.exp(-(_Z**2) / 2) / np.exp(-(_Z**2) / 2).sum()


def _saddle(psi: float, kappa: float) -> tuple[float, float]:
    """(α, entropy) at the replica-symmetric saddle point whose conjugate overlap is ψ."""
    field = math.sqrt(psi) * _Z
    q = float(_WEIGHT @ np.tanh(field) ** 2)
    u = (kappa - math.sqrt(q) * _Z) / math.sqrt(1 - q)
    hazard = math.sqrt(2 / math.pi) / erfcx(np.maximum(u, -35) / math.sqrt(2))
    alpha = psi * (1 - q) / float(_WEIGHT @ hazard**2)
    terms = np.logaddexp(field, -field) + alpha * log_ndtr(-u)
    return alpha, float(_WEIGHT @ terms) - psi * (1 - q) / 2


@elementwise
def alpha_krauth_mezard(kappa: float) -> float:
    """The α at which the replica-symmetric entropy vanishes.

    ψ determines q and α explicitly, so this is one root, bracketed upwards from ψ = 0. No
    fixed-point iteration is needed, and none can run off to q = 1.

    Parameters
    ----------
    kappa : float or array
        The margin, from -37 to 12.

    Returns
    -------
    float or array
        The capacity: a theorem at κ = 0, under numerical conditions, and a prediction elsewhere.

    Examples
    --------
    >>> from binperc import theory
    >>> round(theory.alpha_krauth_mezard(0), 6)
    0.833079
    """
    if abs(kappa := checked_kappa(kappa, -37, MOST_KAPPA)) > FIXED_GRID:
        return one_sided_bound(kappa, levels=0).alpha
    psi = 1e-4
    while _saddle(1.5 * psi, kappa)[1] > 0:
        psi *= 1.5
    root = brentq(lambda x: _saddle(x, kappa)[1], psi, 1.5 * psi, xtol=1e-16)
    return _saddle(root, kappa)[0]
