"""Whether the cone Xθ ≥ 0 has room in it. If it has none, every LP at margin 0 is degenerate."""

import enum

import numpy as np
from scipy.linalg import blas, lapack
from scipy.special import expit

from binperc import deadline
from binperc.arrays import Floats

# These affect correctness. A gradient below NO_MARGIN times the weights counts as zero. The proof
# that the cone is empty allows for rounding in the gradient, and in the matrix that is factored.
NO_MARGIN = 1e-9
GRADIENT_ERROR = 1e-12
GRAM_ERROR = 1e-11
# These affect speed only, as "we could not tell" is always a safe answer. Of the step lengths, the
# first is taken whose loss is within a share TIED_LOSS of the least.
MOST_STEPS = 60
RIDGE = 1e-13
LENGTHS = (1, 2, 4, 0.5, 0.1)
TIED_LOSS = 1e-12
# A sample of this many rows for each column is tried first, if there are twice as many.
SAMPLED = 3


class Cone(enum.Enum):
    ROOMY = "some θ has Xθ > 0, or we could not tell"
    FLAT = "the largest margin is 0"
    EMPTY = "no sign vector has Xθ ≥ 0"


def cone_of(X: Floats) -> Cone:
    """A few rows usually settle it, and more rows can only narrow the cone."""
    M, N = X.shape
    if M > 2 * SAMPLED * N and _by_newton(X[:: M // (SAMPLED * N)]) is Cone.EMPTY:
        return Cone.EMPTY
    return _by_newton(X) if M > N else Cone.ROOMY


def _by_newton(X: Floats) -> Cone:
    """Minimise the logistic loss of Xθ. Its gradient is -Xᵀy, with weights y > 0 on the rows.

    For θ in the cube with Xθ ≥ 0, ‖diag(y)Xθ‖₂ ≤ y·Xθ ≤ ‖Xᵀy‖₁. So a vanishing gradient leaves no
    margin, and no sign vector either if diag(y)X is far enough from singular.
    """
    lengths = np.sqrt(np.einsum("ij,ij->i", X, X))
    A = X / np.where(lengths > 0, lengths, 1)[:, None]
    N = X.shape[1]
    products = np.zeros(len(A))
    for _ in range(MOST_STEPS):
        deadline.tick()
        y = expit(-products)
        pull = y @ A
        residual = float(np.abs(pull).sum())
        if residual < NO_MARGIN * y.sum():
            least = 4 * (residual + GRADIENT_ERROR * y.sum()) ** 2 / N + GRAM_ERROR * (y @ y)
            return Cone.FLAT if _factor(A, y, -least)[1] else Cone.EMPTY
        curvature = y * expit(products)
        factor, failed = _factor(A, np.sqrt(curvature), RIDGE * curvature.sum())
        if failed:
            break
        change = A @ lapack.dpotrs(factor, pull)[0]
        losses = {s: np.logaddexp(0, -products - s * change).sum() for s in LENGTHS}
        near = min(losses.values()) + TIED_LOSS * losses[1]
        products = products + next(s for s, loss in losses.items() if loss <= near) * change
        if products.min() > 0:
            break
    return Cone.ROOMY


def _factor(A: Floats, weights: Floats, shift: float) -> tuple[Floats, int]:
    """Cholesky of Aᵀdiag(weights²)A + shift·I, and whether it failed."""
    gram = blas.dsyrk(1.0, (A * weights[:, None]).T)
    gram.flat[:: len(gram) + 1] += shift
    return lapack.dpotrf(gram, overwrite_a=1, clean=0)
