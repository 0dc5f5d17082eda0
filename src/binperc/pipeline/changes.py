"""What a reader would notice between two sets of results. The end of a build says it in lines,
and `binperc changes` in Markdown."""

import csv
import html
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from binperc.paper.claims import markdown
from binperc.text import merge_sides
from binperc.trials.config.layers import differences
from binperc.trials.files.digests import sha256
from binperc.trials.files.locations import MANIFEST

NUMBERS = "results/numbers.csv"
LEDGER = "results/claims.csv"
# The files that are compared, in a preset's folder.
PATTERNS = (MANIFEST, NUMBERS, LEDGER, "figures/*.png")
# The content of each of those.
Snapshot = dict[str, bytes]
ABSENT = "absent"
# The paper prints up to seven digits. Beyond those, another machine would move a row.
DIGITS = 7
# Characters of a setting's value, and of a figure's checksum.
LONGEST_VALUE = 120
CHECKSUM_DIGITS = 8
PICTURE_WIDTH = 400


class Change(NamedTuple):
    name: str
    old: str
    new: str


def in_folder(root: Path) -> Snapshot:
    paths = (path for pattern in PATTERNS for path in root.glob(pattern))
    return {path.relative_to(root).as_posix(): path.read_bytes() for path in paths}


def _text(snapshot: Snapshot, name: str) -> str:
    return merge_sides(snapshot.get(name, b"").decode("utf-8-sig", "replace"))[0]


def _rows(snapshot: Snapshot, name: str, key: str) -> dict[str, dict[str, str]]:
    rows = csv.DictReader(_text(snapshot, name).splitlines(), restval="")
    return {row[key]: row for row in rows if key in row}


def _figure(cell: str) -> str:
    try:
        return f"{float(cell):.{DIGITS}g}"
    except ValueError:
        return cell


def _value(row: dict[str, str]) -> str:
    """All that the ledger computes for a row."""
    computed, low, high, corrected, N = (
        _figure(row.get(name, ""))
        for name in ("computed", "computed_low", "computed_high", "corrected", "N")
    )
    parts = [
        computed,
        f"({low} to {high})" if low != high else "",
        f"at N = {N}" if N else "",
        f"and corrected {corrected}" if corrected else "",
    ]
    return " ".join(filter(None, parts)) or "none"


def _between(old: dict[str, str], new: dict[str, str]) -> list[Change]:
    pairs = (Change(name, old.get(name, ABSENT), new.get(name, ABSENT)) for name in new | old)
    return [one for one in pairs if one.old != one.new]


def _readings(snapshot: Snapshot) -> dict[str, dict[str, str]]:
    numbers, ledger = _rows(snapshot, NUMBERS, "name"), _rows(snapshot, LEDGER, "id")
    return {
        "Quoted numbers": {name: row.get("text", "") for name, row in numbers.items()},
        "Values in the ledger": {name: _value(row) for name, row in ledger.items()},
        "Verdicts": {name: row.get("verdict", "") for name, row in ledger.items()},
    }


def in_results(old: Snapshot, new: Snapshot) -> dict[str, list[Change]]:
    """By their headings. A table that is built for the first time has moved nothing."""
    was, now = _readings(old), _readings(new)
    return {title: _between(was[title], now[title]) for title in now if was[title]}


def _config(snapshot: Snapshot) -> dict[str, Any]:
    try:
        return dict(json.loads(_text(snapshot, MANIFEST))["config"])
    except (ValueError, KeyError, TypeError):
        return {}


def in_settings(old: Snapshot, new: Snapshot) -> list[Change]:
    def shown(value: Any) -> str:
        text = ABSENT if value is None else json.dumps(value, ensure_ascii=False)
        return text if len(text) <= LONGEST_VALUE else text[:LONGEST_VALUE] + "…"

    found = differences(_config(old), _config(new))
    return [Change(key, shown(was), shown(now)) for key, was, now in found]


def in_figures(old: Snapshot, new: Snapshot) -> list[Change]:
    def checksums(snapshot: Snapshot) -> dict[str, str]:
        names = sorted(name for name in snapshot if name.endswith(".png"))
        return {name: sha256(snapshot[name])[:CHECKSUM_DIGITS] for name in names}

    return _between(checksums(old), checksums(new))


def as_lines(sections: dict[str, list[Change]]) -> list[str]:
    lines = []
    for title, some in sections.items():
        lines += [f"{title} that moved:"] if some else []
        lines += [f"  {one.name}: {one.old} → {one.new}" for one in some]
    return lines


def _as_text(cell: str) -> str:
    """A setting may hold anything, and none of it may be read as markup."""
    return re.sub(r"[\\`*<>&|~$\[\]\n]|\b_|_\b", lambda mark: f"&#{ord(mark[0])};", cell)


def _pictures(change: Change, addresses: tuple[str, str]) -> list[str]:
    def picture(checksum: str, address: str) -> str:
        source = html.escape(f"{address.rstrip('/')}/{quote(change.name)}")
        return ABSENT if checksum == ABSENT else f'<img src="{source}" width="{PICTURE_WIDTH}">'

    return [_as_text(change.name), *map(picture, change[1:], addresses)]


def as_markdown(
    old: Snapshot, new: Snapshot, revision: str, addresses: tuple[str, str] | None
) -> str:
    """With the `addresses` of the two sets of files, it shows figures, and else their checksums."""

    def blocks() -> Iterator[str]:
        yield f"# What has changed since {_as_text(revision)}"
        sections = {"Settings": in_settings(old, new), **in_results(old, new)}
        sections["Figures"] = in_figures(old, new)
        if not any(sections.values()):
            yield "No setting, number, verdict or figure has changed."
        for title, some in sections.items():
            if title == "Figures" and addresses:
                rows = [_pictures(one, addresses) for one in some]
            else:
                rows = [list(map(_as_text, one)) for one in some]
            if rows:
                yield from (f"## {title}", markdown.table(("Name", "Old", "New"), rows))

    return markdown.page(blocks())
