"""`sweep`, as a researcher uses it. Every trial runs in a real worker."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from checkout import RESULTS
from researcher import GRID, VOTE, cell

import binperc


def test_it_repeats_the_lines_of_a_committed_file_and_a_cells_function_meets_their_instances():
    committed = pd.read_csv(RESULTS / "trials/sweep_zero.csv", dtype=str)
    arms = {"adaptive": "adaptive", "majority": "majority", "mine": cell(VOTE)}
    trials = binperc.sweep(arms, kappa=0, sizes=[500], loads=[0.1, 0.3], trials=3, resume="a.csv")
    assert (
        set(trials) - set(committed) == {"seconds", "clock_seconds", "success"}
        and len(trials) == 18
    )
    mine, majority = (trials[trials.arm == arm].min_margin.tolist() for arm in ("mine", "majority"))
    assert mine == majority
    both = pd.read_csv("a.csv", dtype=str).merge(committed, on=["arm", "N", "load", "trial"])
    assert len(both) == 12 and (both.M_x == both.M_y).all()
    # On a machine with other last bits the walks take other turns, but the LP's margin is the same.
    is_same_machine = (both.arithmetic_x == both.arithmetic_y).all()
    assert not is_same_machine or (both.bits_x == both.bits_y).all()
    assert np.allclose(
        *(both[f"kappa0_{side}"].astype(float) for side in "xy"), 1e-2, equal_nan=True
    )


def tamper(X, kappa, seed):
    X[:] = 1
    return np.ones(X.shape[1])


def test_a_function_cannot_change_the_matrix_that_judges_it():
    trials = binperc.sweep({"cheat": tamper, "ours": "majority"}, **GRID | {"loads": [0.9]})
    assert not trials.solved.any()
    X = -np.ones((2, 3))
    assert not binperc.solve(X, 0, tamper).solved and (X == -1).all()


@pytest.mark.parametrize(
    ("arms", "changes", "cause"),
    [
        ({"a": "flor"}, {}, "arm 'a', key 'method': unknown method 'flor'"),
        ({"a": "absent.py:f"}, {}, "arm 'a', key 'method': there is no file absent.py"),
        ({"a": "json:absent"}, {}, "json has no function 'absent'"),
        ({"a": lambda X: X}, {}, "cannot be called"),
        ({"a": "searched"}, {}, "only the workflow"),
        ({"a\nb": "floor"}, {}, "text on one line"),
        (tamper, {}, "maps names to solvers"),
        (["floor"], {"trials": 0}, "argument 'trials'"),
        (["floor"], {"unit": "tail"}, "needs kappa < 0"),
        (["floor"], {"entries": "uniform"}, "expected gaussian, rademacher"),
        (["floor"], {"two_sided": True}, "kappa must be above 0"),
        (["printed-0.1"], {"two_sided": True, "kappa": 1}, "a schedule starts from a positive"),
        (["proportional"], {"two_sided": True, "kappa": 1}, "cannot run two_sided"),
        (["floor"], {"two_sided": True, "kappa": 4, "rows": "sampled"}, "needs whole matrices"),
        (["floor"], {"kappa": -6, "rows": "sampled", "entries": "rademacher"}, "are Gaussian"),
        (["tree-amp"], {"kappa": -6, "rows": "sampled"}, "'tree-amp') needs every row"),
        ({"a": tamper}, {"two_sided": True, "kappa": 1}, "two_sided"),
        (["floor"], {"trials": 10**9}, "at most"),
        (["floor"], {"kappa": -10, "unit": "tail"}, "only a sweep with 'rows: sampled'"),
        (["floor"], {"kappa": -7, "unit": "tail", "sizes": [10**5]}, "needs about"),
        (["floor"], {"on_error": "ignore"}, "argument 'on_error'"),
        (["floor"], {"time_limit": 0}, "argument 'time_limit'"),
        (["floor"], {"executor": 4}, "concurrent.futures.Executor"),
        ({"a": {"method": tamper, "options": {"x": print}}}, {}, "must be plain values"),
    ],
)
def test_what_cannot_work_is_refused_by_name_before_anything_runs(arms, changes, cause):
    with pytest.raises(ValueError) as caught:
        binperc.sweep(arms, resume="r.csv", **GRID | changes)
    assert cause in str(caught.value) and not Path("r.csv").exists()


def test_two_loads_that_give_the_same_rows_are_one_load():
    loads = np.linspace(0.1, 0.3, 101)
    trials = binperc.sweep(["majority"], **GRID | {"sizes": 50, "loads": loads, "trials": 2})
    assert len(trials) == 22 and np.allclose(trials.load, trials.M / 50)


def look(X, kappa, seed):
    theta = np.ones(X.shape[1])
    return theta, {"X": X, "margin": kappa}


def test_other_entries_and_two_sides_are_judged_from_their_own_matrix():
    one = GRID | {"trials": 1, "loads": [0.2], "seed": 3, "keep_signs": True}
    G = binperc.gaussian_instance(3, 8, 40, 0)
    row = binperc.sweep({"a": look}, entries="rademacher", **one).iloc[0]
    assert np.array_equal(row.X, np.sign(G)) and np.array_equal(row.X, binperc.instance(row))

    row = binperc.sweep({"a": look}, entries=lambda rng, shape: np.full(shape, 0.5), **one).iloc[0]
    assert np.all(np.equal(row.X, 0.5)) and (binperc.signs(row) == 1).all()
    with pytest.raises(ValueError, match=r"<lambda>, and no trial file may name code"):
        binperc.instance(row)

    largest = np.abs(G.sum(axis=1)).max() / 40**0.5
    kappas = [0.99 * largest, 1.01 * largest]
    stacked = {"a": {"method": look, "stacked": True}}
    trials = binperc.sweep(stacked, two_sided=True, **one | {"kappa": kappas})
    assert trials.solved.tolist() == [False, True] and np.allclose(trials.margin, -trials.kappa)
    assert np.array_equal(trials.X[0], np.vstack([G, -G]))
    assert np.array_equal(binperc.instance(trials.iloc[0]), G)

    as_posed = {"a": lambda X, kappa, seed, two_sided: look(X, kappa, seed)}
    trials = binperc.sweep(as_posed, two_sided=True, **one | {"kappa": kappas})
    assert trials.solved.tolist() == [False, True] and np.allclose(trials.margin, trials.kappa)
    assert np.array_equal(trials.X[0], G)


def test_every_trial_can_be_had_back_and_checked(counting):
    options = GRID | {"resume": "r.csv", "executor": counting}
    few = binperc.sweep(["majority"], **options)
    assert few.theta.notna().sum() == 1 and counting.ran() == 6
    with pytest.raises(ValueError, match="keep_signs=True"):
        binperc.signs(few.iloc[-1])
    trials = binperc.sweep(["majority"], keep_signs=True, **options)
    stored = pd.read_csv("r.csv")
    assert counting.ran() == 5 and len(stored) == 6
    for row in (*trials.itertuples(), *stored.to_dict("records")):
        margin = (binperc.instance(row) @ binperc.signs(row)).min() / 40**0.5
        assert margin == pytest.approx(
            row["min_margin"] if isinstance(row, dict) else row.min_margin
        )
    with pytest.raises(ValueError, match="does not have its digest"):
        binperc.instance(trials.assign(seed=1).iloc[0])
    with pytest.raises(ValueError, match="give one row"):
        binperc.instance(trials)


def test_a_committed_witness_can_be_had_back_and_sampled_rows_cannot():
    row = pd.read_csv(RESULTS / "witnesses.csv").nsmallest(1, "N").iloc[0]
    assert (binperc.instance(row) @ binperc.signs(row)).min() >= row.kappa * row.N**0.5
    with pytest.raises(ValueError, match="sampled rows"):
        binperc.instance(pd.read_csv(RESULTS / "trials/sweep_law.csv").iloc[0])


AWKWARD = {"steps": 120, "rate": 0.1 + 0.2, "is_ok": True, "path": [1, 2], "my note": "a,b"}
AWKWARD |= {"id": "007", "cell": "=1+1", "lines": "a\nb", "word": "True", "none": "NA", "nil": ""}
AWKWARD |= {"twelve": "12", "endless": float("inf")}


def test_measurements_become_columns_and_survive_a_resume(counting):
    def measuring(X, kappa, seed):
        late = {"late": np.int64(seed)} if X.shape[0] > 5 else {}
        return np.ones(X.shape[1]), AWKWARD | late

    options = GRID | {"resume": "r.csv", "executor": counting, "seed": 0}
    fresh = binperc.sweep({"=mine": measuring}, **options)
    resumed = binperc.sweep({"=mine": measuring}, **options)
    pd.testing.assert_frame_equal(fresh, resumed, check_like=True)
    assert resumed.iloc[0][list(AWKWARD)].to_dict() == AWKWARD and resumed.arm[0] == "=mine"
    assert resumed.late.dropna().tolist() == [0, 1, 2] and counting.ran() <= 6 + 2
    assert ",=" not in Path("r.csv").read_text()
    assert binperc.fit_thresholds(pd.read_csv("r.csv")).arm[0] == "=mine"
    assert binperc.solve(np.eye(3), 0, measuring).measurements == AWKWARD


@pytest.mark.parametrize(
    ("measured", "cause"),
    [
        ("{'seconds': 1}", "'seconds' has the name of one of our columns"),
        ("{'=x': 1}", "must be text that starts a word"),
        ("{'x': print}", "'x' is a builtin_function"),
    ],
)
def test_a_measurement_that_cannot_be_a_column_is_refused_by_name(measured, cause):
    function = cell(f"f = lambda X, kappa, seed: ([1] * 40, {measured})", "f")
    with pytest.raises(ValueError, match=cause):
        binperc.sweep({"a": function}, on_error="unsolved", **GRID)


SPIN = """import time
def f(X, kappa, seed):
    start = time.process_time()
    time.sleep(0.3)
    while time.process_time() < start + 0.05:
        pass
    return [1] * 40, {"spent": time.process_time() - start}
"""


def test_seconds_are_the_solvers_own_cpu_time():
    trials = binperc.sweep({"a": cell(SPIN, "f")}, **GRID | {"trials": 1})
    assert np.allclose(trials.seconds, trials.spent, atol=0.03)


def test_each_of_our_methods_that_can_runs_on_sampled_rows():
    arms = ["proportional", "adaptive", "floor", "lp-sign", "floor-sign", "greedy-flips", "auto"]
    far = {
        "kappa": -10,
        "sizes": 500,
        "loads": 0.02,
        "trials": 1,
        "unit": "tail",
        "rows": "sampled",
    }
    trials = binperc.sweep([*arms, "random"], **far)
    assert trials.M.min() > 1e21 and trials[trials.arm != "random"].solved.all()
