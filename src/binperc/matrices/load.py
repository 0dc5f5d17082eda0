"""Load a matrix, fold its labels into its rows, and say what was read."""

from dataclasses import dataclass
from pathlib import Path

from binperc.arrays import Floats
from binperc.errors import InputError
from binperc.matrices import stored
from binperc.matrices.cells import Dialect
from binperc.matrices.columns import Roles, features
from binperc.matrices.delimited import read_delimited
from binperc.matrices.formats import format_of, opened
from binperc.matrices.table import Limit, Table
from binperc.text import text_lines

READERS = {
    "npy": stored.read_npy,
    "npz": stored.read_npz,
    "mat": stored.read_mat,
    "mtx": stored.read_mtx,
}
LONGEST_LINE = 200_000_000


@dataclass(frozen=True)
class Matrix:
    X: Floats
    labelled: bool
    notes: list[str]


def load_matrix(path: Path, roles: Roles, dialect: Dialect, limit: Limit) -> Matrix:
    table = _read(
        path, "none" if roles.all_features and not roles.labels else roles.labels, dialect, limit
    )
    return Matrix(*features(table, roles, str(path)), table.notes)


def _read(path: Path, labels: str | None, dialect: Dialect, limit: Limit) -> Table:
    try:
        stream = opened(path)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    try:
        with stream:
            if (kind := format_of(stream, path)) != "text":
                return READERS[kind](stream, str(path), limit, labels)
            return read_delimited(text_lines(stream, path, LONGEST_LINE), str(path), dialect, limit)
    except (InputError, MemoryError):
        raise
    # The libraries' parsers answer a damaged file with a dozen kinds of exception.
    except Exception as error:
        cause = str(error).partition("\n")[0][:100] or type(error).__name__
        raise InputError(f"{path} is damaged, or not what its name says ({cause})") from None
