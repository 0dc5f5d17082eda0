"""The command line. Exit codes: 0 for success, 1 for a negative outcome, 2 for bad input."""

import argparse
import importlib
import math
import os
import re
import sys
import threading
import traceback
from argparse import ArgumentParser
from functools import partial
from pathlib import Path
from typing import NoReturn

from binperc.cli import surroundings
from binperc.cli.terminal import write_any_text
from binperc.errors import InputError
from binperc.solvers.registry import SOLVERS
from binperc.trials.files.locations import caller
from binperc.version import __version__

# If this is set, an error in a user's own function shows its traceback too.
TRACEBACK = "BINPERC_TRACEBACK"
TARGETS = """targets (the default is everything; --list-rules describes every rule):
  thresholds, lp, schedules       Sections 2 and 3.1, and the schedules of Theorems 3.12 and A.2
  negative, zero, positive        the three regimes; sweep_NAME is one sweep, simulations all
  ogp, trees                      Section 4, and its extension to trees of solutions
  landscape, claims               the phase diagram; the ledger and the erratum
  docs                            everything, and then the numbers in the README and the manual
  results/FILE, figures/FILE      one table or figure"""


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See '{self.prog} --help'.")


def _real(text: str) -> float:
    try:
        if math.isfinite(value := float(text.replace("−", "-"))):
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is not a finite number")


def _count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above 0")
    return int(text)


def _callers_path(text: str) -> Path:
    """Under ./reproduce a file is looked for where the caller stands, and then in the checkout."""
    is_callers = caller() != Path.cwd() and (caller() / text).exists()
    return caller() / text if is_callers else Path(text)


def _add_config(command: ArgumentParser) -> None:
    add = partial(command.add_argument, action="append", default=[])
    add(
        "--configfile", type=_callers_path, metavar="FILE", help="a YAML file of settings to change"
    )
    add("--set", metavar="KEY=VALUE", help="change one setting, such as sweeps.zero.trials=20")


def _add_switch(command: ArgumentParser, name: str, meaning: str) -> None:
    command.add_argument(name, action="store_true", help=meaning)


def _reproduce(command: ArgumentParser) -> None:
    _add_config(command)
    _add_switch(command, "--reuse", "take the committed results, and run only what is new")
    _add_switch(command, "--from-tables", "as --reuse, but refuse to run any trial")
    into = "build in this folder, and change no committed file"
    command.add_argument("--into", type=Path, metavar="DIR", help=into)
    command.usage = (
        "%(prog)s [quick|paper|full] [--reuse] [--from-tables] [--into DIR] "
        "[--configfile FILE ...] [--set KEY=VALUE] [TARGET ...] [snakemake arguments]"
    )
    command.epilog = TARGETS
    command.formatter_class = argparse.RawDescriptionHelpFormatter


def _verify(command: ArgumentParser) -> None:
    _add_config(command)
    command.add_argument("preset", nargs="?", help="quick, paper (the default) or full")
    _add_switch(command, "--trials", "also recheck every cached trial")
    command.add_argument("--cores", type=_count, metavar="N", help="by default, all allowed")


def _changes(command: ArgumentParser) -> None:
    add = command.add_argument
    add("revision", metavar="REV", help="such as HEAD or origin/main")
    add("--folder", type=Path, default=Path(), metavar="DIR", help="the results of --into DIR")
    pictures = "show the figures, from these addresses of the old files and the new"
    add("--pictures", nargs=2, metavar=("OLD", "NEW"), help=pictures)


def _prune(command: ArgumentParser) -> None:
    _add_config(command)
    _add_switch(command, "--dry-run", "count them, and delete nothing")


def _certify(command: ArgumentParser) -> None:
    add = command.add_argument
    given = "a certificate, a table of them, a config, or such as printed-0.1"
    add("schedule", nargs="?", metavar="FILE|NAME", help=given)
    add("--kappa", type=_real, metavar="K", help="find and check all that we can at this margin")
    add("--output", type=Path, metavar="DIR", help="with --kappa: write the certificates there")
    add("--set", action="append", default=[], metavar="KEY=VALUE", help="such as c.4=3.3: round 5")
    _add_switch(command, "--json", "print JSON")
    _add_switch(command, "--latex", "print the schedule as a table like the paper's")


