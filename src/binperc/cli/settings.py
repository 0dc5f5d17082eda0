"""The config, as the command line gives it."""

from argparse import Namespace
from typing import Any


def layers(arguments: Namespace, preset: str | None) -> list[dict[str, Any]]:
    """Files first, then single settings. A preset named on the command line has the last word."""
    given = []
    if arguments.configfile or arguments.set:
        from binperc.trials.config.layers import setting
        from binperc.trials.config.yaml_text import read_yaml

        given = [*map(read_yaml, arguments.configfile), *map(setting, arguments.set)]
    return [*given, {"preset": preset}] if preset else given
