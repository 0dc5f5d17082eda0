"""NumPy and MATLAB files. Sizes are checked from headers, before any unpacking."""

import pickle
import subprocess
import sys
import zipfile
from collections.abc import Callable
from typing import IO, Any

import numpy as np

from binperc.arrays import real_array
from binperc.errors import InputError
from binperc.matrices.table import LABEL_NAMES, Options, Table

Shape = tuple[int, ...]
# The sparse formats that have an index to check.
COMPRESSED = ("csr", "csc", "bsr")
# MATLAB's kinds of variable that are no arrays of numbers or letters.
CONTAINERS = ("cell", "struct", "object", "function", "opaque")
# SciPy's reader can crash on a damaged MATLAB file, so it gets a process of its own.
LOAD_MAT = """import io, pickle, sys, scipy.io
arrays = scipy.io.loadmat(io.BytesIO(sys.stdin.buffer.read()), variable_names=sys.argv[1:])
pickle.dump(arrays[sys.argv[1]], sys.stdout.buffer)"""


def _matrix(array: Any, what: str) -> Table:
    try:
        # SciPy would follow a damaged index out of its memory.
        if getattr(array, "format", None) in COMPRESSED:
            array.check_format(full_check=True)
        return Table(real_array(array, "X", 2))
    except ValueError as error:
        raise InputError(f"{what}: {error}") from None


def _npy_header(stream: IO[bytes]) -> tuple[Shape, np.dtype]:
    is_first = np.lib.format.read_magic(stream) == (1, 0)
    read = np.lib.format.read_array_header_1_0 if is_first else np.lib.format.read_array_header_2_0
    shape, _, dtype = read(stream)
    stream.seek(0)
    return shape, dtype


def _npy_array(stream: IO[bytes], what: str, options: Options) -> np.ndarray:
    shape, dtype = _npy_header(stream)
    if dtype.hasobject:
        raise InputError(f"{what} holds pickled objects, which are never loaded")
    options.check(what, shape, dtype.itemsize)
    return np.lib.format.read_array(stream, allow_pickle=False)


def read_npy(stream: IO[bytes], name: str, options: Options) -> Table:
    return _matrix(_npy_array(stream, name, options), name)


def read_npz(stream: IO[bytes], name: str, options: Options) -> Table:
    archive = zipfile.ZipFile(stream)
    if not all(member.endswith(".npy") for member in archive.namelist()):
        raise InputError(f"{name} is a spreadsheet or a zip archive. Save the matrix as CSV.")
    shapes = {one[:-4]: _npy_header(archive.open(one))[0] for one in archive.namelist()}

    def load(key: str) -> np.ndarray:
        return _npy_array(archive.open(f"{key}.npy"), f"{name}: {key!r}", options)

    if {"format", "shape", "data"} <= shapes.keys():
        from scipy.sparse import load_npz

        for shape in (*shapes.values(), tuple(load("shape").tolist())):
            options.check(name, shape)
        stream.seek(0)
        return _matrix(load_npz(stream), name)
    return _choose(shapes, load, name, options)


def _mat_variables(stream: IO[bytes]) -> list[tuple[str, Shape, str]]:
    """Each variable's name, shape and kind, less MATLAB's own workspace.

    SciPy cannot describe an object such as a table, and calls it None. That would spoil the whole
    list, so each variable is looked at on its own.
    """
    from scipy.io import matlab

    is_old = matlab.matfile_version(stream)[0] == 0
    stream.seek(0)
    if is_old:
        return matlab.whosmat(stream)
    variables: list[tuple[str, tuple[int, ...], str]] = []
    for name, part in matlab.varmats_from_mat(stream):
        try:
            variables += matlab.whosmat(part) if name else []
        except TypeError:
            if name != "None":
                raise
    return variables


def read_mat(stream: IO[bytes], name: str, options: Options) -> Table:
    shapes = {key: shape for key, shape, kind in _mat_variables(stream) if kind not in CONTAINERS}
    if not shapes:
        raise InputError(
            f"{name} holds no matrix, only structs, cells, objects or functions. "
            "Save the matrix as a variable."
        )

    def load(key: str) -> Any:
        options.check(f"{name}: {key!r}", shapes[key])
        stream.seek(0)
        command = [sys.executable, "-P", "-c", LOAD_MAT, key]
        if (child := subprocess.run(command, input=stream.read(), capture_output=True)).returncode:
            raise ValueError(f"its variable {key!r} cannot be read")
        return pickle.loads(child.stdout)

    return _choose(shapes, load, name, options)


def _choose(
    shapes: dict[str, Shape], load: Callable[[str], Any], name: str, options: Options
) -> Table:
    """The one matrix of a file of arrays, with its labels. No other array is unpacked."""
    labels = str(options.labels) if options.labels else "none" if options.all_features else None
    tables = [key for key, shape in shapes.items() if len(shape) == 2]
    matrices = ["X"] if "X" in shapes else [key for key in tables if 1 not in shapes[key]] or tables
    if len(matrices) != 1:
        raise InputError(f"{name} must hold one matrix, or one named X; it holds {list(shapes)}")
    table = _matrix(load(matrices[0]), name)
    others = [key for key in shapes if key != matrices[0]]
    M = len(table.values)
    vectors = [key for key in others if shapes[key] in ((M,), (M, 1), (1, M))]
    named = [key for key in others if key.lower() in LABEL_NAMES]
    chosen = [key for key in others if labels and key.lower() == labels.lower()]
    if labels is None and len(named) == 1:
        chosen = named
    elif not chosen and labels != "none" and (rivals := named or ([] if labels else vectors)):
        conflict = f", and --labels {labels} asks for others" if labels else ""
        raise InputError(
            f"{name}: {rivals[0]!r} may hold labels{conflict}. "
            f"Give --labels {rivals[0]} or --labels none."
        )
    if chosen and chosen[0] not in vectors:
        raise InputError(f"{name}: {chosen[0]} has shape {shapes[chosen[0]]}, for {M} rows")
    if chosen:
        if (y := load(chosen[0]).reshape(-1, 1)).dtype.kind in "US":
            words, codes = np.unique(y.astype(str), return_inverse=True)
            table.labels = Table(codes.reshape(-1, 1).astype(float), texts={0: words.tolist()})
        else:
            table.labels = _matrix(y, f"{name}: {chosen[0]!r}")
        table.labels.names = chosen[:1]
    table.notes = [f"took the array {matrices[0]!r}"]
    table.notes += [f"skipped the array {key!r}" for key in others if key not in chosen[:1]]
    return table


READERS = {"npy": read_npy, "npz": read_npz, "mat": read_mat}
