"""Rows that were drawn piece by piece, and may be too many to hold beside a solver's copy."""

import tempfile
import weakref
from collections.abc import Iterator
from typing import IO

import numpy as np

from binperc.arrays import Floats
from binperc.errors import InputError

# The pieces beyond so many bytes wait in a temporary file.
KEPT_BYTES = 400_000_000


class Pieces:
    """A list that can only grow. A piece comes back with the same bits, wherever it has been."""

    def __init__(self) -> None:
        self._kept: list[Floats] = []
        self._bytes = 0
        self._file: IO[bytes] | None = None
        self._places: list[int] = []

    def append(self, piece: Floats) -> None:
        self._bytes += piece.nbytes
        if self._bytes <= KEPT_BYTES:
            self._kept.append(piece)
            return
        try:
            if self._file is None:
                self._file = tempfile.TemporaryFile()  # noqa: SIM115
                weakref.finalize(self, self._file.close)
            self._places.append(self._file.seek(0, 2))
            np.save(self._file, piece)
        except OSError as error:
            raise InputError(
                f"the sampled rows need {self._bytes / 1e9:.1f} GB or more of temporary files "
                f"({error}). Set TMPDIR to a folder with more room."
            ) from None

    def __iter__(self) -> Iterator[Floats]:
        yield from self._kept
        if self._file:
            for place in self._places:
                self._file.seek(place)
                yield np.load(self._file)
