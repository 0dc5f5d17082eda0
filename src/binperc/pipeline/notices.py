"""What a build says before it starts and after it ends, and to a target that it lacks."""

import contextlib
import csv
import difflib
import sys
from pathlib import Path

from binperc.pipeline.build import Work
from binperc.pipeline.forecast import UP_TO_DATE
from binperc.pipeline.graph import Book
from binperc.pipeline.jobs import Role, Step
from binperc.pipeline.receipts import manifests_in
from binperc.trials.config.layers import is_stock
from binperc.trials.files.locations import MANIFEST, PRESETS, WORKFLOW, caller
from binperc.trials.fingerprint import NUMERICAL, version

# What a reader would notice: for each table, the column that names a row and the one that counts.
WATCHED = {"numbers": ("name", "text"), "claims": ("id", "verdict")}
Readings = dict[str, dict[str, str]]


def before(work: Work, steps: list[Step], has_committed: bool) -> None:
    if not steps:
        say(UP_TO_DATE)
        return
    is_checkout = Path.cwd() == WORKFLOW
    if has_committed and is_checkout and not is_stock(work.book.config):
        say(
            "note: this config is not the committed one, so this build changes results/ and "
            "figures/. `./reproduce --reuse` with no changes brings them back, and `--into DIR` "
            "leaves them alone."
        )
    slow = [step for step in steps if step.role is Role.BATCH and step not in work.forced]
    if slow and not work.reuse and has_committed:
        say("note: this recomputes the trials. With --reuse it would take the committed ones.")
    if work.reuse and (libraries := _other_libraries(work.book)):
        say(f"note: {libraries}. That counts as changed code.")


def _other_libraries(book: Book) -> str:
    then = next(iter(manifests_in(book.root / MANIFEST)), {}).get("packages", {})
    changed = (name for name in sorted(NUMERICAL) if then.get(name, version(name)) != version(name))
    return "; ".join(f"{name} is {version(name)} here, and was {then[name]}" for name in changed)


def readings(book: Book) -> Readings:
    """The quoted numbers and the verdicts, as they stand now."""
    found: Readings = {}
    for table, (key, column) in WATCHED.items():
        with contextlib.suppress(OSError, ValueError, KeyError, csv.Error):
            lines = (book.root / f"results/{table}.csv").read_text("utf-8").splitlines()
            found[table] = {row[key]: row[column] for row in csv.DictReader(lines) if row[column]}
    return found


def moved(book: Book, old: Readings) -> list[str]:
    new = readings(book)
    lines = []
    for table, title in (("numbers", "Quoted numbers"), ("claims", "Verdicts")):
        was, now = old.get(table, {}), new.get(table, {})
        names = [name for name in now if was and was.get(name) != now[name]]
        if names:
            lines.append(f"{title} that moved:")
            lines += [f"  {name}: {was.get(name, 'absent')} → {now[name]}" for name in names]
    if lines and book.config.preset == "paper" and Path("docs/update.py").is_file():
        lines.append("To bring the README and the manual up to date: ./reproduce --reuse docs")
    return lines


def after(work: Work, steps: list[Step], lines: list[str], agrees: bool) -> None:
    book = work.book
    root = _as_the_caller_sees(book.root)
    lines = [*lines, f"Tables:  {root / 'results'}/", f"Figures: {root / 'figures'}/"]
    if book.manifest in steps or not work.reason(book.manifest):
        lines.append(f"Report:  {root / 'report.html'} (start here)")
        if work.reuse and agrees and is_stock(book.config):
            command = "./verify" if Path("verify").is_file() else "binperc verify --replay"
            lines.append(f"The committed results were taken on trust. To check them: {command}")
    say(*lines)


def _as_the_caller_sees(folder: Path) -> Path:
    whole = folder.resolve()
    return whole.relative_to(caller()) if whole.is_relative_to(caller()) else whole


def say(*lines: str) -> None:
    """In one write, so that the logger's thread cannot cut into a line."""
    with contextlib.suppress(BrokenPipeError):
        print("\n".join(lines) + "\n", end="", file=sys.stderr, flush=True)


def unknown_target(book: Book, target: str) -> str:
    preset = book.config.preset
    asked = next((name for name in PRESETS if target.startswith(f"runs/{name}/")), "paper")
    if (ours := (book.root / target.removeprefix(f"runs/{asked}/")).as_posix()) in book.makers:
        return (
            f"{target} belongs to the preset '{asked}', and this is '{preset}'. "
            f"Ask for {ours}, or run ./reproduce {asked} {target}."
        )
    near = difflib.get_close_matches(target, [*book.makers, *book.about], 1)
    hint = "".join(f" Did you mean '{name}'?" for name in near)
    return f"'{target}' is no preset, rule or file of this workflow (see --list-rules).{hint}"
