"""The rows of an instance, held in memory or generated block by block."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from binperc.arrays import Floats, Indices, Signs


class Rows:
    """An M×N matrix. A subclass that generates its rows overrides `blocks` and `matrix`."""

    def __init__(self, X: Floats, shape: tuple[int, int] | None = None) -> None:
        self._X = X
        self.M: int = (shape or X.shape)[0]
        self.N: int = (shape or X.shape)[1]
        # Stage 1 results, so that methods run on one instance solve each LP once.
        self.solved_lps: dict[tuple, Any] = {}

    def blocks(self) -> Iterator[Floats]:
        yield self._X

    def matrix(self) -> Floats:
        return self._X

    def products(self, vectors: Floats | Signs) -> Floats:
        """X @ vectors, over all rows."""
        vectors = vectors.astype(float)
        return np.concatenate([block @ vectors for block in self.blocks()])

    def near(self, theta: Floats, margin: float, also: Indices) -> tuple[Indices, Floats]:
        """The rows whose margin at θ is below `margin`, with the rows `also`."""
        wanted = np.zeros(self.M, dtype=bool)
        wanted[also] = True
        kept, start = [], 0
        for block in self.blocks():
            chosen = wanted[start : start + len(block)]
            chosen |= block @ theta < margin * math.sqrt(self.N)
            kept.append(block[chosen])
            start += len(block)
        return np.flatnonzero(wanted), np.concatenate(kept)
