"""Rows for a θ that moves in only some coordinates."""

from dataclasses import dataclass

import numpy as np

from binperc.arrays import Floats, Indices


@dataclass(frozen=True)
class Pinned:
    """The `entries` in the sorted `columns`, and what all other columns add to each x·θ.

    It answers as the whole matrix would, as long as θ stays as it is in those others.
    """

    entries: Floats
    columns: Indices
    rest: Floats

    def __len__(self) -> int:
        return len(self.entries)

    def __matmul__(self, theta: Floats) -> Floats:
        return self.entries @ theta[self.columns] + self.rest

    def take(self, columns: Indices, axis: int) -> Floats:
        return self.entries.take(np.searchsorted(self.columns, columns), axis=axis)


Matrix = Floats | Pinned
