"""Numbers in the docs. Each is a link that names it: [0.5](table "name") or [0.5][name]."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path

QUOTE = re.compile(r'\[([^]\[]*)\](\([^) ]*\.csv "([a-z0-9-]+)"\)|\[([a-z][a-z0-9-]+)\])')
SOURCES = ("results/numbers.csv", "benchmarks/results.csv")


def documents() -> list[Path]:
    return sorted([*Path().glob("README.md"), *Path("docs").glob("*.md")])


def known_numbers() -> dict[str, dict[str, str]]:
    texts = [path.read_text("utf-8") for path in map(Path, SOURCES) if path.is_file()]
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


def quoted_numbers() -> Iterator[str]:
    known = known_numbers()
    for path in documents():
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
            for match in QUOTE.finditer(line):
                text, name = match[1], match[3] or match[4]
                if name not in known or not _agrees(text, known[name]):
                    truth = (
                        f"the tables say {known[name]['text']}"
                        if name in known
                        else "no table has it"
                    )
                    place = f"{path}, line {number}, column {match.start() + 1}"
                    yield f"{place}: '{name}' is quoted as {text}, but {truth}"
