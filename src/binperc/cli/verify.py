"""binperc verify: the artifact check. It changes no result, and exits with 1 on any problem."""

import multiprocessing
import os
import signal
import sys
import textwrap
from argparse import Namespace
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool

from tqdm import tqdm

from binperc.cli.settings import layers
from binperc.errors import InputError
from binperc.machine import allowed_bytes, allowed_cores
from binperc.pipeline.adapter import load_graph
from binperc.pipeline.forecast import count, duration
from binperc.pipeline.verify.advice import advice, program
from binperc.pipeline.verify.checks import Check, Verification
from binperc.pipeline.verify.integrity import Integrity
from binperc.pipeline.verify.reruns import Reruns
from binperc.trials import arithmetic
from binperc.trials.files.locations import MANIFEST

# Unless --cores says otherwise. More workers gain little, as a few long pieces set the time.
MOST_WORKERS = 8
# A worker may need as much memory as the largest trial of the sample.
WORKER_BYTES = 2e9
# For each check. The rest are counted.
MOST_LINES = 25
# Where there is no terminal, progress is told so many times.
PROGRESS_LINES = 5
# The summary names the files of a group that has at most so many.
MOST_NAMED = 8
WIDTH = 100


def run(arguments: Namespace) -> int:
    graph = load_graph(layers(arguments, arguments.preset))
    if not (graph.root / MANIFEST).exists() and not (graph.root / "figures").is_dir():
        raise InputError(
            f"there is nothing to verify here. Run 'binperc reproduce {graph.config.preset}'."
        )
    # Each worker is a new process, which finds these settings as it loads NumPy.
    os.environ |= arithmetic.request(os.environ, graph.config.portable_arithmetic)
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
        reruns = Reruns(Integrity(graph), workers, arguments.trials)
        cost = duration(max([sum(reruns.seconds.values()) / cores, *reruns.seconds.values()]))
        plan = f"Checking the results. About {cost} on {count(cores, 'core')}."
        print(*reruns.notes(), plan, sep="\n", file=sys.stderr, flush=True)
        _follow(reruns.seconds)
        verification = Verification(reruns)
    except BrokenProcessPool:
        raise InputError("a worker was killed, perhaps for memory. Try --cores 1.") from None
    finally:
        workers.shutdown(cancel_futures=True)
    for check in verification.checks:
        _show(check)
    _summarise(verification)
    if problems := [problem for check in verification.checks for problem in check.problems]:
        print(*advice(problems, graph.config.preset, _settings(arguments)), sep="\n")
        return 1
    print(f"The results pass every check. To run every trial again: {program()}")
    return 0


def _follow(seconds: dict[Future, float]) -> None:
    """A bar on a terminal, and a few plain lines elsewhere."""
    total = sum(seconds.values()) or 1
    layout = "{percentage:3.0f}%|{bar}| {elapsed}, about {remaining} left"
    done = 0.0
    told = 0
    with tqdm(total=100, bar_format=layout, disable=None, leave=False, smoothing=0) as bar:
        for future in as_completed(seconds):
            done += seconds[future] / total
            bar.update(int(100 * done) - bar.n)
            if bar.disable and told < int(PROGRESS_LINES * done) < PROGRESS_LINES:
                told = int(PROGRESS_LINES * done)
                print(f"{done:.0%} checked", file=sys.stderr, flush=True)


def _show(check: Check) -> None:
    lines = [problem.text for problem in check.problems[:MOST_LINES]]
    if len(check.problems) > MOST_LINES:
        lines.append(f"and {len(check.problems) - MOST_LINES} more")
    verdict = "FAILED" if check.problems else "ok"
    print(f"{verdict:6} {check.title}", *lines, sep="\n       ", flush=True)


def _summarise(verification: Verification) -> None:
    reruns = verification.reruns
    notes = ["A trial is one run of one method on one random matrix."]
    if verification.comparer.trials:
        notes.append("A sample has each method, each sign of κ, and each way that a run has ended.")
    if earlier := len(reruns.changed.trials):
        notes.append(
            f"Earlier code ran {earlier:,} of the trials. Today's ran {len(reruns.changed.runs):,} "
            "of those again."
        )
    if too_slow := [*reruns.current.left_out, *reruns.changed.left_out]:
        notes.append(f"It leaves out these, as too slow: {'; '.join(too_slow)}.")
    if not verification.has_documents:
        notes.append("There is no README here whose numbers could be checked.")
    print()
    for line in (
        *verification.files.lines("Files", MOST_NAMED),
        *verification.trials.lines("Trials"),
    ):
        print(textwrap.fill(line, WIDTH, subsequent_indent=" " * 11, break_on_hyphens=False))
    print("", textwrap.fill(" ".join(notes), WIDTH), sep="\n")
    print("We did not check the paper's proofs, the wall times, or that our code is right.\n")


def _settings(arguments: Namespace) -> list[str]:
    """A build that mends must have the config that `verify` was given."""
    words = [word for path in arguments.configfile for word in ("--configfile", str(path))]
    return words + [word for assignment in arguments.set for word in ("--set", assignment)]
