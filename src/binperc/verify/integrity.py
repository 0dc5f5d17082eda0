"""Are the files there, unedited, and made by today's code and config?"""

import json
from collections.abc import Iterator

from binperc.cache.files import file_digest
from binperc.locations import MANIFEST
from binperc.pipeline.book import Book
from binperc.report.manifest import FORMAT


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
        if not (book.root / name).is_file():
            yield f"{name}: missing"
        elif digest is not None and file_digest(book.root / name) != digest:
            yield f"{name}: edited since it was built"
        elif recipe != book.source(step):
            yield f"{name}: older than the code or config that makes it"
    for name in sorted(recorded.keys() - book.results.keys()):
        yield f"{name}: in the manifest, but no longer part of the workflow"
