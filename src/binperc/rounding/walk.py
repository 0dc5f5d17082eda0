"""The one-sided edge-walk (Algorithm 1), from face to face.

A walk takes rows A, a start θ₀ in the cube and a `slack` for each row, and returns a point θ of the
cube with A(θ - θ₀) ≥ -slack. In the paper's terms, slack_j = c_j‖A_j‖. It is a martingale.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas

from binperc.arrays import Floats
from binperc.rounding.subspace import Subspace

# Fixed coordinates, or tight rows, are dropped when the others' share falls below this.
COMPACT_BELOW = 0.85
DEPENDENT = 1e-8
TOUCHING = 1e-100


@dataclass(frozen=True)
class Walk:
    theta: Floats
    tight_rows: int


def unit_rows(A: Floats, slack: Floats) -> tuple[Floats, Floats]:
    """The non-zero rows at unit length, and their slacks c_j."""
    lengths = np.sqrt(np.einsum("ij,ij->i", A, A))
    used = lengths > 0
    return (A if used.all() else A[used]) / lengths[used, None], slack[used] / lengths[used]


def face_walk(
    A: Floats, start: Floats, slack: Floats, horizon: float, rng: np.random.Generator
) -> Walk:
    """Jump from face to face until the clock passes `horizon` or no direction is left.

    Along a Gaussian direction u, the first faces lie at +a and -b. The walk moves +a with
    probability b/(a+b) and -b otherwise, as Brownian motion on that line would, in mean time ab.

    The subspace of allowed directions is updated once for each block of steps, so that nearly all
    the arithmetic is in matrix products.
    """
    A, room = unit_rows(A, slack)
    theta, free, rows = start.copy(), np.flatnonzero(np.abs(start) < 1), len(room)
    columns = A.T[free]
    del A
    subspace, clock = Subspace(len(free)), 0.0
    gap = np.concatenate([1 + theta[free], room, 1 - theta[free]])
    while clock < horizon and subspace.dimensions:
        corners, blocking, elapsed = _block(subspace, columns, gap, horizon - clock, rng)
        theta[free[list(corners)]] = list(corners.values())
        n, faces, clock = len(free), np.array(blocking, dtype=np.intp), clock + elapsed
        subspace.restrict(faces[faces < n], columns[:, faces[faces >= n] - n])
        moving, slack_rows = subspace.moving, np.isfinite(gap[n:-n])
        if slack_rows.sum() < COMPACT_BELOW * len(slack_rows):
            columns = columns.compress(slack_rows, axis=1)
            gap = np.delete(gap, n + np.flatnonzero(~slack_rows))
        if moving.sum() < COMPACT_BELOW * n:
            subspace.drop_fixed()
            columns, free = columns[moving], free[moving]
            gap = np.concatenate([gap[:n][moving], gap[n:-n], gap[-n:][moving]])
    n, loose = len(free), np.isfinite(gap)
    theta[free[loose[:n]]] = np.clip(gap[:n][loose[:n]] - 1, -1, 1)
    return Walk(theta, rows - int(loose[n : len(gap) - n].sum()))


def _block(
    subspace: Subspace, columns: Floats, gap: Floats, time_left: float, rng: np.random.Generator
) -> tuple[dict[int, int], list[int], float]:
    """One block of steps. Returns the corners reached, the independent faces hit, and the time.

    `gap` is the distance to the lower faces, the rows and the upper faces. It is updated in place,
    to inf for a face that is hit. A step's direction is a Gaussian mixture of the block's
    `directions`, among the mixtures that leave the faces hit so far alone.
    """
    directions, whole = subspace.directions(rng), subspace.is_small
    width, n = len(directions), len(columns)
    size = len(gap) - n
    directions = np.hstack([directions, directions @ columns])
    # The projection on those mixtures.
    allowed = np.eye(width, order="F")
    speed, rate = np.empty_like(gap), np.empty_like(gap)
    corners, blocking, clock = {}, [], 0.0
    for noise, coin in zip(
        rng.standard_normal((width, width)), rng.random(width).tolist(), strict=True
    ):
        mixture = allowed.dot(noise)
        np.dot(mixture, directions, out=speed[:size])
        np.negative(speed[:n], out=speed[size:])
        np.divide(speed, np.maximum(gap, TOUCHING, out=gap), out=rate)
        ahead, behind = int(rate.argmin()), int(rate.argmax())
        a, b = -1 / rate.item(ahead), 1 / rate.item(behind)
        face, length = (ahead, a) if coin * (a + b) < b else (behind, -b)
        blas.daxpy(speed, gap, a=length)
        # A mixture of Gaussian directions is itself one if its weights have unit length.
        clock += a * b * (1 if whole else blas.ddot(mixture, mixture))
        index = face % size
        gap[index::size] = np.inf
        if index < n:
            corners[index] = -1 if face < n else 1
        normal = allowed.dot(allowed.dot(directions[:, index]))
        if (norm := blas.dnrm2(normal)) > DEPENDENT:
            blas.dger(-1 / norm**2, normal, normal, a=allowed, overwrite_a=1)
            blocking.append(index)
        if clock >= time_left:
            break
    return corners, blocking, clock
