"""binperc certify TABLE.csv: the verdict on each row of the landscape, or of the trees."""

import csv
import json
from argparse import Namespace
from pathlib import Path

from binperc.certify import tables
from binperc.errors import InputError
from binperc.text import read_text

WORDS = {
    "easy": "easy up to",
    "gap": "overlap gap, by our count, from",
    "wide_gap": "in the wider band from",
    "hard": "hard for stable algorithms from",
    "satisfiable": "satisfiable up to",
    "unsatisfiable": "unsatisfiable from",
    "order": "in this order",
}
LIMITS = {
    "satisfiable": "Satisfiable takes the paper's Theorem 2.2 as stated.",
    "hard": "Hard rests on our proof in docs/hardness.md, which is unrefereed.",
}
Judged = list[tuple[dict[str, str], dict[str, bool]]]


def judged(text: str, path: Path) -> Judged:
    try:
        rows = tables.rows_of(text)
    except (ValueError, csv.Error) as error:
        raise InputError(f"{path}: {error}") from None
    return [(row, tables.certify(row, path.parent)) for row in rows]


def report(rows: Judged, as_json: bool) -> int:
    is_certified = all(all(verdict.values()) for _, verdict in rows)
    if as_json:
        margins = [
            {"kappa": float(row["kappa"])}
            | verdict
            | {"densities": {name: float(row[name]) for name in verdict if name in row}}
            for row, verdict in rows
        ]
        print(json.dumps({"certified": is_certified, "margins": margins}))
        return int(not is_certified)
    for row, verdict in rows:
        for outcome, holds in (("certified", True), ("NOT certified", False)):
            names = (name for name in verdict if verdict[name] == holds)
            if said := [f"{WORDS[name]} {row.get(name, '')}".strip() for name in names]:
                print(f"κ = {row['kappa']}, {outcome}: {'; '.join(said)}")
    for name, words in LIMITS.items():
        if any(name in verdict for _, verdict in rows):
            print(words)
    return int(not is_certified)


def run(arguments: Namespace) -> int:
    path = Path(arguments.schedule)
    if arguments.set or arguments.latex:
        raise InputError("--set and --latex are for a schedule. Edit a copy of the table instead.")
    try:
        return report(judged(read_text(path), path), arguments.json)
    except ValueError as error:
        raise InputError(str(error)) from None
