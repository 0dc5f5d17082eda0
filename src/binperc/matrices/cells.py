"""From lines of text to lines of cells, with the delimiter found from the first of them."""

import csv
import itertools
import re
from collections.abc import Iterator

from binperc.errors import InputError
from binperc.matrices.table import Options

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "space": " ", "pipe": "|"}
# Excel's errors, such as #N/A and #DIV/0!, are cells and not comments.
COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/A)|%[\s%]|\"?sep=.\"?$")
# The layout is found from so many lines, which is more than any title has.
HEAD_LINES = 300
# Very long lines end that sooner.
HEAD_CHARACTERS = 2_000_000
Line = tuple[int, list[str]]


class Cells:
    """`head` is the start of the file, which shows its layout. `rest` is the remainder."""

    def __init__(self, text: Iterator[str], name: str, options: Options) -> None:
        self.name = name
        self.comments: list[tuple[int, str]] = []
        lines = self._records(text)
        head = []
        size = 0
        skipped = options.skip_rows or 0
        for number, line in lines:
            head.append((number, line))
            size += len(line)
            if number > skipped + 8 and (number > skipped + HEAD_LINES or size > HEAD_CHARACTERS):
                break
        self.delimiter = DELIMITERS.get(options.delimiter or "") or self._delimiter(head, options)
        # How many cells each line has, with the empty ones at its end.
        self.fields = {number: line.count(self.delimiter) + 1 for number, line in head}
        self.margin = 0
        filled = list(self._split(iter(head)))
        indents = (next(i for i, x in enumerate(cells) if x) for _, cells in filled)
        self.margin = min(indents, default=0)
        self.head = [(number, cells[self.margin :]) for number, cells in filled]
        self.rest = self._split(lines)

    def _records(self, text: Iterator[str]) -> Iterator[tuple[int, str]]:
        """The lines that are not comments. A quoted heading may run over several."""
        numbered = enumerate(text, 1)
        for number, line in numbered:
            if COMMENT.match(line):
                self.comments.append((number, line.lstrip("#% ")))
                continue
            opens = line.count('"') % 2 and re.search(r'(^|[,;\t])"[^"]*$', line)
            for _, more in itertools.islice(numbered, 20 if opens else 0):
                if not (line := f"{line} {more}").count('"') % 2:
                    break
            yield number, line if line.isascii() else line.replace("−", "-")

    def _delimiter(self, head: list[tuple[int, str]], options: Options) -> str:
        sample = [line.strip() for _, line in head if re.search(r"\d", line)][-2:]
        bare = re.sub(r'"[^"]*"', "0", "\n".join(sample))
        if re.search(r"[\w.]\s*\t\s*[-+.\w]", bare):
            return "\t"
        if mark := re.search(r";|\|(?=\s*[-+.\d])", bare):
            return mark[0]
        is_spaced = re.search(r"(^|\s)[-+]?[\d.,]*\d +[-+.]?\d", bare)
        if is_spaced or "," not in bare or options.decimal == "comma":
            return " "
        numeric = [line.strip() for _, line in head if re.match(r"\s*[+-]?\d", line)]
        pairs = numeric and all(re.fullmatch(r"[+-]?\d+(,\d+)?", line) for line in numeric)
        if not options.decimal and pairs and any(re.search(r",\d\d", line) for line in numeric):
            raise InputError(
                f"{self.name}: '{numeric[0]}' may be two columns, or one with a decimal comma. "
                "Give --delimiter comma or --decimal comma."
            )
        return ","

    def of(self, number: int, line: str) -> list[str]:
        """One line's cells, without the empty ones at its end."""
        if self.delimiter == " ":
            line = " ".join(line.split())
        if '"' in line:
            try:
                (cells,) = csv.reader([line], delimiter=self.delimiter, skipinitialspace=True)
            except csv.Error as error:
                raise InputError(f"{self.name}, line {number}: {error}") from None
        else:
            cells = line.split(self.delimiter)
        if (self.delimiter != " " and " " in line) or not line.isascii() or '"' in line:
            cells = [cell.strip() for cell in cells]
        while cells and not cells[-1].strip():
            cells.pop()
        return cells

    def _split(self, lines: Iterator[tuple[int, str]]) -> Iterator[Line]:
        for number, line in lines:
            if cells := self.of(number, line):
                # A line that starts further left is too wide for the table, and is reported so.
                yield number, cells if any(cells[: self.margin]) else cells[self.margin :]
