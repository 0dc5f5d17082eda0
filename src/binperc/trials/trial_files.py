"""The format of results/trials/: CSV, sorted, with one sealed line for each trial.

docs/outputs.md describes the columns. A cell is plain text, True or False, or JSON.
"""

import csv
import io
import json
import math
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from binperc.errors import InputError
from binperc.trials.files.digests import digest

Trial = dict[str, Any]

# Format 1 has no seals.
FORMAT = 2
# Where a trial stands in its experiment. No result depends on these.
LABELS = ("sweep", "unit", "load", "arm", "origin", "keep_signs")
# What a trial is.
IDENTITY = (
    *("kind", "method", "options", "rows", "entries", "two_sided"),
    *("kappa", "M", "N", "tau", "seed", "trial"),
)
# What a run on one instance of a sweep can record,
OF_A_RUN = (
    *("digest", "finished", "first_walks", "free_end", "free_lp", "kappa0", "lp_fallbacks"),
    *("min_margin", "round_free", "round_margin", "round_norm_ratio", "round_norm_w2"),
    *("round_p0", "round_p1", "solved", "status", "theta", "violated"),
)
# and what the other kinds of trial add. A column that is in none of these lists is a user's own.
OF_OTHER_KINDS = (
    *("capacity", "checks", "coordinates", "counts", "fallback", "feasible", "lp_sign", "majority"),
    *("margins", "objective_gap", "rho", "same_verdict", "seconds", "stage_1", "stage_2"),
    *("theta_gap", "tight_fraction", "trace", "value", "w2"),
)
OUTCOMES = tuple(sorted(OF_A_RUN + OF_OTHER_KINDS))
# The part of an outcome that a file may drop.
SIGNS = ("theta", "digest")
# Digests of its exact outcome, and of the code and the arithmetic that ran it.
STAMPS = ("bits", "code", "arithmetic")
COLUMNS = ("format", *LABELS, *IDENTITY, *OUTCOMES, *STAMPS, "seal")
KNOWN = frozenset(COLUMNS)
SEALED = frozenset((*IDENTITY, *OUTCOMES, *STAMPS)) - {*SIGNS}
TEXTS = {"sweep", "unit", "arm", "origin", "kind", "method", "rows", "entries", "status", "seal"}
TEXTS |= {*SIGNS, *STAMPS}
ORDER = ("kappa", "N", "M", "load", "arm", "rows", "tau", "trial")
# As in the tables. `bits` covers the other digits.
DIGITS = 10
# Hexadecimal digits of the two parts of a seal. They guard against accidents, and not fraud.
SEAL_DIGITS = 10
SIGNS_DIGITS = 6
MERGE_MARKS = ("<<<<<<<", "|||||||", "=======", ">>>>>>>")


def rounded(outcome: Any) -> Any:
    """An outcome as a file keeps it. What does not apply is left out."""
    if isinstance(outcome, dict):
        return {name: rounded(value) for name, value in outcome.items() if value is not None}
    if isinstance(outcome, list):
        return [rounded(value) for value in outcome]
    if isinstance(outcome, float) and math.isfinite(outcome):
        return float(f"{outcome:.{DIGITS}g}")
    return outcome


def outcome_of(trial: Trial) -> Trial:
    return {name: trial[name] for name in OUTCOMES if name in trial}


def unlabelled(trial: Trial) -> Trial:
    return {name: value for name, value in trial.items() if name not in LABELS}


def _signs_part(trial: Trial) -> str:
    signs = [trial.get(name) for name in SIGNS]
    return digest(signs)[:SIGNS_DIGITS] if any(signs) else ""


def _seal(trial: Trial, signs_part: str) -> str:
    covered = {name: value for name, value in trial.items() if name in SEALED}
    return digest([covered, signs_part])[:SEAL_DIGITS] + signs_part


def sealed(trial: Trial) -> Trial:
    """Only for a trial that has just run, or a line of format 1 that a receipt vouches for.

    The seal ends in a digest of the signs, so that it still holds once they are dropped.
    """
    return trial | {"seal": _seal(trial, _signs_part(trial))}


def is_sealed(trial: Trial) -> bool:
    seal = trial.get("seal", "")
    signs_part = seal[SEAL_DIGITS:]
    return seal == _seal(trial, signs_part) and _signs_part(trial) in ("", signs_part)


def with_few_signs(trials: list[Trial]) -> list[Trial]:
    """In the order of a file. Only the first solved trial of each grid point keeps its signs,
    unless all are to, and only if its matrix can be generated again. Trials count up from 0, so
    more of them never move that one."""
    seen = set()
    kept = []
    for trial in sorted(trials, key=lambda one: [one.get(name, 0) for name in ORDER]):
        point = tuple(trial.get(name) for name in ORDER if name != "trial")
        is_wanted = point not in seen or trial.get("keep_signs")
        if trial.get("solved") and "digest" in trial and is_wanted:
            seen.add(point)
            kept.append(trial)
        else:
            kept.append({name: trial[name] for name in trial if name not in SIGNS})
    return kept


def lacks_signs(trial: Trial) -> bool:
    return bool(trial.get("keep_signs") and trial.get("solved") and "theta" not in trial)


def _cell(value: Any) -> str:
    if isinstance(value, str | bool):
        return str(value)
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def as_lines(trials: Iterable[Trial], columns: list[str]) -> str:
    """Without the header."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for trial in trials:
        numbered = trial | {"format": FORMAT if "seal" in trial else 1}
        writer.writerow(_cell(numbered.get(name, "")) for name in columns)
    return text.getvalue()


def as_file(trials: list[Trial]) -> str:
    present = {"format", "kind", *(name for trial in trials for name in trial)}
    columns = [name for name in COLUMNS if name in present]
    return ",".join(columns) + "\n" + as_lines(trials, columns)


def encoded(trials: list[Trial]) -> str:
    return as_file(with_few_signs(trials))


class Line(NamedTuple):
    """`trial` is empty if the line cannot be read."""

    number: int
    trial: Trial
    is_of_format_1: bool = False


def _value(name: str, cell: str) -> Any:
    if name in TEXTS:
        return cell
    return cell == "True" if cell in ("True", "False") else json.loads(cell)


def _line(number: int, columns: list[str], cells: list[str]) -> Line:
    try:
        named = zip(columns, cells, strict=True)
        trial = {name: _value(name, cell) for name, cell in named if cell and name in KNOWN}
        version = trial.pop("format")
    except (ValueError, KeyError):
        return Line(number, {})
    return Line(number, trial, version == 1 and "seal" not in trial)


def _is_newer(columns: list[str], cells: list[str]) -> bool:
    version = dict(zip(columns, cells, strict=False)).get("format", "")
    return version.isdecimal() and int(version) > FORMAT


def lines_of(content: bytes) -> Iterator[Line]:
    """Each line is read alone, under the last header above it. So one bad line spoils no other,
    and files that were joined, or merged with conflicts, can be read."""
    csv.field_size_limit(max(len(content), csv.field_size_limit()))
    columns: list[str] = []
    is_first = True
    for number, raw in enumerate(content.splitlines(), 1):
        text = raw.decode("utf-8-sig", "replace")
        if not text.strip(" ,") or text.startswith(MERGE_MARKS):
            continue
        cells = next(csv.reader([text.replace("\0", "")]))
        if "format" in cells and "kind" in cells:
            columns = cells
            continue
        # Further down, such a number is an edit like any other.
        if is_first and _is_newer(columns, cells):
            raise InputError("these trials have a format that needs a newer binperc")
        is_first = False
        yield _line(number, columns, cells)
