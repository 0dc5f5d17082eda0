"""Whether the cone Xθ ≥ 0 has room in it. If it has none, every LP at margin 0 is degenerate."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, lapack
from scipy.special import expit

from binperc import deadline
from binperc.arrays import Floats, row_lengths

# These affect correctness.
# A gradient below this share of the weights counts as zero.
NO_MARGIN = 1e-9
# The proof that the cone is empty allows this much for rounding in the gradient.
GRADIENT_ERROR = 1e-12
# For rounding in the matrix that it forms and factors it allows this, or (M + N)·2⁻⁵⁰ if more.
GRAM_ERROR = 1e-11

# These affect speed only, as "we could not tell" is always a safe answer.
# Newton's method ends in about a dozen steps if it ends at all.
MOST_STEPS = 60
# Keeps the Hessian definite where columns are dependent.
RIDGE = 1e-13
# The step lengths tried, in order of preference.
LENGTHS = (1, 2, 4, 0.5, 0.1)
# Losses within this share of each other are equal but for rounding.
TIED_LOSS = 1e-12
# A sample of this many rows for each column is tried first: 2 already leave no room at random.
SAMPLED = 3


@dataclass(frozen=True)
class Cone:
    """`weights` w > 0 on the rows have Xᵀw ≈ 0, and show that the largest margin is 0.

    They are None if some θ has Xθ > 0, or we could not tell. If the cone `is_empty`, they also
    prove that no sign vector has Xθ ≥ 0.
    """

    weights: Floats | None = None
    is_empty: bool = False

    @property
    def has_room(self) -> bool:
        return self.weights is None

    def excludes(self, margin: float) -> bool:
        return (self.is_empty and margin >= 0) or (not self.has_room and margin > 0)


def cone_of(X: Floats) -> Cone:
    """A few rows usually settle it, and more rows can only narrow the cone."""
    M, N = X.shape
    if M > 2 * SAMPLED * N:
        some = slice(None, None, M // (SAMPLED * N))
        if (sample := _by_newton(X[some])).is_empty:
            weights = np.zeros(M)
            weights[some] = sample.weights
            return Cone(weights, is_empty=True)
    return _by_newton(X) if M > N else Cone()


def _by_newton(X: Floats) -> Cone:
    """Minimise the logistic loss of Aθ, for unit rows A. Its gradient is -Aᵀy, with y > 0.

    For θ in the cube with Aθ ≥ 0, ‖diag(y)Aθ‖₂ ≤ y·Aθ ≤ ‖Aᵀy‖₁. So a vanishing gradient leaves no
    margin. It leaves no sign vector either if the least eigenvalue of Aᵀdiag(y²)A exceeds
    ‖Aᵀy‖₁²/N, which a Cholesky factorisation shows.
    """
    M, N = X.shape
    lengths = row_lengths(X)
    lengths[lengths == 0] = 1
    A = X / lengths[:, None]
    products = np.zeros(M)
    for _ in range(MOST_STEPS):
        deadline.tick()
        y = expit(-products)
        pull = y @ A
        residual = float(np.abs(pull).sum())
        if residual < NO_MARGIN * y.sum():
            needed = 4 * (residual + GRADIENT_ERROR * y.sum()) ** 2 / N
            allowance = max(GRAM_ERROR, (M + N) * 2.0**-50) * (y @ y)
            _, failed = _factor(A, y, -(needed + allowance))
            return Cone(y / lengths, is_empty=not failed)
        curvature = y * expit(products)
        factor, failed = _factor(A, np.sqrt(curvature), RIDGE * curvature.sum())
        if failed:
            break
        change = A @ lapack.dpotrs(factor, pull)[0]
        losses = {s: np.logaddexp(0, -products - s * change).sum() for s in LENGTHS}
        good_enough = min(losses.values()) + TIED_LOSS * losses[1]
        length = next(s for s, loss in losses.items() if loss <= good_enough)
        products = products + length * change
        if products.min() > 0:
            break
    return Cone()


def _factor(A: Floats, weights: Floats, shift: float) -> tuple[Floats, int]:
    """Cholesky of Aᵀdiag(weights²)A + shift·I, and whether it failed."""
    deadline.afford(A.size * A.shape[1] + A.shape[1] ** 3 / 3)
    gram = blas.dsyrk(1.0, (A * weights[:, None]).T)
    gram.flat[:: len(gram) + 1] += shift
    return lapack.dpotrf(gram, overwrite_a=1, clean=0)
