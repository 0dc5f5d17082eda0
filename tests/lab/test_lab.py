"""`sweep`, `fit_thresholds` and `plot_sweep`, as a researcher uses them."""

import functools
import io
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from checkout import RESULTS, ROOT

import binperc
from binperc.lab import pool
from binperc.lab.functions import digest_of

GRID = {"kappa": 0, "sizes": [40], "loads": [0.1, 0.9], "trials": 3, "cores": 1}
VOTE = """import numpy as np

def vote(X, kappa, seed, sign=1):
    return np.where(sign * X.sum(axis=0) < 0, -1, 1)
"""


def cell(source, name="vote"):
    """A function as a notebook has it: of `__main__`, and with no file."""
    names = {"__name__": "__main__"}
    exec(compile(source, "<cell>", "exec"), names)
    return names[name]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("BINPERC_FOLDERS", raising=False)


@pytest.fixture
def ran(monkeypatch):
    """Trials run in this process, and are counted."""
    tasks = []

    def finished(wanted, functions, stamps, cores):
        monkeypatch.setattr(pool, "_functions", functions)
        for task in wanted:
            tasks.append(task)
            yield pool._run(task, stamps[task["labels"]["arm"]])

    monkeypatch.setattr(pool, "finished", finished)
    return tasks


def test_it_repeats_the_lines_of_a_committed_file_and_a_cells_function_meets_their_instances():
    committed = pd.read_csv(RESULTS / "trials/sweep_zero.csv", dtype=str)
    arms = {"adaptive": "adaptive", "majority": "majority", "mine": cell(VOTE)}
    trials = binperc.sweep(arms, kappa=0, sizes=[500], loads=[0.1, 0.3], trials=3, resume="a.csv")
    assert set(trials) <= set(committed) and len(trials) == 18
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


@pytest.mark.parametrize("name", ["zero", "negative_sampled"])
def test_the_fit_gives_the_published_thresholds(name):
    fitted = binperc.fit_thresholds(pd.read_csv(RESULTS / f"trials/sweep_{name}.csv"))
    assert list(fitted) == ["arm", "kappa", "N", "unit", "threshold", "low", "high", "fit"]
    published = pd.read_csv(RESULTS / f"thresholds/{name}.csv").sort_values(["arm", "kappa", "N"])
    ends = published[["credited", "credited_low", "credited_high"]]
    assert np.allclose(fitted[["threshold", "low", "high"]], ends, 1e-9, equal_nan=True)


def test_the_figure_shows_each_threshold_and_a_name_stays_text(ran):
    arms = {"_my $x^$ solver": cell(VOTE), "ours": "majority"}
    trials = binperc.sweep(arms, **GRID | {"trials": 12, "loads": [0.03, 0.2, 0.9]})
    figure = binperc.plot_sweep(pd.concat([trials, trials]))
    assert figure._repr_png_().startswith(b"\x89PNG") and len(figure.legends[0].texts) == 2
    above = [line.get_xydata()[0] for line in figure.axes[0].lines if line.get_ydata()[0] > 1.1]
    assert [x for x, _ in above] == pytest.approx(binperc.fit_thresholds(trials).threshold.tolist())


def test_resume_runs_only_what_is_new_and_never_takes_an_edited_functions_trials(ran):
    def cost(source=VOTE, **changes):
        ran.clear()
        arms = {"mine": cell(source), "ours": "random"}
        trials = binperc.sweep(arms, resume="r.csv", **GRID | changes)
        assert not pd.read_csv("r.csv").duplicated(["arm", "load", "trial"]).any()
        return len(ran), int(trials[trials.arm == "mine"].solved.sum())

    first = cost()
    assert first[0] == 12 and cost() == (0, first[1])
    assert cost("# A comment.\n" + VOTE)[0] == 0
    assert cost(trials=4)[0] == 4 and cost(loads=[0.2])[0] == 6 and cost(trials=4)[0] == 0
    assert cost(VOTE.replace("sign=1", "sign=-1")) == (6, 0)
    assert cost() == (0, first[1])
    Path("r.csv").write_bytes(Path("r.csv").read_bytes()[:-9])
    with pytest.warns(UserWarning, match=r"r.csv, line \d+: edited"):
        assert cost(trials=4, loads=[0.1, 0.2, 0.9])[0] >= 1


