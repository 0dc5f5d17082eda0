"""What a build says before it starts and after it ends, and to a target that it lacks."""

import difflib
import sys

from binperc.config.layers import is_stock
from binperc.files.locations import PRESETS
from binperc.pipeline.book import Book


def before(book: Book, has_committed: bool) -> None:
    if has_committed and not is_stock(book.config):
        _say(
            "note: this config is not the committed one, so this build overwrites or deletes files "
            "in results/ and figures/. To get them back, run `git restore results figures`, or "
            "./reproduce with no changes."
        )


def after(book: Book, comparison: list[str]) -> None:
    _say(*comparison, f"Tables:  {book.root / 'results'}/", f"Figures: {book.root / 'figures'}/")
    if not book.change(book.manifest):
        _say(f"Report:  {book.root / 'report.html'} (start here)")


def _say(*lines: str) -> None:
    """In one write, so that the logger's thread cannot cut into a line."""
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
