"""Load a matrix, fold its labels into its rows, and say what was read."""

from pathlib import Path
from typing import Any

import numpy as np

from binperc.arrays import Floats
from binperc.errors import InputError
from binperc.fields import validated
from binperc.matrices import stored
from binperc.matrices.columns import features
from binperc.matrices.delimited import read_delimited
from binperc.matrices.formats import format_of, opened
from binperc.matrices.market import read_market
from binperc.matrices.table import Options, Table
from binperc.text import text_lines

LONGEST_LINE = 200_000_000


def read_matrix(path: str | Path, **options: Any) -> Floats:
    """The matrix that `binperc solve` reads from a file.

    Parameters
    ----------
    path : str or Path
        CSV, TSV, .npy, .npz, .mat or .mtx, also compressed.
    **options
        `labels`, `drop`, `keep`, `all_features`, `delimiter`, `decimal`, `skip_rows` and `max_gb`,
        as on the command line. A file that can be read in two ways raises ValueError, which names
        the option that settles it.

    Returns
    -------
    (M, N) array
        Each row times its label, if there are labels.

    Examples
    --------
    >>> import pathlib, binperc
    >>> _ = pathlib.Path("rows.csv").write_text("a,b,label\\n0.5,1.5,1\\n2.5,0.25,-1\\n")
    >>> binperc.read_matrix("rows.csv").tolist()
    [[0.5, 1.5], [-2.5, -0.25]]
    """
    return np.require(load_matrix(Path(path), options)[0], requirements="W")


def load_matrix(path: Path, given: dict[str, Any]) -> tuple[Floats, bool, list[str]]:
    """The matrix, whether it had labels, and notes on what was read."""
    table = _read(path, options := validated(Options, given, "option"))
    return *features(table, options, str(path)), table.notes


def _read(path: Path, options: Options) -> Table:
    try:
        with opened(path) as stream:
            if (kind := format_of(stream, path)) in stored.READERS:
                return stored.READERS[kind](stream, str(path), options)
            read = read_market if kind == "mtx" else read_delimited
            return read(text_lines(stream, path, LONGEST_LINE), str(path), options)
    except (InputError, MemoryError):
        raise
    # The libraries' parsers answer a damaged file with a dozen kinds of exception.
    except Exception as error:
        if isinstance(error, OSError) and error.filename:
            raise InputError(f"cannot read {path}: {error.strerror}") from None
        cause = str(error).partition("\n")[0][:100] or type(error).__name__
        raise InputError(f"{path} is damaged, or not what its name says ({cause})") from None
