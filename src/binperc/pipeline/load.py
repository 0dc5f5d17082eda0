"""Read the rules without running them, for the commands that only need to know what they make."""

from typing import Any

from binperc.config.layers import resolve
from binperc.locations import WORKFLOW
from binperc.pipeline.book import Book
from binperc.pipeline.plan import Plan


def load_book(layers: list[dict[str, Any]]) -> Book:
    from snakemake.api import SnakemakeApi
    from snakemake.settings.enums import Quietness
    from snakemake.settings.types import ConfigSettings, OutputSettings, ResourceSettings

    # A bad config raises here. Inside the Snakefile, it would end the process.
    Plan(resolve(layers))
    with SnakemakeApi(OutputSettings(quiet={Quietness.ALL})) as api:
        settings = (
            ResourceSettings(cores=1),
            ConfigSettings(config={"layers": layers, "only_reading": True}),
        )
        return api.workflow(*settings, snakefile=WORKFLOW / "Snakefile")._workflow.globals["BOOK"]
