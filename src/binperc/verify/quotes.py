"""Numbers in the docs. Each is a link that names it: [0.5](table "name") or [0.5][name]."""

import csv
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from binperc.files.digests import read_record
from binperc.files.locations import COMMITTED, MANIFEST
from binperc.verify.committed import COMMITTED_MANIFEST

QUOTE = re.compile(r'\[([^]\[]*)\](\([^) ]*\.csv "([a-z0-9-]+)"\)|\[([a-z][a-z0-9-]+)\])')
NUMBERS = "results/numbers.csv"
SOURCES = (NUMBERS, "benchmarks/results.csv")


def documents() -> list[Path]:
    return sorted([*Path().glob("README.md"), *Path("docs").glob("*.md")])


def known_numbers(sources: Iterable[str | Path] = SOURCES) -> dict[str, dict[str, str]]:
    texts = [path.read_text("utf-8") for path in map(Path, sources) if path.is_file()]
    return {row["name"]: row for text in texts for row in csv.DictReader(text.splitlines())}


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


def _recipe(manifest: Path) -> str | None:
    """The digest of the code and config that made the table of numbers."""
    return read_record(manifest).get("files", {}).get(NUMBERS, {}).get("recipe")


def _committed_numbers() -> dict[str, dict[str, str]]:
    """The numbers that a rebuild here replaced, if the same code and config made them.

    The docs go on quoting those: only the machine differs, and the closing comparison judges that.
    """
    if _recipe(COMMITTED_MANIFEST) != _recipe(Path(MANIFEST)):
        return {}
    return known_numbers([COMMITTED / Path(NUMBERS).name])


def quoted_numbers() -> Iterator[str]:
    known = known_numbers()
    committed = _committed_numbers()
    for path in documents():
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
            for match in QUOTE.finditer(line):
                text = match[1]
                name = match[3] or match[4]
                place = f"{path}, line {number}, column {match.start() + 1}"
                if name not in known:
                    yield f"{place}: '{name}' is quoted as {text}, but no table has it"
                elif not _agrees(text, known[name]) and text != committed.get(name, {}).get("text"):
                    truth = f"the tables say {known[name]['text']}. Run 'python docs/update.py'"
                    yield f"{place}: '{name}' is quoted as {text}, but {truth}"
