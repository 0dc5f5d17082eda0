"""The config, as the command line gives it."""

from argparse import Namespace
from typing import Any

from binperc.artifact.config import setting
from binperc.artifact.text import read_yaml


def layers(arguments: Namespace, preset: str | None) -> list[dict[str, Any]]:
    """Files first, then single settings. A preset named on the command line has the last word."""
    given = [*map(read_yaml, arguments.configfile), *map(setting, arguments.set)]
    return [*given, {"preset": preset}] if preset else given
