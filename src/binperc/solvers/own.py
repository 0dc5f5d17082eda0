"""A user's function `f(X, kappa, seed, **options)`, in the shape of one of our methods.

It returns signs, or signs and a dict of its own measurements.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from binperc.arrays import Floats, Signs
from binperc.errors import InputError, described
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows
from binperc.solvers.words import no_signs


@dataclass(frozen=True)
class Own:
    function: Callable[..., Any]
    Options = dict

    @property
    def name(self) -> str:
        function = getattr(self.function, "func", self.function)
        return getattr(function, "__name__", type(function).__name__)

    def run(self, rows: Rows, kappa: float, seed: int, options: dict[str, Any]) -> Attempt:
        return self.run_on_copy(rows.matrix().copy(), kappa, seed, options)

    def run_on_copy(self, X: Floats, kappa: float, seed: int, options: dict[str, Any]) -> Attempt:
        """It may do to X what it likes, as it is judged on the original."""
        N = X.shape[1]
        try:
            answer = self.function(X, kappa, seed, **options)
        except (Exception, SystemExit) as error:
            raise InputError(f"{self.name} raised {described(error)}") from error
        if isinstance(answer, tuple) and len(answer) == 2 and isinstance(answer[1], Mapping):
            return Attempt(self._signs(answer[0], N), measurements=dict(answer[1]))
        return Attempt(self._signs(answer, N))

    def _signs(self, answer: Any, N: int) -> Signs:
        try:
            theta = np.asarray(answer)
        except (ValueError, TypeError):
            theta = np.asarray(None)
        if theta.dtype.kind not in "iuf" or theta.shape != (N,) or (np.abs(theta) != 1).any():
            raise InputError(no_signs(self.name, answer, theta, N))
        return theta.astype(np.int64)
