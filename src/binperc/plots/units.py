"""The α that a load of 1 stands for, as in the sweeps."""

from typing import Any

import numpy as np
from scipy.special import ndtr

ENDS = ("", "_low", "_high")


def unit_of(unit: str, kappa: Any) -> Any:
    if unit == "alpha":
        return 1.0
    if unit == "tail":
        return 1 / (kappa**2 * ndtr(kappa))
    density = np.exp(-(kappa**2) / 2) / np.sqrt(2 * np.pi)
    return 2 / np.pi / ((kappa**2 + 1) * ndtr(kappa) + kappa * density)
