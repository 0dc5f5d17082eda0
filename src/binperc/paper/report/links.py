"""How verdicts, rows, tables and figures lead to each other. A figure's tables follow from the
workflow's graph, and its rows from the findings that stand beside it."""

from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from binperc.paper.claims.story import Row, Story

# The pages that the report holds as sections.
SECTIONS = {
    "claims.md": "ledger",
    "erratum.md": "erratum",
    "additions.md": "additions",
    "proof.md": "proof",
    "hardness.md": "hardness",
    "algorithm.md": "algorithm",
}


@dataclass(frozen=True)
class Links:
    """`drawn_from` has each figure's tables, in the order of the page. `files` has all tables, by
    their paths under results/."""

    story: Story
    drawn_from: dict[str, list[str]]
    files: set[str]

    def number_of(self, figure: str) -> int:
        return list(self.drawn_from).index(figure) + 1

    def figures_of(self, table: str) -> list[str]:
        return [figure for figure, tables in self.drawn_from.items() if table in tables]

    def figures_showing(self, row: Row) -> list[str]:
        return [name for name in self.drawn_from if row.id in self.story.shown.get(name, ())]

    def rows_shown_in(self, figure: str) -> list[Row]:
        return [row for row in self.story.rows if row.id in self.story.shown.get(figure, ())]

    def rows_of(self, table: str) -> list[Row]:
        return [row for row in self.story.rows if row.evidence == table]

    def theorems_of(self, name: str) -> list[dict[str, Any]]:
        """Those that lead to this figure, table, row or entry."""
        return [
            theorem
            for theorem in self.story.theorems
            if name in (theorem["figure"], theorem["row"].id, theorem["row"].evidence)
            or name in theorem["proof"]
        ]

    def entries_of(self, row: Row) -> list[dict[str, Any]]:
        """Its own entry of the erratum or, for a main theorem, all that touch its proof."""
        if theorem := next((one for one in self.story.theorems if one["row"] == row), None):
            return theorem["entries"]
        entries = self.story.erratum["gap"], *self.story.entries
        return [one for one in entries if one["id"] in (row.id, row.repeats)]

    def place(self, target: str) -> str | None:
        """Where a link of the Markdown pages leads in the report."""
        path, _, part = target.partition("#")
        name = PurePosixPath(path).name
        entries = {entry["id"] for entry in (self.story.erratum["gap"], *self.story.entries)}
        if name == "claims.md" and part:
            return f"#row-{part}"
        if part in entries:
            return f"#entry-{part}"
        if name in SECTIONS or not path:
            return f"#{SECTIONS.get(name, 'erratum')}"
        if name.endswith(".png") and name.removesuffix(".png") in self.drawn_from:
            return f"#figure-{name.removesuffix('.png')}"
        table = path.removeprefix("../results/")
        return f"#file-{table}" if table in self.files else None
