"""What a build says before it starts and after it ends, and to a target that it lacks."""

import contextlib
import csv
import difflib
import sys
from pathlib import Path

from binperc.config.layers import is_stock
from binperc.files.locations import PRESETS
from binperc.pipeline.book import Book
from binperc.pipeline.steps import Role, Step
from binperc.pipeline.work import Work

# What a reader would notice: for each table, the column that names a row and the one that counts.
WATCHED = {"numbers": ("name", "text"), "claims": ("id", "verdict")}
Readings = dict[str, dict[str, str]]


def before(work: Work, steps: list[Step], has_committed: bool) -> None:
    if has_committed and steps and not is_stock(work.book.config):
        say(
            "note: this config is not the committed one, so this build overwrites or deletes files "
            "in results/ and figures/. To get them back, run `git restore results figures`."
        )
    slow = [step for step in steps if step.role is Role.BATCH and step not in work.forced]
    if slow and not work.reuse and any("/trials/" in name for name in work.listed.entries):
        say("note: this recomputes the trials. With --reuse it would take the committed ones.")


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


def after(book: Book, lines: list[str], has_report: bool) -> None:
    lines = [*lines, f"Tables:  {book.root / 'results'}/", f"Figures: {book.root / 'figures'}/"]
    if has_report:
        lines.append(f"Report:  {book.root / 'report.html'} (start here)")
    say(*lines)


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
