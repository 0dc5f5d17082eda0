"""Turn a failed validation into one message that names the key."""

from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from binperc.errors import InputError

M = TypeVar("M", bound=BaseModel)


def validated(model: type[M], data: Any, what: str, prefix: str = "") -> M:
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        # A misspelt key also leaves the right one missing. The misspelling is the cause.
        error = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
    key = prefix + ".".join(str(part) for part in error["loc"] if part != "[key]")
    if error["type"] == "extra_forbidden":
        raise InputError(f"unknown {what} '{key}'")
    reason = error["msg"].removeprefix("Value error, ")
    given = "" if isinstance(error["input"], dict) else f" (got {error['input']!r:.60})"
    where = f"{what} '{key.rstrip('.')}': " if key else ""
    raise InputError(f"{where}{reason[0].lower()}{reason[1:]}{given}")
