"""Open a file, unpack it if it is compressed, and tell its format from its first bytes."""

import bz2
import gzip
import io
import lzma
import re
from pathlib import Path
from typing import IO, Any

from binperc.errors import InputError

_COMPRESSED: dict[bytes, Any] = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}
_READ = {
    rb"\x93NUMPY": "npy",
    rb"PK[\x03\x05]": "npz",
    rb"(?i)[^\w]*matrix\W?market": "mtx",
    rb"MATLAB 5": "mat",
}
_REFUSED = {
    rb"\x80[\x02-\x05]": "a pickle, and pickles are never loaded",
    rb"MATLAB 7\.3": "a MATLAB 7.3 file (save it with -v7)",
    rb"\x89HDF": "an HDF5 file",
    rb"(\s*#.*\n)*# (name|type): .*\s+# (type|rows|nnz):": "in Octave's text format",
    rb"PAR1": "a Parquet file",
    rb"ARROW1|FEA1": "an Arrow or Feather file",
    rb"\xd0\xcf\x11\xe0": "an Excel workbook",
    rb"SQLite format": "an SQLite database",
    rb"RD[XAB][23]\n|X\n\x00": "an R data file",
    rb"\x28\xb5\x2f\xfd": "compressed with Zstandard",
    rb"(?s).{257}ustar": "a tar archive",
    rb"(?i)(\s*%.*\n)*\s*@relation": "an ARFF file",
    rb"(#.*\n)*[-+]?[\d.,]+[ \t]+(qid:\d+ )?\d+:[-+.\deE]+\s": "in the LIBSVM format",
    rb"\s*(\[\s*\[|\{\s*[\"{])": "JSON, or a nested list",
}
_SUFFIXES = {".npy": "npy", ".npz": "npz", ".mat": "mat"}


def opened(path: Path) -> IO[bytes]:
    """A seekable stream of the file's content. Nothing is unpacked until it is read."""
    stream: IO[bytes] = path.open("rb")
    if not stream.seekable():
        with stream:
            stream = io.BytesIO(stream.read())
    start = stream.read(6)
    stream.seek(0)
    unpack = next((one for mark, one in _COMPRESSED.items() if start.startswith(mark)), None)
    return unpack(stream) if unpack else stream


def format_of(stream: IO[bytes], path: Path) -> str:
    start = stream.read(4096)
    stream.seek(0)
    if start.startswith(b"version https://git-lfs"):
        raise InputError(f"{path} is only a Git LFS pointer. Fetch the matrix with `git lfs pull`.")
    for pattern, what in _REFUSED.items():
        if re.match(pattern, start):
            raise InputError(f"{path} is {what}. Save the matrix as CSV, or with numpy.save.")
    plain = start.replace(b"\0", b"")  # As UTF-16 pads it.
    known = next((name for pattern, name in _READ.items() if re.match(pattern, plain)), None)
    return known or (_SUFFIXES.get(path.suffix.lower()) if b"\0" in start else None) or "text"
