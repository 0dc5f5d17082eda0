"""Assemble the config: the defaults, then the preset, then the user's overrides."""

import json
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from binperc.errors import InputError
from binperc.fields import validated
from binperc.named import is_name
from binperc.theory.printed import printed_schedules, read_literally
from binperc.theory.schedule import Schedule
from binperc.trials.config.schema import Config
from binperc.trials.config.yaml_text import parse_yaml, read_yaml
from binperc.trials.files.locations import PRESETS, WORKFLOW

CHANGEABLE = ("printed-0.05", "printed-0.1")


def merged(base: Any, change: Any, key: str = "") -> Any:
    """Mappings merge, null removes an entry, and a mapping of indices edits a list."""
    if (
        isinstance(base, list)
        and isinstance(change, dict)
        and all(str(i).isdigit() for i in change)
    ):
        if beyond := [i for i in change if int(i) >= len(base)]:
            raise InputError(f"config key '{key}{beyond[0]}': the list has {len(base)} entries")
        edits = {int(i): value for i, value in change.items()}
        return [merged(x, edits[i], f"{key}{i}.") if i in edits else x for i, x in enumerate(base)]
    if not isinstance(base, dict) or not isinstance(change, dict):
        return change
    result = dict(base)
    # A sweep's focus belongs to its grid, and whoever states a whole grid gets just that.
    if isinstance(change.get("series"), list):
        result.pop("focus", None)
    for name, value in change.items():
        if value is None and name in base:
            result.pop(name, None)
        else:
            result[name] = merged(base.get(name), value, f"{key}{name}.")
    return result


def setting(assignment: str) -> dict[str, Any]:
    """'a.b=1' as {'a': {'b': '1'}}. A name with a dot goes in brackets: arms.[x-0.1].method"""
    path, equals, text = assignment.partition("=")
    if not equals or not path:
        raise InputError(f"--set takes KEY=VALUE, not '{assignment}'")
    value = parse_yaml(text, f"--set {path}")
    for part in reversed(re.findall(r"\[[^]]*\]|[^.]+", path)):
        value = {part.strip("[] "): value}
    return value


def _with_printed(data: dict[str, Any], layer: dict[str, Any]) -> dict[str, Any]:
    """A layer that names a printed schedule changes it, so that schedule must be there first."""
    own, changes = data.get("schedules"), layer.get("schedules")
    if not (isinstance(own, dict) and isinstance(changes, dict)):
        return data
    printed = printed_schedules()
    named = {name: printed[name].model_dump() for name in CHANGEABLE if name in changes}
    return data | {"schedules": named | own}


@cache
def _preset(name: str) -> dict[str, Any]:
    """Shared between calls, which is safe as `merged` changes neither of its arguments."""
    return read_yaml(WORKFLOW / "config" / f"{name}.yaml")


def resolve(layers: list[dict[str, Any]]) -> Config:
    preset = next((layer["preset"] for layer in reversed(layers) if "preset" in layer), "paper")
    if preset not in PRESETS:
        raise InputError(f"config key 'preset': expected quick, paper or full (got {preset!r})")
    data = _preset("paper")
    if preset != "paper":
        data = merged(data, _preset(preset))
    for layer in layers:
        data = merged(_with_printed(data, layer), layer)
    return _with_joined_arms(validated(Config, data, "config key"))


def _with_joined_arms(config: Config) -> Config:
    """An arm may name its sweeps, so that nobody need retype a sweep's list to add one."""
    sweeps = dict(config.sweeps)
    listed = {name for sweep in sweeps.values() for name in sweep.arms}
    for name, arm in config.arms.items():
        is_new = is_name(arm.method) and name not in listed and "comparison" in sweeps
        for sweep in ["comparison"] * is_new if arm.sweeps is None else arm.sweeps:
            if sweep not in sweeps:
                raise InputError(f"config key 'arms.{name}.sweeps': there is no sweep '{sweep}'")
            arms = list(dict.fromkeys([*sweeps[sweep].arms, name]))
            sweeps[sweep] = sweeps[sweep].model_copy(update={"arms": arms})
    return config.model_copy(update={"sweeps": sweeps})


def is_stock(config: Config) -> bool:
    """Whether this is the paper preset, unchanged."""
    return config.preset == "paper" and config == resolve([])


def differences(old: Any, new: Any, key: str = "") -> Iterator[tuple[str, Any, Any]]:
    """Each key whose value differs, in the form that --set takes, with the two values."""
    if old == new:
        return
    is_same_length = isinstance(old, list) and isinstance(new, list) and len(old) == len(new)
    if is_same_length and isinstance(new[0], dict):
        old, new = dict(enumerate(old)), dict(enumerate(new))
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old | new:
            part = f"[{name}]" if "." in str(name) else name
            yield from differences(old.get(name), new.get(name), f"{key}.{part}".lstrip("."))
    else:
        yield key, old, new


def changed_settings(config: Config) -> list[str]:
    """How it differs from the paper preset, in the form that --set takes."""
    stock = resolve([]).model_dump(mode="json")
    printed = {name: one.model_dump(mode="json") for name, one in printed_schedules().items()}
    stock["schedules"] = {n: printed[n] for n in config.schedules if n in printed} | stock[
        "schedules"
    ]
    found = differences(stock, config.model_dump(mode="json"))
    return [f"{key}={json.dumps(now, ensure_ascii=False)}" for key, _, now in found]


def schedules_of(config: Config) -> dict[str, Schedule]:
    """The printed schedules, with the config's changes, and the config's own."""
    schedules = printed_schedules() | config.schedules
    return schedules | {"literal-0.1": read_literally(schedules["printed-0.1"])}


def changed_schedules(config: Config) -> list[str]:
    """The printed schedules, and those derived from them, that are no longer the paper's."""
    now = schedules_of(config)
    changed = [name for name, printed in printed_schedules().items() if now[name] != printed]
    return [*changed, "repaired-0.1"] if "printed-0.1" in changed else changed
