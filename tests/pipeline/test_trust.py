"""What is taken, what is run again and what is refused, with no process started."""

import json
import shutil
from argparse import Namespace
from pathlib import Path

import pytest
from folder import FORMULAS, TABLE, TRIALS, Folder, graph_of, rewrite

from binperc import streams
from binperc.cli import prune
from binperc.errors import InputError
from binperc.lab import rates
from binperc.paper.tables import capacity
from binperc.pipeline import manifest
from binperc.pipeline.receipts import receipt_file
from binperc.pipeline.verify.recompute import sampled_points
from binperc.solvers import lp_walk, majority
from binperc.solvers.result import Attempt
from binperc.trials import fingerprint, trial_files
from binperc.trials.contents import decoded
from binperc.trials.files.digests import file_digest
from binperc.trials.files.locations import CACHE, COMMITTED, MANIFEST

ALL = 34
WALKS = 16
SOLVED = {"solved": True, "status": "solved", "min_margin": 0.5, "violated": 0.0}


def tiny(**changes):
    return {"sweeps": {"tiny": changes}}


def loads(*values):
    return tiny(series=[{"kappa": 0, "sizes": [60], "loads": [0.1, 0.8, *values]}])


def break_majority(clone):
    run = majority.run
    clone.patch.setattr(majority, "run", lambda *given: Attempt(-run(*given).theta))
    clone.touch_code("solvers.majority")


def change_the_walks_stream(clone):
    clone.patch.setattr(lp_walk, "stream", lambda seed, *key: streams.stream(seed + 1, *key))
    clone.touch_code("solvers.lp_walk")


def test_a_clone_takes_everything_changes_nothing_and_says_nothing(clone):
    before = clone.files()
    assert clone.build() == 0 and clone.files() == before and not clone.said
    assert not clone.verify()


def test_a_plain_build_takes_nothing_and_gives_the_same_bytes(clone):
    assert clone.build(reuse=False) == ALL
    assert clone.agrees and "5 identical: made again, with the same bytes" in clone.said


@pytest.mark.parametrize(
    "damage",
    [("False,not_found", "True,solved"), (",60,240800796,3,", ",240800796,3,"), (",x", ",x00")],
    ids=["an outcome", "a lost cell", "the signs"],
)
def test_an_edited_line_is_named_fails_and_costs_one_trial(clone, damage):
    before = clone.files()
    number = before[TRIALS].decode().partition(damage[0])[0].count("\n") + 1
    clone.edit(TRIALS, *damage)
    assert f"{TRIALS}, line {number}: edited" in clone.verify()
    assert clone.build() == 1 and clone.files() == before


def test_an_edited_label_is_named_and_costs_nothing(clone):
    before = clone.files()
    rewrite(lambda trials: [trials[0] | {"arm": "majority"}, *trials[1:]])
    assert "line 2 is no trial of the config" in clone.verify()
    Path(TRIALS).write_text(Path(TRIALS).read_text() + "\n")
    assert clone.build() == 0 and clone.files() == before


def test_a_missing_line_is_a_missing_trial(clone):
    rewrite(lambda trials: trials[:-1])
    assert "lacks 1 of the 32 trials" in clone.verify()


@pytest.mark.parametrize("has_conflict", [False, True])
def test_a_merge_of_two_branches_that_added_loads_costs_nothing(clone, has_conflict):
    sides = []
    for load in (0.05, 0.4):
        assert clone.build(loads(load)) == 16
        sides.append(Path(TRIALS).read_text())
    clone.forget()
    merged = "".join(dict.fromkeys("".join(sides).splitlines(keepends=True)))
    conflict = f"<<<<<<< ours\n{sides[0]}=======\n{sides[1]}>>>>>>> theirs\n"
    Path(TRIALS).write_text(conflict if has_conflict else merged)
    assert clone.build(loads(0.05, 0.4)) == 0 and not clone.verify(loads(0.05, 0.4))


def test_a_kill_between_a_trial_file_and_its_receipt_costs_nothing(clone):
    assert clone.build(loads(0.4), until=TRIALS) == 16
    receipt_file(TRIALS).unlink()
    assert clone.build(loads(0.4)) == 0 and not clone.verify(loads(0.4))


