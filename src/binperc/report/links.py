"""How verdicts, rows, tables and figures lead to each other. It all follows from the workflow's
graph, and from the table that each row of the ledger is computed from."""

from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from binperc.claims.story import Row, Story

# The pages that the report holds as sections.
SECTIONS = {
    "claims.md": "ledger",
    "erratum.md": "erratum",
    "additions.md": "additions",
    "proof.md": "proof",
    "algorithm.md": "algorithm",
}


@dataclass(frozen=True)
class Links:
    """`drawn_from` has each figure's tables, and `files` all there are, by path under results/."""

    story: Story
    drawn_from: dict[str, list[str]]
    files: set[str]

    def figures_of(self, table: str) -> list[str]:
        return [figure for figure, tables in self.drawn_from.items() if table in tables]

    def rows_of(self, *tables: str) -> list[Row]:
        return [row for row in self.story.rows if row.evidence in tables]

    def theorems_of(self, name: str) -> list[dict[str, Any]]:
        """Those that lead to this figure, table, row or entry."""
        return [
            theorem
            for theorem in self.story.theorems
            if name in (theorem["figure"], theorem["row"].id, theorem["row"].evidence)
            or name in theorem["proof"]
        ]

    def entry_of(self, row: Row) -> dict[str, Any] | None:
        entries = self.story.erratum["gap"], *self.story.entries
        return next((one for one in entries if one["id"] in (row.id, row.repeats)), None)

    def place(self, target: str) -> str | None:
        """Where a link of the Markdown pages leads in the report."""
        path, _, part = target.partition("#")
        name = PurePosixPath(path).name
        entries = {entry["id"] for entry in (self.story.erratum["gap"], *self.story.entries)}
        if part in entries:
            return f"#entry-{part}"
        if name in SECTIONS:
            return f"#{SECTIONS[name]}"
        if name.endswith(".png") and name.removesuffix(".png") in self.drawn_from:
            return f"#figure-{name.removesuffix('.png')}"
        table = path.removeprefix("../results/")
        return f"#file-{table}" if table in self.files else None
