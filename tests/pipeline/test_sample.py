"""What a replay of the committed trials covers."""

import re

import pytest
from checkout import RESULTS, ROOT

from binperc.paper.tables.formats import load
from binperc.pipeline.compare import sample


@pytest.fixture(scope="module")
def trials():
    return load([str(path) for path in RESULTS.glob("trials/*.csv")])


@pytest.fixture(scope="module")
def least(trials):
    return sample.drawn(trials, seconds=0)


def test_it_has_each_way_of_holding_rows_each_back_end_and_each_arm(trials, least):
    assert set(map(sample.holding, least.trials)) == {
        "whole",
        "tall",
        "generated",
        "sampled",
        "doubled",
    }
    for column in ("kind", "method", "options", "status"):
        assert {str(t.get(column)) for t in least.trials} == {str(t.get(column)) for t in trials}
    assert any(trial["kind"] == "agreement" for trial in least.trials), "which runs HiGHS"


def test_it_has_the_largest_size_of_each_quoted_arm_or_says_that_it_has_not(trials, least):
    largest = {}
    for trial in (t for t in trials if "sweep" in t and t["arm"] in sample.QUOTED_ARMS):
        place = trial["arm"], trial["kappa"]
        largest[place] = max(largest.get(place, 0), trial["N"])
    chosen = {(one.get("arm"), one.get("kappa"), one["N"]) for one in least.trials}
    for (arm, kappa), N in largest.items():
        is_named = f"{arm} at kappa = {kappa:g}, N = {N}" in least.left_out
        assert ((arm, kappa, N) in chosen) != is_named
    assert ("tree-amp", 0, 8000) in chosen and ("floor", 0, 2000) in chosen


def test_the_quoted_arms_are_those_of_the_readme_and_the_additions(trials):
    text = "".join((ROOT / one).read_text("utf-8") for one in ("README.md", "results/additions.md"))
    named = set(re.findall(r"`([\w-]+)`", text))
    assert named & {trial.get("arm") for trial in trials} == set(sample.QUOTED_ARMS)


def test_an_edit_to_one_line_draws_another_sample(trials):
    some = [trial for trial in trials if trial["kind"] == "success"]
    edited = [some[0] | {"seal": "other"}, *some[1:]]
    assert sample.drawn(some, 1).trials == sample.drawn(some[::-1], 1).trials
    assert sample.drawn(some, 1).trials != sample.drawn(edited, 1).trials
