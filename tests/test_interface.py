"""Time limits, the solvers' own random numbers, and the replay of a table's rows."""

import itertools
import json
import re

import numpy as np
import pandas as pd
import pytest
from checkout import ROOT
from threadpoolctl import threadpool_limits

from binperc import Status, deadline, gaussian_instance, solve
from binperc.cli import main
from binperc.experiments.instances import unpack
from binperc.experiments.trials import trial
from binperc.solvers.registry import SHORTHANDS, SOLVERS
from binperc.streams import Purpose, stream
from binperc.trials.config.layers import resolve

HARD = np.random.default_rng(0).standard_normal((380, 400))
WITNESSES = pd.read_csv(ROOT / "results/witnesses.csv")


@pytest.fixture
def ticking(monkeypatch):
    """A clock that gains a second whenever it is read."""
    seconds = itertools.count()
    monkeypatch.setattr(deadline, "time", type("Clock", (), {"monotonic": seconds.__next__}))


@pytest.mark.parametrize(
    "options",
    [{"method": name} for name in ("lp-walk", "iterated-lp", "reinforced-amp", "tree-amp", "auto")]
    + [{"policy": "floor"}, {"kappa0": 0.1, "backend": "highs"}],
    ids=str,
)
def test_time_runs_out_in_any_method(ticking, options):
    result = solve(HARD, 0, time_limit=0.5 if "backend" in options else 20, **options)
    assert result.status is Status.TIME_LIMIT and not result.solved
    assert result.min_margin == pytest.approx((HARD @ result.theta).min() / 20)


def test_more_time_gives_the_better_vector_so_far(ticking):
    early, late = (solve(HARD, 0, "reinforced-amp", time_limit=t) for t in (0.5, 300))
    assert late.status is Status.TIME_LIMIT and late.min_margin > early.min_margin + 0.3


def test_a_time_limit_on_the_command_line(ticking, tmp_path, capsys):
    np.save(tmp_path / "x.npy", HARD)
    command = ["solve", str(tmp_path / "x.npy"), "--kappa", "0", "--time-limit"]
    assert main([*command, "5"]) == 1 and "Time ran out" in capsys.readouterr().out
    assert main([*command, "0"]) == 2


@pytest.mark.parametrize("seed", [0, 7])
def test_no_stream_of_ours_is_one_that_a_user_would_draw(seed):
    theirs = [np.random.default_rng(key) for key in [seed, *([seed, i] for i in range(9))]]
    theirs += np.random.default_rng(seed).spawn(9)
    ours = [stream(seed, purpose, *more) for purpose in Purpose for more in ([], [0], [1, 0])]
    draws = {rng.random() for rng in ours}
    assert len(draws) == len(ours) and draws.isdisjoint(rng.random() for rng in theirs)


@pytest.mark.parametrize("method", sorted(set(SOLVERS) - {"auto"}))
@pytest.mark.parametrize(("M", "N", "kappa"), [(60, 200, 0.0), (900, 80, -3.0)])
def test_solve_repeats_a_trial(method, M, N, kappa):
    record = trial(5, M, N, 2, kappa, SOLVERS[method], {})
    again = solve(gaussian_instance(5, M, N, 2), kappa, method, seed=7)
    assert (again.theta == unpack(record["theta"], N)).all()


def test_the_manuals_lines_check_the_witnesses_and_repeat_their_trials(monkeypatch):
    """Another CPU takes other turns, so there the repeat is compared with a fresh trial."""
    page = (ROOT / "docs/interface.md").read_text("utf-8")
    lines = re.search(r"```python\n([^`]*witnesses\.csv[^`]*)```", page)[1]
    monkeypatch.chdir(ROOT)
    small = WITNESSES[WITNESSES.M * WITNESSES.N < 1e6]
    assert len(small) > 10
    repeated = 0
    for row in small.itertuples():
        names = {}
        with threadpool_limits(1):
            exec(lines.replace(".iloc[0]", f".iloc[{row.Index}]"), names)
            shape = row.seed, row.M, row.N, row.trial, float(row.kappa)
            fresh = trial(*shape, SOLVERS[row.method], json.loads(row.options))
        assert names["again"].solved == fresh["solved"]
        if fresh["solved"]:
            assert (names["again"].theta == unpack(fresh["theta"], row.N)).all()
            repeated += 1
    # A witness is the densest solution found, so with other bits about half of them fail.
    assert repeated >= len(small) / 5


def test_a_bad_shape_is_refused():
    with pytest.raises(ValueError, match="N must be an integer"):
        gaussian_instance(0, 3, 0, 0)


@pytest.mark.parametrize("name", SHORTHANDS)
def test_solve_takes_the_names_of_the_readmes_walks(name):
    arm = resolve([]).arms[name]
    X = HARD[:100]
    assert solve(X, 0, name) == solve(X, 0, arm.method, **arm.options)
    with pytest.raises(ValueError, match="has its own policy"):
        solve(X, 0, name, policy="schedule")


@pytest.mark.parametrize("method", [*SOLVERS, *SHORTHANDS])
@pytest.mark.parametrize("kappa", [0, -1e95])
def test_vast_entries_leak_no_warning(method, kappa):
    X = 1e95 * HARD[:20, :60]
    result = solve(X, kappa, method)
    assert result.min_margin == pytest.approx((X @ result.theta).min() / 60**0.5)


def test_thresholds_just_below_zero(capsys):
    assert main(["thresholds", "--kappa=-1e-6", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["predicted_proportional"] == 0 and 0.83 < found["capacity"] < 0.84


def test_two_sided_rows_need_no_search_for_their_cone(monkeypatch):
    """That search is one long factorisation, which no time limit can interrupt."""
    X = HARD[:60, :100]
    stacked = solve(np.vstack([X, -X]), -0.7)
    monkeypatch.delattr("binperc.solvers.stage_one.cone_of")
    assert (solve(X, 0.7, two_sided=True).theta == stacked.theta).all()


def test_a_step_that_would_overrun_the_limit_is_not_begun():
    deadline.afford(1e18)
    with deadline.limited(1000):
        deadline.afford(2e10)
        with pytest.raises(deadline.TimeUp):
            deadline.afford(1e18)
