"""Seeded Gaussian instances. A seed comes from what the instance is, never from a position."""

import hashlib
import numbers
from collections.abc import Iterator

import numpy as np

from binperc.arrays import Floats, Signs
from binperc.solvers.rows import HELD_BYTES, Rows

# Each block of this many entries has its own stream. Changing it would change every instance.
BLOCK_ENTRIES = 2**20
# Rows that are not kept are made in pieces that stay in the processor's cache.
PIECE_ENTRIES = 2**16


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
        """Of the entries in single precision, which a platform's last bit does not change."""
        if self._digest is None:
            sha = hashlib.sha256()
            for block in self.blocks():
                sha.update(block.astype("<f4").data)
            self._digest = sha.hexdigest()[:16]
        return self._digest


def gaussian_instance(seed: int, M: int, N: int, trial: int) -> Floats:
    """The matrix behind a row of a table. Its trial ran `solve` with the seed `seed + trial`."""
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


def pack(theta: Signs) -> str:
    """'x', then one bit for each sign (1 for +1, first sign highest) in hexadecimal."""
    return "x" + np.packbits(theta > 0).tobytes().hex()


def unpack(text: str, N: int) -> Signs:
    bits = np.unpackbits(np.frombuffer(bytes.fromhex(text.removeprefix("x")), np.uint8))
    if not N <= len(bits) < N + 8:
        raise ValueError(f"holds {len(bits)} signs, not {N}")
    return 2 * bits[:N].astype(np.int64) - 1
