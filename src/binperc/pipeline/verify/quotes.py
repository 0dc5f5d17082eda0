"""Numbers in the docs. Each is a link that names it: [0.5](table "name") or [0.5][name]."""

import csv
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from binperc.errors import InputError
from binperc.pipeline.verify.advice import Problem
from binperc.text import merge_sides, read_text

QUOTE = re.compile(r'\[([^]\[]*)\](\([^) ]*\.csv "([a-z0-9-]+)"\)|\[([a-z][a-z0-9-]+)\])')
NUMBERS = "results/numbers.csv"
SOURCES = (NUMBERS, "benchmarks/results.csv")
README = Path("README.md")
# Under this heading of the README, every number must say where it is from.
FINDINGS = "## What we found"
# A link to the paper or to another source; what a reader never sees; and a margin, which we choose.
NOT_OURS = re.compile(
    r"\[[^]\[]*\]\(https?://[^)]*\)|(?<=\])\([^)]*\)|<[a-z][^>]*>|κ [=≤≪] −?[0-9]+"
)
NUMERAL = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
TARGET = re.compile(r"\[([\w-]+)\]: *(\S+) *")
Numbers = dict[str, dict[str, str]]


def documents() -> list[Path]:
    """The README and the pages that it links to. Whatever else lies in docs/ is not ours."""
    if not README.is_file() or not Path("docs").is_dir():
        return []
    linked = {Path(name) for name in re.findall(r"\((docs/[\w-]+\.md)", read_text(README))}
    return [README, *sorted(linked)]


def known_numbers(sources: Iterable[str | Path] = SOURCES) -> Numbers:
    known: Numbers = {}
    for path in filter(Path.is_file, map(Path, sources)):
        rows = csv.DictReader(merge_sides(read_text(path))[0].splitlines())
        if not {"name", "text"} <= set(rows.fieldnames or ()):
            raise InputError(f"{path} has lost its columns 'name' and 'text'. Restore that file.")
        # A copy of the committed numbers stands for that file.
        table = next((name for name in SOURCES if Path(name).name == path.name), path)
        known |= {row["name"]: row | {"place": f"{table}#L{i}"} for i, row in enumerate(rows, 2)}
    return known


def quoted_margins() -> set[float]:
    """The κ of each number of ours that the README quotes."""
    names = (
        {one[3] or one[4] for one in QUOTE.finditer(read_text(README))} if documents() else set()
    )
    quoted = (row for name, row in known_numbers([NUMBERS]).items() if name in names)
    return {float(row["kappa"]) for row in quoted if row.get("kappa")}


def misquoted(also: Numbers) -> Iterator[Problem]:
    """A quote must be its table's own text, or that in `also`."""
    known = known_numbers()
    for path in documents():
        if not path.is_file():
            yield Problem(f"{path}: missing", by_hand="Restore the missing page of the manual.")
            continue
        for number, line in enumerate(read_text(path).splitlines(), 1):
            if line.startswith("<<<<<<<"):
                yield Problem(f"{path}, line {number}: has the conflict markers of a merge")
            for match in QUOTE.finditer(line):
                text = match[1]
                name = match[3] or match[4]
                said = f"{path}, line {number}, column {match.start() + 1}: '{name}' is quoted as"
                if name not in known:
                    cure = f"Quote only the names in {' and '.join(SOURCES)}."
                    is_built = Path(NUMBERS).is_file()
                    yield Problem(f"{said} {text}, but no table has it", by_hand=cure * is_built)
                elif text not in (known[name]["text"], also.get(name, {}).get("text")):
                    yield Problem(f"{said} {text}, but the tables say {known[name]['text']}")


def line_of(row: dict[str, str]) -> str:
    """The line that a number is read from. One that is worked out from several cells leads to its
    own line among the quoted numbers."""
    return f"results/{row['source']}#L{row['line']}" if row.get("line") else row["place"]


def mislinked(also: Numbers) -> Iterator[Problem]:
    """Each number of the README must lead to its own line, or to that in `also`."""
    known = known_numbers()
    for number, line in enumerate(read_text(README).splitlines(), 1):
        if (link := TARGET.fullmatch(line)) and (name := link[1]) in known:
            right = line_of(known[name])
            if link[2] not in (right, line_of(also.get(name, known[name]))):
                yield Problem(f"{README}, line {number}: '{name}' leads to {link[2]}, not {right}")


def unsourced() -> Iterator[Problem]:
    """The numbers in the README's findings that are no quote, and no link to another source."""
    lines = read_text(README).splitlines()
    if FINDINGS not in lines:
        yield Problem(f"{README}: lacks '{FINDINGS}'", by_hand="Restore that heading.")
        return
    start = lines.index(FINDINGS) + 1
    cure = f"Write each such number as [0.5][NAME], with a name in {NUMBERS}, or link its source."
    for number, line in enumerate(lines[start:], start + 1):
        if line.startswith("## "):
            break
        for numeral in NUMERAL.findall(NOT_OURS.sub("", QUOTE.sub("", line))):
            yield Problem(f"{README}, line {number}: {numeral} has no source", by_hand=cure)
