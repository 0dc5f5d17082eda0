"""Receipts show what file times cannot: the settings, code and inputs that really made a file.

A job leaves one in results/cache/ for each of its outputs, and the manifests repeat those of the
committed files. A receipt counts only while the file has the bytes that it names.
"""

import json
from pathlib import Path
from typing import Any

from binperc.files.digests import digest, file_digest, read_record
from binperc.files.locations import CACHE, MANIFESTS
from binperc.files.text import merge_sides

Receipt = dict[str, Any]
RECEIPTS = CACHE / "receipts"
# The part of a receipt that is the same in every folder, and so goes into the manifest.
SHARED = ("sha256", "recipe", "code", "inputs", "arithmetic")


def receipt_file(name: str) -> Path:
    return RECEIPTS / f"{name}.json"


def local_receipt(name: str) -> Receipt:
    """What the job that made this file left behind. Empty unless the file is as it left it."""
    record = read_record(receipt_file(name))
    is_whole = record.keys() >= set(SHARED)
    return record if is_whole and record["sha256"] == file_digest(name) else {}


def inputs_digest(digests: list[str | None]) -> str:
    return digest(digests)


def manifests_in(path: Path) -> list[dict[str, Any]]:
    """None if the file is missing or damaged, and one for each side of a merge's conflict."""
    try:
        sides = [json.loads(side) for side in merge_sides(path.read_text("utf-8"))]
        return [one for one in sides if all("sha256" in entry for entry in one["files"].values())]
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return []


class Listed:
    """The receipts in the manifests of a preset's folder, by the path from where we stand."""

    def __init__(self, root: Path) -> None:
        self.entries: dict[str, list[Receipt]] = {}
        for manifest in (one for name in MANIFESTS for one in manifests_in(root / name)):
            for name, entry in manifest["files"].items():
                self.entries.setdefault((root / name).as_posix(), []).append(entry)

    def receipts(self, name: str) -> list[Receipt]:
        """Those that speak of the file as it is now."""
        sha = file_digest(name)
        return [entry for entry in self.entries.get(name, []) if sha and entry["sha256"] == sha]

    def is_intact(self, name: str) -> bool:
        """Whether some job, here or elsewhere, left the file as it is."""
        return bool(self.receipts(name) or local_receipt(name))
