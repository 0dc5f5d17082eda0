"""The interior point's linear system, factored on whichever side of A is the shorter.

dx = freedom·(pull + Aᵀdy)   and   A dx + dy/tightness = gap.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg import blas, lapack

from binperc import deadline
from binperc.arrays import Floats

# From (pull, gap) to (dx, dy).
Solver = Callable[[Floats, Floats], tuple[Floats, Floats]]
# Speed only: with this many rows for each column, the columns' side is the cheaper to factor.
TALL = 1.3


def factored(A: Floats, freedom: Floats, tightness: Floats) -> Solver | None:
    """None if single precision, which is A's, no longer suffices."""
    single = A.dtype
    tall = len(A) > TALL * A.shape[1]
    # A product and a factorisation, at twice the speed of double precision.
    side = A.shape[tall]
    deadline.afford((A.size * side + side**3 / 3) / 2)
    if tall:
        weighted = A * np.sqrt(tightness).astype(single)[:, None]
    else:
        weighted = A * np.sqrt(freedom).astype(single)
    normal = blas.ssyrk(1.0, weighted.T, trans=not tall, lower=1)
    normal.flat[:: len(normal) + 1] += 1 / (freedom if tall else tightness)
    factor, failed = lapack.spotrf(normal, lower=1, overwrite_a=1, clean=0)

    def divide(vector: Floats) -> Floats:
        half = blas.strsv(factor, vector.astype(single), lower=1)
        return blas.strsv(factor, half, lower=1, trans=1)

    def by_rows(pull: Floats, gap: Floats) -> tuple[Floats, Floats]:
        dy = divide(gap - A @ (freedom * pull).astype(single))
        return freedom * (pull + dy @ A), dy

    def by_columns(pull: Floats, gap: Floats) -> tuple[Floats, Floats]:
        dx = divide(pull + (tightness * gap).astype(single) @ A)
        return dx, tightness * (gap - A @ dx)

    if failed:
        return None
    return by_columns if tall else by_rows
