import json
import math
from unittest import mock

import numpy as np
import pytest
from checkout import RESULTS
from flint import arb, ctx
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid, solve_ivp
from scipy.special import log_ndtr, ndtr

from binperc.certify import checker, search
from binperc.theory import schedule_audit
from binperc.theory.colouring import improved_colouring
from binperc.theory.printed import printed_schedules
from binperc.theory.relaxation import kappa_lp
from binperc.theory.schedule import Schedule

PRINTED = printed_schedules()
FILES = RESULTS / "schedules"


def failures(schedule):
    """The same answer must come from floating point and from ball arithmetic."""
    floats = {(c.round, c.check) for c in schedule_audit.audit(schedule) if not c.holds}
    balls = {
        (c["round"], c["check"]) for c in checker.certify(schedule.model_dump()) if not c["holds"]
    }
    assert bool(floats) == bool(balls)
    return floats & balls


def changed(schedule, name, amount, index=None):
    fields = schedule.model_dump()
    holder, key = (fields, name) if index is None else (fields[name], index)
    holder[key] += amount
    return Schedule(**fields)


@pytest.mark.parametrize(("alpha", "c", "r0"), [(1, 2, 0.33), (24, 3.1, 0.58), (3e6, 9, 0.61)])
def test_closed_form_against_the_ode(alpha, c, r0):
    def v(t):
        return 2 * alpha * ndtr(-c / np.sqrt(t + 1e-300))

    def stop(t, u):
        return 1 - u[0] - v(t)

    stop.terminal = True
    path = solve_ivp(
        lambda t, u: 1 - u - v(t),
        (0, 50),
        [r0],
        events=stop,
        dense_output=True,
        rtol=1e-11,
        atol=1e-13,
    )
    t = np.linspace(0, path.t[-1], 20001)
    u, area = path.sol(t)[0], cumulative_trapezoid(v(t), t, initial=0)
    reach = u + (t[-1] - t) * (1 - u) - (area[-1] - area)
    t2 = np.interp(-1, -reach, t)
    p1 = np.interp(t2, t, u)
    found = improved_colouring(alpha, c, r0)
    expected = t[-1], t2, (u[-1] - p1) / (1 - p1), p1
    assert (found.t1, found.t2, found.p0, found.p1) == pytest.approx(expected, rel=1e-6)


@given(st.floats(0.5, 100), st.floats(0.5, 9), st.floats(0, 0.7))
def test_balls_agree_with_floats(alpha, c, r0):
    found = improved_colouring(alpha, c, r0)
    with ctx.workprec(256):
        p1, p0 = checker.improved_round(arb(alpha), arb(c), arb(r0))
    assert (float(p1), float(p0)) == pytest.approx((found.p1, found.p0), rel=1e-8, nan_ok=True)


def test_verdicts_on_the_printed_tables():
    assert not failures(PRINTED["printed-0.05"])
    assert (0, "total_slack") in failures(PRINTED["literal-0.1"])
    assert failures(PRINTED["printed-0.1"]) == {(5, "p1"), (9, "p0")}
    assert not failures(schedule_audit.repaired(PRINTED["printed-0.1"]))


def test_the_tail_against_its_terms():
    schedule = PRINTED["printed-0.05"]
    terms = [schedule.slack(k) * math.sqrt(schedule.free(k)) for k in range(21, 300)]
    assert schedule_audit.tail_slack(schedule) == pytest.approx(sum(terms), rel=1e-12)
    first = schedule_audit.first_strong_round(schedule)
    k = np.array([21, 1000, 200_000, first - 1, first, 10 * first], dtype=float)
    left = math.log(0.1) + log_ndtr(-(k**2) / 20 / (100 * (k + 1) * math.sqrt(4.2)))
    right = math.log(0.0502 / 30) + (k - 1) * math.log(1 - 1 / 1.3745)
    assert list(left < right) == [0, 0, 0, 0, 1, 1]


