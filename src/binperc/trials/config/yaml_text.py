"""YAML as people really write it."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml
from ruamel.yaml import YAML, SafeConstructor, ScalarNode, YAMLError
from ruamel.yaml.error import MarkedYAMLError

from binperc.errors import InputError
from binperc.text import read_text
from binperc.trials.files.locations import WORKFLOW


class _AsTyped(SafeConstructor):
    """Leaves scalars as text for the schema to read, so that a user's option 007 can stay 007."""

    def number(self, node: ScalarNode) -> str | float:
        """One with an exponent is read at once, so that 1e4 can also be a count."""
        return self.construct_yaml_float(node) if "e" in node.value.lower() else node.value


for _kind in ("bool", "int", "timestamp", "value"):
    _AsTyped.add_constructor(f"tag:yaml.org,2002:{_kind}", _AsTyped.construct_scalar)
_AsTyped.add_constructor("tag:yaml.org,2002:float", _AsTyped.number)


def parse_yaml(text: str, source: str) -> Any:
    reader = YAML(typ="safe", pure=True)
    reader.Constructor = _AsTyped
    try:
        return reader.load(text)
    except MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        # The values that it names beside a duplicate key are not yet filled in.
        problem = str(error.problem).partition(" with value ")[0]
        raise InputError(f"{source}{line}: {problem}") from None
    except YAMLError as error:
        raise InputError(f"{source}: {str(error).splitlines()[0]}") from None


@cache
def workflow_data(name: str) -> dict[str, Any]:
    """One of our own data files, which every build reads. PyYAML's parser in C is the fastest."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return yaml.load((WORKFLOW / name).read_bytes(), loader)


def read_yaml(path: Path) -> dict[str, Any]:
    content = parse_yaml(read_text(path), str(path))
    if not isinstance(content, dict | None):
        raise InputError(f"{path} must hold 'key: value' lines")
    return content or {}
