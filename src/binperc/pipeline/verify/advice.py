"""What `verify` finds wrong, and how to mend it."""

import shlex
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from binperc.pipeline.compare.closing import ACCEPT


class Problem(NamedTuple):
    """A build with --reuse mends it, unless one of the other fields says what it takes.

    `force` has the rules and files whose jobs must run although their receipts hold. What no build
    mends is done `by_hand`.
    """

    text: str
    force: tuple[str, ...] = ()
    by_hand: str = ""


def program() -> str:
    return "./reproduce" if Path("reproduce").is_file() else "binperc reproduce"


def advice(problems: list[Problem], preset: str, settings: list[str]) -> Iterator[str]:
    """What to do, in order. `settings` are the arguments that changed the config."""
    by_hand = dict.fromkeys(problem.by_hand for problem in problems if problem.by_hand)
    yield from (f"No build mends this. {cure}" for cure in by_hand)
    if not (built := [problem for problem in problems if not problem.by_hand]):
        return
    words = [*program().split(), *([] if preset == "paper" else [preset]), *settings]
    if preset == "paper" and Path("docs/update.py").is_file():
        words.append("docs")
    words.append("--reuse")
    if forced := dict.fromkeys(name for problem in built for name in problem.force):
        words += ["--forcerun", *forced]
    if preset == "paper":
        yield f"If the build below says that it changed a committed result, accept that: {ACCEPT}"
    yield f"{'To mend the rest' if by_hand else 'To mend this'}, run: {shlex.join(words)}"
