"""The results that came with this folder, set aside before a build replaces them."""

import json
from pathlib import Path

from binperc.cache.receipts import SHARED, Receipt, local_receipt, manifests_in, receipt_file
from binperc.files.digests import file_digest, read_record, write_atomically
from binperc.files.locations import COMMITTED, MANIFEST
from binperc.pipeline.book import Book

# The receipts of the files set aside, and the digest of the manifest that they came from.
RECORD = COMMITTED / "baseline.json"


def set_aside(book: Book) -> bool:
    """Whether there are committed results. Copy them if their manifest has newly come from git.

    A manifest that was written here never replaces the copy, so a difference shows until someone
    accepts it by deleting the copy. Then the files count as they stand.
    """
    if book.config.preset != "paper":
        return False
    earlier = read_record(RECORD)
    manifests = manifests_in(Path(MANIFEST))
    is_foreign = not local_receipt(MANIFEST) and earlier.get("manifest") != file_digest(MANIFEST)
    if len(manifests) != 1 or (earlier and not is_foreign):
        return bool(earlier)
    receipts = manifests[0]["files"]
    for name in book.results.keys() & receipts.keys():
        if not earlier and (local := local_receipt(name)):
            receipts[name] = {key: local[key] for key in SHARED}
        if name.endswith(".csv") and file_digest(name) == receipts[name]["sha256"]:
            write_atomically(COMMITTED / name, Path(name).read_bytes())
    record = {"manifest": file_digest(MANIFEST), "files": receipts}
    write_atomically(RECORD, json.dumps(record).encode())
    if is_foreign:
        # Should git bring back a manifest that we once wrote, that one is foreign too.
        receipt_file(MANIFEST).unlink(missing_ok=True)
    return True


def committed_receipts() -> dict[str, Receipt]:
    return read_record(RECORD).get("files", {})


def committed_copy(name: str) -> Path | None:
    """None unless we have this table as it was committed."""
    sha = committed_receipts().get(name, {}).get("sha256")
    return COMMITTED / name if sha and file_digest(COMMITTED / name) == sha else None
