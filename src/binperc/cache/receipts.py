"""Receipts show what file times cannot: the code, parameters and inputs that really made a file."""

import json
from pathlib import Path
from typing import Any

from binperc.files.digests import file_digest, read_record, write_atomically
from binperc.files.locations import CACHE, MANIFEST

RECEIPTS = CACHE / "receipts"


def receipt_file(name: str) -> Path:
    return RECEIPTS / f"{name}.json"


def receipt(name: str) -> dict[str, Any]:
    """What the job that made this file left behind. Empty unless the file is as it left it."""
    record = read_record(receipt_file(name))
    return record if record and record.get("sha256") == file_digest(name) else {}


def previous_manifest(root: Path) -> dict[str, Any]:
    """Snakemake deletes the manifest as its job starts, so each build first keeps a copy."""
    return read_record(root / MANIFEST) or read_record(RECEIPTS / root / "previous.json")


def keep_manifest(root: Path) -> None:
    record = json.dumps(previous_manifest(root))
    write_atomically(RECEIPTS / root / "previous.json", record.encode())


def origin(name: str, root: Path) -> str | None:
    """The digest of the code and parameters that made a file, here or where it was committed.

    None if the file is missing or was edited.
    """
    if record := receipt(name):
        return record["recipe"]
    listed = previous_manifest(root).get("files", {})
    entry = listed.get(name.removeprefix(f"{root.as_posix()}/"), {})
    return entry.get("recipe") if entry.get("sha256", "") == file_digest(name) else None
