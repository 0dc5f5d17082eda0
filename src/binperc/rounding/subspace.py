"""The directions that run along every face that the walk has hit."""

import numpy as np
from scipy.linalg import blas, lapack, qr

from binperc.arrays import Floats, Indices

# Neither constant changes the law of the walk's end much, and both were tuned for speed.
# How many directions are drawn at a time.
WIDTH = 64
# For each coordinate, projecting off t rows costs t², and keeping a basis BASIS_COST·dimensions.
BASIS_COST = 48


class Subspace:
    """While few rows are tight it keeps their `normals`, and after that an orthonormal `basis`."""

    def __init__(self, n: int) -> None:
        self.dimensions = n
        self.moving = np.ones(n, dtype=bool)
        self.normals = np.empty((n, 0))
        self.basis: Floats | None = np.eye(n) if self.is_small else None

    @property
    def is_small(self) -> bool:
        return self.dimensions <= WIDTH

    def directions(self, rng: np.random.Generator) -> Floats:
        """WIDTH standard Gaussian directions, or the whole basis if the subspace is small."""
        if self.basis is not None:
            if self.is_small:
                return self.basis
            return rng.standard_normal((WIDTH, self.dimensions)) @ self.basis
        noise = rng.standard_normal((WIDTH, len(self.moving))) * self.moving
        if not self.normals.size:
            return noise
        across = qr(self.normals, mode="economic", check_finite=False)[0]
        return noise - (noise @ across) @ across.T

    def restrict(self, coordinates: Indices, normals: Floats) -> None:
        """Add independent faces: fixed coordinates, and rows with these columns as normals."""
        self.dimensions -= len(coordinates) + normals.shape[1]
        self.moving[coordinates] = False
        if self.basis is not None:
            faces = np.hstack([self.basis[:, coordinates], self.basis @ normals])
            self.basis = _without(self.basis, faces)
            return
        self.normals = np.hstack([self.normals, normals]) * self.moving[:, None]
        if self.is_small or self.normals.shape[1] ** 2 > BASIS_COST * self.dimensions:
            places = np.flatnonzero(self.moving)
            axes = np.zeros((len(places), len(self.moving)))
            axes[np.arange(len(places)), places] = 1
            self.basis = _without(axes, self.normals[self.moving])
            self.normals = np.empty((0, 0))

    def drop_fixed(self) -> None:
        """From now on, a direction has entries only for the coordinates that are `moving` now."""
        if self.basis is None:
            self.normals = self.normals[self.moving]
        else:
            self.basis = self.basis.compress(self.moving, axis=1)
        self.moving = self.moving[self.moving]


def _without(basis: Floats, normals: Floats) -> Floats:
    """An orthonormal basis of the directions along some faces, in the same memory.

    The columns of `normals` are the faces' normals, written in `basis`.
    """
    count = normals.shape[1]
    if not 0 < count < len(basis):
        return basis[count:]
    # Householder mirrors turn the faces' normals into the first rows, which are then dropped.
    mirrors, factors, _ = lapack.dgeqrt(count, normals)
    mirrors[:count] = np.tril(mirrors[:count], -1) + np.eye(count)
    images = mirrors.T @ basis
    weights = mirrors[count:] @ np.triu(factors).T
    # basis[count:] - weights @ images, transposed so that BLAS can work in place.
    return blas.dgemm(-1.0, images.T, weights.T, 1.0, basis[count:].T, overwrite_c=1).T
