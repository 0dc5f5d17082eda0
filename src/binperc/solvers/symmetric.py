"""The symmetric perceptron |Xθ| ≤ κ√N. It is [X; -X] at the margin -κ, and is solved as that."""

import numpy as np

from binperc.arrays import Floats


def stacked(X: Floats) -> Floats:
    """With no third copy of X on the way."""
    both = np.vstack([X, X])
    both[len(X) :] *= -1
    return both
