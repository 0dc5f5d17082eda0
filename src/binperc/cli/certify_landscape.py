"""binperc certify TABLE.csv: the verdict on each row of a certified landscape."""

import csv
import json
from argparse import Namespace
from decimal import Decimal
from pathlib import Path

from binperc.certify import checker, landscape
from binperc.errors import InputError
from binperc.text import read_text

# Beside the table. A density is `easy` only by a schedule there.
SCHEDULES = "schedules/by_margin.json"
WORDS = {
    "easy": "easy up to",
    "gap": "overlap gap from",
    "satisfiable": "satisfiable up to",
    "unsatisfiable": "unsatisfiable from",
}
LIMITS = "This takes the paper's Theorem 2.2 as stated, and claims nothing about stable algorithms."


def _is_easy(row: dict[str, str], file: Path) -> bool:
    if not file.is_file():
        raise ValueError(f"the column 'easy' needs the schedules in {file}")
    schedules = json.loads(read_text(file), parse_float=Decimal)["schedules"]
    kappa, alpha = Decimal(row["kappa"]), Decimal(row["easy"])
    fitting = (one for one in schedules if one["kappa"] == kappa and one["alpha"] >= alpha)
    return any(all(record["holds"] for record in checker.certify(one)) for one in fitting)


def _verdict(path: Path, line: int, row: dict[str, str]) -> dict[str, bool]:
    try:
        verdict = landscape.certify(row)
        return (
            {"easy": _is_easy(row, path.parent / SCHEDULES)} if row.get("easy") else {}
        ) | verdict
    except ValueError as error:
        raise InputError(f"{path}, line {line}: {error}") from None
    except (ArithmeticError, KeyError, TypeError):
        raise InputError(f"{path}, line {line}: 'easy', or {SCHEDULES}, is damaged") from None


def run(arguments: Namespace) -> int:
    path = Path(arguments.schedule)
    if arguments.set or arguments.latex:
        raise InputError("--set and --latex are for a schedule. Edit a copy of the table instead.")
    if not (rows := list(csv.DictReader(read_text(path).splitlines()))):
        raise InputError(f"{path} has no row")
    judged = [(row, _verdict(path, line, row)) for line, row in enumerate(rows, 2)]
    is_certified = all(all(verdict.values()) for _, verdict in judged)
    if arguments.json:
        margins = [{"kappa": float(row["kappa"])} | verdict for row, verdict in judged]
        print(json.dumps({"certified": is_certified, "margins": margins}))
        return int(not is_certified)
    for row, verdict in judged:
        for outcome, holds in (("certified", True), ("NOT certified", False)):
            if said := [f"{WORDS[name]} {row[name]}" for name in verdict if verdict[name] == holds]:
                print(f"κ = {row['kappa']}, {outcome}: {', '.join(said)}")
    print(LIMITS)
    return int(not is_certified)
