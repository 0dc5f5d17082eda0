import re
from pathlib import Path

import pytest
from checkout import ROOT

from binperc.pipeline.verify.quotes import NUMBERS, mislinked, misquoted, quoted_margins, unsourced
from binperc.trials.files.digests import write_atomically


@pytest.fixture(autouse=True)
def numbers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("docs").mkdir()
    write_atomically(Path(NUMBERS), b"name,text,low,high\nrate,0.46,0.452,0.471\nproved,0.12,,\n")


def rejected(readme, also=None):
    Path("README.md").write_text(readme)
    return [re.search("quoted as (.*?),", one.text)[1] for one in misquoted(also or {})]


def test_a_quote_is_the_tables_own_text_even_within_its_interval():
    assert not rejected("[0.46][rate] [0.12][proved]")
    wrong = "[0.47][rate] [0.5][rate] [0.460][rate] [0.13][proved] [1][unknown]"
    assert rejected(wrong) == ["0.47", "0.5", "0.460", "0.13", "1"]


def test_after_a_rebuild_with_other_bits_the_committed_text_counts_too():
    assert rejected("[0.46][rate] [0.44][rate] [0.45][rate]", {"rate": {"text": "0.44"}}) == [
        "0.45"
    ]


def test_a_page_that_is_gone_or_in_conflict_is_named():
    Path("README.md").write_text("[a](docs/gone.md)\n<<<<<<< ours\n")
    assert [one.text.partition(":")[0] for one in misquoted({})] == [
        "README.md, line 2",
        "docs/gone.md",
    ]


def test_every_number_among_the_findings_needs_a_source():
    Path("README.md").write_text(
        "1 page\n## What we found\n[0.46][rate], [0.1](https://arxiv.org/abs/1), [a](docs/2.md)\n"
        '<img width="640"> | κ = −3 | 0.758 | [3](results/a.csv)\n## Limits\n64 bits'
    )
    assert [one.text for one in unsourced()] == [
        f"README.md, line 4: {number} has no source" for number in ("0.758", "3")
    ]
    Path("README.md").write_text("## Findings\n0.758")
    assert "lacks" in next(unsourced()).text


def test_the_margins_that_our_readme_quotes(monkeypatch):
    monkeypatch.chdir(ROOT)
    assert quoted_margins() == {-4, -3, 0, 2}


def test_a_number_must_lead_to_its_own_line():
    Path("README.md").write_text(f"[rate]: {NUMBERS}#L2\n[proved]: {NUMBERS}#L2\n")
    (problem,) = mislinked({})
    assert problem.text == f"README.md, line 2: 'proved' leads to {NUMBERS}#L2, not {NUMBERS}#L3"
