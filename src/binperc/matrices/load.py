"""Load a matrix, and fold its labels into its rows."""

import io
import zipfile
import zlib
from pathlib import Path

import numpy as np

from binperc.arrays import Floats, real_array
from binperc.errors import InputError
from binperc.matrices.delimited import Dialect, read_delimited
from binperc.text import decode, read_bytes

LABEL_NAMES = ("y", "label", "labels", "class", "target")


def load_matrix(path: Path, labels: str | None, dialect: Dialect) -> tuple[Floats, bool]:
    """X with each row times its label (0 counts as -1), and whether there were labels."""
    raw = read_bytes(path)
    if raw.startswith((b"\x93NUMPY", b"PK")) or path.suffix.lower() in (".npy", ".npz"):
        table, header = _read_numpy(raw, path, labels)
    elif raw.startswith(b"\x80"):
        raise InputError(f"{path} is a pickle, and pickles are never loaded. Use numpy.save.")
    else:
        table, header = read_delimited(decode(raw, path), str(path), dialect)
    column = _label_column(table, header, labels, path)
    if column is None:
        return table, False
    y = table[:, column]
    if not _is_binary(y) or table.shape[1] < 2:
        raise InputError(
            f"{path}: the labels must be all ±1 or all 0/1, beside at least one column of data"
        )
    return np.delete(table, column, axis=1) * np.where(y > 0, 1, -1)[:, None], True


def _read_numpy(raw: bytes, path: Path, labels: str | None) -> tuple[Floats, list[str]]:
    """A vector of labels in an .npz file becomes a last column, under its name."""
    try:
        loaded = np.load(io.BytesIO(raw), allow_pickle=False)
        arrays = {"X": loaded} if isinstance(loaded, np.ndarray) else dict(loaded)
    except (ValueError, OSError, EOFError, SyntaxError, zipfile.BadZipFile, zlib.error):
        raise InputError(
            f"{path} is damaged, or holds pickled objects, which are never loaded"
        ) from None
    if not all(isinstance(array, np.ndarray) for array in arrays.values()):
        raise InputError(f"{path} is not a NumPy file. Save a spreadsheet as CSV.")
    matrices = ["X"] if "X" in arrays else [name for name in arrays if arrays[name].ndim == 2]
    if len(matrices) != 1:
        raise InputError(f"{path} must hold one matrix, or one named X; it holds {list(arrays)}")
    try:
        X = real_array(arrays.pop(matrices[0]), matrices[0], 2)
        vectors = [name for name in arrays if arrays[name].shape in ((len(X),), (len(X), 1))]
        if labels in ("first", "last", "none"):
            return X, []
        named = [
            name for name in arrays if name.lower() in ([labels.lower()] if labels else LABEL_NAMES)
        ]
        if named and named[0] not in vectors:
            raise ValueError(
                f"{named[0]} has shape {arrays[named[0]].shape}, but there are {len(X)} rows"
            )
        if vectors and not named:
            raise ValueError(
                f"'{vectors[0]}' may hold labels. Give --labels {vectors[0]} or --labels none."
            )
        if not named:
            return X, []
        y = real_array(arrays[named[0]].reshape(-1, 1), named[0], 2)
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None
    return np.hstack([X, y]), [""] * X.shape[1] + [named[0]]


def _is_binary(values: Floats) -> bool:
    return bool(np.isin(values, (-1, 1)).all() or np.isin(values, (0, 1)).all())


def _label_column(table: Floats, header: list[str], labels: str | None, path: Path) -> int | None:
    names = [name.casefold() for name in header]
    if labels is not None:
        if labels in ("first", "last", "none"):
            return {"first": 0, "last": -1, "none": None}[labels]
        if names.count(labels.casefold()) != 1:
            raise InputError(f"{path}: no single column is named '{labels}'")
        return names.index(labels.casefold())
    named = [index for index, name in enumerate(names) if name in LABEL_NAMES]
    if len(named) == 1 and _is_binary(table[:, named[0]]):
        return named[0]
    suspects = [f"'{header[index]}'" for index in named]
    if len(table) > 3 and not _is_binary(table):
        suspects += [end for end, i in (("last", -1), ("first", 0)) if _is_binary(table[:, i])]
    if suspects:
        raise InputError(
            f"{path}: a column may hold labels. Give --labels {suspects[0]} or --labels none."
        )
    return None
