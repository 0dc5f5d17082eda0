"""results/README.md and figures/README.md: a way into each folder, made from the rules."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import PurePosixPath
from typing import TypedDict

from binperc.paper.claims import markdown

FIRST_RESULTS = {
    "claims.md": "Our answers, the five theorems, and a verdict on each statement of the paper.",
    "erratum.md": "Each place where the paper needs a correction, and its effect.",
    "additions.md": "What we add to the paper.",
    "landscape.csv": "Every threshold as a density α: proved, certified, predicted and measured.",
    "credited_thresholds.csv": "Each measured threshold, in its sweep's unit, at each N.",
}
FIRST_FIGURES = ("phase_diagram", "example", "regime_negative", "ogp_thresholds", "comparison")
# In pixels. The figures are drawn for a column of text.
WIDTH = 560


class Entry(TypedDict):
    """A job's `files`, by their paths in a preset's folder, and the `topic` of its rule."""

    files: list[str]
    rule: str
    topic: str
    about: str


def _inside(name: str) -> str:
    return name.partition("/")[2]


def _results(entries: list[Entry]) -> Iterator[str]:
    yield "# Results"
    yield (
        "This page is made from the rules. [Outputs](../docs/outputs.md) explains every column, "
        "and `./reproduce RULE` makes a file again."
    )
    yield "## Read these first"
    yield "\n".join(f"- [{name}]({name}): {about}" for name, about in FIRST_RESULTS.items())
    for topic, some in groupby(entries, lambda entry: entry["topic"]):
        yield f"## {topic}"
        rows = []
        for entry in some:
            links = (f"[{name}]({name})" for name in map(_inside, entry["files"]))
            rows.append([", ".join(links), entry["about"], f"`{entry['rule']}`"])
        yield markdown.table(("File", "What it holds", "Rule"), rows)
    yield "[manifest.json](manifest.json) records what made each file, and with which settings."


def _picture(entry: Entry) -> Iterator[str]:
    png, pdf = map(_inside, entry["files"])
    yield f"**{PurePosixPath(png).stem}** ([PDF]({pdf}), rule `{entry['rule']}`). {entry['about']}"
    yield f'<img src="{png}" width="{WIDTH}" alt="{png}">'


def _figures(entries: list[Entry]) -> Iterator[str]:
    by_name = {PurePosixPath(entry["files"][0]).stem: entry for entry in entries}
    first = [by_name.pop(name) for name in FIRST_FIGURES if name in by_name]
    yield "# Figures"
    yield "This page is made from the rules. `report.html` has our findings beside the figures."
    yield "## See these first"
    for entry in first:
        yield from _picture(entry)
    for topic, some in groupby(by_name.values(), lambda entry: entry["topic"]):
        yield f"## {topic}"
        for entry in some:
            yield from _picture(entry)


def guides(tables: list[Entry], figures: list[Entry]) -> list[str]:
    return [markdown.page(_results(tables)), markdown.page(_figures(figures))]
