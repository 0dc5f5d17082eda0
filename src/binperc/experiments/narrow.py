"""Sampled rows for a solver that moves few coordinates. Only their columns are drawn.

The first query is a vector of signs. Until a query departs from it in some column, or asks for that
column, a row needs of all such pinned columns only one Gaussian: its product with their signs. The
law is that of sampled.py. See "Pinned columns" in docs/methods.md.
"""

import math

import numpy as np

from binperc.arrays import Floats, Indices, signs
from binperc.experiments.sampled import SampledRows
from binperc.rounding.pinned import Pinned
from binperc.solvers.rows import NO_ROWS


class NarrowRows(SampledRows):
    """A piece has the known columns in order, and then the pinned ones' product, of variance 1."""

    pins_columns = True

    def __init__(self, seed: int, M: float, N: int, trial: int, reach_factor: float = 1.0) -> None:
        super().__init__(seed, M, N, trial, reach_factor)
        self._signs: Floats | None = None
        self._known: Indices = NO_ROWS
        self._has_forgotten = False

    @property
    def _pinned(self) -> int:
        return self.N - len(self._known)

    def near(
        self, theta: Floats, margin: float, also: Indices = NO_ROWS, but: Indices = NO_ROWS
    ) -> tuple[Indices, Floats]:
        indices, X = self.near_on(np.arange(self.N), theta, margin, also)
        is_wanted = ~np.isin(indices, but)
        return indices[is_wanted], X.entries[is_wanted]

    def near_on(
        self, columns: Indices, theta: Floats, margin: float, also: Indices = NO_ROWS
    ) -> tuple[Indices, Pinned]:
        bound = margin * math.sqrt(self.N)
        self._release(np.union1d(columns, self._departures(theta)))
        self._draw_below(theta, bound)
        products = self._drawn_products(theta)
        wanted = products < bound
        wanted[also] = True
        entries = self._gathered(wanted, np.searchsorted(self._known, columns))
        rest = products[wanted] - entries @ theta[columns]
        return np.flatnonzero(wanted), Pinned(entries, columns, rest)

    def forget_unmoved(self) -> None:
        """Pin them again, so that the many rows that a walk watches are drawn without them."""
        moved = np.concatenate([NO_ROWS, *(self._departures(theta) for theta, _ in self._covered)])
        stays = np.isin(self._known, moved)
        if self._signs is None or stays.all():
            return
        weights = np.append(np.where(stays, 0, self._signs[self._known]), math.sqrt(self._pinned))
        weights /= np.linalg.norm(weights)
        for place, piece in enumerate(self._pieces):
            self._pieces[place] = np.column_stack([piece[:, :-1][:, stays], piece @ weights])
        self._known = self._known[stays]
        self._has_forgotten = True

    def _departures(self, theta: Floats) -> Indices:
        """The columns in which θ is not the sign that the first query had."""
        if self._signs is None:
            self._signs = signs(theta).astype(float)
        return np.flatnonzero(theta != self._signs)

    def _as_drawn(self, theta: Floats) -> Floats:
        self._release(self._departures(theta))
        return np.append(theta[self._known], math.sqrt(self._pinned))

    def _release(self, columns: Indices) -> None:
        """Draw the rows' entries in these columns, given their product with the pinned signs.

        Independent Gaussians, less each one's share of what their sum misses by, have that law.
        """
        new = np.setdiff1d(columns, self._known)
        if not len(new) or self._signs is None:
            return
        if self._has_forgotten:
            raise RuntimeError("a solver moved a coordinate that it had promised to leave")
        if count := sum(map(len, self._pieces)):
            self._require_room(math.log(count), len(new))
        before = self._pinned
        after = before - len(new)
        known = np.union1d(self._known, new)
        new_signs = self._signs[new]
        order = np.append(np.argsort(np.concatenate([self._known, new])), len(known))
        for place, piece in enumerate(self._pieces):
            drawn = self._rng.standard_normal((len(piece), len(new) + 1))
            weights = np.append(new_signs, math.sqrt(after))
            missing = piece[:, -1] * math.sqrt(before) - drawn @ weights
            drawn += np.outer(missing / before, weights)
            self._pieces[place] = np.hstack([piece[:, :-1], drawn]).take(order, axis=1)
        self._known = known
