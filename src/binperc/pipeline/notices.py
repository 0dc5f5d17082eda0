"""What a build says before it starts and after it ends, above all about the committed results."""

import difflib
import shutil
import sys

from binperc.cache.files import file_digest, read_record
from binperc.cache.receipts import receipt
from binperc.cache.store import function_named
from binperc.config.layers import is_stock, resolve
from binperc.locations import COMMITTED, MANIFEST, PRESETS
from binperc.pipeline.book import Book


def before(book: Book) -> None:
    manifest = read_record(book.root / MANIFEST)
    if book.config.preset != "paper" or manifest.get("config") != resolve([]).model_dump():
        return
    # Keep the tables as they came, to compare new ones with. Ours never replace such a copy.
    aside = read_record(COMMITTED / "manifest.json")
    if aside.get("config") != manifest["config"] or not (receipt(MANIFEST) or aside == manifest):
        shutil.rmtree(COMMITTED, ignore_errors=True)
        COMMITTED.mkdir(parents=True)
        for name, entry in manifest["files"].items():
            if (
                name in book.results
                and name.endswith(".csv")
                and file_digest(name) == entry["sha256"]
            ):
                shutil.copy(name, COMMITTED)
        shutil.copy(MANIFEST, COMMITTED)
    if not is_stock(book.config):
        _say(
            "note: this config is not the committed one, so this build overwrites or deletes files "
            "in results/ and figures/. To get them back, run `git restore results figures`, or "
            "./reproduce with no changes."
        )


def after(book: Book) -> bool:
    """Whether all that was recomputed agrees with the committed results."""
    lines, agrees = [], True
    if (
        is_stock(book.config)
        and read_record(COMMITTED / "manifest.json").get("config") == book.config.model_dump()
    ):
        # Loaded by name: it needs pandas, and it belongs to a later layer.
        lines, agrees = function_named("binperc.verify.committed:comparison")(book)
    _say(*lines, f"Tables:  {book.root / 'results'}/", f"Figures: {book.root / 'figures'}/")
    if not book.change(book.manifest):
        _say(f"Report:  {book.root / 'report.html'} (start here)")
    return agrees


def _say(*lines: str) -> None:
    print(*lines, sep="\n", file=sys.stderr, flush=True)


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
