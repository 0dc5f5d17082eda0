"""Numbers in the docs. Each is a link that names it: [0.5](table "name") or [0.5][name]."""

import csv
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from binperc.files.digests import read_record
from binperc.files.locations import MANIFEST
from binperc.files.text import merge_sides
from binperc.verify.baseline import committed_copy, committed_receipts

QUOTE = re.compile(r'\[([^]\[]*)\](\([^) ]*\.csv "([a-z0-9-]+)"\)|\[([a-z][a-z0-9-]+)\])')
NUMBERS = "results/numbers.csv"
SOURCES = (NUMBERS, "benchmarks/results.csv")


def documents() -> list[Path]:
    return sorted([*Path().glob("README.md"), *Path("docs").glob("*.md")])


def known_numbers(sources: Iterable[str | Path] = SOURCES) -> dict[str, dict[str, str]]:
    texts = [path.read_text("utf-8") for path in map(Path, sources) if path.is_file()]
    return {
        row["name"]: row
        for text in texts
        for row in csv.DictReader(merge_sides(text)[0].splitlines())
    }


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


def _asked_for(receipts: dict[str, dict[str, str]]) -> dict[str, tuple]:
    return {name: (one.get("recipe"), one.get("code")) for name, one in receipts.items()}


def _committed_numbers() -> dict[str, dict[str, str]]:
    """The numbers that a rebuild here replaced, if the same code and config made them.

    The docs go on quoting those: only the machine differs, and the closing comparison judges that.
    """
    now = read_record(Path(MANIFEST)).get("files", {})
    copy = committed_copy(NUMBERS)
    return (
        known_numbers([copy])
        if copy and _asked_for(committed_receipts()) == _asked_for(now)
        else {}
    )


def quoted_numbers() -> Iterator[str]:
    known = known_numbers()
    committed = _committed_numbers()
    for path in documents():
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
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
