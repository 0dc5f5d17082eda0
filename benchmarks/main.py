"""Run groups of benchmarks. The exit code is 1 if a target is missed."""

import csv
import dataclasses
import io
import subprocess
import sys
from pathlib import Path

from benchmarks import (
    cluster,
    costs,
    files,
    fits,
    laboratory,
    sampled,
    speed,
    success,
    tree,
    workflow,
)
from benchmarks.measure import Line
from binperc.trials.files.digests import write_atomically
from binperc.trials.files.locations import WORKFLOW

RESULTS = Path(__file__).with_name("results.csv")
GROUPS = {
    group.__name__: group
    for group in (
        speed.lp,
        speed.walk,
        speed.whole,
        speed.growth,
        files.files,
        success.success,
        tree.tree,
        tree.tree_large,
        tree.tree_speed,
        cluster.cluster,
        costs.refit,
        workflow.changes,
        sampled.sampled,
        sampled.pinned,
        laboratory.laboratory,
        laboratory.resume,
        fits.fits,
        fits.search,
        fits.limits,
        workflow.quick,
        workflow.check,
        workflow.paper,
        workflow.theorems,
    )
}


def _record(lines: list[Line]) -> None:
    """Replace these rows, and keep the others."""
    text = RESULTS.read_text("utf-8") if RESULTS.exists() else ""
    rows = {row["name"]: row for row in csv.DictReader(text.splitlines())}
    rows |= {line.name: dataclasses.asdict(line) for line in lines}
    buffer = io.StringIO()
    writer = csv.DictWriter(buffer, ["name", "text", "target", "met"], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows.values())
    write_atomically(RESULTS, buffer.getvalue().encode())


def _refresh_docs() -> None:
    """A later group may run `verify` or the tests, which refuse docs that quote old figures."""
    subprocess.run([sys.executable, "docs/update.py"], cwd=WORKFLOW, check=True)


def main(names: list[str]) -> int:
    if unknown := set(names) - set(GROUPS):
        print(f"error: no group '{min(unknown)}'; choose from {', '.join(GROUPS)}", file=sys.stderr)
        return 2
    missed = False
    for name in names or [name for name in GROUPS if name != "refit"]:
        lines = []
        for line in GROUPS[name]():
            verdict = {True: "met", False: "MISSED", None: ""}[line.met]
            print(f"{line.name:20} {line.text:>22} {line.target:8} {verdict}", flush=True)
            lines.append(line)
            missed |= line.met is False
        _record(lines)
        _refresh_docs()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
