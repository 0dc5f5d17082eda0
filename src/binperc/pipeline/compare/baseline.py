"""The results that came with this folder, set aside before a build replaces them."""

import json
from pathlib import Path

from binperc.pipeline.graph import JobGraph
from binperc.pipeline.receipts import Receipt, Workspace, manifests_in, receipt_file
from binperc.trials.files.digests import file_digest, read_record, write_atomically
from binperc.trials.files.locations import COMMITTED, MANIFEST

# The receipts of the files set aside, and the digest of the manifest that they came from.
RECORD = COMMITTED / "baseline.json"


def set_aside(graph: JobGraph, workspace: Workspace) -> bool:
    """Whether there are committed results. Copy them if their manifest has newly come from git.

    A manifest that was written here never replaces the copy, so a difference shows until someone
    accepts it by deleting the copy. Then the files count as they stand.
    """
    if graph.config.preset != "paper":
        return False
    earlier = read_record(RECORD)
    manifests = manifests_in(Path(MANIFEST))
    manifest = workspace.digests[MANIFEST]
    is_foreign = not workspace.matching(MANIFEST) and earlier.get("manifest") != manifest
    if len(manifests) != 1 or (earlier and not is_foreign):
        return bool(earlier)
    entries = manifests[0]["files"]
    for name in graph.results.keys() & entries.keys():
        if not earlier and (receipts := workspace.matching(name)):
            entries[name] = receipts[0].entry()
        if workspace.digests[name] == entries[name]["sha256"]:
            write_atomically(COMMITTED / name, Path(name).read_bytes())
    write_atomically(RECORD, json.dumps({"manifest": manifest, "files": entries}).encode())
    if is_foreign:
        # Should git bring back a manifest that we once wrote, that one is foreign too.
        receipt_file(MANIFEST).unlink(missing_ok=True)
    return True


def committed_receipts() -> dict[str, Receipt]:
    return {name: Receipt.of(one) for name, one in read_record(RECORD).get("files", {}).items()}


def committed_copy(name: str, receipts: dict[str, Receipt]) -> Path | None:
    """None unless we have this file as it was committed."""
    is_there = name in receipts and file_digest(COMMITTED / name) == receipts[name].sha256
    return COMMITTED / name if is_there else None
