"""Are the files there, unedited, and made by today's code and config?"""

import json
from collections.abc import Iterator
from pathlib import Path

from binperc.cache.receipts import origin
from binperc.files.digests import file_digest
from binperc.files.locations import MANIFEST
from binperc.pipeline.book import Book
from binperc.report.manifest import FORMAT
from binperc.verify.committed import rebuilt_table


def integrity(book: Book) -> Iterator[str]:
    try:
        manifest = json.loads((book.root / MANIFEST).read_bytes())
        recorded = {name: (one["sha256"], one["recipe"]) for name, one in manifest["files"].items()}
        if manifest["format"] > FORMAT:
            yield f"{MANIFEST}: format {manifest['format']} needs a newer binperc"
            return
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        yield f"{MANIFEST}: missing or unreadable"
        return
    for name, step in book.results.items():
        digest, recipe = recorded.get(name, (None, None))
        path = (book.root / name).as_posix()
        if not Path(path).is_file():
            yield f"{name}: missing"
        elif (made_by := origin(path, book.root)) is None and digest is not None:
            yield f"{name}: edited since it was built"
        elif made_by != book.source(step):
            yield f"{name}: older than the code or config that makes it"
        elif recipe != made_by:
            yield f"{name}: rebuilt after a change that the manifest does not record yet"
        elif file_digest(path) != digest and name.endswith(".csv"):
            yield from rebuilt_table(book, name)
    for name in sorted(recorded.keys() - book.results.keys()):
        yield f"{name}: in the manifest, but no longer part of the workflow"
