"""Text as people really save it."""

import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO

import webencodings

from binperc.errors import InputError

# What git leaves where two branches differ. It may show their common base between them.
CONFLICT = re.compile(
    r"^<{7}[^\n]*\n(?P<ours>.*?)(?:^\|{7}.*?)?^={7}\n(?P<theirs>.*?)^>{7}[^\n]*\n",
    re.MULTILINE | re.DOTALL,
)


def text_lines(stream: IO[bytes], path: Path, longest: int = -1) -> Iterator[str]:
    """Read UTF-8, or UTF-16 with its mark. Numbers and keys are ASCII, so a Windows code page
    alters only titles and comments, where a byte becomes an escape such as \\xe9."""
    _, encoding = webencodings.decode(stream.read(4), "utf-8")
    stream.seek(0)
    text = io.TextIOWrapper(stream, encoding.codec_info.name, "backslashreplace")
    while line := text.readline(longest):
        if "\0" in line or len(line) == longest:
            raise InputError(f"{path} is not a text file in UTF-8, or in UTF-16 with its mark")
        yield line.lstrip("\ufeff").rstrip("\n\x1a")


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
