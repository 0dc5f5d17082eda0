"""The one-sided edge-walk (Algorithm 1), from face to face.

A walk takes rows A, a start θ₀ in the cube and a `slack` for each row, and returns a point θ of the
cube with A(θ - θ₀) ≥ -slack. In the paper's terms, slack_j = c_j‖A_j‖. It is a martingale.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas

from binperc import deadline
from binperc.arrays import Floats, row_lengths
from binperc.rounding.subspace import Subspace

# Speed only: fixed coordinates, or tight rows, are dropped when the others' share falls below this.
COMPACT_BELOW = 0.85
# These affect correctness. A face whose normal has less than DEPENDENT left, off the faces hit so
# far, is taken to depend on them. A gap is at least TOUCHING, so that it can be divided by.
DEPENDENT = 1e-8
TOUCHING = 1e-100


class Gaps:
    """The distances to the `lower` faces, the `rows` and the `upper` faces, as views of `all`.

    A face that was hit is at infinity. `index` counts the n coordinates and then the rows.
    """

    def __init__(self, lower: Floats, rows: Floats, upper: Floats) -> None:
        self.all = np.concatenate([lower, rows, upper])
        self.n = len(lower)
        self.size = self.n + len(rows)
        self.lower, self.rows, self.upper = np.split(self.all, [self.n, self.size])

    def hit(self, face: int) -> tuple[int, int]:
        """The face's index, and the sign at which it fixes a coordinate, or 0 for a row."""
        if self.n <= face < self.size:
            self.all[face] = np.inf
            return face, 0
        index, sign = (face, -1) if face < self.n else (face - self.size, 1)
        self.lower[index] = self.upper[index] = np.inf
        return index, sign


@dataclass(frozen=True)
class Walk:
    theta: Floats
    tight_rows: int


def unit_rows(A: Floats, slack: Floats) -> tuple[Floats, Floats]:
    """The non-zero rows at unit length, and their slacks c_j."""
    lengths = row_lengths(A)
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
    theta = start.copy()
    free = np.flatnonzero(np.abs(start) < 1)
    rows = len(room)
    columns = A.T[free]
    del A
    subspace = Subspace(len(free))
    clock = 0.0
    gaps = Gaps(1 + theta[free], room, 1 - theta[free])
    # Each block hits at least one new face.
    for _ in range(gaps.size):
        if clock >= horizon or not subspace.dimensions:
            break
        deadline.tick()
        corners, blocking, elapsed = _block(subspace, columns, gaps, horizon - clock, rng)
        theta[free[list(corners)]] = list(corners.values())
        n = len(free)
        faces = np.array(blocking, dtype=np.intp)
        clock = clock + elapsed
        subspace.restrict(faces[faces < n], columns[:, faces[faces >= n] - n])
        moving = subspace.moving
        loose = np.isfinite(gaps.rows)
        if loose.sum() < COMPACT_BELOW * len(loose):
            columns = columns.compress(loose, axis=1)
            gaps = Gaps(gaps.lower, gaps.rows[loose], gaps.upper)
        if moving.sum() < COMPACT_BELOW * n:
            subspace.drop_fixed()
            columns = columns[moving]
            free = free[moving]
            gaps = Gaps(gaps.lower[moving], gaps.rows, gaps.upper[moving])
    inside = np.isfinite(gaps.lower)
    theta[free[inside]] = np.clip(gaps.lower[inside] - 1, -1, 1)
    return Walk(theta, rows - int(np.isfinite(gaps.rows).sum()))


def _block(
    subspace: Subspace, columns: Floats, gaps: Gaps, time_left: float, rng: np.random.Generator
) -> tuple[dict[int, int], list[int], float]:
    """One block of steps. Returns the corners reached, the independent faces hit, and the time.

    `gaps` is updated in place. A step's direction is a Gaussian mixture of the block's
    `directions`, among the mixtures that leave the faces hit so far alone.
    """
    directions = subspace.directions(rng)
    whole = subspace.is_small
    width = len(directions)
    gap = gaps.all
    directions = np.hstack([directions, directions @ columns])
    # The projection on those mixtures.
    allowed = np.eye(width, order="F")
    speed = np.empty_like(gap)
    rate = np.empty_like(gap)
    of_lower_and_rows = speed[: gaps.size]
    of_lower = speed[: gaps.n]
    of_upper = speed[gaps.size :]
    corners = {}
    blocking = []
    clock = 0.0
    for noise, coin in zip(
        rng.standard_normal((width, width)), rng.random(width).tolist(), strict=True
    ):
        mixture = allowed.dot(noise)
        np.dot(mixture, directions, out=of_lower_and_rows)
        np.negative(of_lower, out=of_upper)
        np.divide(speed, np.maximum(gap, TOUCHING, out=gap), out=rate)
        ahead = int(rate.argmin())
        behind = int(rate.argmax())
        if not rate.item(ahead) < 0 < rate.item(behind):
            break  # Rounding has left this mixture no direction.
        a = -1 / rate.item(ahead)
        b = 1 / rate.item(behind)
        face, length = (ahead, a) if coin * (a + b) < b else (behind, -b)
        blas.daxpy(speed, gap, a=length)
        # A mixture of Gaussian directions is itself one if its weights have unit length.
        clock += a * b * (1 if whole else blas.ddot(mixture, mixture))
        index, sign = gaps.hit(face)
        if sign:
            corners[index] = sign
        normal = allowed.dot(allowed.dot(directions[:, index]))
        if (norm := blas.dnrm2(normal)) > DEPENDENT:
            blas.dger(-1 / norm**2, normal, normal, a=allowed, overwrite_a=1)
            blocking.append(index)
        if clock >= time_left:
            break
    return corners, blocking, clock
