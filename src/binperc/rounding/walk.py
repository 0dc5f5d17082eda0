"""The one-sided edge-walk (Algorithm 1), from face to face.

A walk takes rows A, a start θ₀ in the cube and a `slack` for each row, and returns a point θ of the
cube with A(θ - θ₀) ≥ -slack. In the paper's terms, slack_j = c_j‖A_j‖. It is a martingale.
"""

from dataclasses import dataclass, field

import numpy as np
from scipy.linalg import blas

from binperc import deadline
from binperc.arrays import Floats, row_lengths
from binperc.rounding.subspace import Subspace

# Speed only: fixed coordinates, or tight rows, are dropped when the others' share falls below this.
COMPACT_BELOW = 0.85
# A face whose normal has less than this left, off the faces hit so far, is taken to depend on them.
DEPENDENT = 1e-8
# A gap is at least this, so that it can be divided by.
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

    Algorithm 1 takes small Gaussian steps in the subspace 𝒱 along all faces hit so far. Here, along
    a Gaussian direction u of 𝒱, the first faces lie at +a and -b. The walk moves +a with
    probability b/(a+b) and -b otherwise, as Brownian motion on that line would, in mean time ab.

    𝒱 is updated once for each block of steps, so that nearly all arithmetic is in matrix products.
    """
    A, room = unit_rows(A, slack)
    theta = start.copy()
    free = np.flatnonzero(np.abs(start) < 1)
    # Column j is the normal of row j, on the free coordinates.
    normals = A.T[free]
    del A
    subspace = Subspace(len(free))
    gaps = Gaps(1 + theta[free], room, 1 - theta[free])
    clock = 0.0
    # Each block hits at least one new face.
    for _ in range(gaps.size):
        if clock >= horizon or not subspace.dimensions:
            break
        deadline.tick()
        block = _block(subspace, normals, gaps, horizon - clock, rng)
        clock += block.time
        theta[free[list(block.signs)]] = list(block.signs.values())
        n = len(free)
        faces = np.array(block.faces, dtype=np.intp)
        subspace.restrict(faces[faces < n], normals[:, faces[faces >= n] - n])

        is_loose = np.isfinite(gaps.rows)
        if is_loose.sum() < COMPACT_BELOW * len(is_loose):
            normals = normals.compress(is_loose, axis=1)
            gaps = Gaps(gaps.lower, gaps.rows[is_loose], gaps.upper)
        is_moving = subspace.moving
        if is_moving.sum() < COMPACT_BELOW * n:
            subspace.drop_fixed()
            normals = normals[is_moving]
            free = free[is_moving]
            gaps = Gaps(gaps.lower[is_moving], gaps.rows, gaps.upper[is_moving])
    # The gaps carry the position: θ = (distance to the lower face) - 1.
    is_inside = np.isfinite(gaps.lower)
    theta[free[is_inside]] = np.clip(gaps.lower[is_inside] - 1, -1, 1)
    return Walk(theta, tight_rows=len(room) - int(np.isfinite(gaps.rows).sum()))


@dataclass
class _Block:
    """What a block of steps did: the `signs` at which it fixed coordinates, the independent
    `faces` that it hit, and the `time` that it took."""

    signs: dict[int, int] = field(default_factory=dict)
    faces: list[int] = field(default_factory=list)
    time: float = 0.0


def _block(
    subspace: Subspace, normals: Floats, gaps: Gaps, time_left: float, rng: np.random.Generator
) -> _Block:
    """One block of steps, which updates `gaps` in place.

    A step's direction is a Gaussian mixture of the block's directions, among the mixtures that
    leave the faces hit so far alone. The loop runs once for each face, so it allocates little.
    """
    directions = subspace.directions(rng)
    width = len(directions)
    # Row i is how fast direction i moves each coordinate, and then each row.
    speeds = np.hstack([directions, directions @ normals])
    # The projection on the mixtures that are still allowed.
    allowed = np.eye(width, order="F")
    # How fast each gap grows, in the order of `gaps.all`, and three views of that.
    speed = np.empty_like(gaps.all)
    of_lower_and_rows = speed[: gaps.size]
    of_lower = speed[: gaps.n]
    of_upper = speed[gaps.size :]
    rate = np.empty_like(speed)
    is_orthonormal = subspace.is_small
    noises = rng.standard_normal((width, width))
    coins = rng.random(width).tolist()
    block = _Block()
    for noise, coin in zip(noises, coins, strict=True):
        mixture = allowed.dot(noise)
        np.dot(mixture, speeds, out=of_lower_and_rows)
        np.negative(of_lower, out=of_upper)
        # A face is reached at -gap/speed. The nearest on either side have the extreme rates.
        np.divide(speed, np.maximum(gaps.all, TOUCHING, out=gaps.all), out=rate)
        ahead = int(rate.argmin())
        behind = int(rate.argmax())
        if not rate.item(ahead) < 0 < rate.item(behind):
            break  # Rounding has left this mixture no direction.
        a = -1 / rate.item(ahead)
        b = 1 / rate.item(behind)
        face, length = (ahead, a) if coin * (a + b) < b else (behind, -b)
        blas.daxpy(speed, gaps.all, a=length)
        # A mixture of Gaussian directions is itself one if its weights have unit length.
        block.time += a * b * (1 if is_orthonormal else blas.ddot(mixture, mixture))

        index, sign = gaps.hit(face)
        if sign:
            block.signs[index] = sign
        # Projected twice, as once leaves rounding error along the faces hit before.
        normal = allowed.dot(allowed.dot(speeds[:, index]))
        if (norm := blas.dnrm2(normal)) > DEPENDENT:
            blas.dger(-1 / norm**2, normal, normal, a=allowed, overwrite_a=1)
            block.faces.append(index)
        if block.time >= time_left:
            break
    return block
