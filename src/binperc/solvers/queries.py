"""An instance as a user's function sees it, when there are too many rows to write down."""

from typing import Any, NoReturn

from numpy.typing import ArrayLike

from binperc.arrays import Floats, Indices, real_array, real_number
from binperc.solvers import rows as ours


class Rows:
    """The rows of an instance, to be asked for. There are `M` of them, each of length `N`.

    Under `rows="sampled"`, a function gets such an object in place of X. `Rows(X)` wraps a matrix,
    so that the same function can run on that.

    Examples
    --------
    >>> import binperc
    >>> rows = binperc.Rows([[1, 1], [-1, -1], [1, -3]])
    >>> indices, entries = rows.below([1, 1], 0)
    >>> indices.tolist(), entries.tolist()
    ([1, 2], [[-1.0, -1.0], [1.0, -3.0]])
    """

    def __init__(self, X: ArrayLike) -> None:
        self._rows = ours.Rows(real_array(X, "X", 2))

    @classmethod
    def of(cls, rows: ours.Rows) -> "Rows":
        wrapped = cls.__new__(cls)
        wrapped._rows = rows
        return wrapped

    @property
    def M(self) -> int:
        return self._rows.M

    @property
    def N(self) -> int:
        return self._rows.N

    def below(self, theta: ArrayLike, margin: float) -> tuple[Indices, Floats]:
        """Every row x with x·θ < margin·√N: the index that it keeps, and a copy of it."""
        vector = real_array(theta, "theta", 1)
        if len(vector) != self.N:
            raise ValueError(f"theta must have N = {self.N} entries, and has {len(vector)}")
        return self._rows.near(vector, real_number(margin, "margin"))

    def __array__(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("sampled rows are no matrix. Ask for some with rows.below(theta, margin)")

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(
            f"sampled rows are no matrix, and have no '{name}'. They have M, N and below(theta, "
            "margin)"
        )
