"""The trials that were run in this folder, and the jobs that run and gather them."""

import gzip
import json
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from binperc.errors import InputError
from binperc.pipeline.passed import KEY, entry_of
from binperc.trials import tasks
from binperc.trials.files.digests import digest, read_record, write_atomically
from binperc.trials.files.locations import CACHE
from binperc.trials.status import CacheStatus
from binperc.trials.tasks import Task
from binperc.trials.trial_files import Trial, encoded, unlabelled


@dataclass(frozen=True)
class TrialCache:
    """One file for each trial, under a key of its identity, its code and the kernels asked for."""

    portable: bool

    def entry(self, trial: Trial) -> Path:
        key = digest([tasks.key_of(trial), tasks.code_of(trial).key, self.portable])
        return CACHE / "tasks" / key[:2] / f"{key}.gz"

    def get(self, identity: Trial) -> Trial | None:
        """None if the entry is missing or damaged."""
        try:
            trial = json.loads(gzip.decompress(self.entry(identity).read_bytes()))
        except (OSError, EOFError, ValueError, zlib.error):
            return None
        return trial if tasks.status_of(identity, trial) is CacheStatus.CURRENT else None

    def run(self, identity: Trial, recompute: bool = False) -> Trial:
        """Each trial is stored as it ends, so a killed batch loses nothing."""
        if recompute or (trial := self.get(identity)) is None:
            trial = tasks.run(identity)
            content = gzip.compress(json.dumps(trial).encode(), 1, mtime=0)
            write_atomically(self.entry(identity), content)
        return trial


def _taken(
    offered: dict[str, Trial], passed: list[str], spot_check: str | None
) -> dict[str, Trial]:
    """The offered trials that are current, or of which a sample has passed, earlier or just now."""
    verdicts = read_record(Path(spot_check)) if spot_check else {}
    vouched = {*passed, *(entry for one in verdicts.values() for entry in one[KEY])}
    return {
        key: unlabelled(trial)
        for key, trial in offered.items()
        if tasks.status_of(trial, trial) is CacheStatus.CURRENT or entry_of(trial) in vouched
    }


def run_batch(
    wanted: list[Task],
    portable: bool,
    offered: dict[str, Trial],
    passed: list[str],
    spot_check: str | None,
    recompute: bool,
    searched: dict[str, Any],
) -> str:
    """Put into the cache each of these trials that cannot be taken from those `offered`."""
    taken = _taken(offered, passed, spot_check)
    for task in wanted:
        identity = tasks.identity_of(task, searched)
        if tasks.key_of(identity) not in taken:
            with tasks.naming(task):
                TrialCache(portable).run(identity, recompute)
    return "done\n"


def gathered(
    wanted: list[Task],
    portable: bool,
    offered: dict[str, Trial],
    passed: list[str],
    spot_check: str | None,
    searched: dict[str, Any] | None = None,
) -> str:
    """An experiment's trial file."""
    taken = _taken(offered, passed, spot_check)
    trials = []
    for task in wanted:
        identity = tasks.identity_of(task, searched or {})
        trial = taken.get(tasks.key_of(identity)) or TrialCache(portable).get(identity)
        if trial is None:
            raise InputError(f"a trial is missing from {CACHE}. Run the same command again.")
        trials.append(task["labels"] | trial)
    return encoded(trials)
