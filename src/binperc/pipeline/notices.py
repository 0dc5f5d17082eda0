"""What a build says before it starts and after it ends, and to a target that it lacks."""

import contextlib
import difflib
import sys
from pathlib import Path

from binperc.pipeline import changes, needs
from binperc.pipeline.build import REASONS, Build
from binperc.pipeline.changes import Snapshot
from binperc.pipeline.graph import JobGraph
from binperc.pipeline.jobs import Job
from binperc.pipeline.plan import Plan
from binperc.pipeline.receipts import manifests_in
from binperc.trials.config.layers import is_stock
from binperc.trials.files.locations import MANIFEST, PRESETS, WORKFLOW, caller
from binperc.trials.fingerprint import NUMERICAL, version
from binperc.trials.status import CacheStatus

HOW_TO_REUSE = (
    "note: this does not count the committed results. To take them, use `./reproduce --reuse`, or "
    "give Snakemake `--config reuse=true`."
)


def before(build: Build, has_committed: bool) -> None:
    is_checkout = Path.cwd() == WORKFLOW
    if has_committed and is_checkout and not is_stock(build.graph.config):
        say(
            "note: this config is not the committed one, so this build changes results/ and "
            "figures/. `./reproduce --reuse` with no changes brings them back, and `--into DIR` "
            "leaves them alone."
        )
    if build.reuse and (libraries := _other_libraries(build.graph)):
        say(f"note: {libraries}. That counts as changed code.")


def _other_libraries(graph: JobGraph) -> str:
    then = next(iter(manifests_in(graph.root / MANIFEST)), {}).get("packages", {})
    changed = (name for name in sorted(NUMERICAL) if then.get(name, version(name)) != version(name))
    return "; ".join(f"{name} is {version(name)} here, and was {then[name]}" for name in changed)


def moved(graph: JobGraph, old: Snapshot) -> list[str]:
    """The numbers and the rows of the ledger that this build has changed."""
    sections = changes.in_results(old, changes.in_folder(graph.root))
    lines = changes.as_lines(sections)
    if lines and graph.config.preset == "paper" and Path("docs/update.py").is_file():
        lines.append("To bring the README and the manual up to date: ./reproduce --reuse docs")
    return lines


def of_the_plan(build: Build, plan: Plan, jobs: list[Job]) -> list[str]:
    """What a dry run should say too."""
    unforced = (job for job in jobs if job not in build.forced)
    is_passed_over = REASONS[CacheStatus.NOT_MADE_HERE] in map(build.reason, unforced)
    lines = [HOW_TO_REUSE] if is_passed_over else []
    if any(job.rule == "ledger" for job in jobs) and (lacking := needs.lacking(plan)):
        lines.append(
            "note: these rows of the ledger will not be evaluated, as a grid lacks points:"
        )
        lines += [f"  {row}: {points}" for row, points in lacking.items()]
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
