"""binperc certify: the verdict on a schedule, with no build."""

import json
from argparse import Namespace
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from binperc.certify import checker
from binperc.certify.verdict import Verdict, as_latex, verdict
from binperc.cli import certify_margin, certify_table
from binperc.errors import InputError
from binperc.text import read_text
from binperc.theory.printed import printed_schedules
from binperc.theory.schedule_audit import repaired
from binperc.trials.config.layers import merged, resolve, setting
from binperc.trials.config.yaml_text import parse_yaml

REPAIRED = "repaired-0.1"
REMARKS = {
    "printed-0.1": "This takes the paper's p₁ for the share left free, and literal-0.1 does not.",
    REPAIRED: "This is the paper's table with our repair: see printed-0.1.",
}
Schedules = dict[str, Any]


def run(arguments: Namespace) -> int:
    if arguments.json and arguments.latex:
        raise InputError("give --json or --latex, and not both")
    if arguments.kappa is not None:
        return certify_margin.run(arguments)
    if arguments.output or not arguments.schedule:
        raise InputError("give a file or a name, or else --kappa K. Only that takes --output.")
    if arguments.schedule.lower().endswith(".csv"):
        return certify_table.run(arguments)
    schedules = _schedules(arguments.schedule)
    for assignment in arguments.set:
        schedules = _changed(schedules, assignment)
    verdicts = [_verdict(name, one, bool(arguments.set)) for name, one in schedules.items()]
    if arguments.json:
        is_certified = not any(one.failures for one in verdicts)
        print(json.dumps({"certified": is_certified, "schedules": [v.as_json() for v in verdicts]}))
    elif arguments.latex:
        for one in verdicts:
            outcome = "NOT certified" if one.failures else "certified"
            print(f"% {one.name!a}: {outcome}\n{as_latex(one.schedule)}", end="")
    else:
        print(*(line for one in verdicts for line in one.lines()), sep="\n")
        if arguments.schedule in REMARKS:
            print(REMARKS[arguments.schedule])
    return int(any(one.failures for one in verdicts))


def _verdict(name: str, schedule: Any, is_changed: bool) -> Verdict:
    try:
        return verdict(name + ", as you changed it" * is_changed, schedule)
    except (ValueError, TypeError, ArithmeticError) as error:
        raise InputError(f"{name}: {error}") from None


def _schedules(given: str) -> Schedules:
    printed = printed_schedules()
    if given in printed:
        return {given: printed[given].model_dump()}
    if given == REPAIRED:
        return {given: repaired(printed["printed-0.1"]).model_dump()}
    path = Path(given)
    if not path.exists():
        raise InputError(f"'{given}' is no file, and none of {', '.join([*printed, REPAIRED])}")
    content = _content(path)
    several = content.get("schedules") if isinstance(content, dict) else None
    if isinstance(several, list) and several and list(content) == ["schedules"]:
        return {f"{path.name}, schedule {place}": one for place, one in enumerate(several, 1)}
    if isinstance(several, dict) and several:
        config = resolve([{"schedules": several}])
        return {name: one.model_dump() for name, one in config.schedules.items()}
    if not isinstance(content, dict) or not content.keys() & checker.RANGES.keys():
        raise InputError(f"{path} is no certificate, and no config with 'schedules'")
    return {path.name: content if path.suffix.lower() == ".json" else _numbers(content)}


def _content(path: Path) -> Any:
    """A decimal in a certificate counts with all its digits."""
    text = read_text(path)
    if path.suffix.lower() != ".json":
        return parse_yaml(text, str(path))
    try:
        return json.loads(text, object_pairs_hook=checker.without_repeats, parse_float=Decimal)
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None


def _numbers(value: Any) -> Any:
    """Our YAML leaves numbers as text. What is no number stays, for the checker to name."""
    if isinstance(value, dict):
        return {key: _numbers(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return list(map(_numbers, value))
    try:
        return number if (number := Decimal(str(value))).is_finite() else value
    except InvalidOperation:
        return value


def _changed(schedules: Schedules, assignment: str) -> Schedules:
    """The key is a schedule's own, such as c.4, or that of a build: schedules.[NAME].c.4."""
    change = _numbers(setting(assignment))
    by_name = change.get("schedules")
    if by_name is None and len(schedules) > 1:
        raise InputError(f"--set {assignment}: there are several, so write schedules.[NAME].KEY")
    by_name = dict.fromkeys(schedules, change) if by_name is None else by_name
    if not isinstance(by_name, dict) or not by_name.keys() <= schedules.keys():
        raise InputError(f"--set {assignment}: the schedules are {', '.join(schedules)}")
    return {name: merged(one, by_name.get(name, {})) for name, one in schedules.items()}
