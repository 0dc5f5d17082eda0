"""The symmetric perceptron |Xθ| ≤ κ√N. It is [X; -X] at the margin -κ, and is solved as that."""

from typing import Any

import numpy as np

from binperc.arrays import Floats
from binperc.theory.starts import C0, proportional_start


def stacked(X: Floats) -> Floats:
    """With no third copy of X on the way."""
    both = np.vstack([X, X])
    both[len(X) :] *= -1
    return both


def obstacle(kappa: float, options: dict[str, Any]) -> str | None:
    """Why one of our methods cannot run two-sided with these options, if it cannot.

    No point has a positive margin on both a row and its opposite, so the LP must start below 0.
    """
    if kappa <= 0:
        return f"two_sided asks for |Xθ| ≤ κ√N, so kappa must be above 0, and is {kappa:g}"
    if options.get("schedule") is not None:
        return "a schedule starts from a positive margin, so it cannot run two_sided"
    kappa0 = options.get("kappa0")
    if kappa0 is not None and not -kappa <= kappa0 < 0:
        return f"two_sided runs at the margin -κ, so kappa0 must lie in [{-kappa:g}, 0)"
    if kappa0 is None and options.get("policy") == "proportional":
        start = proportional_start(-kappa, options.get("c0", C0))
        if start >= 0:
            return f"the policy 'proportional' would start at {start:g}, so it cannot run two_sided"
    return None
