import json
import re
from pathlib import Path

import pytest

from binperc.files.digests import file_digest, write_atomically
from binperc.files.locations import COMMITTED
from binperc.verify.baseline import RECORD
from binperc.verify.quotes import NUMBERS, quoted_numbers


@pytest.fixture(autouse=True)
def numbers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("docs").mkdir()
    write_atomically(Path(NUMBERS), b"name,text,low,high\nrate,0.46,0.452,0.471\nproved,0.12,,\n")


def rejected(readme):
    Path("README.md").write_text(readme)
    return [re.search("quoted as (.*?),", line)[1] for line in quoted_numbers()]


def test_a_quoted_measurement_may_move_within_its_interval():
    assert not rejected("[0.47][rate] [0.45][rate] [0.12][proved]")
    assert rejected("[0.44][rate] [0.13][proved] [1][unknown]") == ["0.44", "0.13", "1"]


@pytest.mark.parametrize(("recipe", "wrong"), [("same", ["0.43"]), ("changed", ["0.44", "0.43"])])
def test_docs_may_quote_the_committed_numbers_until_code_or_config_change(recipe, wrong):
    write_atomically(COMMITTED / NUMBERS, b"name,text,low,high\nrate,0.44,0.42,0.46\n")
    receipt = {"recipe": "same", "sha256": file_digest(COMMITTED / NUMBERS)}
    RECORD.write_text(json.dumps({"files": {NUMBERS: receipt}}))
    Path("results/manifest.json").write_text(json.dumps({"files": {NUMBERS: {"recipe": recipe}}}))
    assert rejected("[0.46][rate] [0.44][rate] [0.43][rate]") == wrong
