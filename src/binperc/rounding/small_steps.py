"""The edge-walk in Gaussian steps of size γ: Algorithm 1 itself, and a form that can be coupled."""

import math

import numpy as np
from scipy.linalg import blas

from binperc import deadline
from binperc.arrays import Floats, Indices
from binperc.rounding.walk import DEPENDENT, TOUCHING, Gaps, Walk, unit_rows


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

    With the paper's γ, ever more coordinates step past a face as N grows. Here such a step is
    shortened until it and its opposite both stay inside, which keeps the walk a martingale.
    """
    A, room = unit_rows(A, slack)
    theta = start.copy()
    n = len(start)
    basis = np.eye(n)
    hit = np.zeros(n + len(room), dtype=bool)
    for _ in range(math.ceil(horizon / gamma**2)):
        deadline.tick()
        gap = np.concatenate([1 - np.abs(theta), room])
        # The sets C^var and C^disc of Algorithm 1 grow, and `basis` spans its subspace 𝒱.
        for face in np.flatnonzero((gap <= delta) & ~hit):
            hit[face] = True
            basis = _remove(basis, basis[:, face] if face < n else basis @ A[face - n])
        if not len(basis):
            break
        # γ·U, with U standard Gaussian on 𝒱.
        step = gamma * (rng.standard_normal(len(basis)) @ basis)
        step[hit[:n]] = 0
        change = A @ step
        gap[hit] = np.inf
        shrink = max(1.0, (np.abs(np.concatenate([step, change])) / gap).max())
        theta += step / shrink
        room += change / shrink
    return Walk(np.clip(theta, -1, 1), int(np.count_nonzero(room <= delta)))


def coupled_walk(
    A: Floats,
    start: Floats,
    slack: Floats,
    horizon: float,
    rng: np.random.Generator,
    columns: Indices,
    N: int,
    gamma: float,
) -> Walk:
    """Steps γ·P·g, where g ∈ R^N belongs to the step and P projects off the faces hit so far.

    `columns` says which of the N coordinates A and `start` hold. So two runs with one seed push
    each coordinate alike, whichever others are free: the fixed randomness of Definition 4.2. A step
    that meets a face goes on along it, which makes the walk a martingale only as γ → 0.
    """
    A, room = unit_rows(A, slack)
    n = len(start)
    frozen = np.abs(start) == 1
    gaps = Gaps(np.where(frozen, np.inf, 1 + start), room, np.where(frozen, np.inf, 1 - start))
    theta = start.copy()
    basis = np.hstack([np.eye(n), A.T])[~frozen]
    for _ in range(math.ceil(horizon / gamma**2)):
        deadline.tick()
        push = gamma * rng.standard_normal(N)[columns]
        # Each pass ends the step, or hits a new face.
        for _face in range(gaps.size + 1):
            if not len(basis):
                break
            move = (basis[:, :n] @ push) @ basis
            speed = np.concatenate([move, -move[:n]])
            rate = speed / np.maximum(gaps.all, TOUCHING, out=gaps.all)
            face = int(rate.argmin())
            share = -1 / min(rate.item(face), -1)
            blas.daxpy(speed, gaps.all, a=share)
            if share == 1:
                break
            index, sign = gaps.hit(face)
            push = (1 - share) * push
            if sign:
                theta[index] = sign
            basis = _remove(basis, basis[:, index])
        if not len(basis):
            break
    theta = np.where(np.isfinite(gaps.lower), np.clip(gaps.lower - 1, -1, 1), theta)
    return Walk(theta, int(np.isinf(gaps.rows).sum()))


def _remove(basis: Floats, normal: Floats) -> Floats:
    """One Householder update: the part of the basis's span that is orthogonal to `normal`."""
    size = float(np.linalg.norm(normal))
    if size < DEPENDENT:
        return basis
    mirror = normal.copy()
    mirror[0] += math.copysign(size, mirror[0])
    return basis[1:] - np.outer(mirror[1:], (2 / (mirror @ mirror)) * (mirror @ basis))
