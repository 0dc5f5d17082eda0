"""What the paper prints, and what we say of it, read from their data files."""

from typing import Any

from binperc.trials.config.yaml_text import workflow_data


def paper_values() -> dict[str, Any]:
    return workflow_data("config/paper_values.yaml")


def our_words() -> dict[str, Any]:
    """Our findings and the erratum, with the theorems that they speak of."""
    words = workflow_data("config/findings.yaml")
    readings = words["theorems"]
    theorems = [one | {"reading": readings[one["row"]]} for one in paper_values()["theorems"]]
    return words | {"theorems": theorems, "erratum": workflow_data("config/erratum.yaml")}
