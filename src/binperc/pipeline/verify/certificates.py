"""The certificates as they stand in a table, and not as they are made again."""

import csv
from pathlib import Path

from binperc.certify import tables


def uncertified(path: Path) -> list[str]:
    """A row that the table itself calls uncertified claims nothing."""
    try:
        return [
            f"{path}, line {line}, column {column}: is not certified"
            for line, row in enumerate(tables.rows_of(path.read_text("utf-8")), 2)
            for column, holds in tables.certify(row, path.parent).items()
            if not holds and row.get("certified") != "False"
        ]
    except (OSError, ValueError, csv.Error) as error:
        return [f"{path}: cannot be read ({error})"]
