"""CSV and TSV as spreadsheets and scripts save them. What is ambiguous is refused, not guessed."""

import itertools
import re
from collections.abc import Iterator

import numpy as np

from binperc.errors import InputError
from binperc.matrices.cells import DELIMITERS, Cells, Line
from binperc.matrices.suspects import may_be_header, may_be_triplets
from binperc.matrices.table import LABEL_NAMES, Options, Table, abridged

# An exponent may be written with Fortran's D, or with Mathematica's *^.
NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)(([eEdD]|\*\^)[+-]?\d+)?", re.ASCII)
MISSING = re.compile(r"[+-]?(nan|inf|infinity)|#?n/?a|null|\?|#[a-z/0]+[!?]", re.IGNORECASE)
GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
MARKS = {"point": ".", "comma": ","}


def read_delimited(text: Iterator[str], name: str, options: Options) -> Table:
    cells = Cells(text, name, options)
    head = cells.head
    if options.skip_rows is None:
        first = _first_data_line(head, name)
    else:
        first = sum(number <= options.skip_rows for number, _ in head)
    if first == len(head):
        _refuse_mixed_delimiters(cells)
        last = f": its last line read is {cells.delimiter.join(head[-1][1])[:40]!r}" if head else ""
        raise InputError(f"{name} has no rows of numbers{last}")
    body = _Body(name, head[first:], options)
    empty_columns = _drop_empty_columns(cells, first)
    names, line, row_names = _header(cells, first, strict=options.skip_rows is None)
    table = body.read(itertools.chain(head[first:], cells.rest), cells.delimiter == ";")
    top = np.delete(table.values[:50], list(table.texts), axis=1)
    where = f"{name}, line {head[first][0]}"
    n = head[first][0]
    if not (options.keep or options.all_features or table.texts) and may_be_triplets(table.values):
        raise InputError(
            f"{where} may start a Matrix Market file that has lost its banner. Restore the "
            "banner or, only if this is a dense table, give --keep first."
        )
    if options.skip_rows is None and not names and top.size and may_be_header(top):
        raise InputError(
            f"{where} is unlike those below it, and may be a header. "
            f"Give --skip-rows {n} if it is, or else --skip-rows {n - 1}."
        )
    skipped = [number for number, _ in [*head[:first], *cells.comments] if number != line]
    table.names = names
    table.row_names = row_names
    if names:
        table.notes.append(f"took line {line} as the header")
    if skipped:
        lines = "lines" if len(skipped) > 1 else "line"
        table.notes.append(f"skipped {lines} {abridged([str(n) for n in sorted(skipped)], 5)}")
    table.notes += [f"dropped the empty column {empty[:40]!r}" for empty in empty_columns]
    return table


def _refuse_mixed_delimiters(cells: Cells) -> None:
    """Several numbers in one cell mean that the line has a second delimiter."""
    number, line = cells.head[-1] if cells.head else (0, [])
    for option, other in DELIMITERS.items():
        parts = ([part for part in cell.split(other) if part] for cell in line)
        if any(len(some) > 1 and all(map(NUMBER.fullmatch, some)) for some in parts):
            used = next(word for word, mark in DELIMITERS.items() if mark == cells.delimiter)
            advice = "Give --delimiter space" if {used, option} == {"tab", "space"} else "Use one"
            raise InputError(
                f"{cells.name}, line {number} mixes the delimiters {option} and {used}. {advice}."
            )


def _drop_empty_columns(cells: Cells, first: int) -> list[str]:
    """Take from the header the names of its last columns, if every line has them but empty."""
    if not first or cells.delimiter == " ":
        return []
    names = cells.head[first - 1][1]
    data = cells.head[first:]
    width = max(len(line) for _, line in data)
    if any(cells.fields[number] < cells.margin + len(names) for number, _ in data):
        return []
    dropped = names[width:]
    if labels := [name for name in dropped if name.lower() in LABEL_NAMES]:
        raise InputError(
            f"{cells.name}: the column {labels[0]!r} should hold labels, and is empty. "
            "Fill it in, or remove it."
        )
    del names[width:]
    return dropped


def _text_columns(lines: list[Line]) -> list[int]:
    """The columns with no number in any of these lines. A column of both kinds is damaged."""
    full = [cells for _, cells in lines if len(cells) == len(lines[0][1])]
    columns = (set(cells) - {""} for cells in zip(*full, strict=True))
    return [
        column
        for column, cells in enumerate(columns)
        if not any(map(NUMBER.fullmatch, cells)) and not all(map(MISSING.fullmatch, cells))
    ]


def _first_data_line(head: list[Line], name: str) -> int:
    """Titles and headers are skipped. A line that could be damaged data is not."""
    for index, (number, cells) in enumerate(head):
        below = head[index + 1 :]
        numbers = list(filter(NUMBER.fullmatch, cells))
        words = [
            i
            for i, cell in enumerate(cells)
            if not NUMBER.fullmatch(cell) and not MISSING.fullmatch(cell)
        ]
        is_title = 0 in words and cells[0] and len(cells) < len(head[-1][1])
        counts_up = numbers == list(map(str, range(len(numbers))))
        is_pandas = not cells[0] and counts_up and (not index or len(numbers) > 1)
        # Among names, one such as Na is no missing number.
        if (not numbers and 2 * len(words) >= len(cells)) or is_title or is_pandas:
            continue
        odd = sorted({i for i in words if cells[i]} - set(_text_columns(below) if below else []))
        if odd and not index and len(cells) == len(head[-1][1]):
            advice = f"Mend the cell or, only if the line is a header, give --skip-rows {number}."
            where = f"{name}, line {number}, column {odd[0] + 1}"
            raise InputError(f"{where}: {cells[odd[0]][:40]!r} is not a number. {advice}")
        return index
    return len(head)