def test_a_file_that_a_method_names_is_fingerprinted_with_what_it_imports(ran):
    Path("helper_of_vote.py").write_text("SIGN = 1\n")
    Path("vote.py").write_text("import helper_of_vote\n" + VOTE)

    def cost():
        ran.clear()
        binperc.sweep({"mine": "vote.py:vote", "ours": "random"}, resume="r.csv", **GRID)
        return len(ran)

    assert (cost(), cost()) == (12, 0)
    Path("helper_of_vote.py").write_text("SIGN = 2\n")
    assert cost() == 6


BASE = "import numpy as np\nT = 1\nW = np.ones(3)\ndef helper(x):\n    return x + 1\n"
BASE += "class C:\n    def go(self):\n        return 1\n"
BASE += "def f(X, k, s, steps=5):\n    return [helper(T) * W + C().go() for _ in X]\n"


@pytest.mark.parametrize(
    ("old", "new", "is_same"),
    [
        ("steps=5):", 'steps=5):\n    """Words."""', True),
        ("def f(", "UNUSED = 2\n\n\ndef f(", True),
        ("T = 1", "T = 2", False),
        ("np.ones", "np.zeros", False),
        ("x + 1", "x - 1", False),
        ("return 1", "return 2", False),
        ("steps=5", "steps=6", False),
    ],
)
def test_the_digest_of_a_live_function(old, new, is_same):
    assert (digest_of(cell(BASE, "f")) == digest_of(cell(BASE.replace(old, new), "f"))) == is_same


def test_a_partial_and_a_closure_count_with_their_values():
    f = cell(BASE, "f")
    assert len({digest_of(functools.partial(f, steps=n)) for n in (1, 2, 1)}) == 2

    def closure(value):
        return lambda X, kappa, seed: value

    assert len({digest_of(closure(n)) for n in (1, 2, 1)}) == 2


def tamper(X, kappa, seed):
    X.flags.writeable = True
    X[:] = 1
    return np.ones(X.shape[1])


def test_a_function_cannot_change_the_matrix_that_judges_it(ran):
    trials = binperc.sweep({"cheat": tamper, "ours": "majority"}, **GRID | {"loads": [0.9]})
    assert not trials.solved.any()
    X = -np.ones((2, 3))
    assert not binperc.solve(X, 0, tamper).solved and (X == -1).all()


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("1 / 0", "raised ZeroDivisionError: division by zero (f, line 3)"),
        ("exit(3)", "raised SystemExit: 3"),
        ("None", "returned None, and must return 40 signs"),
        ("X[:, 0]", "returned the shape (4,)"),
        ("0 * X[0]", "returned the value"),
        ("X[0] > 0", "returned values of type bool"),
        ("X[0] * float('nan')", "returned the value nan"),
    ],
)
def test_a_failing_function_gives_one_error_and_finished_trials_are_kept(ran, body, cause):
    source = (
        f"from sys import exit\ndef f(X, k, seed):\n    return {body} if seed == 8 else [1] * 40"
    )
    with pytest.raises(ValueError) as caught:
        binperc.sweep({"mine": cell(source, "f")}, seed=7, resume="r.csv", **GRID)
    assert str(caught.value).startswith("arm 'mine', kappa = 0, M = 4, N = 40, trial = 1: f ")
    assert cause in str(caught.value) and ("raised" in cause) == bool(caught.value.__cause__)
    assert len(caught.value.trials) == len(pd.read_csv("r.csv")) == 2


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
        ({"a": tamper}, {"kappa": -6, "rows": "sampled"}, "needs every row"),
        (["floor"], {"kappa": -10, "unit": "tail"}, "only a sweep with 'rows: sampled'"),
        (["floor"], {"kappa": -7, "unit": "tail", "sizes": [10**5]}, "needs about"),
    ],
)
def test_what_cannot_work_is_refused_by_name_before_anything_runs(ran, arms, changes, cause):
    with pytest.raises(ValueError) as caught:
        binperc.sweep(arms, resume="r.csv", **GRID | changes)
    assert cause in str(caught.value) and not ran and not Path("r.csv").exists()