@pytest.mark.parametrize(("name", "target"), [("basic", 0.069), ("improved", 0.12)])
def test_committed_certificates(name, target, capsys):
    assert checker.main([str(FILES / f"{name}.json")]) == 0
    assert float(capsys.readouterr().out.split()[-1]) >= target


@pytest.mark.parametrize(
    ("name", "change", "failure"),
    [
        ("improved", ("alpha", 1e-5), (0, "lp_feasible")),
        ("improved", ("tight", 1e-5), (0, "tight_fraction")),
        ("improved", ("r0", 1e-4), (0, "r0")),
        ("improved", ("p1", 1e-5, 2), (3, "p1")),
        ("improved", ("p0", 1e-5, 3), (4, "p0")),
        ("improved", ("c", -1.9, 0), (1, "p1")),
        ("improved", ("c", 0.02, 0), (0, "total_slack")),
        ("improved", ("tail", -1e-4), (13, "tight_rows")),
        ("basic", ("c", -1e-5, 6), (7, "tight_rows")),
        ("basic", ("k3", -1e-5), (0, "constants")),
        ("basic", ("tail", 1e6), (0, "total_slack")),
    ],
)
def test_a_nudge_past_the_limit_is_rejected(name, change, failure):
    schedule = Schedule(**json.loads((FILES / f"{name}.json").read_text()))
    assert failure in failures(changed(schedule, *change))


def test_a_tail_that_grows_too_slowly_is_rejected():
    assert (21, "tail_induction") in failures(changed(PRINTED["printed-0.05"], "tail", -0.04))


def test_search_finds_the_known_optimum_of_the_basic_lemma():
    best = search.best_schedule("basic", 20, 5)
    assert (best.alpha, failures(best)) == (0.06996, set())


def test_checker_refuses_a_malformed_file(tmp_path, capsys):
    fields = PRINTED["printed-0.05"].model_dump()
    for content in ("not json", "[]", json.dumps(fields | {"c": [-1.0]})):
        (tmp_path / "s.json").write_text(content)
        assert checker.main([str(tmp_path / "s.json")]) == 2
        assert capsys.readouterr().err.startswith("error:")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"r0": -3}, "r0 = -3"),
        ({"p1": [-0.5], "p0": [0.5]}, "p1 = -0.5"),
        ({"p1": [0.5], "p0": [-7]}, "p0 = -7"),
        ({"tight": 1}, "tight = 1"),
        ({"k3": 1}, "k3 = 1"),
        ({"alpha": "0.05"}, "alpha must"),
        ({"alpha": math.nan}, "alpha must"),
        ({"tail": True}, "tail must"),
        ({"kapa": 1}, "'kapa' is unknown"),
    ],
)
def test_checker_refuses_what_is_out_of_range(change, cause):
    with pytest.raises(ValueError, match=cause):
        checker.certify(PRINTED["printed-0.05"].model_dump() | change)


def test_a_certificate_holds_at_its_own_margin_and_no_higher():
    schedules = json.loads((FILES / "by_margin.json").read_text())["schedules"]
    assert sum(-2 <= one["kappa"] <= 8 for one in schedules) >= 8
    for one in schedules[::10]:
        assert all(record["holds"] for record in checker.certify(one))
        higher = checker.certify(one | {"kappa": one["kappa"] + 0.01})
        assert [record["check"] for record in higher if not record["holds"]] == ["total_slack"]


@pytest.mark.parametrize("name", ["printed-0.05", "literal-0.1"])
def test_the_checkers_slack_against_the_sum_of_its_rounds(name):
    schedule = PRINTED[name]
    spent = sum(schedule.slack(k) * math.sqrt(schedule.free(k)) for k in range(1, 400))
    last = checker.certify(schedule.model_dump() | {"kappa": -0.25})[-1]
    assert last["margin"] == pytest.approx(schedule.kappa0 + 0.25 - spent, abs=1e-10)


