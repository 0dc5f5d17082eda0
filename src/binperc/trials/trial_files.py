"""The format of results/trials/: CSV, sorted, with one sealed line for each trial.

docs/outputs.md describes the columns. A cell is plain text, True or False, or JSON.
"""

import contextlib
import csv
import io
import json
import math
import re
from collections.abc import Iterable
from typing import Any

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
    *("error", "time_limit", "answer_overlap", "clock_seconds"),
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
# In the laboratory, the digests of the files and packages that its process had used.
LOADED = "loaded"
# In place of a digest: the solver itself writes this file, so its content says nothing.
WRITTEN = "written"
# Those of a user's measurements that pandas or a spreadsheet might change, once more, as JSON.
EXACT = "measured_exactly"
COLUMNS = ("format", *LABELS, *IDENTITY, *OUTCOMES, EXACT, LOADED, *STAMPS, "seal")
KNOWN = frozenset(COLUMNS)
SEALED = frozenset((*IDENTITY, *OUTCOMES, LOADED, *STAMPS)) - {*SIGNS}
TEXTS = {"sweep", "unit", "arm", "origin", "kind", "method", "rows", "entries", "status", "seal"}
TEXTS |= {"error", *SIGNS, *STAMPS}
ORDER = ("kappa", "N", "M", "load", "arm", "rows", "tau", "trial")
# As in the tables. `bits` covers the other digits.
DIGITS = 10
# Hexadecimal digits of the two parts of a seal. They guard against accidents, and not fraud.
SEAL_DIGITS = 10
SIGNS_DIGITS = 6
# Hexadecimal digits of a stamp. It is only ever compared with a few others.
STAMP_DIGITS = 8
# From here on M is a float, which every reader of a table can hold.
FLOAT_FROM = 1e15
PLAIN_WORDS = re.compile(r"[A-Za-z_]+( [A-Za-z_]+)*")
TAKEN_FOR_VALUES = {"na", "nan", "null", "none", "true", "false", "inf", "infinity"}
FORMULA = re.compile(r"'*[-=+@]")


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
    if trial.get("status") != "time_limit":
        covered.pop("time_limit", None)  # A limit that was not reached is no part of an outcome.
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


def in_order(trials: Iterable[Trial]) -> list[Trial]:
    return sorted(trials, key=lambda one: [one.get(name, 0) for name in ORDER])


def grid_point(trial: Trial) -> tuple:
    return tuple(trial.get(name) for name in ORDER if name != "trial")


def is_witness(trial: Trial) -> bool:
    """Solved, on a matrix that can be generated again."""
    return bool(trial.get("solved")) and "digest" in trial


def without_signs(trial: Trial) -> Trial:
    return {name: trial[name] for name in trial if name not in SIGNS}


def with_few_signs(trials: list[Trial]) -> list[Trial]:
    """In the order of a file. Only the first witness of each grid point keeps its signs, unless
    all are to. Trials count up from 0, so more of them never move that one."""
    seen = set()
    kept = []
    for trial in in_order(trials):
        point = grid_point(trial)
        if is_witness(trial) and (point not in seen or trial.get("keep_signs")):
            seen.add(point)
            kept.append(trial)
        else:
            kept.append(without_signs(trial))
    return kept


def lacks_signs(trial: Trial) -> bool:
    return bool(trial.get("keep_signs") and trial.get("solved") and "theta" not in trial)


def escaped(text: str) -> str:
    """With an apostrophe before what a spreadsheet would run as a formula."""
    return "'" + text if FORMULA.match(text) else text


def unescaped(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA.match(text) else text


def cell(value: Any) -> str:
    if isinstance(value, str | bool):
        return escaped(str(value))
    if type(value) is int or (type(value) is float and math.isfinite(value)):
        return repr(value)  # As JSON has it, and several times as fast.
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def _own_cell(value: Any) -> str:
    """A user's text that would come back as something else is written as JSON."""
    if not isinstance(value, str):
        return cell(value)
    with contextlib.suppress(ValueError):
        json.loads(value)
        return json.dumps(value)
    is_plain = value.isprintable() and value == value.strip()
    is_word = is_plain and value.lower() not in ("", "true", "false")
    return cell(value) if is_word else json.dumps(value)


def cells_of(trial: Trial) -> dict[str, str]:
    numbered = trial | {"format": FORMAT if "seal" in trial else 1}
    return {name: (cell if name in KNOWN else _own_cell)(x) for name, x in numbered.items()}


def as_row(cells: Iterable[str], delimiter: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerow(cells)
    return text.getvalue()


def as_file(trials: list[Trial]) -> str:
    """With our columns alone."""
    present = {"format", "kind", *(name for trial in trials for name in trial)}
    columns = [name for name in COLUMNS if name in present]
    rows = ([cells.get(name, "") for name in columns] for cells in map(cells_of, trials))
    return as_row(columns) + "".join(map(as_row, rows))


def encoded(trials: list[Trial]) -> str:
    return as_file(with_few_signs(trials))


def with_exact(measurements: Trial) -> Trial:
    def is_safe(value: Any) -> bool:
        if isinstance(value, str):
            return bool(PLAIN_WORDS.fullmatch(value)) and value.lower() not in TAKEN_FOR_VALUES
        return isinstance(value, int | float) and abs(value) < FLOAT_FROM

    fragile = {name: value for name, value in measurements.items() if not is_safe(value)}
    return measurements | ({EXACT: fragile} if fragile else {})


def as_stamp(digest: str) -> str:
    """pandas and spreadsheets would read a stamp such as 265e5358 as a number, and ruin it."""
    stamp = digest[:STAMP_DIGITS]
    return stamp.replace("e", "f") if re.fullmatch(r"\d+e\d+", stamp) else stamp
