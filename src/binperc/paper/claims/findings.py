"""A conclusion is drawn only while the rows of the ledger that it rests on hold.

config/findings.yaml has the words. Nothing here knows which settings were changed, or by whom.
"""

import re
from collections import defaultdict
from typing import Any

import pandas as pd

from binperc.errors import InputError
from binperc.paper.claims.digits import UNKNOWN

PLACEHOLDER = re.compile(r"\{\{([a-z-]+)\}\}")
NO_NUMBER = "these settings do not compute a number that is needed"
# What it `says`, and the ids of the rows that it `rests_on`.
Finding = dict[str, Any]


def listed(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


class Findings:
    """Turns findings into Markdown. A row goes by its number in the ledger."""

    def __init__(self, claims: pd.DataFrame, numbers: pd.DataFrame) -> None:
        self.rows = claims.assign(number=range(1, len(claims) + 1)).set_index("id")
        self.numbers = dict(zip(numbers.name, numbers.text, strict=True))
        self.sources = dict(zip(numbers.name, numbers.source, strict=True))
        # For each row: the numbers of the findings that cite it, by their table.
        self.quoted: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))

    def holds(self, name: str) -> bool:
        if name not in self.rows.index:
            raise InputError(f"a finding rests on '{name}', which is no row of the ledger")
        return self.rows.verdict[name] == self.rows.expected[name]

    def filled(self, text: str) -> str | None:
        """None if a number is lacking."""
        names = PLACEHOLDER.findall(text)
        if unknown := [name for name in names if name not in self.numbers]:
            raise InputError(f"a finding quotes '{unknown[0]}', which is no name in numbers.csv")
        if any(self.numbers[name] == UNKNOWN for name in names):
            return None
        return PLACEHOLDER.sub(lambda name: self.numbers[name[1]], text)

    def links(self, names: list[str]) -> str:
        """Such as "rows 4 and 5"."""
        numbers = sorted((self.rows.number[name], name) for name in names)
        links = [f"[{number}](claims.md#{name})" for number, name in numbers]
        return f"row{'s' * (len(links) > 1)} {listed(links)}"

    def why_not(self, names: list[str]) -> str:
        """What has become of these rows, which do not hold."""
        by_verdict: dict[str, list[str]] = {}
        for name in dict.fromkeys(names):
            by_verdict.setdefault(self.rows.verdict[name], []).append(name)
        causes = []
        for verdict, some in by_verdict.items():
            places = "; ".join(dict.fromkeys(self.rows["where"][some]))
            verb = "have" if len(some) > 1 else "has"
            causes.append(f"{self.links(some)} ({places}) {verb} the verdict “{verdict}”")
        return "the ledger's " + ", and ".join(causes)

    def _note_quotes(self, finding: Finding) -> None:
        """A number goes to the cited row that has the same table, or else to the first."""
        rows = finding["rests_on"]
        for name in PLACEHOLDER.findall(finding["says"]):
            source = self.sources[name]
            row = next(
                (one for one in rows if self.rows.evidence[one] == f"results/{source}"), None
            )
            texts = self.quoted[row or rows[0]][source]
            if self.numbers[name] not in texts:
                texts.append(self.numbers[name])

    def paragraph(self, findings: list[Finding]) -> str:
        """Those that stand, each with its rows. One sentence accounts for all the others, in the
        place of the first."""
        sentences = []
        places = []
        fallen: list[str] = []
        lacks_number = False
        for finding in findings:
            rows = finding["rests_on"]
            broken = [name for name in rows if not self.holds(name)]
            text = self.filled(finding["says"])
            if text and not broken:
                self._note_quotes(finding)
                sentences.append(f"{text} (Ledger: {self.links(rows)}.)")
            else:
                places.append(len(sentences))
                fallen += broken
                lacks_number |= not broken
        if places:
            causes = [self.why_not(fallen) if fallen else "", NO_NUMBER if lacks_number else ""]
            what = "a conclusion" if len(places) == 1 else f"{len(places)} conclusions"
            why = ", and ".join(filter(None, causes))
            sentences.insert(places[0], f"*We leave out {what} here, as {why}.*")
        return " ".join(sentences)

    def resolved(self, words: Any) -> Any:
        """Text, findings, or lists and mappings of them, with all numbers filled in."""
        if isinstance(words, dict) and "rests_on" in words:
            return self.paragraph([words])
        if isinstance(words, dict):
            return {key: self.resolved(inner) for key, inner in words.items()}
        if isinstance(words, list):
            return [self.resolved(inner) for inner in words]
        if isinstance(words, str):
            return self.filled(words) or f"*This part is left out, as {NO_NUMBER}.*"
        return words