@pytest.mark.parametrize("name", ["basic", "improved"])
def test_each_of_the_checkers_margins_against_floating_point(name):
    fields = json.loads((FILES / f"{name}.json").read_text())
    balls = {(one["round"], one["check"]): one["margin"] for one in checker.certify(fields)}
    floats = [one for one in schedule_audit.audit(Schedule(**fields)) if one.check != "t2_exists"]
    assert list(balls) == [(one.round, one.check) for one in floats]
    for one in floats[1:]:
        margin = (one.right - one.left) / (one.right if one.check == "tight_rows" else 1)
        assert balls[one.round, one.check] == pytest.approx(margin, abs=1e-9), one


def test_the_exit_code_is_one_unless_every_schedule_is_certified(tmp_path, capsys):
    good, bad = (PRINTED[name].model_dump() for name in ("printed-0.05", "printed-0.1"))
    for content in (bad, {"schedules": [good, bad]}, {"schedules": [bad, good]}):
        (tmp_path / "s.json").write_text(json.dumps(content))
        assert checker.main([str(tmp_path / "s.json")]) == 1
        assert "not certified: p1 in round 5" in capsys.readouterr().out
    (tmp_path / "s.json").write_text(json.dumps(good)[:-1] + ', "alpha": 0.04}')
    assert checker.main([str(tmp_path / "s.json")]) == 2


def test_a_tie_or_an_unbracketed_root_is_never_certified():
    tie = PRINTED["printed-0.05"].model_dump()
    assert checker.root(lambda x: 3 - x, arb(0), arb(1)).is_nan()
    with ctx.workprec(256):
        assert checker.root(lambda x: 2 - x * x, arb(1), arb(2)).contains(arb(2).sqrt())
    with mock.patch.object(checker.Proof, "conditions", lambda _: [(0, "tie", arb("0.1 +/- 1"))]):
        assert not checker.certify(tie)[0]["holds"]


def test_far_below_zero_the_search_starts_from_a_negative_margin():
    schedule = search.schedule_for(-4, 6, 2)
    assert schedule.kappa0 < 0 and schedule.alpha > 8
    assert all(one["holds"] for one in checker.certify(schedule.model_dump() | {"kappa": -4}))


def test_a_schedule_that_backs_off_stays_that_far_below_the_edge():
    schedule = search.best_schedule("improved", 4, 2, back_off=0.07)
    assert kappa_lp(schedule.alpha) - schedule.kappa0 == pytest.approx(0.07, abs=1e-5)
    assert not failures(schedule)


def test_a_decimal_counts_with_all_its_digits(tmp_path, capsys):
    """κ is raised to within 10⁻³⁰ of what the slack allows. Both values round to one double."""
    schedule = json.loads((FILES / "basic.json").read_text())
    with ctx.workprec(checker.BITS):
        *_, (_, _, unspent) = checker.Proof(checker.checked(schedule | {"kappa": 0})).conditions()
        edge = [(unspent + side * arb(10) ** -30).str(45, radius=False) for side in (-1, 1)]
    assert float(edge[0]) == float(edge[1])
    for status, kappa in enumerate(edge):
        text = json.dumps(schedule | {"kappa": "?"}).replace('"?"', kappa)
        (tmp_path / "edge.json").write_text(text)
        assert checker.main([str(tmp_path / "edge.json")]) == status


@pytest.mark.parametrize("name", ["no-norm", "no-norm-0.1"])
def test_the_repair_asks_nothing_of_the_norm(name):
    schedule = json.loads((FILES / f"{name}.json").read_text())
    assert schedule["alpha"] >= 0.1 and not schedule["r0"] and not any(schedule["p0"])
    assert all(condition["holds"] for condition in checker.certify(schedule))


def test_the_search_without_the_norm_claims_none():
    from binperc.certify import search

    found = search.improved_schedule(0.1, 2.31, 4, norm=False)
    assert found.r0 == 0 and not any(found.p0) and len(found.p0) == 4