def _thresholds(command: ArgumentParser) -> None:
    command.add_argument("--kappa", type=_real, required=True, metavar="K", help="the margin")
    _add_switch(command, "--two-sided", "for the symmetric perceptron, |Xθ| ≤ κ√N")
    _add_switch(command, "--json", "print JSON")


def _solve(command: ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, help="the matrix: CSV, TSV, .npy, .npz, .mat or .mtx, also gzipped")
    _thresholds(command)
    add("--method", default="auto", help=f"{', '.join(SOLVERS)}, or yours as FILE.py:FUNCTION")
    add("--seed", type=int, default=0)
    add("--time-limit", type=_real, metavar="SECONDS", help="then return the best vector so far")
    add("--output", type=Path, metavar="FILE", help="write θ: .npy, or one sign a line")
    _add_switch(command, "--force", "replace an existing --output file")

    add = command.add_argument_group("reading the file").add_argument
    add("--labels", metavar="COLUMN", help="first, last, a name, a number, or none")
    add("--drop", action="append", default=[], metavar="COLUMNS", help="columns to leave out")
    add("--keep", action="append", default=[], metavar="COLUMNS", help="columns that are features")
    add("--all-features", action="store_true", help="take no column for an id or labels")
    add("--max-gb", type=_real, default=4.0, metavar="GB", help="the largest matrix (default 4)")
    add("--delimiter", choices=["comma", "semicolon", "tab", "space", "pipe"])
    add("--decimal", choices=["point", "comma"])
    add("--skip-rows", type=int, metavar="N", help="lines above the first row of data")


# Each is run by the module of its name in binperc.cli.
COMMANDS = {
    "reproduce": (_reproduce, "Build the tables, figures and report."),
    "verify": (_verify, "Check the results against the code and the docs."),
    "changes": (_changes, "Print what has changed since a git revision, as Markdown."),
    "prune": (_prune, "Delete the cache entries that no preset uses."),
    "certify": (_certify, "Check certificates in ball arithmetic, or find them, with no build."),
    "solve": (_solve, "Look for a sign vector with Xθ ≥ κ√N."),
    "thresholds": (_thresholds, "Print every threshold that applies at a margin."),
}


def _parser() -> ArgumentParser:
    parser = _Parser("binperc", description="Discrepancy algorithms for the binary perceptron.")
    parser.add_argument("--version", action="version", version=f"binperc {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, (add_arguments, summary) in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        add_arguments(command)
    return parser


def _one_file_each(argv: list[str]) -> list[str]:
    """Snakemake's spellings of --configfile, with one file each. A target may follow the files."""
    words: list[str] = []
    listing = False
    for word in argv:
        option, equals, value = word.partition("=")
        if len(option) > len("--config") and "--configfiles".startswith(option):
            words += ["--configfile", value] if equals else ["--configfile"]
            listing = True
        elif listing and words[-1] == "--configfile":
            words.append(word)
        elif listing and re.fullmatch(r"(?!-).*\.ya?ml|(?!-|results/|runs/).*\.json", word):
            words += ["--configfile", word]
        else:
            words.append(word)
            listing = False
    return words


def main(argv: list[str] | None = None) -> int:
    write_any_text()
    argv = _one_file_each(sys.argv[1:] if argv is None else argv)
    if "--kappa" in argv[:-1]:
        # argparse would take a value such as -1e-3 for an option.
        at = argv.index("--kappa")
        argv[at : at + 2] = [f"--kappa={argv[at + 1]}"]
    try:
        parser = _parser()
        arguments, rest = parser.parse_known_args(argv)
        if rest and arguments.command != "reproduce":
            parser.error(f"unrecognised arguments: {' '.join(rest)}")
        arguments.rest = rest
        if hasattr(arguments, "configfile"):
            surroundings.prepare(arguments.configfile)
        return importlib.import_module(f"binperc.cli.{arguments.command}").run(arguments)
    except InputError as error:
        if error.__cause__ and os.environ.get(TRACEBACK):
            traceback.print_exception(error.__cause__)
        more = f" (for its traceback, set {TRACEBACK}=1)" if error.__cause__ else ""
        print(f"error: {error}{more}", file=sys.stderr)
        return 2
    except MemoryError:
        print("error: there is not enough memory for this size", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has left. Python would complain again on flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr, flush=True)
        if threading.active_count() > 1:
            # HiGHS may be in the middle of a long step, and Python would wait for it or abort.
            os._exit(130)
        return 130
