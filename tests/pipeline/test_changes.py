"""What the end of a build, and `binperc changes`, say has moved."""

import json

from checkout import ROOT

from binperc.pipeline import changes

COMMITTED = changes.in_folder(ROOT)


def test_a_row_of_the_ledger_is_listed_if_its_value_moves_though_its_verdict_does_not():
    def ledger(value):
        text = f"id,computed,verdict\nslack,{value},reproduced\nother,1,differs\n"
        return {changes.LEDGER: text.encode()}

    lines = changes.as_lines(changes.in_results(ledger(95.5), ledger(115)))
    assert lines == ["Values in the ledger that moved:", "  slack: 95.5 → 115"]


def test_each_kind_of_change_gets_its_table_and_a_setting_stays_text():
    manifest = json.loads(COMMITTED[changes.MANIFEST])
    manifest["config"]["arms"]["floor"]["method"] = "<b>|x"
    new = COMMITTED | {
        changes.MANIFEST: json.dumps(manifest).encode(),
        changes.NUMBERS: COMMITTED[changes.NUMBERS].replace(b"capacity,0.833", b"capacity,0.9"),
        changes.LEDGER: COMMITTED[changes.LEDGER].replace(b",reproduced,", b",differs,", 1),
        "figures/landscape.png": b"another",
    }
    page = changes.as_markdown(COMMITTED, new, "HEAD", None)
    for line in (
        "arms.floor.method",
        "| 0.833 | 0.9 |",
        "| reproduced | differs |",
        "landscape.png",
    ):
        assert line in page
    assert "<b>" not in page and "|x" not in page
