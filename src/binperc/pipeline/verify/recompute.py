"""Make a committed file again from its committed inputs. This runs in a worker."""

from typing import Any, NamedTuple

from binperc.errors import InputError
from binperc.pipeline.run import contents
from binperc.trials.arithmetic import signature_for

# Of a slow table's grid, every so many points are recomputed.
SAMPLE_EVERY = 9


class Remade(NamedTuple):
    """The bytes of each output, or else the `error` that the code raised."""

    contents: dict[str, bytes]
    signature: str
    error: str = ""


def sampled_points(grid: list[float], digest: str, quoted: set[float]) -> list[float]:
    """The table's own digest says where the sample starts, so no row is safe from it for good."""
    start = int(digest, 16) % min(SAMPLE_EVERY, len(grid))
    return sorted({*grid[start::SAMPLE_EVERY], *quoted.intersection(grid)})


def remade(call: dict[str, Any]) -> Remade:
    signature = signature_for(call["outputs"][0])
    try:
        return Remade(contents(call), signature)
    except Exception as error:
        return Remade({}, signature, str(error) if isinstance(error, InputError) else repr(error))
