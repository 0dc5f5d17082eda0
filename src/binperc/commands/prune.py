"""binperc prune: delete the cache entries that neither a preset nor the given config uses."""

from argparse import Namespace

from binperc.artifact.build import Build, folder_lock
from binperc.artifact.config import PRESETS
from binperc.artifact.files import CACHE
from binperc.commands.settings import layers


def run(arguments: Namespace) -> int:
    configs = [[{"preset": preset}] for preset in PRESETS]
    if changes := layers(arguments, None):
        configs.append(changes)
    used = set().union(*(Build(config).cache_files() for config in configs))
    with folder_lock():
        folders = [CACHE / name for name in ("configs", "entries", "jobs", "logs", "tasks")]
        unused = [
            p for folder in folders for p in folder.rglob("*") if p.is_file() and p not in used
        ]
        megabytes = sum(path.stat().st_size for path in unused) / 1e6
        for path in [] if arguments.dry_run else unused:
            path.unlink()
    verb = "Would delete" if arguments.dry_run else "Deleted"
    print(f"{verb} {len(unused)} files ({megabytes:.1f} MB).")
    return 0
