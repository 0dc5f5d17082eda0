"""Numbers in the docs. Each is a link that names it: [0.5](table "name") or [0.5][name]."""

import csv
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from binperc.cache.receipts import Receipt
from binperc.errors import InputError
from binperc.files.digests import read_record
from binperc.files.locations import MANIFEST
from binperc.files.text import merge_sides, read_text
from binperc.verify.baseline import committed_copy, committed_receipts

QUOTE = re.compile(r'\[([^]\[]*)\](\([^) ]*\.csv "([a-z0-9-]+)"\)|\[([a-z][a-z0-9-]+)\])')
NUMBERS = "results/numbers.csv"
SOURCES = (NUMBERS, "benchmarks/results.csv")


def documents() -> list[Path]:
    """The README and the pages that it links to. Whatever else lies in docs/ is not ours."""
    readme = Path("README.md")
    if not readme.is_file() or not Path("docs").is_dir():
        return []
    linked = {Path(name) for name in re.findall(r"\((docs/[\w-]+\.md)", read_text(readme))}
    return [readme, *sorted(filter(Path.is_file, linked))]


def known_numbers(sources: Iterable[str | Path] = SOURCES) -> dict[str, dict[str, str]]:
    known: dict[str, dict[str, str]] = {}
    for path in filter(Path.is_file, map(Path, sources)):
        rows = csv.DictReader(merge_sides(read_text(path))[0].splitlines())
        if not {"name", "text"} <= set(rows.fieldnames or ()):
            raise InputError(f"{path} has lost its columns 'name' and 'text'. Restore that file.")
        known |= {row["name"]: row for row in rows}
    return known


def _agrees(text: str, number: dict[str, str]) -> bool:
    """A measurement may move on another machine, so it need only be quoted within its interval."""
    if text == number["text"] or not number.get("low"):
        return text == number["text"]
    try:
        value = float(text.replace("−", "-").replace(",", ""))
    except ValueError:
        return False
    rounding = 0.5 * 10.0 ** -len(text.partition(".")[2])
    return float(number["low"]) - rounding <= value <= float(number["high"]) + rounding


def _asked_for(receipts: dict[str, Receipt]) -> dict[str, tuple]:
    return {name: (one.settings, one.code) for name, one in receipts.items()}


def _committed_numbers() -> dict[str, dict[str, str]]:
    """The numbers that a rebuild here replaced, if the same code and config made them.

    The docs go on quoting those: only the machine differs, and the closing comparison judges that.
    """
    entries = read_record(Path(MANIFEST)).get("files", {})
    now = {name: Receipt.of(entry) for name, entry in entries.items()}
    committed = committed_receipts()
    copy = committed_copy(NUMBERS, committed)
    return known_numbers([copy]) if copy and _asked_for(committed) == _asked_for(now) else {}


def quoted_numbers() -> Iterator[str]:
    known = known_numbers()
    committed = _committed_numbers()
    for path in documents():
        for number, line in enumerate(read_text(path).splitlines(), 1):
            if line.startswith("<<<<<<<"):
                yield f"{path}, line {number}: has the conflict markers of a merge"
            for match in QUOTE.finditer(line):
                text = match[1]
                name = match[3] or match[4]
                place = f"{path}, line {number}, column {match.start() + 1}"
                if name not in known:
                    yield f"{place}: '{name}' is quoted as {text}, but no table has it"
                elif not _agrees(text, known[name]) and text != committed.get(name, {}).get("text"):
                    truth = f"the tables say {known[name]['text']}"
                    yield f"{place}: '{name}' is quoted as {text}, but {truth}"