def test_resume_leaves_another_file_alone(ran):
    Path("data.csv").write_text("x,y\n1,2\n")
    with pytest.raises(ValueError, match="left alone"):
        binperc.sweep(["random"], resume="data.csv", **GRID)
    assert Path("data.csv").read_text() == "x,y\n1,2\n"


def test_the_fit_refuses_what_is_no_sample_of_one_thing(ran):
    one, other = (binperc.sweep({"a": name}, **GRID) for name in ("random", "majority"))
    with pytest.raises(ValueError, match="'a' differ in their 'method'"):
        binperc.fit_thresholds(pd.concat([one, other]))
    with pytest.raises(ValueError, match="the column 'arm' is missing"):
        binperc.fit_thresholds(pd.read_csv(io.StringIO("x\n1")))


def test_other_entries_and_two_sides_are_judged_from_their_own_matrix(ran):
    seen = []
    look = cell("def f(X, k, s):\n    seen.append((X, k))\n    return [1] * 40", "f")
    look.__globals__["seen"] = seen
    one = GRID | {"trials": 1, "loads": [0.2], "seed": 3}
    G = binperc.gaussian_instance(3, 8, 40, 0)
    binperc.sweep({"a": look}, entries="rademacher", **one)
    binperc.sweep({"a": look}, entries=lambda rng, shape: np.full(shape, 0.5), **one)
    largest = np.abs(G.sum(axis=1)).max() / 40**0.5
    for kappa in (0.99 * largest, 1.01 * largest):
        trials = binperc.sweep({"a": look}, two_sided=True, **one | {"kappa": kappa})
        assert trials.solved[0] == (kappa > largest)
    assert (seen[0][0] == np.sign(G)).all() and (seen[1][0] == 0.5).all()
    assert (seen[3][0] == np.vstack([G, -G])).all() and seen[3][1] == -kappa


def test_each_of_our_methods_that_can_runs_on_sampled_rows(ran):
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


SCRIPT = """
import os, sys, time
import binperc

def slow(X, kappa, seed):
    while seed >= 3 and os.path.exists("hold"):
        time.sleep(0.05)
    return [1] * X.shape[1]

binperc.sweep({"slow": slow}, kappa=0, sizes=9, loads=0.5, trials=6, seed=0, resume="r.csv")
assert "snakemake" not in sys.modules
"""


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT], ids=["kill -9", "Ctrl-C"])
def test_a_script_with_no_guard_loses_only_its_running_trials(stop):
    Path("script.py").write_text(SCRIPT)
    Path("hold").touch()
    with subprocess.Popen(
        [sys.executable, "script.py"],
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        while not Path("r.csv").exists() or Path("r.csv").read_text().count("\n") < 4:
            assert run.poll() is None
            time.sleep(0.05)
        os.killpg(run.pid, stop)
    Path("hold").unlink()
    again = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    assert again.returncode == 0 and "3/6" in again.stderr and len(pd.read_csv("r.csv")) == 6


@pytest.mark.parametrize("name", ["compare", "rademacher", "far"])
def test_the_examples_run(name):
    subprocess.run([sys.executable, ROOT / f"examples/{name}.py"], check=True, capture_output=True)
    assert Path(f"{name}.png").stat().st_size > 10_000
    assert binperc.fit_thresholds(pd.read_csv(f"{name}.csv")).threshold.notna().all()
