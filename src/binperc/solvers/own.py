"""A user's function `f(X, kappa, seed, **options)`, in the shape of one of our methods.

It returns signs, or signs and a dict of its own measurements.
"""

import contextlib
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from binperc.arrays import Signs
from binperc.errors import InputError, described
from binperc.solvers import queries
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

    def takes(self, parameter: str) -> bool:
        """A compiled function may not tell."""
        with contextlib.suppress(TypeError, ValueError):
            return parameter in inspect.signature(self.function).parameters
        return False

    def keywords(self, options: dict[str, Any], two_sided: bool) -> dict[str, Any]:
        """The option `stacked` is for us. `two_sided` says which problem the function is given."""
        keywords = {name: x for name, x in options.items() if name != "stacked" or self.takes(name)}
        if self.takes("two_sided"):
            keywords["two_sided"] = two_sided and not options.get("stacked")
        return keywords

    def run(self, rows: Rows, kappa: float, seed: int, options: dict[str, Any]) -> Attempt:
        return self.prepared(rows, kappa, seed, options)()

    def prepared(
        self, rows: Rows, kappa: float, seed: int, options: dict[str, Any]
    ) -> Callable[[], Attempt]:
        """The call, on a copy of X. It may do to that what it likes, as the original judges it."""
        keywords = self.keywords(options, rows.is_symmetric)
        given: Any
        if rows.is_sampled:
            given = queries.Rows.of(rows)
        elif keywords.get("two_sided"):
            given, kappa = rows.matrix()[: rows.M // 2].copy(), -kappa
        else:
            given = rows.matrix().copy()

        def call() -> Attempt:
            try:
                answer = self.function(given, kappa, seed, **keywords)
            except (Exception, SystemExit) as error:
                raise InputError(f"{self.name} raised {described(error)}") from error
            if isinstance(answer, tuple) and len(answer) == 2 and isinstance(answer[1], Mapping):
                return Attempt(self._signs(answer[0], rows.N), measurements=dict(answer[1]))
            return Attempt(self._signs(answer, rows.N))

        return call

    def _signs(self, answer: Any, N: int) -> Signs:
        try:
            theta = np.asarray(answer)
        except (ValueError, TypeError):
            theta = np.asarray(None)
        if theta.dtype.kind not in "iuf" or theta.shape != (N,) or (np.abs(theta) != 1).any():
            raise InputError(no_signs(self.name, answer, theta, N))
        return theta.astype(np.int64)
