"""What a change of the config outdates, on the real rules and the committed results."""

import pytest
from checkout import ROOT

from binperc.pipeline import forecast
from binperc.pipeline.adapter import load_graph
from binperc.pipeline.build import Build
from binperc.pipeline.plan import Plan
from binperc.trials import tasks
from binperc.trials.config.layers import setting
from binperc.trials.status import trial_status


@pytest.fixture(scope="module")
def stock():
    return load_graph([])


def outdated(stock, *settings):
    graph = load_graph(list(map(setting, settings)))
    return {
        name
        for name, job in graph.results.items()
        if graph.expected(job) != stock.expected(stock.makers[name])
    }


def test_the_manifest_depends_on_every_result_and_not_only_on_the_last_ones(stock):
    assert "results/timing.csv" in stock.manifest.reads
    assert set(stock.manifest.reads) == set(stock.results)


def test_an_arm_that_no_sweep_uses_costs_nothing(stock):
    assert not outdated(stock, "arms.idle={method: lp-walk, options: {share: 0.2}}")


def test_an_arm_that_joins_a_sweep_costs_that_sweep_and_what_follows(stock):
    joined = stock.makers["results/trials/sweep_reach.csv"]
    following = {name for name, job in stock.results.items() if joined in stock.behind(job)}
    assert outdated(stock, "arms.new={method: lp-walk, sweeps: [reach]}") == following


def test_c0_moves_the_proof_the_prediction_and_the_runs_together(stock):
    moved = outdated(stock, "thresholds.c0=3")
    assert {"results/negative_proof.csv", "results/predicted_thresholds.csv"} <= moved
    assert "results/trials/sweep_law.csv" in moved and "results/trials/sweep_zero.csv" not in moved


def test_the_target_theorems_needs_the_papers_runs_and_none_of_our_other_solvers(stock):
    (judge,) = (job for job in stock.jobs if job.rule == "judge_theorems")
    behind = stock.behind(judge)
    files = (job for job in stock.trial_files if job in behind)
    methods = {task["identity"].get("method") for job in files for task in job.tasks}
    assert methods == {None, "lp-walk", "lp-sign", "random"}
    assert not {"trees", "landscape"} & {job.topic for job in behind}
    assert stock.makers["results/law_test.csv"] in behind


def test_the_plan_counts_the_trials_that_wait_for_a_search(monkeypatch):
    monkeypatch.chdir(ROOT)
    # The committed trials may be older than a harmless edit, and would then be counted apart.
    monkeypatch.setattr(tasks, "status_of", lambda _, one: trial_status(one, one and one["code"]))
    graph = load_graph([setting("search.back_off=0.1")])
    build = Build(graph, Plan(graph.config), True, set())
    files = [job for job in graph.trial_files if job.inputs.get("searched")]
    line = forecast.line(build, [*files, *(one for f in files for one in build.awaited(f))], 2, [])
    assert line.startswith("To compute: up to 104 trials") and "only if the search finds" in line
    assert forecast.line(build, [], 2, []) == forecast.UP_TO_DATE


def reached_by(graph, part):
    return {job for job in graph.jobs if job.has_receipts and part in job.code.versions}


def test_an_edit_reaches_only_the_jobs_that_use_that_code(stock):
    assert reached_by(stock, "binperc.lab.plots.style") == {
        one for one in stock.jobs if one.is_figure
    }
    assert reached_by(stock, "binperc.pipeline.cache") == set(stock.trial_files)
    assert {job.rule for job in reached_by(stock, "binperc.paper.report.page")} == {"write_report"}
    for part in ("binperc.rounding.subspace", "highspy"):
        rules = {job.rule for job in reached_by(stock, part)}
        assert "run_sweep" in rules and not {"capacity", "tabulate_sweep"} & rules
    assert {"run_sweep", "capacity"} <= {job.rule for job in reached_by(stock, "scipy")}
