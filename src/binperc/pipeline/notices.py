"""What a build says before it starts and after it ends, and to a target that it lacks."""

import contextlib
import csv
import difflib
import sys
from pathlib import Path

from binperc.pipeline.build import Build
from binperc.pipeline.forecast import UP_TO_DATE
from binperc.pipeline.graph import JobGraph
from binperc.pipeline.jobs import Job, Role
from binperc.pipeline.receipts import manifests_in
from binperc.trials.config.layers import is_stock
from binperc.trials.files.locations import MANIFEST, PRESETS, WORKFLOW, caller
from binperc.trials.fingerprint import NUMERICAL, version

# What a reader would notice: for each table, the column that names a row and the one that counts.
WATCHED = {"numbers": ("name", "text"), "claims": ("id", "verdict")}
Readings = dict[str, dict[str, str]]


def before(build: Build, jobs: list[Job], has_committed: bool) -> None:
    if not jobs:
        say(UP_TO_DATE)
        return
    is_checkout = Path.cwd() == WORKFLOW
    if has_committed and is_checkout and not is_stock(build.graph.config):
        say(
            "note: this config is not the committed one, so this build changes results/ and "
            "figures/. `./reproduce --reuse` with no changes brings them back, and `--into DIR` "
            "leaves them alone."
        )
    slow = [job for job in jobs if job.role is Role.BATCH and job not in build.forced]
    if slow and not build.reuse and has_committed:
        say("note: this recomputes the trials. With --reuse it would take the committed ones.")
    if build.reuse and (libraries := _other_libraries(build.graph)):
        say(f"note: {libraries}. That counts as changed code.")


def _other_libraries(graph: JobGraph) -> str:
    then = next(iter(manifests_in(graph.root / MANIFEST)), {}).get("packages", {})
    changed = (name for name in sorted(NUMERICAL) if then.get(name, version(name)) != version(name))
    return "; ".join(f"{name} is {version(name)} here, and was {then[name]}" for name in changed)


def readings(graph: JobGraph) -> Readings:
    """The quoted numbers and the verdicts, as they stand now."""
    found: Readings = {}
    for table, (key, column) in WATCHED.items():
        with contextlib.suppress(OSError, ValueError, KeyError, csv.Error):
            lines = (graph.root / f"results/{table}.csv").read_text("utf-8").splitlines()
            found[table] = {row[key]: row[column] for row in csv.DictReader(lines) if row[column]}
    return found


def moved(graph: JobGraph, old: Readings) -> list[str]:
    new = readings(graph)
    lines = []
    for table, title in (("numbers", "Quoted numbers"), ("claims", "Verdicts")):
        was, now = old.get(table, {}), new.get(table, {})
        names = [name for name in now if was and was.get(name) != now[name]]
        if names:
            lines.append(f"{title} that moved:")
            lines += [f"  {name}: {was.get(name, 'absent')} → {now[name]}" for name in names]
    if lines and graph.config.preset == "paper" and Path("docs/update.py").is_file():
        lines.append("To bring the README and the manual up to date: ./reproduce --reuse docs")
    return lines


def after(build: Build, jobs: list[Job], lines: list[str], agrees: bool) -> None:
    graph = build.graph
    root = _as_the_caller_sees(graph.root)
    lines = [*lines, f"Tables:  {root / 'results'}/", f"Figures: {root / 'figures'}/"]
    if graph.manifest in jobs or not build.reason(graph.manifest):
        lines.append(f"Report:  {root / 'report.html'} (start here)")
        if build.reuse and agrees and is_stock(graph.config):
            command = "./verify" if Path("verify").is_file() else "binperc verify"
            lines.append(f"The committed results were taken on trust. To check them: {command}")
    say(*lines)


def _as_the_caller_sees(folder: Path) -> Path:
    whole = folder.resolve()
    return whole.relative_to(caller()) if whole.is_relative_to(caller()) else whole


def say(*lines: str) -> None:
    """In one write, so that the logger's thread cannot cut into a line."""
    with contextlib.suppress(BrokenPipeError):
        print("\n".join(lines) + "\n", end="", file=sys.stderr, flush=True)


def unknown_target(graph: JobGraph, target: str) -> str:
    preset = graph.config.preset
    asked = next((name for name in PRESETS if target.startswith(f"runs/{name}/")), "paper")
    if (ours := (graph.root / target.removeprefix(f"runs/{asked}/")).as_posix()) in graph.makers:
        return (
            f"{target} belongs to the preset '{asked}', and this is '{preset}'. "
            f"Ask for {ours}, or run ./reproduce {asked} {target}."
        )
    near = difflib.get_close_matches(target, [*graph.makers, *graph.about], 1)
    hint = "".join(f" Did you mean '{name}'?" for name in near)
    return f"'{target}' is no preset, rule or file of this workflow (see --list-rules).{hint}"
