"""Reading the lines of a trial file, also after a spreadsheet or pandas has saved it."""

import codecs
import contextlib
import csv
import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from binperc.errors import InputError
from binperc.trials import trial_files
from binperc.trials.trial_files import FORMAT, KNOWN, TEXTS, Trial, is_sealed, unescaped

DELIMITERS = ",;\t|"
# Git's marks of a conflict, and Excel's hint of the delimiter.
NO_DATA = ("<<<<<<<", "|||||||", "=======", ">>>>>>>", "sep=")
# A user's note may run over so many lines.
LONGEST_CELL = 50
# A spreadsheet writes 0 for 0.0, and pandas 3.0 for 3. A seal tells those apart.
WHOLE = {"M", "N", "seed", "trial", "lp_fallbacks"}
REAL = {"kappa", "load", "kappa0", "min_margin", "violated", "free_lp", "free_end"}
REAL |= {"seconds", "clock_seconds", "time_limit"}
# Most cells repeat. So many are remembered, and the lines then share their values.
REMEMBERED = 4096
THOUSANDS = re.compile(r"\d{1,3}([,.'\s]\d{3})+")


class Header(NamedTuple):
    columns: list[str]
    delimiter: str


@dataclass
class Line:
    """`text` is as the file has it. `trial` is empty if the line cannot be read, and `own` has the
    values in the user's columns."""

    number: int
    text: str
    header: Header | None = None
    cells: list[str] = field(default_factory=list)
    is_data: bool = False
    trial: Trial = field(default_factory=dict)
    own: Trial = field(default_factory=dict)
    is_of_format_1: bool = False
    is_sealed: bool = False

    @property
    def is_header(self) -> bool:
        return bool(self.cells) and not self.is_data

    @cached_property
    def named(self) -> dict[str, str]:
        """The cells that are not empty. One whose column has no name of its own gets a number."""
        columns = self.header.columns if self.header else []
        found = {}
        for place, cell in enumerate(self.cells):
            name = columns[place] if place < len(columns) else ""
            if cell:
                found[name if name and name not in found else f"column {place + 1}"] = cell
        return found


def is_utf_16(content: bytes) -> bool:
    return content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))


def _as_text(content: bytes) -> str:
    """Bytes that are not UTF-8 are carried along, so that they can be written back."""
    if is_utf_16(content):
        return content.decode("utf-16", "replace")
    return content.decode("utf-8", "surrogateescape")


def _cells(text: str, delimiter: str) -> list[str]:
    clean = text.lstrip("\ufeff").replace("\0", "").rstrip("\r\n")
    return next(csv.reader([clean], delimiter=delimiter, skipinitialspace=True), [])


def _header(text: str) -> Header | None:
    if "format" in text and "kind" in text:
        for delimiter in DELIMITERS:
            columns = [name.strip() for name in _cells(text, delimiter)]
            if "format" in columns and "kind" in columns:
                return Header(columns, delimiter)
    return None


@lru_cache(maxsize=REMEMBERED)
def _value(name: str, cell: str) -> Any:
    if name in TEXTS:
        return unescaped(cell)
    return cell == "True" if cell in ("True", "False") else json.loads(cell)


def _retyped(name: str, cell: str) -> Any:
    """What a cell was before a spreadsheet had it. Only the seal shows that a guess is right."""
    cell = cell.strip()
    if name in trial_files.STAMPS:
        return cell.removesuffix(".0").zfill(trial_files.STAMP_DIGITS)
    if name == "seal":
        short = trial_files.SEAL_DIGITS
        return cell.zfill(short if len(cell) <= short else short + trial_files.SIGNS_DIGITS)
    if name in TEXTS:
        return unescaped(cell)
    if cell.lower() in ("true", "false"):
        return cell.lower() == "true"
    if name not in WHOLE | REAL | {"format"}:
        return json.loads(cell)
    if name in WHOLE and THOUSANDS.fullmatch(cell):
        cell = re.sub(r"\D", "", cell)
    number = float(cell.replace(",", "."))
    if name not in REAL and number.is_integer() and number < trial_files.FLOAT_FROM:
        return int(number)
    return trial_files.rounded(number) if name in trial_files.OUTCOMES else number


def _own_value(cell: str, delimiter: str) -> Any:
    if cell.lower() in ("true", "false"):
        return cell.lower() == "true"
    if cell in ("inf", "-inf"):
        return float(cell)
    has_decimal_comma = delimiter != "," and re.fullmatch(r"-?\d+,\d+([eE][-+]?\d+)?", cell)
    try:
        return json.loads(cell.replace(",", ".") if has_decimal_comma else cell)
    except ValueError:
        return unescaped(cell)


def _trial(line: Line, read: Callable[[str, str], Any]) -> Trial:
    try:
        return {name: read(name, cell) for name, cell in line.named.items() if name in KNOWN}
    except ValueError:
        return {}


def _read(line: Line, header: Header) -> None:
    """A line that lacks some cells counts only if its seal holds."""
    trial = _trial(line, _value)
    if not (holds := is_sealed(trial)):
        if holds := is_sealed(retyped := _trial(line, _retyped)):
            trial = retyped
        elif len(line.cells) != len(header.columns):
            return
    if (version := trial.pop("format", None)) is not None:
        line.trial = trial
        line.is_sealed = holds
        line.is_of_format_1 = version == 1 and "seal" not in trial
        theirs = {name: cell for name, cell in line.named.items() if name not in KNOWN}
        line.own = {name: _own_value(cell, header.delimiter) for name, cell in theirs.items()}
        if isinstance(exact := trial.get(trial_files.EXACT), dict):
            line.own |= exact


def _length(texts: list[str], start: int, header: Header) -> int:
    """The number of lines in a record: 1, unless a quoted cell plainly goes on in the next."""
    is_open = False
    for length, text in enumerate(texts[start : start + LONGEST_CELL], 1):
        is_open ^= text.count('"') % 2 == 1
        if not is_open:
            with contextlib.suppress(csv.Error):
                whole = "".join(texts[start : start + length])
                if length == 1 or len(_cells(whole, header.delimiter)) == len(header.columns):
                    return length
            break
    return 1


def all_lines(content: bytes, header: Header | None = None) -> Iterator[Line]:
    """Each is read alone, under the last header above it. So one bad line spoils no other, and
    files that were joined, or merged with conflicts, can be read."""
    csv.field_size_limit(max(len(content), csv.field_size_limit()))
    texts = re.findall(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+", _as_text(content))
    start = 0
    while start < len(texts):
        length = _length(texts, start, header) if header else 1
        line = Line(start + 1, "".join(texts[start : start + length]), header)
        start += length
        bare = line.text.strip(" \r\n\ufeff\x1a" + DELIMITERS)
        if new := _header(texts[start - length]):
            header = line.header = new
            line.cells = new.columns
        elif bare and not line.text.lstrip("\ufeff").startswith(NO_DATA):
            line.is_data = True
            if header:
                line.cells = _cells(line.text, header.delimiter)
                _read(line, header)
        yield line


def require_known_format(first: Line) -> None:
    """Further down, such a number is an edit like any other."""
    version = first.named.get("format", "")
    if version.isdecimal() and int(version) > FORMAT:
        raise InputError("these trials have a format that needs a newer binperc")
