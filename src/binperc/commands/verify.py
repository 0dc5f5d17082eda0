"""binperc verify: the artifact check. It changes no result, and exits with 1 on any problem."""

import multiprocessing
import os
import shlex
import signal
from argparse import Namespace
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from binperc.cache import arithmetic
from binperc.commands.settings import layers
from binperc.errors import InputError
from binperc.files.locations import MANIFEST
from binperc.pipeline.graph import load_book
from binperc.verify.checks import Check, Mend, Verification

# A worker may need as much memory as the largest trial.
MOST_WORKERS = 4
# For each check. The rest are counted.
MOST_LINES = 25


def run(arguments: Namespace) -> int:
    book = load_book(layers(arguments, arguments.preset))
    if not (book.root / MANIFEST).exists() and not (book.root / "figures").is_dir():
        raise InputError(
            f"there is nothing to verify here. Run 'binperc reproduce {book.config.preset}'."
        )
    # Each worker is a new process, which finds these settings as it loads NumPy.
    os.environ |= arithmetic.request(os.environ, book.config.portable_arithmetic)
    os.environ["MPLBACKEND"] = "agg"
    workers = ProcessPoolExecutor(
        min(os.cpu_count() or 1, MOST_WORKERS),
        multiprocessing.get_context("spawn"),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_DFL),
    )
    mends: list[Mend] = []
    try:
        for check in Verification(book, workers, arguments.replay).checks(arguments.trials):
            _show(check)
            if check.problems:
                mends.append(check.mend)
    finally:
        workers.shutdown(cancel_futures=True)
    if mends:
        print(f"To mend this, run: {_command(arguments, mends)}")
    return int(bool(mends))


def _show(check: Check) -> None:
    lines = check.problems[:MOST_LINES]
    if len(check.problems) > MOST_LINES:
        lines.append(f"and {len(check.problems) - MOST_LINES} more")
    verdict = "FAILED" if check.problems else "ok"
    print(f"{verdict:6} {check.title}", *lines, *check.remarks, sep="\n       ", flush=True)


def _command(arguments: Namespace, mends: list[Mend]) -> str:
    """The one command for all that failed. It repeats the settings that `verify` was given."""
    preset = arguments.preset or "paper"
    words = ["./reproduce"] if preset == "paper" else ["./reproduce", preset]
    words += [word for path in arguments.configfile for word in ("--configfile", str(path))]
    words += [word for assignment in arguments.set for word in ("--set", assignment)]
    if preset == "paper" and Path("docs/update.py").is_file():
        words.append("docs")
    if all(mend.can_reuse for mend in mends):
        words.append("--reuse")
    # What is wrong though its receipts hold must be forced, unless an earlier failure explains it.
    return shlex.join([*words, *mends[0].force])
