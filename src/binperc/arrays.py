"""Array types, and the checks that every public function applies to its input."""

import dataclasses
import functools
import math
import numbers
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[Any]  # float64, or float32 where speed counts
Indices = NDArray[np.intp]
Signs = NDArray[np.int64]


def signs(x: Floats) -> Signs:
    """The nearest corner of the cube. Zero goes to +1."""
    return np.where(x < 0, -1, 1).astype(np.int64)


def subsets(n: int) -> Floats:
    """All 2ⁿ vectors of zeros and ones, as rows: the bits of 0, 1, 2, …, lowest first."""
    return (np.arange(2**n)[:, None] >> np.arange(n) & 1).astype(float)


def corners(n: int) -> Floats:
    """All 2ⁿ sign vectors, as rows."""
    return 1 - 2 * subsets(n)


def row_lengths(X: Floats) -> Floats:
    """‖X_j‖ for each row, with no copy of X."""
    return np.sqrt(np.einsum("ij,ij->i", X, X))


def same_fields(one: Any, other: object) -> bool:
    """`==` for a dataclass that holds arrays. NaN, which marks "does not apply", equals itself."""
    names = [field.name for field in dataclasses.fields(one)]
    if type(other) is not type(one):
        return False
    return all(_same(getattr(one, name), getattr(other, name)) for name in names)


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        return np.array_equal(one, other)
    return bool(one == other or (one != one and other != other))


def real_number(value: float, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise ValueError(f"{name} must be a finite real number, not {value!r}")
    return float(value)


def elementwise(function: Callable[..., float]) -> Callable[..., Any]:
    """A function of κ that gives a float for a number, and an array for an array."""

    @functools.wraps(function)
    def wrapped(kappa: Any, *more: Any, **options: Any) -> Any:
        if np.ndim(kappa) == 0:
            return function(
                kappa.item() if isinstance(kappa, np.ndarray) else kappa, *more, **options
            )
        values = np.asarray(kappa)
        results = [function(x, *more, **options) for x in values.ravel().tolist()]
        return np.reshape(results, values.shape)

    return wrapped


def _from_objects(array: NDArray[Any]) -> NDArray[Any]:
    """A DataFrame that mixes numbers with booleans or with pandas' NA arrives as objects."""
    kinds = set(map(type, array.flat))
    missing = {kind for kind in kinds if kind.__name__ == "NAType"}
    if not all(issubclass(kind, numbers.Real | np.bool_) for kind in kinds - missing):
        return array
    entries = [math.nan if type(entry) in missing else entry for entry in array.flat]
    return np.array(entries, dtype=float).reshape(array.shape)


def real_array(values: ArrayLike, name: str, ndim: int) -> Floats:
    """A read-only float64 view of `values`, copied only if its type or layout demands it."""
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries; fill or drop them")
    try:
        array = np.asarray(values.toarray() if hasattr(values, "toarray") else values)
    except ValueError:
        raise ValueError(f"{name} must be rectangular, but its rows differ in length") from None
    if array.dtype == object:
        array = _from_objects(array)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{name} must be an array of real numbers, not of {array.dtype}")
    if array.ndim != ndim:
        raise ValueError(f"{name} must have {ndim} dimension(s), but its shape is {array.shape}")
    if array.shape[-1] == 0:
        raise ValueError(f"{name} must have at least one column, but its shape is {array.shape}")
    view = np.ascontiguousarray(array, dtype=np.float64).view()
    if view.size and not max(-view.min(), view.max()) < 1e100:
        index = tuple(int(i) for i in np.argwhere(~(np.abs(view) < 1e100))[0])
        raise ValueError(f"{name}{list(index)} is {view[index]}; entries must be finite (< 1e100)")
    view.flags.writeable = False
    return view
