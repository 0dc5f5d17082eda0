"""CSV and TSV as spreadsheets and scripts save them. What is ambiguous is refused, not guessed."""

import csv
import io
import re
from dataclasses import dataclass

import numpy as np

from binperc.arrays import Floats
from binperc.errors import InputError

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "space": " "}
NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
MISSING = re.compile(r"[+-]?(nan|inf|infinity)|#?n/?a|null|none|#[a-z/0]+[!?]", re.IGNORECASE)
Line = tuple[int, list[str]]


@dataclass(frozen=True)
class Dialect:
    delimiter: str | None = None
    decimal: str | None = None
    skip_rows: int | None = None


def read_delimited(text: str, name: str, dialect: Dialect) -> tuple[Floats, list[str]]:
    """The numbers, and the header's names if there is one."""
    lines = _split(text.replace("−", "-"), name, dialect)
    first = _first_data_line(lines, name, dialect.skip_rows)
    data = lines[first:]
    if not data:
        raise InputError(f"{name} has no rows of numbers")
    header = _header(lines[:first], data[0], name, strict=dialect.skip_rows is None)
    # pandas and R write a column of row names, which has no heading.
    if len(header) > 1 and not header[0]:
        header, data = header[1:], [(number, cells[1:]) for number, cells in data]
    width = len(data[0][1])
    for number, cells in data:
        if len(cells) != width:
            raise InputError(
                f"{name}, line {number}: {len(cells)} values, but line {data[0][0]} has {width}"
            )
        for column, cell in enumerate(cells, 1):
            if not NUMBER.fullmatch(cell):
                what = f"{cell[:40]!r} is not a finite number" if cell else "the cell is empty"
                raise InputError(f"{name}, line {number}, column {column}: {what}")
    _check_decimal_marks(data, name, dialect.decimal, ";" in text)
    values = np.array([[float(cell.replace(",", ".")) for cell in cells] for _, cells in data])
    return values, header


def _header(above: list[Line], first: Line, name: str, strict: bool) -> list[str]:
    """The first line above the data that is as wide. A misfit may mean a lost or extra column."""
    number, width = first[0], len(first[1])
    if strict and width > 2 and _counts_up(first[1]):
        raise InputError(
            f"{name}, line {number}: 0, 1, 2, ... may be a header or data. "
            f"Give --skip-rows {number} or --skip-rows {number - 1}."
        )
    header = next((cells for _, cells in above if len(cells) == width), [])
    if strict and above and not header and len(above[-1][1]) >= max(width - 1, 2):
        raise InputError(
            f"{name}, line {number}: {width} values, under {len(above[-1][1])} headings. "
            f"If those are a title, give --skip-rows {number - 1}."
        )
    return header


def _counts_up(cells: list[str]) -> bool:
    return cells == [str(i) for i in range(len(cells))]


def _split(text: str, name: str, dialect: Dialect) -> list[Line]:
    """The lines that hold anything, with their numbers."""
    text = re.sub(r'(?m)^(#(?![A-Z/0]+[!?]|N/A).*|"?sep=."?)$', "", text)
    last = [line.strip() for line in text.split("\n") if re.search(r"\d", line)][-2:]
    delimiter = DELIMITERS.get(dialect.delimiter or "") or _delimiter(last, dialect.decimal)
    rows = text.split("\n")
    if delimiter == "," and not (dialect.delimiter or dialect.decimal):
        numeric = [row.strip() for row in rows if re.match(r"\s*[+-]?\d", row)]
        if (
            numeric
            and all(re.fullmatch(r"[+-]?\d+(,\d+)?", row) for row in numeric)
            and any(re.search(r",\d\d", row) for row in numeric)
        ):
            raise InputError(
                f"{name}: '{numeric[0]}' may be two columns, or one with a decimal comma. "
                "Give --delimiter comma or --decimal comma."
            )
    if delimiter == " ":
        text = "\n".join(" ".join(row.split()) for row in rows)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        lines = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num}: {error}") from None
    lines = [(number, cells) for number, cells in lines if any(cells)]
    for _, cells in lines:
        while not cells[-1]:
            cells.pop()
    margin = min((next(i for i, cell in enumerate(cells) if cell) for _, cells in lines), default=0)
    return [(number, cells[margin:]) for number, cells in lines]


def _delimiter(sample: list[str], decimal: str | None) -> str:
    bare = re.sub(r'"[^"]*"', "0", "\n".join(sample))
    if "\t" in bare and re.search(r"[\d.]\s*\t\s*[-+.\d]", bare):
        return "\t"
    if ";" in bare:
        return ";"
    spaced = re.search(r"[\d.] +[-+.\d]", bare)
    return "," if "," in bare and decimal != "comma" and not spaced else " "


def _first_data_line(lines: list[Line], name: str, skip_rows: int | None) -> int:
    """Titles and headers are skipped. A line that could be damaged data is not."""
    if skip_rows is not None:
        if skip_rows < 0:
            raise InputError(f"--skip-rows must not be negative, not {skip_rows}")
        return sum(number <= skip_rows for number, _ in lines)
    for index, (number, cells) in enumerate(lines):
        numeric = [bool(NUMBER.fullmatch(cell) or MISSING.fullmatch(cell)) for cell in cells]
        is_title = not numeric[0] and cells[0] and len(cells) < len(lines[-1][1])
        is_pandas = not index and not cells[0] and _counts_up(cells[1:])
        if any(numeric) and not is_title and not is_pandas:
            if not all(numeric) and not index and cells[0]:
                column = numeric.index(False)
                raise InputError(
                    f"{name}, line {number}, column {column + 1}: {cells[column][:40]!r} is not a "
                    f"number. If the line is a header, give --skip-rows {number}."
                )
            return index
    return len(lines)


def _check_decimal_marks(
    data: list[Line], name: str, decimal: str | None, semicolons: bool
) -> None:
    """One mark for the whole file, and none that may as well be grouping thousands."""
    marked = {
        mark: [(number, cell) for number, cells in data for cell in cells if sign in cell]
        for mark, sign in (("point", "."), ("comma", ","))
    }
    mark = decimal or max(marked, key=lambda one: len(marked[one]))
    for number, cell in marked["comma" if mark == "point" else "point"]:
        raise InputError(
            f"{name}, line {number}: '{cell}' does not fit the decimal {mark} of the file"
        )
    grouped = [re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", cell) for _, cell in marked[mark]]
    if not decimal and grouped and all(grouped) and (mark == "comma" or semicolons):
        number, cell = marked[mark][0]
        raise InputError(
            f"{name}, line {number}: the {mark} in '{cell}' may mark decimals or thousands. "
            f"Give --decimal {mark}, or save the file without thousands separators."
        )
