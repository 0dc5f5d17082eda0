import copy
import re

import numpy as np
import pytest
from checkout import RESULTS

from binperc.errors import InputError
from binperc.paper.claims.ledger import BY_READING, corrections, ledger
from binperc.paper.claims.numbers import numbers
from binperc.paper.claims.verdicts import require_unchanged
from binperc.paper.tables import lemmas, schedules
from binperc.paper.tables.formats import load, read_csv
from binperc.paper.values import our_words, paper_values
from binperc.pipeline.plan import Plan
from binperc.theory.printed import printed_schedules
from binperc.trials.config.layers import resolve


@pytest.fixture
def tables():
    return {path.stem: read_csv(path.read_bytes()) for path in RESULTS.glob("*.csv")}


def verdicts(tables, claims=None):
    printed = paper_values() | ({"claims": claims} if claims else {})
    return ledger(printed, dict.fromkeys(printed["options"], "7"), tables).set_index(
        "id", drop=False
    )


def build_check(table, strict):
    return require_unchanged(table.reset_index(drop=True), strict)


def test_every_theorem_and_lemma_has_a_row():
    counts = {"1": 5, "2": 4, "3": 23, "4": 11, "A": 2}
    numbered = {f"{section}.{i}" for section, last in counts.items() for i in range(1, last + 1)}
    places = " ".join(claim["where"] for claim in paper_values()["claims"])
    assert set(re.findall(r"(?:Theorem|Lemma|Proposition) (\w\.\d+)", places)) == numbered


def test_known_differences_do_not_fail_the_build(tables):
    table = verdicts(tables)
    assert "differs" in set(table.verdict)
    assert build_check(table, strict=True)


@pytest.mark.parametrize(
    ("name", "printed", "verdict"),
    [
        ("tight_005", 0.96, "differs"),
        ("capacity_zero", 0.85, "differs"),
        ("alpha0", 1.008485, "reproduced"),
        ("slack_010", 1.9, "differs"),
    ],
)
def test_a_changed_printed_value_turns_its_verdict(tables, name, printed, verdict):
    claims = copy.deepcopy(paper_values()["claims"])
    next(claim for claim in claims if claim["id"] == name)["printed"] = printed
    table = verdicts(tables, claims)
    assert table.verdict[name] == verdict
    with pytest.raises(InputError, match=f"{name}.*column verdict"):
        build_check(table, strict=False)


def test_a_corrupted_schedule_entry_turns_its_verdict(tables):
    fields = {name: one.model_dump() for name, one in printed_schedules().items()}
    fields["printed-0.05"]["c"][6] = 5.0
    tables["schedule_verdicts"] = schedules.verdicts(fields, {}, [])
    assert list(verdicts(tables).verdict[["proved_005", "rounds_005"]]) == ["differs"] * 2


def test_absent_evidence_is_never_a_pass(tables):
    table = verdicts({name: frame.iloc[:0] for name, frame in tables.items()})
    assert set(table.verdict) == {"not evaluated", *BY_READING.values()}
    assert build_check(table, strict=False)
    with pytest.raises(InputError, match="not evaluated"):
        build_check(table, strict=True)


def test_a_repeat_points_to_a_row_that_is_counted(tables):
    table = verdicts(tables)
    repeats = table.dropna(subset="repeats")
    assert table.repeats[repeats.repeats].isna().all()
    plain = repeats[~repeats.id.str.startswith("informal")]
    assert list(table.verdict[plain.repeats]) == list(plain.verdict)
    words = {entry["id"]: entry for entry in our_words()["erratum"]["entries"]}
    assert words.keys() == set(corrections(table).id)
    assert all(
        {"where", "prints", "why", "should", "effect"} <= one.keys() for one in words.values()
    )
    assert {name for one in paper_values()["theorems"] for name in one["proof"]} == {
        "norm_gap",
        *corrections(table).id,
    }


def test_a_criterion_of_ours_is_never_shown_as_printed(tables):
    judged = verdicts(tables).dropna(subset="criterion")
    assert judged[judged.criterion == "ours"].printed.isna().all() and judged.reason.notna().all()
    assert (
        judged[judged.kind == "measured"][["computed_low", "computed_high", "N"]]
        .notna()
        .all(axis=None)
    )


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({"alpha": 0.2}, "outside the hypotheses"),
        ({"within_budget": False}, "outside the hypotheses"),
        ({"kappa0": 2.2}, "outside the hypotheses"),
    ],
)
def test_data_that_cannot_decide_accuses_nobody(tables, change, verdict):
    tables["schedule_runs"] = tables["schedule_runs"].assign(**change)
    assert verdicts(tables).verdict["success_010"] == verdict
    assert build_check(verdicts(tables), strict=False)


def test_a_test_is_described_with_the_configs_own_options(tables):
    assert "the horizon 7, over that with 7" in verdicts(tables).test["greedy_horizon"]
    plan = Plan(resolve([{"arms": {"greedy-long": {"options": {"horizon": 45}}}}]))
    names = "greedy-long.horizon", "greedy-flips.horizon", "gone.reach"
    assert list(map(plan.option_in_words, names)) == ["45", "30", "of the arm gone"]


def test_what_is_provably_easy_is_monotone_and_holds_every_certificate(tables):
    curves = (
        tables["landscape"].query("origin != 'measured'").set_index("kappa").groupby("curve").alpha
    )
    easy = curves.get_group("easy")
    assert easy.is_monotonic_decreasing and (easy <= curves.get_group("exists")[easy.index]).all()
    for name in ("certified", "provable", "improved", "repaired-0.1"):
        assert (curves.get_group(name) <= easy[curves.get_group(name).index]).all()


def test_no_main_theorem_is_called_reproduced_and_a_needed_correction_is_said(tables):
    headlines = verdicts(tables).verdict.filter(like="informal")
    assert len(headlines) == 5 and headlines.str.startswith("the numbers check out").all()
    assert list(headlines.index[~headlines.str.contains("correction")]) == ["informal_capacity"]
    tables["provable"] = tables["provable"].assign(limit_ratio=0.5)
    assert verdicts(tables).verdict["informal_positive"] == "differs"


def test_the_step_that_leaves_the_cube_against_a_simulation():
    rng, steps, walkers = np.random.default_rng(0), 1.5, 40_000
    x = np.zeros(walkers)
    while (inside := np.abs(x) < 8).any():
        x[inside] += rng.standard_normal(inside.sum())
    assert lemmas._cube_exits(steps, walkers) == pytest.approx(
        np.sum(np.abs(x) > 8 + steps), rel=0.08
    )


def test_a_threshold_with_one_mixed_load_is_quoted_as_its_interval_alone():
    tables = load([str(path) for path in RESULTS.glob("*.csv")])
    thin = tables | {"landscape": tables["landscape"].assign(mixed=1)}
    firm, quoted = (numbers(some)[0].set_index("name").text for some in (tables, thin))
    assert quoted["at-zero-tree"] == firm["at-zero-tree-interval"] != firm["at-zero-tree"]
    assert quoted["at-zero-capacity"] == firm["at-zero-capacity"]
