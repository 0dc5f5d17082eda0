"""A conclusion is shown only while the rows that it rests on have their expected verdicts."""

import re

import pytest
from checkout import RESULTS

from binperc.errors import InputError
from binperc.paper.claims.digits import UNKNOWN
from binperc.paper.claims.erratum import erratum
from binperc.paper.claims.findings import PLACEHOLDER, Findings
from binperc.paper.claims.front_page import front_page
from binperc.paper.claims.ledger import corrections
from binperc.paper.tables.formats import load
from binperc.paper.values import our_words

WORDS = our_words()
CLAIMS, NUMBERS, ROUNDS = (
    load(str(RESULTS / name)) for name in ("claims.csv", "numbers.csv", "schedule_rounds.csv")
)
SHOWN = {"phase_diagram", *(one.get("figure") for one in WORDS["theorems"] + WORDS["additions"])}
LEFT_OUT = re.compile("left out|leave out")


def findings_in(words):
    if isinstance(words, dict):
        return [words] if "rests_on" in words else findings_in(list(words.values()))
    return [one for some in words for one in findings_in(some)] if isinstance(words, list) else []


# The captions of the other figures are in the report alone.
HIDDEN = {name: some for name, some in WORDS["figures"].items() if name not in SHOWN}
ALL = findings_in(WORDS)
ENTRIES = WORDS["erratum"]["entries"]
ROWS = sorted({*(row for one in ALL for row in one["rests_on"]), *(one["id"] for one in ENTRIES)})
SENTENCES = [Findings(CLAIMS, NUMBERS).filled(finding["says"]) for finding in ALL]


def pages(claims=CLAIMS, numbers=NUMBERS):
    tables = claims, numbers, ROUNDS
    captions = map(Findings(claims, numbers).paragraph, HIDDEN.values())
    drawn = dict.fromkeys(SHOWN, "What is drawn.")
    return "\n".join([*front_page(WORDS, drawn, *tables), erratum(WORDS, *tables), *captions])


def test_on_the_committed_results_every_finding_is_shown():
    text = pages()
    assert all(sentence in text for sentence in SENTENCES) and not LEFT_OUT.search(text)
    assert re.findall(r"### (Theorem 1.\d)", text) == [f"Theorem 1.{i}" for i in range(1, 6)]


@pytest.mark.parametrize("row", ROWS)
def test_turning_one_verdict_withholds_what_rests_on_it_and_says_why(row):
    text = pages(CLAIMS.assign(verdict=CLAIMS.verdict.mask(CLAIMS.id == row, "undecided")))
    entry = next((one for one in ENTRIES if one["id"] == row), None)
    for finding, sentence in zip(ALL, SENTENCES, strict=True):
        is_withheld = row in finding["rests_on"] or finding in findings_in(entry)
        assert (sentence not in text) == is_withheld, sentence
    assert not entry or entry["title"] not in text
    assert re.search(rf"claims.md#{row}\) \([^*]*\) has the verdict “undecided”\.\*", text)


@pytest.mark.parametrize("name", sorted(set(PLACEHOLDER.findall(str(WORDS)))))
def test_no_sentence_shows_a_number_that_is_lacking(name):
    text = pages(numbers=NUMBERS.assign(text=NUMBERS.text.mask(NUMBERS.name == name, UNKNOWN)))
    assert UNKNOWN not in text and "do not compute a number" in text


def test_with_no_evidence_nothing_is_concluded():
    is_computed = CLAIMS.evidence.notna()
    claims = CLAIMS.assign(verdict=CLAIMS.verdict.mask(is_computed, "not evaluated"))
    text = pages(claims.assign(computed=None), NUMBERS.assign(text=UNKNOWN))
    assert not re.search(r"\bnan\b|n/a|Yes,", text)
    assert [one["rests_on"] for one, s in zip(ALL, SENTENCES, strict=True) if s in text] == [
        ["norm_gap"]
    ]


def test_a_correction_with_another_verdict_than_expected_loses_its_words():
    text = pages(CLAIMS.assign(verdict=CLAIMS.verdict.mask(CLAIMS.id == "mu4", "differs")))
    assert "μ₄ lacks two factors" not in text and f"### {len(ENTRIES) + 1}. For any a" in text


@pytest.mark.parametrize(
    "finding", [{"says": "x", "rests_on": ["absent"]}, {"says": "{{absent}}", "rests_on": ["r0"]}]
)
def test_a_misspelt_name_is_refused(finding):
    with pytest.raises(InputError, match="'absent'"):
        Findings(CLAIMS, NUMBERS).paragraph([finding])


def test_the_erratum_lists_each_correction_once_and_in_order():
    text = erratum(WORDS, CLAIMS, NUMBERS, ROUNDS)
    listed = list(map(int, re.findall(r"(?m)^### (\d+)\. ", text)))
    assert listed == list(range(1, len(corrections(CLAIMS)) + 1)) and "{{" not in text
    assert "| 5 | 3.21 | 0.60 | 0.59 |" in text
    assert set(re.findall(r"\]\(#(\w+)\)", text)) <= set(re.findall(r'<a id="(\w+)"', text))
    numbers = {one["id"]: str(one["number"]) for one in ENTRIES}
    assert all(numbers[name] == n for n, name in re.findall(r"\[(\d+)\]\(#(\w+)\)", text))
