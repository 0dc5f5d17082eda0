"""Array types, and the checks that every public function applies to its input."""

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


def real_number(value: float, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise ValueError(f"{name} must be a finite real number, not {value!r}")
    return float(value)


def _is_real(kind: type) -> bool:
    return issubclass(kind, numbers.Real | np.bool_)


def elementwise(function: Callable[[float], float]) -> Callable[[Any], Any]:
    """A function of κ that gives a float for a number, and an array for an array."""

    @functools.wraps(function)
    def wrapped(kappa: Any) -> Any:
        if np.ndim(kappa) == 0:
            return function(kappa.item() if isinstance(kappa, np.ndarray) else kappa)
        values = np.asarray(kappa)
        return np.reshape([function(x) for x in values.ravel().tolist()], values.shape)

    return wrapped


def real_array(values: ArrayLike, name: str, ndim: int) -> Floats:
    """A read-only float64 view of `values`, copied only if its type or layout demands it."""
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries; fill or drop them")
    try:
        array = np.asarray(values.toarray() if hasattr(values, "toarray") else values)
    except ValueError:
        raise ValueError(f"{name} must be rectangular, but its rows differ in length") from None
    # A DataFrame that mixes numbers and booleans arrives as objects.
    if array.dtype == object and all(map(_is_real, set(map(type, array.flat)))):
        array = array.astype(float)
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
