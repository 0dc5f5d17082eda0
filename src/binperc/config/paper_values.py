"""What the paper prints, read from its data file."""

from typing import Any

from binperc.config.yaml_text import workflow_data


def paper_values() -> dict[str, Any]:
    erratum = workflow_data("config/erratum.yaml")
    return workflow_data("config/paper_values.yaml") | {"erratum": erratum}