def _header(cells: Cells, first: int, strict: bool) -> tuple[list[str], int | None, bool]:
    """The names, their line, and whether the first column is pandas' or R's row names."""
    above = cells.head[:first]
    data = cells.head[first:]
    number = data[0][0]
    width = len(data[0][1])
    if found := next(((line, names) for line, names in above if len(names) == width), None):
        return found[1], found[0], width > 1 and not found[1][0]
    if above and len(above[-1][1]) >= max(width - 1, 2):
        starts = [line[0] for _, line in data]
        numbered = all(start.isdigit() for start in starts) and (len(starts) > 1 or starts == ["1"])
        are_names = len(set(starts)) == len(starts) and (numbered or 0 in _text_columns(data))
        if len(above[-1][1]) == width - 1 and are_names:
            return ["", *above[-1][1]], above[-1][0], True
        if strict:
            raise InputError(
                f"{cells.name}, line {number}: {width} values, under {len(above[-1][1])} headings. "
                f"If those are a title, give --skip-rows {number - 1}."
            )
    for line, comment in reversed([one for one in cells.comments if one[0] < number]):
        for names in (cells.of(line, comment), comment.split()):
            if len(names) == width and not any(map(NUMBER.fullmatch, names)):
                return names, line, False
    return [], None, False


class _Body:
    """Hands NumPy's parser one plain line at a time, and remembers it in case it is refused."""

    def __init__(self, name: str, head: list[Line], options: Options) -> None:
        self.name = name
        self.options = options
        self.first = head[0]
        decimal = options.decimal
        self.words: dict[int, dict[str, int]] = {column: {} for column in _text_columns(head)}
        sample = [cell for _, cells in head for cell in cells[:50] if NUMBER.fullmatch(cell)]
        counts = {mark: sum(sign in cell for cell in sample) for mark, sign in MARKS.items()}
        self.decimal = decimal or ("comma" if counts["comma"] > counts["point"] else "point")
        # The first number that may have its thousands grouped, as long as every marked one may.
        self.doubt: list[tuple[int, str]] | None = None if decimal else []
        self.line = head[0]
        self.numbers = list[int]()

    def _plain(self, lines: Iterator[Line]) -> Iterator[str]:
        width = len(self.first[1])
        mark = MARKS[self.decimal]
        for self.line in lines:
            number, cells = self.line
            if len(cells) != width:
                sizes = f"{len(cells)} values, but line {self.first[0]} has {width}"
                raise InputError(f"{self.name}, line {number}: {sizes}")
            self.numbers.append(number)
            self.options.check(f"{self.name} up to line {number},", (len(self.numbers), width))
            for column, codes in self.words.items():
                if not cells[column]:
                    raise self._fault(number, column, "the cell is empty")
                cells[column] = str(codes.setdefault(cells[column], len(codes)))
            if self.doubt is not None:
                marked = [(number, cell) for cell in cells if mark in cell]
                grouped = all(GROUPED.fullmatch(cell) for _, cell in marked)
                self.doubt = (self.doubt or marked[:1]) if grouped else None
            line = "\t".join(cells)
            if ("." if mark == "," else ",") in line or line.count("\t") >= width:
                raise ValueError(line)
            yield line.replace(",", ".").replace("D", "e").replace("d", "e").replace("*^", "e")

    def _fault(self, number: int, column: int, what: str) -> InputError:
        return InputError(f"{self.name}, line {number}, column {column + 1}: {what}")

    def _refusal(self) -> InputError:
        number, cells = self.line
        for column, cell in enumerate(cells):
            if not NUMBER.fullmatch(cell):
                what = f"{cell[:40]!r} is not a finite number" if cell else "the cell is empty"
                return self._fault(number, column, what)
            if ("." if self.decimal == "comma" else ",") in cell:
                what = f"'{cell}' does not fit the decimal {self.decimal} of the file"
                return self._fault(number, column, what)
        return InputError(f"{self.name}, line {number}: it cannot be read as numbers")

    def read(self, lines: Iterator[Line], semicolons: bool) -> Table:
        try:
            values = np.loadtxt(self._plain(lines), delimiter="\t", comments=None, ndmin=2)
        except InputError:
            raise
        except ValueError:
            raise self._refusal() from None
        if not max(-values.min(), values.max()) < 1e100:
            row, column = np.argwhere(~(np.abs(values) < 1e100))[0]
            what = f"'{values[row, column]}' is not a finite number below 1e100"
            raise self._fault(self.numbers[row], int(column), what)
        if self.doubt and (self.decimal == "comma" or semicolons):
            number, cell = self.doubt[0]
            raise InputError(
                f"{self.name}, line {number}: the {self.decimal} in '{cell}' may mark decimals or "
                f"thousands. Give --decimal {self.decimal}, or save the file without thousands "
                "separators."
            )
        return Table(values, texts={column: list(codes) for column, codes in self.words.items()})