@pytest.mark.parametrize("smaller", [tiny(trials=1), {"sweeps": {"tiny": None}}, {"seed": 7}])
def test_a_smaller_sweep_and_then_the_old_one_cost_nothing(clone, smaller):
    before = clone.files()
    clone.build(smaller)
    assert clone.files() != before
    assert clone.build() == 0 and clone.files() == before


def test_a_sweep_that_shrinks_twice_loses_no_trial(clone):
    assert [clone.build(tiny(trials=trials)) for trials in (4, 1, 8)] == [0, 0, 0]


def test_a_larger_sweep_by_reuse_equals_a_clean_build(clone):
    larger = tiny(arms=["adaptive", "majority", "lp-sign"], trials=9)
    assert clone.build(larger) == 54 - 32
    reused = clone.files()
    assert clone.build(larger, reuse=False) == ALL, "those that were only taken"
    shutil.rmtree("results")
    assert clone.build(larger, reuse=False) == 56 and clone.files() == reused


def test_a_removed_sweep_takes_its_files_along_but_none_of_the_users(clone):
    Path("results/mine.csv").write_text("mine")
    clone.edit("results/sweep_other.csv", "random", "my note")
    clone.build({"sweeps": {"other": None}})
    assert {"results/mine.csv", "results/sweep_other.csv"} <= clone.files().keys()
    assert "results/trials/sweep_other.csv" not in clone.files()


def test_a_file_saved_during_a_build_is_never_vouched_for(clone):
    before = clone.files()

    def save(job):
        if job.outputs == [FORMULAS]:
            clone.edit(TRIALS, "False,not_found", "True,solved")

    Path(FORMULAS).unlink()
    clone.build(after_each=save)
    assert file_digest(TRIALS) not in Path(MANIFEST).read_text()
    assert f"{TRIALS}: edited" in clone.verify()
    assert clone.build() == 1 and clone.files() == before


def test_no_table_is_made_from_a_line_that_was_edited_during_the_build(clone):
    def save(job):
        if job.outputs == [TRIALS]:
            clone.edit(TRIALS, "False,not_found", "True,solved")

    with pytest.raises(InputError, match=rf"{TRIALS}, line \d+: edited"):
        clone.build(tiny(trials=7), after_each=save)


def test_a_job_whose_input_changes_under_it_leaves_no_receipt(clone):
    tabulate = rates.rates
    clone.patch.setattr(
        rates, "rates", lambda **k: (clone.edit(TRIALS, "\n", "\n\n"), tabulate(**k))[1]
    )
    Path(TABLE).unlink()
    with pytest.raises(InputError, match="was edited during the run"):
        clone.build()
    assert not receipt_file(TABLE).exists()


def as_format_1(trials):
    return [{name: value for name, value in trial.items() if name != "seal"} for trial in trials]


def test_a_file_of_format_1_counts_by_the_manifest_and_is_sealed_when_next_written(clone):
    before = decoded(Path(TRIALS).read_bytes())
    rewrite(as_format_1)
    assert Path(TRIALS).read_text().splitlines()[1].startswith("1,")
    assert clone.build() == 0 and not clone.verify()
    assert clone.build(tiny(trials=1)) == 0
    assert clone.build() == 0
    after = decoded(Path(TRIALS).read_bytes())
    assert all(map(trial_files.is_sealed, after)) and as_format_1(after) == as_format_1(before)


@pytest.mark.parametrize("has_no_receipt", [False, True])
def test_unsealing_a_line_gains_nothing(clone, has_no_receipt):
    if has_no_receipt:
        rewrite(as_format_1)
        listed = json.loads(Path(MANIFEST).read_text())
        listed["files"][TRIALS]["recipe"] = None
        Path(MANIFEST).write_text(json.dumps(listed))
    else:
        trials = as_format_1(decoded(Path(TRIALS).read_bytes()))
        Path(TRIALS).write_text(trial_files.as_file(trials))
    assert clone.build() == 32


def test_a_table_that_is_older_than_its_trials_is_made_again(clone):
    """Its settings and its code are as they were, and only its input has other bytes."""
    before = clone.files()
    break_majority(clone)
    clone.build(until=TRIALS)
    assert clone.files()[TABLE] == before[TABLE]
    clone.build()
    assert clone.reasons[TABLE] == "their inputs changed" and clone.files()[TABLE] != before[TABLE]


