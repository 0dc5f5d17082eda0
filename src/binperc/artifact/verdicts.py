"""A known difference from the paper does not fail the build. A verdict that changes does."""

import csv
import io

from binperc.artifact.files import InputError


def changed_verdicts(ledger: bytes, strict: bool) -> list[str]:
    """Unless `strict`, measurements are excused, and so are claims whose evidence is absent:
    both follow from sizes and grids that the user is free to choose.
    """
    return [
        f"results/claims.csv, row {number} ({row['id']}), column verdict: it is "
        f"'{row['verdict']}', and config/paper_values.yaml expects '{row['expected']}'"
        for number, row in enumerate(csv.DictReader(io.StringIO(ledger.decode())), 1)
        if row["verdict"] != row["expected"]
        and (strict or (row["kind"] != "measured" and row["verdict"] != "not evaluated"))
    ]


def require_unchanged(entries: list[dict[str, bytes]], strict: bool) -> bytes:
    if changed := changed_verdicts(entries[0]["results/claims.csv"], strict):
        raise InputError("a verdict changed:\n" + "\n".join(changed))
    return b"unchanged\n"
