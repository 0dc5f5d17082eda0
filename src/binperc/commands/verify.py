"""binperc verify: the artifact check. It changes no result, and exits with 1 on any problem."""

import multiprocessing
import os
import shlex
import signal
import sys
import textwrap
from argparse import Namespace
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

from tqdm import tqdm

from binperc.cache import arithmetic
from binperc.commands.settings import layers
from binperc.errors import InputError
from binperc.files.locations import MANIFEST
from binperc.machine import allowed_bytes, allowed_cores
from binperc.pipeline.forecast import count, duration
from binperc.pipeline.graph import load_book
from binperc.verify.checks import Check, Mend, Verification

# Unless --cores says otherwise. More workers gain little, as a few long pieces set the time.
MOST_WORKERS = 8
# A worker may need as much memory as the largest trial of the sample.
WORKER_BYTES = 2e9
# For each check. The rest are counted.
MOST_LINES = 25
# Where there is no terminal, progress is told so many times.
PROGRESS_LINES = 5
WIDTH = 100
NEVER_SEEN = "The paper's proofs, the wall times, and whether our code is right: see the tests."


def run(arguments: Namespace) -> int:
    book = load_book(layers(arguments, arguments.preset))
    if not (book.root / MANIFEST).exists() and not (book.root / "figures").is_dir():
        raise InputError(
            f"there is nothing to verify here. Run 'binperc reproduce {book.config.preset}'."
        )
    # Each worker is a new process, which finds these settings as it loads NumPy.
    os.environ |= arithmetic.request(os.environ, book.config.portable_arithmetic)
    os.environ["MPLBACKEND"] = "agg"
    fitting = max(int(allowed_bytes() / WORKER_BYTES), 1)
    cores = arguments.cores or min(allowed_cores(), fitting, MOST_WORKERS)
    workers = ProcessPoolExecutor(
        cores,
        multiprocessing.get_context("spawn"),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        verification = Verification(book, workers, arguments.replay, arguments.trials)
        cost = duration(max([sum(verification.work.values()) / cores, *verification.work.values()]))
        plan = f"Checking the results. About {cost} on {count(cores, 'core')}."
        print(*verification.notes(), plan, sep="\n", file=sys.stderr, flush=True)
        _follow(verification.work)
        checks = list(verification.checks())
    except BrokenProcessPool:
        raise InputError("a worker was killed, perhaps for memory. Try --cores 1.") from None
    finally:
        workers.shutdown(cancel_futures=True)
    for check in checks:
        _show(check)
    if mends := [check.mend for check in checks if check.problems]:
        print(f"To mend this, run: {_command(arguments, mends)}")
        return 1
    _conclude(checks)
    return 0


def _follow(work: dict[Future, float]) -> None:
    """A bar on a terminal, and a few plain lines elsewhere."""
    total = sum(work.values()) or 1
    layout = "{percentage:3.0f}%|{bar}| {elapsed}, about {remaining} left"
    done = 0.0
    told = 0
    with tqdm(total=100, bar_format=layout, disable=None, leave=False, smoothing=0) as bar:
        for future in as_completed(work):
            done += work[future] / total
            bar.update(int(100 * done) - bar.n)
            if bar.disable and told < int(PROGRESS_LINES * done) < PROGRESS_LINES:
                told = int(PROGRESS_LINES * done)
                print(f"{done:.0%} checked", file=sys.stderr, flush=True)


def _show(check: Check) -> None:
    lines = check.problems[:MOST_LINES]
    if len(check.problems) > MOST_LINES:
        lines.append(f"and {len(check.problems) - MOST_LINES} more")
    verdict = "FAILED" if check.problems else "ok"
    print(f"{verdict:6} {check.title}", *lines, sep="\n       ", flush=True)


def _conclude(checks: list[Check]) -> None:
    parts = {
        "Proved": [line for check in checks for line in check.proved],
        "Sampled": [line for check in checks for line in check.sampled],
        "Not looked at": [*(line for check in checks for line in check.unseen), NEVER_SEEN],
    }
    for heading, lines in parts.items():
        print(f"\n{heading}:")
        for line in lines:
            print(textwrap.fill(line, WIDTH, initial_indent="  - ", subsequent_indent="    "))
    print("\nThe results pass every check. To run every trial again: ./reproduce")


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