@pytest.mark.parametrize("is_elsewhere", [False, True])
def test_a_harmless_edit_passes_the_replay_exactly_and_is_counted(clone, is_elsewhere):
    if is_elsewhere:
        clone.move()
    clone.touch_code("lp.dense")
    assert not clone.verify()
    assert f"Earlier code ran {WALKS} trials" in str(list(clone.reruns.notes()))
    assert "34 identical: run again" in clone.summary and clone.reruns.changed.runs


@pytest.mark.parametrize("touches_all", [False, True])
def test_a_changed_stream_is_refused_under_another_signature(clone, touches_all):
    """A stand-in for a newer glibc, which has another signature and the same bits."""
    clone.move()
    change_the_walks_stream(clone)
    if touches_all:
        clone.touch_code("arrays")
    refusal = clone.verify()
    assert "lp-walk: it differs at" in refusal and "majority" not in refusal
    clone.build(reuse=False)
    assert not clone.agrees and "trials differ (lp-walk)" in clone.said


def test_a_spot_check_under_another_signature_takes_no_changed_trial(clone):
    clone.move()
    change_the_walks_stream(clone)
    clone.build()
    trials = decoded(Path(TRIALS).read_bytes())
    assert all((one["arithmetic"] == "elsewhere") == (one["arm"] == "adaptive") for one in trials)


def test_the_closing_comparison_is_exact_under_another_signature(clone):
    clone.move()
    clone.build(reuse=False)
    assert clone.agrees and "statistics" not in clone.said
    assert "3 identical: made again" in clone.said and "2 identical: the same trials" in clone.said


@pytest.mark.parametrize("is_broken", [False, True])
def test_statistics_decide_only_where_untouched_trials_differ_too(clone, is_broken):
    clone.move(other_bits=True)
    clone.touch_code("lp.dense")
    if is_broken:
        break_majority(clone)
    refusal = clone.verify()
    assert ("majority: min_margin rose in 0" in refusal) == is_broken == bool(refusal)
    assert "within tolerance: run again. This machine rounds otherwise" in clone.summary
    clone.build(reuse=False)
    assert clone.agrees != is_broken
    assert ("arm majority, kappa 0: solved was" in clone.said) == is_broken


def test_a_forged_outcome_with_a_new_seal_is_caught_by_the_replay_anywhere(clone):
    clone.move(other_bits=False)
    rewrite(lambda trials: [trial_files.sealed(one | SOLVED) for one in trials])
    assert "it differs at" in clone.verify()
    assert clone.mend() == 32 and not clone.verify()


def test_a_changed_method_is_run_again_alone_and_its_old_trials_come_back(clone):
    before = clone.files()
    with pytest.MonkeyPatch.context() as patch:
        edited = Folder(patch)
        break_majority(edited)
        assert "majority: it differs at" in edited.verify()
        assert edited.build() == 16 and not edited.agrees
    fingerprint.code.cache_clear()
    assert clone.build() == 0 and clone.files() == before


def test_a_no_lasts_until_it_is_accepted(clone):
    break_majority(clone)
    for layers in ([], [], [{"memory_gb": 5}]):
        clone.build(*layers, reuse=False)
        assert not clone.agrees and "16 of 32 trials differ (majority)" in clone.said
    shutil.rmtree(COMMITTED)
    clone.build(reuse=False)
    assert clone.agrees


def test_what_is_not_compared_is_counted_and_explained(clone):
    clone.build(tiny(trials=1), reuse=False)
    assert "3 identical" in clone.said and "2 not looked at: made with other settings" in clone.said


@pytest.mark.parametrize("is_elsewhere", [False, True])
def test_a_slow_table_whose_code_changed_is_made_again_whole_and_exactly(clone, is_elsewhere):
    """Only one point is in the usual sample, and the change is within its tolerance."""
    if is_elsewhere:
        clone.move()
    bound = capacity.alpha_stojnic
    (sampled,) = sampled_points([0, 1, 2], file_digest(FORMULAS), set())
    other = (sampled + 1) % 3
    clone.patch.setattr(capacity, "alpha_stojnic", lambda k: bound(k) * (1 + 4e-9 * (k == other)))
    assert not clone.verify()
    clone.touch_code("paper.tables.capacity")
    assert f"{FORMULAS}, row {other + 1}, column alpha_stojnic" in clone.verify()
    assert "each is made again whole" in next(clone.reruns.notes())


