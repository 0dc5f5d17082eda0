"""Numbers as text. A bound is rounded in the direction that keeps it true."""

import decimal
from decimal import Decimal

DOWN = decimal.ROUND_FLOOR
UP = decimal.ROUND_CEILING
# The text of a number that the config does not compute. No sentence may show it.
UNKNOWN = "n/a"
# As in the tables. It drops the last bits by which 10^log₁₀ α misses α.
DIGITS = 10


def written(value: float, form: str, direction: str | None = None) -> str:
    """`form` is a format that ends in f or g, if there is a `direction`."""
    if direction is None:
        return format(value, form)
    with decimal.localcontext(rounding=direction):
        rounded = format(Decimal(f"{value:.{DIGITS}g}"), form.replace(",", ""))
    return format(float(rounded), form)
