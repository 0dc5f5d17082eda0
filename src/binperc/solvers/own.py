"""A user's function `f(X, kappa, seed, **options) -> signs`, in the shape of one of our methods."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from binperc.arrays import Signs
from binperc.errors import InputError, described
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows


@dataclass(frozen=True)
class Own:
    function: Callable[..., Any]
    Options = dict

    @property
    def name(self) -> str:
        function = getattr(self.function, "func", self.function)
        return getattr(function, "__name__", type(function).__name__)

    def run(self, rows: Rows, kappa: float, seed: int, options: dict[str, Any]) -> Attempt:
        """It gets a copy, as a read-only view could be made writable again."""
        X = rows.matrix().copy()
        X.flags.writeable = False
        try:
            answer = self.function(X, kappa, seed, **options)
        except (Exception, SystemExit) as error:
            raise InputError(f"{self.name} raised {described(error)}") from error
        return Attempt(self._signs(answer, rows.N))

    def _signs(self, answer: Any, N: int) -> Signs:
        wanted = f"and must return {N} signs, each +1 or -1"
        try:
            theta = np.asarray(answer)
        except (ValueError, TypeError):
            theta = np.asarray(None)
        if theta.dtype.kind not in "iuf":
            given = f"values of type {theta.dtype}" if theta.ndim else type(answer).__name__
            raise InputError(f"{self.name} returned {given.replace('NoneType', 'None')}, {wanted}")
        if theta.shape != (N,):
            raise InputError(f"{self.name} returned the shape {theta.shape}, {wanted}")
        if len(odd := theta[np.abs(theta) != 1]):
            raise InputError(f"{self.name} returned the value {odd[0]:g}, {wanted}")
        return theta.astype(np.int64)
