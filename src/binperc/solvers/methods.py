"""From a method's name and options to its module and a checked model."""

import importlib
from types import ModuleType
from typing import Any

from binperc.errors import InputError
from binperc.fields import Model, validated
from binperc.solvers.registry import SOLVERS
from binperc.theory.printed import printed_schedules
from binperc.theory.schedule import Schedule


def solver_module(method: str, where: str = "") -> ModuleType:
    if not isinstance(method, str) or method not in SOLVERS:
        raise InputError(f"{where}unknown method {method!r}; choose from {', '.join(SOLVERS)}")
    return importlib.import_module(SOLVERS[method])


def solver_options(
    module: ModuleType,
    options: dict[str, Any],
    what: str = "option",
    prefix: str = "",
    own: dict[str, Schedule] | None = None,
) -> Model:
    """A schedule may be given by name: a printed one, or one of the user's `own`."""
    if isinstance(name := options.get("schedule"), str):
        known = printed_schedules() | (own or {})
        if name not in known:
            raise InputError(f"{what} '{prefix}schedule': {name!r} is none of {', '.join(known)}")
        options = options | {"schedule": known[name]}
    return validated(module.Options, options, what, prefix)
