"""From a method's name and options to its module and a checked model."""

import contextlib
import importlib
import inspect
from typing import Any

from binperc import named
from binperc.errors import InputError
from binperc.fields import validated
from binperc.solvers import words
from binperc.solvers.own import Own
from binperc.solvers.registry import SHORTHANDS, SOLVERS
from binperc.theory.printed import printed_schedules
from binperc.theory.schedule import Schedule
from binperc.theory.starts import C0, proportional_start


def spelt_out(method: Any, options: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """The method and the options that a name such as `floor` stands for."""
    if not isinstance(method, str) or method not in SHORTHANDS:
        return method, options
    meant, implied = SHORTHANDS[method]
    if any(options.get(name, value) != value for name, value in implied.items()):
        raise InputError(f"{method!r} has its own policy. For another, use the method {meant!r}.")
    return meant, implied | options


def solver_module(method: Any, where: str = "") -> Any:
    """One of our modules, or a user's function in the same shape."""
    if callable(method):
        return Own(method)
    if named.is_name(method):
        try:
            return Own(named.function_of(method))
        except InputError as error:
            raise InputError(f"{where}{error}") from error.__cause__
    if not isinstance(method, str) or method not in SOLVERS:
        raise InputError(
            f"{where}unknown method {method!r}; choose from {', '.join([*SOLVERS, *SHORTHANDS])}, "
            "or name your own as FILE.py:FUNCTION"
        )
    return importlib.import_module(SOLVERS[method])


def solver_options(
    module: Any,
    options: dict[str, Any],
    what: str = "option",
    prefix: str = "",
    own: dict[str, Schedule] | None = None,
) -> Any:
    """A schedule may be given by name: a printed one, or one of the user's `own`."""
    if isinstance(module, Own):
        return _keywords(module, options, f"{what} '{prefix.rstrip('.')}': " if prefix else "")
    if isinstance(name := options.get("schedule"), str):
        known = printed_schedules() | (own or {})
        if name not in known:
            raise InputError(f"{what} '{prefix}schedule': {name!r} is none of {', '.join(known)}")
        options = options | {"schedule": known[name]}
    return validated(module.Options, options, what, prefix)


def _keywords(module: Own, options: dict[str, Any], where: str) -> dict[str, Any]:
    try:
        signature = inspect.signature(module.function)
    except (TypeError, ValueError):
        return options  # A compiled function may not tell.
    try:
        signature.bind("X", "kappa", "seed", **module.keywords(options, two_sided=False))
    except TypeError as error:
        call = ", ".join(["X", "kappa", "seed", *(f"{name}=..." for name in options)])
        raise InputError(f"{where}{module.name}({call}) cannot be called: {error}") from None
    return options


def typed_options(module: Own, options: dict[str, Any]) -> dict[str, Any]:
    """A config leaves its scalars as text. They become numbers or truth values, unless the
    function's default or annotation says that it wants text."""
    wants_text = set()
    with contextlib.suppress(TypeError, ValueError):
        for name, one in inspect.signature(module.function).parameters.items():
            if isinstance(one.default, str) or one.annotation in (str, "str"):
                wants_text.add(name)
    return {name: x if name in wants_text else _typed(x) for name, x in options.items()}


def _typed(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _typed(inner) for name, inner in value.items()}
    if isinstance(value, list):
        return [_typed(inner) for inner in value]
    if not isinstance(value, str):
        return value
    for kind in (int, float):
        with contextlib.suppress(ValueError):
            return kind(value)
    return {"true": True, "false": False}.get(value.lower(), value)


def two_sided_obstacle(kappa: float, options: dict[str, Any]) -> str | None:
    """Why one of our methods cannot run two-sided with these options, if it cannot.

    No point has a positive margin on both a row and its opposite, so the LP must start below 0.
    """
    if kappa <= 0:
        return words.NO_TWO_SIDED["kappa"].format(kappa)
    if options.get("schedule") is not None:
        return words.NO_TWO_SIDED["schedule"]
    kappa0 = options.get("kappa0")
    if kappa0 is not None and not -kappa <= kappa0 < 0:
        return words.NO_TWO_SIDED["kappa0"].format(-kappa)
    if kappa0 is None and options.get("policy") == "proportional":
        start = proportional_start(-kappa, options.get("c0", C0))
        if start >= 0:
            return words.NO_TWO_SIDED["start"].format(start)
    return None


def own_obstacle(module: Own, options: dict[str, Any]) -> str | None:
    """Why a user's function cannot run two-sided, if it has not said which form it wants."""
    if module.takes("two_sided") or options.get("stacked"):
        return None
    return words.NO_TWO_SIDED["own"].format(module.name)
