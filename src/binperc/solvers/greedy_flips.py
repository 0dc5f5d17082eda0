"""Ours, for κ ≪ 0: from random signs, keep flipping the coordinates that lift the lowest rows most.

Put n = N/κ², and call y = |κ|·(margin - κ) a row's height. A flip moves each low row by a step of
mean 2/n and variance 4/n, so in the time t = 4·flips/n the heights are Brownian motions with drift
½. Holding them all above a wall at w takes the extra drift 1/(exp(y - w) - 1). So that is a row's
weight, and we flip where the weighted rows gain most. It is a heuristic, and nothing is proved.
"""

import logging
import math

import numpy as np
from pydantic import Field
from scipy.sparse import csr_array

from binperc import deadline
from binperc.arrays import Floats, Signs, signs
from binperc.fields import Model, Positive
from binperc.solvers.result import Attempt
from binperc.solvers.rows import NO_ROWS, Rows, height_unit
from binperc.streams import Purpose, stream

NEEDS_EVERY_ROW = False
ASKS_OFTEN = True
# These affect only speed and the chance of success. They were tuned with the seed 1, at κ = -6
# and n = 20, and at κ = -3 and n = 100.
# We ask for every row below this height,
ASKED_BELOW = 3.0
# after so much time, in which few rows fall from there to the wall.
ASK_EVERY = 0.5
# A row that we know is watched until it rises above this height.
WATCHED_BELOW = 4.5
# The wall stands at this share of the lowest height, and rises with it to 0.
WALL_SHARE = 0.35
# At the wall a row weighs the inverse of this many of its steps, and not infinitely much.
SOFTNESS = 1.35
# Below the wall, it gains this weight for each unit of depth, over the square of a step.
DEPTH_WEIGHT = 0.2
# A row's part in the pull is brought up to date once its weight has moved by this much.
STALE = 0.02
# A step flips this share of n coordinates, and at least one. With more, it overshoots.
FLIPPED_SHARE = 1 / 160
# A flipped coordinate rests for so many steps, or the next one would flip it back.
REST = 3
# Speed only: the store has room for this many times the rows in it, as their number grows at first.
STORE_FACTOR = 3
log = logging.getLogger(__name__)


class Options(Model):
    horizon: Positive = Field(30, description="It gives up after horizon·N/(4κ²) flips.")


class _Watch:
    """The rows that were low when last asked for, and their heights as θ changes."""

    def __init__(self, rows: Rows, kappa: float) -> None:
        self.rows = rows
        self.kappa = kappa
        self.unit = height_unit(kappa, rows.scale)
        # What x·θ gains for each unit of height.
        self.rise = self.unit * math.sqrt(rows.N)
        self.n = rows.N * (self.unit / rows.scale) ** 2
        self.indices = NO_ROWS
        # X is the first rows of the store.
        self._store: Floats = np.empty((0, rows.N))
        self.X: Floats = self._store
        self.heights: Floats = np.empty(0)
        # Σ weight·x over the rows, and the weights that it was last summed with.
        self._pull: Floats = np.zeros(rows.N)
        self._summed: Floats = np.empty(0)

    def ask(self, theta: Floats) -> None:
        """The rows that stay are not copied. New ones take the places of those that have risen."""
        stays = self.heights < WATCHED_BELOW
        margin = self.kappa + ASKED_BELOW * self.unit
        indices, entries = self.rows.near(theta, margin, but=self.indices[stays])
        count = int(stays.sum()) + len(indices)
        self._make_room(count, entries.dtype)
        # The places below `count` that are open, and the rows that stay but lie beyond it.
        open_places = np.setdiff1d(np.arange(count), np.flatnonzero(stays))
        beyond = count + np.flatnonzero(stays[count:])
        places, refilled = np.split(open_places, [len(indices)])
        self._store[refilled] = self._store[beyond]
        self._store[places] = entries
        known = self.indices
        self.indices = np.resize(known, count)
        self.indices[refilled] = known[beyond]
        self.indices[places] = indices

        self.X = self._store[:count]
        self.heights = self.X @ theta.astype(self.X.dtype) / self.rise - self.kappa / self.unit
        self._summed = self._weights()
        self._pull = self._summed @ self.X

    def _make_room(self, count: int, dtype: np.dtype) -> None:
        """Memory that is never written costs nothing, so the store is generous."""
        if count > len(self._store) or dtype != self._store.dtype:
            self._store = np.empty((STORE_FACTOR * count, self.rows.N), dtype)
            self._store[: len(self.X)] = self.X

    def _weights(self) -> Floats:
        step = 2 / math.sqrt(self.n)
        above = self.heights - WALL_SHARE * min(self.lowest, 0)
        weights = 1 / (np.expm1(np.clip(above, 0, 50)) + SOFTNESS * step)
        weights += DEPTH_WEIGHT / step**2 * np.maximum(-above, 0)
        return weights.astype(self.X.dtype)

    def pull(self) -> Floats:
        """Most rows are high, and their weights hardly move, so only the others are read."""
        change = self._weights() - self._summed
        moved = np.flatnonzero(np.abs(change) > STALE)
        # A sparse row times X reads those rows where they lie, and copies none.
        sparse = csr_array((change[moved], moved, [0, len(moved)]), shape=(1, len(change)))
        self._pull += (sparse @ self.X)[0]
        self._summed[moved] += change[moved]
        return self._pull

    @property
    def lowest(self) -> float:
        return float(self.heights.min(initial=math.inf))


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    theta = signs(stream(seed, Purpose.RANDOM_VECTOR).standard_normal(rows.N)).astype(float)
    watch = _Watch(rows, kappa)
    at_once = max(round(FLIPPED_SHARE * watch.n), 1)
    step_time = 4 * at_once / watch.n
    steps_between_asks = max(round(ASK_EVERY / step_time), 1)
    rests_until = np.zeros(rows.N, int)
    best: Signs = signs(theta)
    best_height = -math.inf
    last_step = math.ceil(options.horizon / step_time)
    for step in range(last_step + 1):
        deadline.tick()
        # Only a fresh answer shows that no row at all is violated.
        if step % steps_between_asks == 0 or step == last_step or watch.lowest >= 0:
            watch.ask(theta)
            log.info("greedy flips: the lowest of %d rows is at %.2f", len(watch.X), watch.lowest)
            if watch.lowest > best_height:
                best, best_height = signs(theta), watch.lowest
                deadline.offer(best, deadline.BEST)
            if best_height >= 0:
                break
        gains = np.where(rests_until > step, -np.inf, -theta * watch.pull())
        flipped = np.argpartition(-gains, at_once - 1)[:at_once]
        theta[flipped] *= -1
        watch.heights += watch.X[:, flipped] @ (2 * theta[flipped]) / watch.rise
        rests_until[flipped] = step + 1 + REST
    return Attempt(best)
