"""binperc certify --kappa K: find all that we can certify at one margin, and check it."""

import tempfile
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from binperc.certify import checker, hardness, landscape
from binperc.cli import certify_table
from binperc.errors import InputError
from binperc.paper.tables import certificates, certified_hardness, certified_landscape, searched
from binperc.paper.tables.formats import render
from binperc.trials.config.layers import resolve
from binperc.trials.files.digests import write_atomically

# The margins of each search, as in the config's keys for them.
SCHEDULES = -7, 20
LANDSCAPE = -30, -0.5
FILES = landscape.SCHEDULES, "certified_landscape.csv", "certified_hardness.csv"


def _found(kappa: float) -> Iterator[tuple[str, Any]]:
    search = resolve([]).search
    schedules: dict[str, Any] = {"schedules": []}
    if SCHEDULES[0] <= kappa <= SCHEDULES[1]:
        schedules = searched.by_margin([kappa], search.rounds, search.digits)
        yield FILES[0], schedules
    if LANDSCAPE[0] <= kappa <= LANDSCAPE[1]:
        yield FILES[1], certified_landscape.landscape([kappa], certificates.thresholds(schedules))
    if hardness.KAPPAS[0] <= kappa <= hardness.KAPPAS[1]:
        yield FILES[2], certified_hardness.table([kappa])


def _checked(folder: Path, kappa: float, found: dict[str, Any]) -> certify_table.Judged:
    """As the files stand, in one row."""
    row, verdict = {"kappa": f"{kappa:g}"}, {}
    for schedule in found.get(FILES[0], {}).get("schedules", []):
        row["easy"] = f"{schedule['alpha']:.10g}"
        verdict["easy"] = all(line["holds"] for line in checker.certify(schedule))
    for path in (folder / name for name in FILES[1:] if len(found.get(name, ()))):
        ((cells, holds),) = certify_table.judged(path.read_text("utf-8"), path)
        row |= {name: cell for name, cell in cells.items() if cell}
        verdict |= holds
    return [(row, {name: verdict[name] for name in certify_table.WORDS if name in verdict})]


def run(arguments: Namespace) -> int:
    kappa = float(f"{arguments.kappa:.10g}") + 0.0
    if arguments.schedule or arguments.set or arguments.latex:
        raise InputError("--kappa finds its own certificates, and takes no file, --set or --latex")
    if not LANDSCAPE[0] <= kappa <= SCHEDULES[1]:
        raise InputError(f"--kappa must lie in [{LANDSCAPE[0]}, {SCHEDULES[1]}], not {kappa:g}")
    if arguments.output and (taken := [n for n in FILES if (arguments.output / n).exists()]):
        raise InputError(f"{arguments.output / taken[0]} exists. Name another folder.")
    found = dict(_found(kappa))
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.output or Path(scratch)
        for name, content in render(lambda: list(found.values()), list(found)).items():
            write_atomically(folder / name, content)
        rows = _checked(folder, kappa, found)
    return certify_table.report(rows, arguments.json)
