"""binperc reproduce: run the workflow in the current folder, then write the report."""

import json
import os
import re
import signal
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from binperc.artifact.build import Build, folder_lock
from binperc.artifact.config import PRESETS
from binperc.artifact.files import CACHE, WORKFLOW, InputError, write_atomically
from binperc.artifact.fingerprint import digest, sha256
from binperc.commands.settings import layers

DRY_RUN = {"-n", "--dry-run", "--dryrun"}
# Snakemake's lines that tell a user nothing.
CHATTER = re.compile(
    r"\[\w{3} \w{3} [ \d]\d |Select |Execute \d+ jobs|Using |Assuming |Rules |Conda "
)
JOB_TABLE = re.compile(r"Job stats:|job +count|-+ +-+$|\w+ +\d+$|$")


def run(arguments: Namespace) -> int:
    rest = list(arguments.rest)
    preset = rest.pop(0) if rest and rest[0] in PRESETS else None
    given = layers(arguments, preset)
    build = Build(given)
    _check_target(rest, build)
    with folder_lock():
        current = build.is_current()
    settings = CACHE / "configs" / f"{digest(given)}.json"
    write_atomically(settings, json.dumps({"layers": given}).encode())
    if rest or not current:
        if status := _snakemake(settings, _with_profile(rest)):
            return status
        if DRY_RUN & set(rest):
            return 0
        if not build.is_current():
            print(f"Only part of the workflow was asked for. See {build.root}/results and figures.")
            return 0
    else:
        print("Nothing to be done: every table and figure is up to date.")
    report = build.root / "report.html"
    status = _report(build, settings, report)
    print(f"Tables:  {build.root / 'results'}/ (start with claims.md)")
    print(f"Figures: {build.root / 'figures'}/")
    print(f"Report:  {report}" if not status else "error: the report could not be written")
    return status


def _check_target(rest: list[str], build: Build) -> None:
    rules = {"all", *(job.rule for job in build.jobs), *(node.topic for node in build.nodes)}
    files = {build.root / name for job in build.jobs for name in job.files}
    if rest and not rest[0].startswith("-") and rest[0] not in rules and Path(rest[0]) not in files:
        raise InputError(f"'{rest[0]}' is no preset (quick, paper, full), topic or output file")


def _with_profile(rest: list[str]) -> list[str]:
    """Our Slurm profile goes by its name, wherever the workflow is installed."""
    ours = str(WORKFLOW / "profiles" / "slurm")
    return [
        ours if before == "--profile" and word in ("slurm", "profiles/slurm") else word
        for before, word in zip(["", *rest], rest, strict=False)
    ]


def _snakemake(settings: Path, more: list[str], quiet: bool = False) -> int:
    command = [sys.executable, "-m", "snakemake", *more]
    command += ["--snakefile", str(WORKFLOW / "Snakefile"), "--configfile", str(settings)]
    environment = os.environ | {"PYTHONUNBUFFERED": "1"}
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, errors="replace", env=environment
    ) as child:
        # Ctrl-C reaches Snakemake too. Wait for it to stop its jobs, and pass on a SIGTERM.
        stopped: list[int] = []
        signal.signal(signal.SIGINT, lambda number, _: stopped.append(number))
        signal.signal(signal.SIGTERM, lambda number, _: child.send_signal(signal.SIGINT))
        held = []
        for line in child.stderr or ():
            if quiet or stopped:
                held.append(line)
            elif DRY_RUN & set(more) or not (CHATTER.match(line) or JOB_TABLE.match(line)):
                print(line, end="", file=sys.stderr, flush=True)
    if stopped:
        raise KeyboardInterrupt
    if child.returncode:
        print("".join(held), end="", file=sys.stderr)
    return child.returncode


def _report(build: Build, settings: Path, report: Path) -> int:
    """Write Snakemake's report, unless the one there is of this build and of these captions."""
    words = [sha256(path.read_bytes()) for path in sorted((WORKFLOW / "rules/report").iterdir())]
    stamp = CACHE / f"report-{build.config.preset}"

    def state() -> bytes:
        return digest([build.jobs[-1].key, words, sha256(report.read_bytes())]).encode()

    if report.exists() and stamp.exists() and stamp.read_bytes() == state():
        return 0
    print("Writing the report ...", flush=True)
    partial = CACHE / f"report-{build.config.preset}.html"
    style = WORKFLOW / "rules" / "report" / "style.css"
    status = _snakemake(
        settings, ["--report", str(partial), "--report-stylesheet", str(style)], quiet=True
    )
    if not status:
        write_atomically(report, partial.read_bytes())
        partial.unlink()
        write_atomically(stamp, state())
    return status
