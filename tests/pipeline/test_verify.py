"""What `verify` must refuse, that its counts add up, and that its advice mends the fault."""

import json
import re
from pathlib import Path

import pytest
from checkout import ROOT
from folder import FIGURE, FORMULAS, TABLE, TRIALS, rewrite, vouch_for

from binperc.errors import InputError
from binperc.lab import rates
from binperc.pipeline.compare.outcomes import Outcome
from binperc.pipeline.verify import checks
from binperc.trials import trial_files
from binperc.trials.files.locations import MANIFEST


def test_the_counts_are_those_of_the_manifest_and_the_config(clone):
    assert not clone.verify()
    totals, counts = [], []
    for line in clone.summary.splitlines():
        if line.startswith("All"):
            totals.append(int(line.split()[1]))
            counts.append(0)
        else:
            counts[-1] += int(line.split()[0])
    assert totals == counts == [len(json.loads(Path(MANIFEST).read_text())["files"]), 34]


def test_a_file_that_no_check_looks_at_fails(clone):
    clone.patch.setattr(checks.Verification, "_record_trial_files", lambda self: None)
    assert f"{TRIALS}: has no outcome" in clone.verify()
    assert clone.verification.files[TRIALS].outcome is Outcome.WRONG


@pytest.mark.parametrize("error", [FileNotFoundError("missing"), InputError("edited")])
def test_no_exception_in_a_tables_code_means_fine(clone, error):
    def fail(**_):
        raise error

    clone.patch.setattr(rates, "rates", fail)
    assert f"{TABLE}: the rule results_sweep_tiny.csv fails" in clone.verify()
    assert "2 wrong" in clone.summary
    assert clone.advice == [f"No build mends this. {checks.MEND_CODE}"]


def test_code_that_fails_on_a_missing_input_is_mended_with_that_input(clone):
    Path(TRIALS).unlink()
    assert f"{TRIALS}: missing" in clone.verify()
    assert "No build" not in str(clone.advice)
    assert clone.mend() == 32 and not clone.verify()


def test_a_forged_table_is_made_again_though_its_receipt_holds(clone):
    before = clone.files()
    vouch_for(TABLE, before[TABLE].replace(b",8,8,", b",8,7,", 1))
    assert f"{TABLE}, row 1, column solved: is 7" in clone.verify()
    assert clone.mend() == 0 and clone.files() == before


def test_a_slow_table_is_always_checked_where_the_readme_quotes_it(clone):
    Path("docs").mkdir()
    before = Path(FORMULAS).read_bytes()
    for kappa in range(3):
        Path("README.md").write_text("## What we found\n[1][bound]")
        Path("results/numbers.csv").write_text(f"name,text,kappa\nbound,1,{kappa}\n")
        # Each edit gives the file another digest, and so another sample.
        for digit in (b"7", b"8", b"9"):
            vouch_for(FORMULAS, re.sub(rb"(?m)^%d," % kappa, rb"\g<0>" + digit, before))
            assert f"{FORMULAS}, row {kappa + 1}, column" in clone.verify()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"solved": True}, "solved is True, but status is"),
        ({"solved": True, "status": "solved"}, "solved is True, but min_margin is -"),
        ({"solved": True, "status": "solved", "min_margin": 1.0}, "solved is True, but violated"),
        ({"min_margin": "x"}, "must be numbers"),
    ],
)
def test_a_trial_must_agree_with_itself_whatever_its_seal(clone, change, cause):
    def forge(trials):
        return [*trials[:-1], trial_files.sealed(trials[-1] | change)]

    before = clone.files()
    rewrite(forge)
    if cause == "must be numbers":
        clone.edit(TRIALS, ",x,", ',"""x""",')
    assert re.search(f"{TRIALS}, line 33: .*{cause}", clone.verify())
    assert clone.mend() and clone.files() == before


@pytest.mark.parametrize("signature", ["", "/other"], ids=["as it was", "another signature"])
def test_another_picture_is_refused_whatever_the_manifest_says_of_it(clone, signature):
    clone.with_figure = True
    clone.build()
    clone.forget()
    before = clone.files()[MANIFEST], Path(FIGURE).read_bytes()
    vouch_for(FIGURE, (ROOT / "figures/phase_diagram.png").read_bytes())
    if signature:
        Path(MANIFEST).write_text(re.sub(r'/\w{8}"', f'{signature}"', Path(MANIFEST).read_text()))
    assert clone.verify().startswith(FIGURE)
    assert clone.mend() == 0 and (clone.files()[MANIFEST], Path(FIGURE).read_bytes()) == before


@pytest.mark.parametrize("content", [None, "kappa,M,N\n", "x\n1\n"])
def test_the_benchmarks_witness_must_be_there(clone, content):
    Path("benchmarks").mkdir()
    Path("benchmarks/results.csv").write_text("name,text\n")
    if content:
        Path("benchmarks/witnesses.csv").write_text(content)
    assert clone.verify().startswith("benchmarks/witnesses.csv: ")
    assert clone.advice == [f"No build mends this. {checks.MEND_BENCHMARK}"]


@pytest.mark.parametrize("until", [None, FORMULAS])
def test_the_manifest_follows_a_receipt_whose_file_kept_its_bytes(clone, until):
    """It was first made alone, as by --allowed-rules, when the receipt was still the old one."""
    clone.touch_code("paper.tables.capacity")
    clone.build(only=MANIFEST)
    assert not clone.verify() and clone.reruns.integrity.changed_code
    if until:
        clone.build(until=until)
    assert clone.build() == 0 and not clone.verify() and not clone.reruns.integrity.changed_code


def test_a_sample_that_has_passed_is_not_run_again_by_the_next_clone(clone):
    clone.touch_code("lp.dense")
    assert clone.build() > 0
    clone.forget()
    assert clone.build(force=[TRIALS.replace("trials/", "")]) == 0
    assert "passed_samples" in json.loads(Path(MANIFEST).read_text())


def test_a_table_whose_changed_code_gives_other_cells_is_refused(clone):
    clone.patch.setattr(rates, "rate_columns", lambda name, *_: {name: 0})
    clone.touch_code("lab.rates")
    assert TABLE in clone.verify()
