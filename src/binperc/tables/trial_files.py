"""The format of results/trials/: CSV, sorted, with one line for each trial.

docs/outputs.md describes the columns. A cell is plain text, True or False, or JSON.
"""

import csv
import io
import json
import math
from typing import Any

from binperc.errors import InputError

Trial = dict[str, Any]

FORMAT = 1
# Where a trial stands in its experiment. No result depends on these.
LABELS = ("sweep", "unit", "load", "arm", "origin")
# What a trial is.
IDENTITY = ("kind", "method", "options", "rows", "kappa", "M", "N", "tau", "seed", "trial")
# Digests of its exact outcome, and of the code and the arithmetic that ran it.
STAMPS = ("bits", "code", "arithmetic")
TEXTS = {"sweep", "unit", "arm", "origin", "kind", "method", "rows", "status", "theta", "digest"}
TEXTS |= set(STAMPS)
ORDER = ("kappa", "N", "M", "load", "arm", "rows", "tau", "trial")
# As in the tables. `bits` covers the other digits.
DIGITS = 10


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
    others = {"format", *LABELS, *IDENTITY, *STAMPS}
    return {name: value for name, value in trial.items() if name not in others}


def _with_few_signs(trials: list[Trial]) -> list[Trial]:
    """Only the first solved trial of each grid point keeps its sign vector, and only if its
    matrix can be generated again. Trials count up from 0, so more of them never move that one."""
    seen = set()
    kept = []
    for trial in trials:
        point = tuple(trial.get(name) for name in ORDER if name != "trial")
        if trial.get("solved") and "digest" in trial and point not in seen:
            seen.add(point)
            kept.append(trial)
        else:
            kept.append({name: trial[name] for name in trial if name not in ("theta", "digest")})
    return kept


def _cell(value: Any) -> str:
    if isinstance(value, str | bool):
        return str(value)
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def encoded(trials: list[Trial]) -> str:
    trials = sorted(trials, key=lambda trial: [trial.get(name, 0) for name in ORDER])
    trials = [trial | {"format": FORMAT} for trial in _with_few_signs(trials)]
    present = {name for trial in trials for name in trial}
    outcomes = sorted(outcome_of(dict.fromkeys(present)))
    columns = [n for n in ("format", *LABELS, *IDENTITY, *outcomes, *STAMPS) if n in present]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows([_cell(trial.get(name, "")) for name in columns] for trial in trials)
    return text.getvalue()


def _value(name: str, cell: str) -> Any:
    if name in TEXTS:
        return cell
    return cell == "True" if cell in ("True", "False") else json.loads(cell)


def decoded(content: bytes) -> list[Trial]:
    csv.field_size_limit(max(len(content), csv.field_size_limit()))
    columns, *lines = csv.reader(io.StringIO(content.decode()))
    trials = []
    for line in lines:
        cells = zip(columns, line, strict=True)
        trial = {name: _value(name, cell) for name, cell in cells if cell}
        if trial.pop("format") > FORMAT:
            raise InputError("these trials have a format that needs a newer binperc")
        trials.append(trial)
    return trials
