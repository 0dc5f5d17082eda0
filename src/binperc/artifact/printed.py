"""What the paper prints, read from its one data file."""

from typing import Any

from binperc.artifact.text import workflow_data
from binperc.artifact.validation import validated
from binperc.schedule import Schedule


def paper_values() -> dict[str, Any]:
    return workflow_data("config/paper_values.yaml")


def printed_schedules() -> dict[str, Schedule]:
    """`printed-0.1` reads the table's p₁ as the share left free, and `literal-0.1` as printed."""
    printed = paper_values()["schedules"]
    low, high = printed["alpha-0.05"], printed["alpha-0.1"]
    meant = high | {"p1": [round(1 - share, 12) for share in high["p1"]]}
    fields = {"printed-0.05": low, "literal-0.1": high, "printed-0.1": meant}
    return {name: validated(Schedule, one, "printed value") for name, one in fields.items()}
