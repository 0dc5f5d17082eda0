"""Either table of certificates, each by its own checker."""

from pathlib import Path

from binperc.certify import hardness, landscape


def rows_of(text: str) -> list[dict[str, str]]:
    """ValueError for the first row that is no certificate, before any is checked at length."""
    header = text.lstrip().partition("\n")[0]
    checker = hardness if "overlaps" in header else landscape
    rows = checker.rows_of(text)
    for number, row in enumerate(rows, 1):
        try:
            checker.checked(row)
        except ValueError as error:
            raise ValueError(f"row {number}: {error}") from None
    return rows


def certify(row: dict[str, str], folder: Path) -> dict[str, bool]:
    """Whether each claim of a row holds. The table is in `folder`."""
    return {"hard": hardness.certify(row)} if "hard" in row else landscape.certify(row, folder)
