"""Seeded instances. A seed comes from what the instance is, never from a position."""

import hashlib
import math
import numbers
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from binperc.arrays import Floats, Signs, real_array, signs
from binperc.errors import InputError, described
from binperc.solvers.rows import HELD_BYTES, Rows
from binperc.solvers.symmetric import stacked

# "gaussian", "rademacher", or a user's function of a generator and a shape.
Entries = str | Callable[..., Any]

# Each block of this many entries has its own stream. Changing it would change every instance.
BLOCK_ENTRIES = 2**20
# Rows that are not kept are made in pieces that stay in the processor's cache.
PIECE_ENTRIES = 2**16
# An instance turns towards the one whose number is higher by this, which no sweep reaches.
PARTNER = 2**31


class GaussianRows(Rows):
    """Instance number `trial` of shape M×N. Each block of rows has a stream of its own.

    Up to `held_bytes`, the matrix is kept. A larger one is generated afresh on every pass.
    """

    scale = 1.0

    def __init__(self, seed: int, M: int, N: int, trial: int, held_bytes: int = HELD_BYTES) -> None:
        super().__init__(np.empty((0, N)), (M, N))
        self.identity = seed, M, N, trial
        self.solver_seed = seed + trial
        self._height = max(BLOCK_ENTRIES // N, 1)
        self._digest: str | None = None
        if held_bytes >= 8 * M * N:
            self.matrix()

    def _stream(self, start: int) -> np.random.Generator:
        sequence = np.random.SeedSequence(self.identity, spawn_key=(start,))
        return np.random.Generator(np.random.SFC64(sequence))

    def matrix(self) -> Floats:
        if not self.is_held:
            self._X = np.empty((self.M, self.N))
            for start in range(0, self.M, self._height):
                self._stream(start).standard_normal(out=self._X[start : start + self._height])
        return self._X

    def blocks(self) -> Iterator[Floats]:
        piece = np.empty((max(PIECE_ENTRIES // self.N, 1), self.N))
        for start in range(0, self.M, self._height):
            if self.is_held:
                yield self._X[start : start + self._height]
                continue
            stream = self._stream(start)
            for left in range(min(self._height, self.M - start), 0, -len(piece)):
                yield stream.standard_normal(out=piece[:left])

    def digest(self) -> str:
        if self._digest is None:
            self._digest = _digest_of(self)
        return self._digest


def _digest_of(rows: Rows) -> str:
    """Of the entries in single precision, which a platform's last bit does not change."""
    sha = hashlib.sha256()
    for block in rows.blocks():
        sha.update(block.astype("<f4").data)
    return sha.hexdigest()[:16]


class OtherRows(Rows):
    """An instance with other entries, one turned by the angle τ, or the stacked matrix of a
    two-sided one. X(τ) is cos τ·X + sin τ·X′, for an independent X′.

    Rademacher entries are the signs of the Gaussian instance of the same seed, shape and number.
    """

    def __init__(
        self,
        seed: int,
        M: int,
        N: int,
        trial: int,
        entries: Entries,
        two_sided: bool,
        tau: float = 0.0,
    ) -> None:
        if callable(entries):
            X = _own_entries(entries, np.random.default_rng([seed, M, N, trial]), M, N)
        else:
            X = instance(seed, M, N, trial).matrix()
            X = signs(X).astype(float) if entries == "rademacher" else X
        if tau:
            other = GaussianRows(seed, M, N, trial + PARTNER).matrix()
            X = math.cos(tau) * X + math.sin(tau) * other
        super().__init__(stacked(X) if two_sided else X)
        self.is_symmetric = two_sided
        self.solver_seed = seed + trial

    def digest(self) -> str:
        return _digest_of(self)


def _own_entries(entries: Callable[..., Any], rng: np.random.Generator, M: int, N: int) -> Floats:
    """A copy, as the function may keep its own and change it."""
    try:
        given = entries(rng, (M, N))
    except (Exception, SystemExit) as error:
        raise InputError(f"the function for the entries raised {described(error)}") from error
    try:
        X = real_array(given, "matrix", 2)
    except ValueError as error:
        raise InputError(f"the function for the entries failed: its {error}") from None
    if X.shape != (M, N):
        raise InputError(f"the function for the entries returned the shape {X.shape} for {M, N}")
    return X.copy()


def gaussian_instance(seed: int, M: int, N: int, trial: int) -> Floats:
    """The matrix behind a row of a table. Its trial ran `solve` with the seed `seed + trial`.

    Parameters
    ----------
    seed, M, N, trial : int
        The columns of those names.

    Returns
    -------
    (M, N) array
        Independent standard Gaussians.

    Examples
    --------
    >>> import binperc
    >>> binperc.gaussian_instance(0, 20, 30, 0).shape
    (20, 30)
    """
    for name, value in {"seed": seed, "M": M, "N": N, "trial": trial}.items():
        least = int(name == "N")
        if isinstance(value, bool) or not isinstance(value, numbers.Integral) or value < least:
            raise ValueError(f"{name} must be an integer of at least {least}, not {value!r}")
    return GaussianRows(int(seed), int(M), int(N), int(trial)).matrix()


_latest: list[GaussianRows] = []


def instance(seed: int, M: int, N: int, trial: int) -> GaussianRows:
    """The instance, shared with the task before if that had the same one."""
    if not _latest or _latest[0].identity != (seed, M, N, trial):
        _latest.clear()
        _latest.append(GaussianRows(seed, M, N, trial))
    return _latest[0]


def forget_instance() -> None:
    """And with it the LPs that were solved on it."""
    _latest.clear()


def pack(theta: Signs) -> str:
    """'x', then one bit for each sign (1 for +1, first sign highest) in hexadecimal."""
    return "x" + np.packbits(theta > 0).tobytes().hex()


def unpack(text: str, N: int) -> Signs:
    bits = np.unpackbits(np.frombuffer(bytes.fromhex(text.removeprefix("x")), np.uint8))
    if not N <= len(bits) < N + 8:
        raise ValueError(f"holds {len(bits)} signs, not {N}")
    return 2 * bits[:N].astype(np.int64) - 1
