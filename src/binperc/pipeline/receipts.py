"""Receipts show what file times cannot: the settings, code and inputs that really made a file.

A job leaves one in results/cache/ for each of its outputs, and the manifests repeat those of the
committed files. This module reads them, and status.py judges them.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from binperc.text import merge_sides
from binperc.trials.files.digests import file_digest, read_record
from binperc.trials.files.locations import CACHE, MANIFESTS

RECEIPTS = CACHE / "receipts"


@dataclass(frozen=True)
class Receipt:
    """The first five are the same in every folder, and so go into the manifest.

    `code` covers the numerical libraries too. `versions` has its parts, to name what changed.
    A receipt `is_own` if a job left it in this folder, and `took_trials` if that job reused some.
    """

    sha256: str
    settings: str
    code: str
    inputs: str
    arithmetic: str
    is_own: bool = False
    took_trials: bool = False
    portable: bool | None = None
    versions: dict[str, str] = field(default_factory=dict)
    built_with: dict[str, Any] | None = None

    @staticmethod
    def of(record: dict[str, Any], is_own: bool = False) -> "Receipt":
        """The manifest's format calls the settings `recipe`."""
        sha, settings, code, inputs, arithmetic = (
            str(record.get(key, "")) for key in ("sha256", "recipe", "code", "inputs", "arithmetic")
        )
        return Receipt(
            sha,
            settings,
            code,
            inputs,
            arithmetic,
            is_own=is_own,
            took_trials=bool(record.get("taken")),
            portable=record.get("portable"),
            versions=record.get("versions", {}),
            built_with=record.get("built_with"),
        )

    def entry(self) -> dict[str, Any]:
        """As the manifest has it."""
        return {
            "sha256": self.sha256,
            "recipe": self.settings,
            "code": self.code,
            "inputs": self.inputs,
            "arithmetic": self.arithmetic,
        }


def receipt_file(name: str) -> Path:
    return RECEIPTS / f"{name}.json"


def manifests_in(path: Path) -> list[dict[str, Any]]:
    """None if the file is missing or damaged, and one for each side of a merge's conflict."""
    try:
        sides = [json.loads(side) for side in merge_sides(path.read_text("utf-8-sig"))]
        return [one for one in sides if all("sha256" in entry for entry in one["files"].values())]
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return []


def listed_receipts(root: Path) -> dict[str, list[Receipt]]:
    """Those in the manifests of a preset's folder, by the path from where we stand."""
    found = defaultdict(list)
    for manifest in (one for name in MANIFESTS for one in manifests_in(root / name)):
        for name, entry in manifest["files"].items():
            # An entry whose recipe is null had no receipt, and vouches for nothing.
            if entry.get("recipe", "") is not None:
                found[(root / name).as_posix()].append(Receipt.of(entry))
    return dict(found)


@dataclass(frozen=True)
class Workspace:
    """A folder at one moment: each file's digest, None if it is missing, and its receipts."""

    digests: Mapping[str, str | None]
    receipts: Mapping[str, list[Receipt]]

    @staticmethod
    def of(root: Path, names: Iterable[str]) -> "Workspace":
        listed = listed_receipts(root)
        digests = {name: file_digest(name) for name in set(names)}
        receipts = {}
        for name in digests:
            own = read_record(receipt_file(name))
            receipts[name] = [Receipt.of(own, is_own=True)] if own else []
            receipts[name] += listed.get(name, [])
        return Workspace(digests, receipts)

    def matching(self, name: str) -> list[Receipt]:
        """The receipts that speak of the file as it is. With none, no job left it so."""
        return [one for one in self.receipts.get(name, []) if one.sha256 == self.digests[name]]
