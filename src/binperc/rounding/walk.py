"""The one-sided edge-walk (Algorithm 1), face to face and literal.

Both take rows A, a start θ₀ in the cube and a `slack` for each row, and return a point θ of the
cube with A(θ - θ₀) ≥ -slack. In the paper's terms, slack_j = c_j‖A_j‖. Both are martingales.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, qr

from binperc.arrays import Floats

BLOCK = 64
DEPENDENT = 1e-8
TOUCHING = 1e-100


@dataclass(frozen=True)
class Walk:
    theta: Floats
    tight_rows: int


def _unit_rows(A: Floats, slack: Floats) -> tuple[Floats, Floats]:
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
    Steps come in blocks; after each, the frozen columns and tight rows leave the arrays.
    """
    A, room = _unit_rows(A, slack)
    theta, free = start.copy(), np.flatnonzero(np.abs(start) < 1)
    A, tight = A.take(free, axis=1), np.empty((0, len(free)))
    clock, rows = 0.0, len(room)
    while clock < horizon and len(tight) < len(free):
        n, m = len(free), len(room)
        gap = np.concatenate([1 + theta[free], room, 1 - theta[free]])
        corner, new_rows, elapsed = _block(A, tight, gap, horizon - clock, rng)
        moving, loose = np.flatnonzero(corner == 0), np.isfinite(gap[n : n + m])
        theta[free] = np.where(corner == 0, np.clip(gap[:n] - 1, -1, 1), corner)
        tight = np.vstack([tight, A[new_rows]]).take(moving, axis=1)
        A = (A if loose.all() else A[loose]).take(moving, axis=1)
        room, free, clock = gap[n : n + m][loose], free[moving], clock + elapsed
    return Walk(theta, rows - len(room))


def _block(
    A: Floats, tight: Floats, gap: Floats, time_left: float, rng: np.random.Generator
) -> tuple[Floats, list[int], float]:
    """One block of steps. Returns the corners reached, the new tight rows and the time used.

    `gap` is the distance to the lower faces, the rows and the upper faces. It is updated in place,
    to inf for a face that is hit. A vector u is stored as (u, Au), so that one matrix product
    serves the whole block, and a step only subtracts the few normals found since.
    """
    m, n = A.shape
    first = rank = len(tight)
    steps = min(BLOCK, n - rank)
    normals, directions = np.empty((rank + steps, n + m)), np.empty((steps, n + m))
    noise = rng.standard_normal((steps, n))
    if rank:
        basis = qr(tight.T, mode="economic", check_finite=False)[0].T
        normals[:rank, :n], normals[:rank, n:] = basis, basis @ A.T
        noise -= (noise @ basis.T) @ basis
    directions[:, :n], directions[:, n:] = noise, noise @ A.T
    speed, corner, new_rows, clock = np.empty_like(gap), np.zeros(n), [], 0.0
    for direction, coin in zip(directions, rng.random(steps).tolist(), strict=True):
        known, recent = normals[:rank], normals[first:rank]
        np.subtract(direction, (recent[:, :n] @ direction[:n]) @ recent, out=speed[: n + m])
        np.negative(speed[:n], out=speed[n + m :])
        rate = speed / np.maximum(gap, TOUCHING, out=gap)
        ahead, behind = int(rate.argmin()), int(rate.argmax())
        a, b = -1 / rate.item(ahead), 1 / rate.item(behind)
        face, length = (ahead, a) if coin * (a + b) < b else (behind, -b)
        blas.daxpy(speed, gap, a=length)
        clock += a * b
        index = face % (n + m)
        normal = (-known[:, index]) @ known
        if index < n:
            corner[index] = -1 if face < n else 1
            gap[index] = gap[index + n + m] = np.inf
            normal[index] += 1
            normal[n:] += A[:, index]
        else:
            gap[index] = np.inf
            normal[:n] += A[index - n]
            normal[n:] += A @ A[index - n]
        size = blas.dnrm2(normal, n=n)
        if size < 0.1:
            normal -= (known[:, :n] @ normal[:n]) @ known
            normal[n:] = A @ normal[:n]
            size = blas.dnrm2(normal, n=n)
        if size > DEPENDENT:
            np.divide(normal, size, out=normals[rank])
            rank += 1
            if index >= n:
                new_rows.append(index - n)
        if clock >= time_left:
            break
    return corner, new_rows, clock


def literal_walk(
    A: Floats,
    start: Floats,
    slack: Floats,
    horizon: float,
    rng: np.random.Generator,
    delta: float,
    gamma: float,
) -> Walk:
    """T = ⌈horizon/γ²⌉ Gaussian steps of size γ, orthogonal to every face within δ.

    The paper's γ makes a step past a face unlikely only as N → ∞. Here such a step is shortened
    until it and its opposite both stay inside, which keeps the walk a martingale.
    """
    A, room = _unit_rows(A, slack)
    theta, n = start.copy(), len(start)
    basis, hit = np.eye(n), np.zeros(n + len(room), dtype=bool)
    for _ in range(math.ceil(horizon / gamma**2)):
        gap = np.concatenate([1 - np.abs(theta), room])
        for face in np.flatnonzero((gap <= delta) & ~hit):
            hit[face] = True
            basis = _remove(basis, basis[:, face] if face < n else basis @ A[face - n])
        if not len(basis):
            break
        step = gamma * (rng.standard_normal(len(basis)) @ basis)
        step[hit[:n]] = 0
        change = A @ step
        gap[hit] = np.inf
        shrink = max(1.0, (np.abs(np.concatenate([step, change])) / gap).max())
        theta += step / shrink
        room += change / shrink
    return Walk(np.clip(theta, -1, 1), int(np.count_nonzero(room <= delta)))


def _remove(basis: Floats, normal: Floats) -> Floats:
    """One Householder update: the part of the basis's span that is orthogonal to `normal`."""
    size = float(np.linalg.norm(normal))
    if size < DEPENDENT:
        return basis
    mirror = normal.copy()
    mirror[0] += math.copysign(size, mirror[0])
    return basis[1:] - np.outer(mirror[1:], (2 / (mirror @ mirror)) * (mirror @ basis))
