"""binperc prune: delete what is cached for neither a preset nor the given config."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from binperc.cli.settings import layers
from binperc.pipeline.adapter import load_graph
from binperc.pipeline.cache import TrialCache
from binperc.pipeline.graph import JobGraph
from binperc.pipeline.lock import folder_lock
from binperc.pipeline.receipts import receipt_file
from binperc.pipeline.reuse import RETIRED, identities
from binperc.trials import tasks
from binperc.trials.files.locations import CACHE, PRESETS
from binperc.trials.store import TrialFile

# What we write into a preset's folder. Any other file there is a user's.
OF_A_PRESET = ("jobs/*.json", "logs/*.log", "benchmarks/*.tsv", "batches/*.done")
OURS = [
    "tasks/??/*.gz",
    "receipts/**/*.json",
    f"{RETIRED.name}/*.csv",
    *(f"{preset}/{pattern}" for preset in PRESETS for pattern in OF_A_PRESET),
]


def _used(graph: JobGraph) -> Iterator[Path]:
    for job in graph.jobs:
        yield graph.job_file(job)
        yield from map(receipt_file, job.outputs)
    cache = TrialCache(graph.config.portable_arithmetic)
    wanted = [one for job in graph.trial_files for _, one in identities(job) if one]
    yield from map(cache.entry, wanted)
    keys = set(map(tasks.key_of, wanted))
    for path in RETIRED.glob("*.csv"):
        if any(tasks.key_of(trial) in keys for trial in TrialFile(path).contents().trials):
            yield path


def run(arguments: Namespace) -> int:
    configs = [[{"preset": preset}] for preset in PRESETS]
    if changes := layers(arguments, None):
        configs.append(changes)
    used = {path for config in configs for path in _used(load_graph(config))}
    lock = folder_lock()
    cached = {path for pattern in OURS for path in CACHE.glob(pattern) if path.is_file()}
    unused = cached - used
    megabytes = sum(path.stat().st_size for path in unused) / 1e6
    if not arguments.dry_run:
        for path in unused:
            path.unlink()
    lock.release()
    verb = "Would delete" if arguments.dry_run else "Deleted"
    print(f"{verb} {len(unused)} files ({megabytes:.1f} MB).")
    return 0
