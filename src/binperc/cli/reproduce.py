"""binperc reproduce: Snakemake in the current folder, with a preset and nested settings."""

import difflib
import json
import os
import re
import signal
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from binperc.cli import into
from binperc.cli.settings import layers
from binperc.errors import InputError
from binperc.trials.files.digests import digest, read_record, write_atomically
from binperc.trials.files.locations import PRESETS, WORKFLOW, caller


def run(arguments: Namespace) -> int:
    preset, rest = _split_preset(arguments.rest)
    given = layers(arguments, preset)
    if arguments.configfile or arguments.set:
        from binperc.pipeline.plan import Plan
        from binperc.trials.config.layers import resolve

        Plan(resolve(given))
    if arguments.into:
        if "docs" in rest:
            raise InputError("the target 'docs' changes the checkout, so it cannot go with --into")
        os.environ["BINPERC_CALLER"] = str(caller())
        os.chdir(into.prepared(caller() / arguments.into, Path.cwd()))
    # Cluster jobs read this file too, so it is in the shared folder, among Snakemake's own.
    content = {"layers": given, "reuse": arguments.reuse, "from_tables": arguments.from_tables}
    settings = Path(".snakemake", "binperc", f"{digest(content)}.json")
    if read_record(settings) != content:
        write_atomically(settings, json.dumps(content).encode())
    ours = ["--snakefile", str(WORKFLOW / "Snakefile"), "--configfile", str(settings)]
    launch = [sys.executable, "-m", "binperc.cli.launch"]
    return _wait([*launch, *map(_quoted, _with_profile(rest)), *ours])


def _split_preset(words: list[str]) -> tuple[str | None, list[str]]:
    """The preset may stand anywhere among Snakemake's arguments."""
    presets = sorted(set(words) & set(PRESETS))
    if len(presets) > 1:
        raise InputError(f"give one preset, not {' and '.join(presets)}")
    if words and not presets and (near := difflib.get_close_matches(words[0], PRESETS, 1, 0.75)):
        raise InputError(f"'{words[0]}' is no preset, rule or file. Did you mean '{near[0]}'?")
    return next(iter(presets), None), [word for word in words if word not in PRESETS]


def _with_profile(rest: list[str]) -> list[str]:
    """Our Slurm profile goes by its name, wherever the workflow is installed."""
    ours = str(WORKFLOW / "profiles" / "slurm")
    words = []
    for word in rest:
        words += word.split("=", 1) if word.startswith("--profile=") else [word]
    for place in range(1, len(words)):
        if words[place - 1] == "--profile" and words[place] in ("slurm", "profiles/slurm"):
            words[place] = ours
    return words


def _quoted(word: str) -> str:
    """Snakemake evaluates a resource as Python, in which a partition named `all` is a function."""
    named = re.fullmatch(r"(slurm_(?:partition|account|qos))=([\w.,-]+)", word)
    return f"{named[1]}='{named[2]}'" if named else word


def _wait(command: list[str]) -> int:
    """Ctrl-C reaches Snakemake too. Wait for it to stop its jobs, and pass on a SIGTERM."""
    stopped: list[int] = []
    # Set before the child starts, which would otherwise inherit a background job's deafness.
    signal.signal(signal.SIGINT, lambda number, _: stopped.append(number))
    with subprocess.Popen(command) as child:
        signal.signal(signal.SIGTERM, lambda number, _: child.send_signal(signal.SIGINT))
    if stopped:
        raise KeyboardInterrupt
    return child.returncode
