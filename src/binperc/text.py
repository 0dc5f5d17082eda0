"""Text as people really save it."""

import codecs
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from binperc.errors import InputError

# What git leaves where two branches differ. It may show their common base between them.
CONFLICT = re.compile(
    r"^<{7}[^\n]*\n(?P<ours>.*?)(?:^\|{7}.*?)?^={7}\n(?P<theirs>.*?)^>{7}[^\n]*\n",
    re.MULTILINE | re.DOTALL,
)
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def text_lines(stream: IO[bytes], path: Path, longest: int = -1) -> Iterator[str]:
    """Numbers and keys are ASCII, so a legacy code page can only alter titles and comments."""
    start = stream.read(4)
    stream.seek(0)
    encoding = next((name for mark, name in _MARKS if start.startswith(mark)), None)
    if encoding is None and b"\0" in start[:2]:
        encoding = "utf-16-be" if start[0] == 0 else "utf-16-le"
    text = io.TextIOWrapper(
        stream, encoding or "utf-8", "strict" if encoding else "surrogateescape"
    )
    try:
        while line := text.readline(longest):
            if "\0" in line or len(line) == longest:
                raise InputError(f"{path} is not a text file")
            if not line.isascii() and re.search("[\udc80-\udcff]", line):
                line = line.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
            yield line.lstrip("\ufeff").rstrip("\n\x1a")
    except UnicodeError:
        raise InputError(f"{path} is not valid {text.encoding.upper()} text") from None


def read_text(path: Path) -> str:
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    return "".join(line + "\n" for line in text_lines(io.BytesIO(raw), path))


def merge_sides(text: str) -> list[str]:
    """The text itself or, if a merge left conflicts in it, our side of it and theirs."""
    if not CONFLICT.search(text):
        return [text]
    return [CONFLICT.sub(rf"\g<{side}>", text) for side in ("ours", "theirs")]