def test_another_numerical_library_counts_as_changed_code(clone):
    clone.upgrade("numpy")
    assert not clone.verify() and len(clone.reruns.changed.trials) == ALL
    assert clone.build() > 0 and clone.reasons[FORMULAS] == "code changed"


def test_another_python_or_snakemake_leaves_the_checkout_clean(clone):
    before = clone.files()
    clone.upgrade("snakemake")
    clone.patch.setattr(manifest.platform, "python_version", lambda: "3.15.0")
    assert clone.build() == 0 and clone.files() == before


def test_solved_trials_keep_their_signs_where_asked_and_are_checked_on_their_matrices(clone):
    keep = tiny(keep_signs={"adaptive": 60})
    trials = decoded(Path(TRIALS).read_bytes())
    lacking = sum(t["arm"] == "adaptive" and t["solved"] and "theta" not in t for t in trials)
    assert clone.build(keep) == lacking > 0 and not clone.verify(keep)

    def forge(trials):
        failed = next(one for one in trials if one["arm"] == "adaptive" and not one["solved"])
        forged = trial_files.sealed(failed | SOLVED)
        return [forged if one is failed else one for one in trials]

    rewrite(forge)
    assert "is solved, and has not kept its signs" in clone.verify(keep)
    assert clone.mend(keep) and not clone.verify(keep)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [(('"files": {', '"files": ['), "damaged"), (('"format": 1', '"format": 9'), "newer binperc")],
)
def test_a_damaged_manifest_is_blamed_and_no_table(clone, damage, cause):
    clone.edit(MANIFEST, *damage)
    (line,) = clone.verify().splitlines()
    assert line.startswith(MANIFEST) and cause in line


def test_verify_goes_by_the_manifest_that_git_brings_back(clone):
    """After a stash, this folder's receipts speak of code that is gone."""
    before = clone.files()[MANIFEST]
    with pytest.MonkeyPatch.context() as patch:
        edited = Folder(patch)
        edited.touch_code("paper.tables.capacity")
        edited.build()
        assert not edited.verify() and edited.files()[MANIFEST] != before
    fingerprint.code.cache_clear()
    assert not clone.verify() and clone.reruns.integrity.changed_code
    Path(MANIFEST).write_bytes(before)
    assert not clone.verify() and not clone.reruns.integrity.changed_code


def test_a_merges_conflict_in_the_manifest_is_named_and_costs_nothing(clone):
    before = clone.files()
    line = next(line for line in before[MANIFEST].decode().splitlines(True) if TABLE in line)
    clone.edit(MANIFEST, line, f"<<<<<<< ours\n{line}=======\n{line}>>>>>>> theirs\n")
    assert "manifest.json: has the conflict markers" in clone.verify()
    assert clone.mend() == 0 and clone.files() == before


def test_a_damaged_entry_of_the_cache_costs_its_one_trial(clone):
    clone.build(reuse=False)
    before = clone.files()
    for path in (Path(TRIALS), next(CACHE.glob("tasks/*/*.gz")), Path(FORMULAS)):
        path.write_bytes(path.read_bytes()[:150])
    Path("results/trials/sweep_other.csv").unlink()
    assert clone.build(reuse=False) == 1 and clone.files() == before


def test_prune_deletes_only_what_no_config_asks_for(clone, capsys):
    clone.build({"seed": 7}, reuse=False)
    clone.build(reuse=False)
    clone.patch.setattr(prune, "load_graph", lambda _: graph_of()[0])
    for is_dry, left in ((True, 2 * ALL), (False, ALL)):
        prune.run(Namespace(configfile=[], set=["seed=1"], dry_run=is_dry))
        assert len(list(CACHE.glob("tasks/*/*.gz"))) == left
    assert "Deleted" in capsys.readouterr().out and clone.build(reuse=False) == 0
