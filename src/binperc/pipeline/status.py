"""The status of a file, as a pure function of its receipts.

The plan, its message, each job, the manifest, the closing comparison and `verify` ask it.
"""

from typing import NamedTuple

from binperc.pipeline.receipts import Receipt, Workspace
from binperc.trials.files.digests import digest
from binperc.trials.status import CacheStatus


class Expected(NamedTuple):
    """What a receipt must say today: these digests, and those of the files that the job `reads`."""

    settings: str
    code: str
    reads: list[str]
    portable: bool


class FileStatus(NamedTuple):
    """`receipt` is the best that speaks of the file's bytes, if any does."""

    status: CacheStatus
    receipt: Receipt | None = None


def inputs_digest(reads: list[str], workspace: Workspace) -> str:
    return digest([workspace.digests[name] for name in reads])


def file_status(name: str, expected: Expected, workspace: Workspace, reuse: bool) -> FileStatus:
    """Without `reuse`, only what was computed in this folder counts."""
    if workspace.digests[name] is None:
        return FileStatus(CacheStatus.MISSING)
    if not (receipts := workspace.matching(name)):
        return FileStatus(CacheStatus.EDITED)
    inputs = inputs_digest(expected.reads, workspace)

    def status_of(receipt: Receipt) -> CacheStatus:
        if not reuse and (receipt.took_trials or not receipt.is_own):
            return CacheStatus.NOT_MADE_HERE
        if receipt.settings != expected.settings or receipt.portable not in (
            None,
            expected.portable,
        ):
            return CacheStatus.OTHER_SETTINGS
        if receipt.inputs != inputs:
            return CacheStatus.OTHER_INPUTS
        return CacheStatus.CURRENT if receipt.code == expected.code else CacheStatus.OTHER_CODE

    best = min(receipts, key=status_of)
    return FileStatus(status_of(best), best)
