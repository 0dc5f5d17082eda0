"""binperc prune: delete what is cached for neither a preset nor the given config."""

import contextlib
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from binperc.cache.lock import folder_lock
from binperc.cache.receipts import receipt_file
from binperc.cache.store import entry_of
from binperc.commands.settings import layers
from binperc.files.locations import CACHE, COMMITTED, PRESETS
from binperc.pipeline.book import Book
from binperc.pipeline.graph import load_book
from binperc.tables.formats import load


def _used(book: Book) -> Iterator[Path]:
    for step in book.steps:
        yield book.recipe_file(step)
        yield from (*map(receipt_file, step.outputs), *map(Path, step.outputs))
        if step.is_batch:
            searched = {}
            with contextlib.suppress(OSError, ValueError):
                searched = load(step.inputs.get("searched", []))
            tasks = [task for task in step.params["tasks"] if task["searched"] in (None, *searched)]
            yield from (entry_of(task, searched) for task in tasks)


def run(arguments: Namespace) -> int:
    configs = [[{"preset": preset}] for preset in PRESETS]
    if changes := layers(arguments, None):
        configs.append(changes)
    used = {path for config in configs for path in _used(load_book(config))}
    with folder_lock():
        cached = (path for path in CACHE.glob("*/**/*") if path.is_file())
        unused = [path for path in cached if path not in used and path.parent != COMMITTED]
        megabytes = sum(path.stat().st_size for path in unused) / 1e6
        for path in [] if arguments.dry_run else unused:
            path.unlink()
    verb = "Would delete" if arguments.dry_run else "Deleted"
    print(f"{verb} {len(unused)} files ({megabytes:.1f} MB).")
    return 0
