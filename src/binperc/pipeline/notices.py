"""What a build says before it starts and after it ends, above all about the committed results."""

import difflib
import shutil
from collections.abc import Iterator

from binperc.cache.files import file_digest, read_record
from binperc.cache.store import function_named
from binperc.config.layers import is_stock, resolve
from binperc.locations import CACHE, MANIFEST, PRESETS
from binperc.pipeline.book import Book

COMMITTED = CACHE / "committed"


def before(book: Book) -> Iterator[str]:
    if book.config.preset != "paper":
        return
    manifest = read_record(book.root / MANIFEST)
    if manifest.get("config") != resolve([]).model_dump():
        return
    _set_aside(book, manifest["files"])
    if not is_stock(book.config):
        yield (
            "note: this config is not the committed one, so this build overwrites or deletes files "
            "in results/ and figures/. To get them back, run `git restore results figures`, or "
            "./reproduce with no changes."
        )


def _set_aside(book: Book, files: dict[str, dict[str, str]]) -> None:
    """Keep a copy of results that were built elsewhere, to compare the new ones with."""
    ours = read_record(book.manifest.receipt).get("files", {}).get(MANIFEST)
    tables = {name: one["sha256"] for name, one in files.items() if name in book.results}
    intact = all(file_digest(name) == digest for name, digest in tables.items())
    if intact and ours != file_digest(MANIFEST):
        shutil.rmtree(COMMITTED, ignore_errors=True)
        COMMITTED.mkdir(parents=True)
        for name in (name for name in tables if name.endswith(".csv")):
            shutil.copy(name, COMMITTED)


def after(book: Book) -> Iterator[str]:
    if not book.manifest.is_current():
        yield f"Only part of the workflow was asked for. See {book.root / 'results'}/."
        return
    if is_stock(book.config) and COMMITTED.is_dir():
        # Loaded by name: it needs pandas and every table's code, and most runs never get here.
        yield from function_named("binperc.verify.committed:comparison")(book, COMMITTED)
    yield f"Tables:  {book.root / 'results'}/ (start with claims.md)"
    yield f"Figures: {book.root / 'figures'}/"
    yield f"Report:  {book.root / 'report.html'}"


def unknown_target(book: Book, target: str) -> str:
    preset = book.config.preset
    asked = next((name for name in PRESETS if target.startswith(f"runs/{name}/")), "paper")
    within = target.removeprefix(f"runs/{asked}/")
    if (ours := (book.root / within).as_posix()) in book.published():
        return (
            f"{target} belongs to the preset '{asked}', and this is '{preset}'. "
            f"Ask for {ours}, or run ./reproduce {asked} {target}."
        )
    known = [*book.published(), *(rule.name for rule in book.workflow.rules)]
    near = "".join(f" Did you mean '{x}'?" for x in difflib.get_close_matches(target, known, 1))
    return f"'{target}' is no preset, rule or file of this workflow (see --list-rules).{near}"
