import json
import re

import pytest
from checkout import RESULTS

from binperc.cli import main
from binperc.paper.tables import certificates, schedules
from binperc.trials.config.layers import changed_schedules, resolve, schedules_of, setting

MINE = (
    "{alpha: 0.02, kappa0: 5, tight: 0.979, k1: 4.2, k2: 30, k3: 1.3745, c: [5, 6, 7], tail: 0.5}"
)


def answer(capsys, *words):
    status = main(["certify", *map(str, words), "--json"])
    found = json.loads(capsys.readouterr().out)
    assert status == (not found["certified"])
    return found["schedules"]


def test_the_printed_table_fails_and_our_repair_is_offered_as_ours(capsys):
    assert main(["certify", "printed-0.1"]) == 1
    text = capsys.readouterr().out
    assert "NOT certified" in text and "round 5: it fixes a share that is 0.000292 below" in text
    assert "Slack spent: 1.959" in text and "We changed nothing. A repair of ours" in text
    keys = re.findall(r"\((\S+=\S+)\)", text)
    assert keys == ["c.4=3.21", "p0.8=0.6", "c.9=4.82"]
    assert main(["certify", "printed-0.1", *(f"--set={key}" for key in keys)]) == 0


@pytest.mark.parametrize("key", ["c.4", "schedules.[printed-0.1].c.4"])
def test_a_changed_number_is_judged_as_it_is(capsys, key):
    (found,) = answer(capsys, "printed-0.1", "--set", f"{key}=5.5")
    assert [(one["round"], one["check"]) for one in found["failures"]] == [(5, "p0"), (9, "p0")]
    assert found["slack_spent"] == pytest.approx(2.0487, abs=1e-4) and len(found["repair"]) == 5


def test_a_failure_that_we_cannot_mend_gets_no_repair(capsys):
    (found,) = answer(capsys, "repaired-0.1", "--set", "c.0=0.1")
    assert found["failures"][0]["short_by"] is None
    (found,) = answer(capsys, "printed-0.05", "--set", "kappa=0.1")
    assert found["failures"][0]["short_by"] == pytest.approx(0.1 - 0.04942016)
    assert not found["repair"]


def test_certificates_and_configs(capsys, tmp_path):
    assert all(one["certified"] for one in answer(capsys, RESULTS / "schedules/improved.json"))
    (config := tmp_path / "a.yaml").write_text(
        f"schedules:\n  mine: {MINE}\n  printed-0.1: {{c: {{4: 3.21}}}}"
    )
    found = {one["name"]: len(one["failures"]) for one in answer(capsys, config)}
    assert found == {"mine": 0, "printed-0.1": 1}
    (bare := tmp_path / "b.yaml").write_text(MINE, "utf-16")
    assert answer(capsys, bare)[0]["certified"]


def test_the_latex_has_every_number_and_the_verdict(capsys):
    assert main(["certify", "printed-0.05", "--latex", "--set", "c.0=1.234567"]) == 1
    text = capsys.readouterr().out
    assert "NOT certified" in text.splitlines()[0] and "c^{(1)} = 1.234567," in text
    assert text.count("c^{(") == 21 and r"\begin{align*}" in text


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["absent"], "is no file, and none of"),
        (["printed-0.1", "--set", "c.40=1"], "the list has 20 entries"),
        (["printed-0.1", "--set", "k4=1"], "'k4' is unknown"),
        (["printed-0.1", "--set", "c.0=nan"], "must be finite"),
        (["printed-0.1", "--set", "schedules.other.tail=1"], "the schedules are printed-0.1"),
        ([RESULTS / "manifest.json"], "is no certificate"),
        ([RESULTS / "schedules/by_margin.json", "--set", "tail=1"], "there are several"),
        ([RESULTS], "cannot read"),
    ],
)
def test_bad_input_gets_one_line(capsys, words, cause):
    assert main(["certify", *map(str, words)]) == 2
    out, error = capsys.readouterr()
    assert not out and cause in error and error.count("\n") == 1


def test_the_table_of_certificates_shows_the_users_own_schedule_beside_our_repair():
    config = resolve([setting("schedules.[printed-0.1].c.4=5.5")])
    given = {name: one.model_dump() for name, one in schedules_of(config).items()}
    paper = dict(zip(("printed-0.05", "repaired-0.1"), schedules.paper_files(given), strict=True))
    table = certificates.certificates(paper, {}, given, changed_schedules(config))
    rows = table.set_index("schedule")
    assert rows.loc["printed-0.1", ["origin", "certified"]].tolist() == ["changed", False]
    assert rows.origin["repaired-0.1"] == "extension"
    assert rows.repair["repaired-0.1"].startswith("ours: p0 of round 5 from 0.59 to 0.57; c of")


def test_no_repair_is_offered_that_would_itself_fail(capsys):
    (found,) = answer(capsys, "printed-0.1", "--set=kappa0=1.5")
    assert found["failures"] and not found["repair"]
