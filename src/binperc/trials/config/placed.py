"""In a sweep's focus, `placed: {N: [low, high, count, repeat]}` stands for a series at each N."""

import math
from typing import Any

from binperc.errors import InputError

DIGITS = 4
# So few digits would not keep many more loads apart.
MOST_LOADS = 100


def _even_in_log(low: float, high: float, count: int) -> list[str]:
    if not 2 <= count <= MOST_LOADS:
        raise ValueError
    step = (math.log(high) - math.log(low)) / (count - 1)
    return [f"{low * math.exp(i * step):.{DIGITS}g}" for i in range(count)]


def _series_of(focus: Any, sweep: str) -> list[Any]:
    if not isinstance(focus, dict) or "placed" not in focus:
        return [focus]
    shared = {key: value for key, value in focus.items() if key != "placed"}
    series = []
    try:
        for N, (low, high, count, repeat) in focus["placed"].items():
            loads = _even_in_log(float(low), float(high), int(str(count)))
            series.append(shared | {"sizes": [N], "loads": loads, "repeat": repeat})
    except (AttributeError, TypeError, ValueError, OverflowError):
        raise InputError(
            f"config key 'sweeps.{sweep}.focus': 'placed' maps each N to [low, high, count, "
            f"repeat], all positive, with a whole count from 2 to {MOST_LOADS}"
        ) from None
    return series


def _sweep_spelt_out(name: str, sweep: Any) -> Any:
    if not isinstance(sweep, dict) or not isinstance(sweep.get("focus"), list):
        return sweep
    return sweep | {"focus": [one for focus in sweep["focus"] for one in _series_of(focus, name)]}


def spelt_out(data: dict[str, Any]) -> dict[str, Any]:
    """The config with plain series alone, so that the next layer can edit each by its index.

    Whatever has another shape is left for the schema to refuse.
    """
    if not isinstance(sweeps := data.get("sweeps"), dict):
        return data
    return data | {"sweeps": {name: _sweep_spelt_out(name, one) for name, one in sweeps.items()}}
