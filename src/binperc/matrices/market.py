"""Matrix Market files. SciPy's reader cuts entries short, and crashes on some files."""

import itertools
import re
from collections.abc import Iterator

import numpy as np

from binperc.errors import InputError
from binperc.matrices.delimited import read_delimited
from binperc.matrices.table import Options, Table

BANNER = re.compile(
    r"\s*%+\s*matrixmarket\s+matrix\s+(array|coordinate)\s+(real|double|integer|pattern)\s+"
    r"(general|symmetric|skew-symmetric)\s*"
)


def read_market(text: Iterator[str], name: str, options: Options) -> Table:
    """The entries go through the parser of delimited files, and so are read whole or refused."""
    if not (kind := BANNER.fullmatch((banner := next(text)).lower())):
        raise InputError(f"{name}: {banner[:70]!r} is no Matrix Market banner of a real matrix")
    lines = ("" if line.lstrip().startswith("%") else line for line in text)
    above, sizes = next(((n, line) for n, line in enumerate(lines, 2) if line.strip()), (2, ""))
    is_array = kind[1] == "array"
    mirror = {"general": 0, "symmetric": 1}.get(kind[3], -1)
    if not re.fullmatch(rf"\s*(\d+\s+){{{2 if is_array else 3}}}", sizes + " ", re.ASCII):
        raise InputError(f"{name}, line {above}: {sizes[:40]!r} is not the sizes of the matrix")
    M, N, *count = map(int, sizes.split())
    options.check(name, (M, N))
    plain = Options(delimiter="space", decimal="point", skip_rows=0, all_features=True, max_gb=1e3)
    body = Table(np.empty((0, 3)))
    if count != [0]:
        body = read_delimited(itertools.chain([""] * above, lines), name, plain)
    for words in body.texts.values():
        raise InputError(f"{name}: the entry {words[0][:40]!r} is not a number")
    entries = np.c_[body.values, np.ones((len(body.values), int(kind[2] == "pattern")))]
    if is_array:
        columns, rows = np.triu_indices(N, (mirror < 0) if mirror else -N, M)
    wanted = (len(rows), 1) if is_array else (count[0], 3)
    if entries.shape != wanted or (mirror and M != N) or not N:
        raise InputError(f"{name}: {len(entries)} entries do not fit its banner and sizes")
    if not is_array:
        places = entries[:, :2]
        for bad in np.flatnonzero(((places % 1 != 0) | (places < 1) | (places > (M, N))).any(1)):
            raise InputError(f"{name}: entry {bad + 1} lies outside the {M}×{N} matrix")
        rows, columns = places.astype(int).T - 1
    if mirror and (rows < columns).any() and (rows > columns).any():
        raise InputError(f"{name} is {kind[3]}, but has entries on both sides of the diagonal")
    X = np.zeros((M, N))
    off = (rows != columns) & bool(mirror)
    np.add.at(X, (rows, columns), entries[:, -1])
    np.add.at(X, (columns[off], rows[off]), mirror * entries[off, -1])
    return Table(X)
