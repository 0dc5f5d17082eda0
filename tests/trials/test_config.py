import pytest
from checkout import DATA, ROOT

from binperc.cli import main
from binperc.paper.tables.schedules import verdicts
from binperc.pipeline.adapter import load_graph
from binperc.pipeline.plan import Plan
from binperc.theory.printed import printed_schedules
from binperc.theory.schedule_audit import audit
from binperc.trials import costs
from binperc.trials.config.layers import changed_settings, resolve, setting
from binperc.trials.config.yaml_text import read_yaml
from binperc.trials.tasks import key_of

CLEAN = "# Übung\nsweeps:\n  zero:\n    series: [{kappa: 0, sizes: [1000], loads: [0.001, 0.1]}]\n"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n\r\n").encode(),
        CLEAN.replace("0.001, 0.1", "0.10, 1e-3, 1e-1").replace("kappa: 0", "kappa: -0.0").encode(),
        CLEAN.replace("1000", "1e3").encode(),
        CLEAN.replace("1000", "01000").encode(),
    ],
)
def test_configs_as_people_save_them(tmp_path, content):
    (tmp_path / "clean.yaml").write_text(CLEAN, "utf-8")
    (tmp_path / "saved.yaml").write_bytes(content)
    clean, saved = (resolve([read_yaml(tmp_path / f"{name}.yaml")]) for name in ("clean", "saved"))
    assert saved.model_dump_json() == clean.model_dump_json()
    assert saved.sweeps["zero"].series[0].loads == [0.001, 0.1]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("sweeps.zero.trails=3", "unknown config key 'sweeps.zero.trails'"),
        ("sweeps.zero.trials=many", "'sweeps.zero.trials': input should be a valid integer"),
        ("sweeps.zero.trials=true", "'sweeps.zero.trials'"),
        (
            "sweeps.zero.series.0.loads=[0.1, -1]",
            "'sweeps.zero.series.0.loads.1': input should be greater than 0",
        ),
        ("sweeps.zero.series.0.loads=[]", "'sweeps.zero.series.0.loads': the grid is empty"),
        ("sweeps.zero.series.0.loads=[1e-9]", "gives no rows"),
        ("sweeps.zero.series.7.kappa=1", "the list has 1 entries"),
        ("sweeps.zero.series.0.sizes=[200000]", "GB, and memory_gb is 2"),
        ("sweeps.control.series.0.sizes=[20000]", "GB, and memory_gb is 2"),
        ("sweeps.zero.arms=[nobody]", "'sweeps.zero.arms': there is no arm 'nobody'"),
        ("sweeps.zero.unit=tail", "needs kappa < 0"),
        ("sweeps.[a/b; c]={}", "should match pattern"),
        ("arms.adaptive.options.shar=0.3", "unknown config key 'arms.adaptive.options.shar'"),
        ("arms.[printed-0.1].method=x", "'arms.printed-0.1.method': unknown method"),
        ("thresholds.kappas={from: 0, to: 1, step: 0}", "a range is"),
        ("ogp={levels: [-1], levels: [-2]}", 'duplicate key "levels"'),
        ("preset=fast", "expected quick, paper or full"),
        ("version=2", "'version'"),
        ("seed", "KEY=VALUE"),
        (
            "sweeps.negative_sampled.arms=[tree-amp]",
            "'tree-amp' (method 'tree-amp') needs every row",
        ),
        ("sweeps.negative_sampled.series.0.kappa=-2", "sampled rows need kappa ≤ -3"),
        ("sweeps.negative_sampled.series.4.loads=[1e6]", "a query on sampled rows"),
        ("sweeps.negative.series.0.kappa=-20", "only a sweep with 'rows: sampled' can run"),
    ],
)
def test_one_message_before_any_job(tmp_path, monkeypatch, capsys, change, message):
    monkeypatch.chdir(tmp_path)
    assert main(["reproduce", "--set", change]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert not list(tmp_path.iterdir())


def tasks(sweep, preset, *changes):
    plan = Plan(resolve([{"preset": preset}, *map(setting, changes)]))
    return [task for batch in plan.batches[f"sweep_{sweep}"].values() for task in batch.tasks]


def test_a_trial_keeps_its_key_when_the_grid_grows():
    def keys(*changes):
        return {key_of(task["identity"]) for task in tasks("zero", "quick", *changes)}

    assert (
        keys()
        < keys("sweeps.zero.trials=4")
        < keys("sweeps.zero.trials=4", "sweeps.zero.series.0.sizes=[50, 100, 200]")
    )
    assert keys() == keys("sweeps.zero.batch=1")
    assert not keys() & keys("seed=1")


def test_the_full_preset_fits_its_memory_and_reaches_minus_five():
    assert min(task["identity"]["kappa"] for task in tasks("negative", "full")) == -5


def test_a_format_1_config_with_a_schedule_of_ones_own():
    results = load_graph([read_yaml(DATA / "config_v1.yaml")]).results
    table = verdicts(searched={}, **results["runs/quick/results/schedule_verdicts.csv"].params)
    table = table.set_index("schedule")
    assert table.holds["mine"] and table.failed["greedy"] == "tight_rows in round 1"
    assert "runs/quick/figures/sweep_mine.png" in results


def test_a_new_grid_drops_the_focus_and_a_shared_trial_counts_once():
    stock = tasks("zero", "paper")
    assert len({key_of(task["identity"]) for task in stock}) == len(stock)
    assert max(task["identity"]["N"] for task in stock) > 2000
    own = tasks("zero", "paper", "sweeps.zero.series=[{kappa: 0, sizes: [50], loads: [0.2]}]")
    assert {task["identity"]["N"] for task in own} == {50}


def test_no_batch_of_the_full_preset_is_too_long_or_too_small_for_its_request():
    batches = [
        one
        for some in Plan(resolve([{"preset": "full"}])).batches.values()
        for one in some.values()
    ]
    assert max(one.seconds for one in batches) * costs.TIME_MARGIN < 4 * 3600
    assert min(costs.requested_megabytes(one.megabytes, 1) for one in batches) > 500


def test_the_backed_off_schedules_stay_within_their_budgets():
    config = resolve([])
    for name in ("backed-off-0.05", "backed-off-0.1"):
        options = config.arms[name].options
        assert audit(printed_schedules()[options["schedule"]])[-1].left < float(options["kappa0"])


def test_one_changed_slack_is_audited_and_run_and_is_no_longer_the_papers():
    change = setting("schedules.[printed-0.05].c.0=1.5")
    book = load_graph([change])
    table = verdicts(searched={}, **book.results["results/schedule_verdicts.csv"].params)
    row = table.set_index("schedule").loc["printed-0.05"]
    assert row.origin == "changed" and not row.holds
    runs = book.results["results/trials/sweep_printed_005.csv"].tasks
    ours = [task for task in runs if task["labels"]["arm"] == "printed-0.05"]
    assert {task["identity"]["options"]["schedule"]["c"][0] for task in ours} == {1.5}
    assert {task["labels"]["origin"] for task in ours} == {"extension"}


def test_a_sampled_instance_may_have_more_rows_than_64_bits_count():
    series = "sweeps.negative_sampled.series=[{kappa: -30, sizes: [2000], loads: [0.1]}]"
    assert min(task["identity"]["M"] for task in tasks("negative_sampled", "paper", series)) > 1e190


def test_the_changed_settings_are_listed_as_set_takes_them():
    given = ["seed=7", "sweeps.zero.series.0.loads=[0.3]", "arms.[floor-0.1]={method: lp-walk}"]
    given += ["sweeps.law=null", "schedules.[printed-0.1].kappa0=2.2"]
    config = resolve(list(map(setting, given)))
    listed = changed_settings(config)
    assert {*given[:2], *given[3:]} < set(listed) and len(listed) == len(given)
    assert resolve(list(map(setting, listed))) == config and not changed_settings(resolve([]))


def test_a_placed_grid_is_even_in_log_load_and_scales_with_the_sweeps_trials():
    def sweep(placed):
        focus = [{"kappa": 0, "arms": ["floor"], "placed": placed}]
        return resolve([{"preset": "quick"}, {"sweeps": {"zero": {"focus": focus}}}])

    tasks = Plan(sweep({"50": ["0.1", "0.8", "4", "1.5"]})).tasks("sweep_zero")
    loads = [task["labels"]["load"] for task in tasks if task["identity"]["N"] == 50]
    assert loads == [0.1, 0.2, 0.4, 0.8] * 5
    for bad in ([1, 2, 3], [0, 1, 3, 1], [1, 2, 1, 1], [1, 2, 2.5, 1], [1, 2, 10**9, 1]):
        with pytest.raises(ValueError, match=r"sweeps\.zero\.focus\.0\.placed\.50"):
            sweep({"50": bad})


def test_the_largest_trials_of_the_law_fit_its_memory_and_the_time_that_a_cluster_is_asked_for():
    """At the load 0.0087, such a trial took 3 s and 0.65 GB."""
    config = resolve([{"preset": "full"}])
    batch = max(Plan(config).batches["sweep_law"].values(), key=lambda one: one.seconds)
    largest = sum(task["identity"]["N"] == 102400 for task in batch.tasks)
    assert 0 < 3 * largest < 60 * costs.requested_minutes(batch.seconds, 1) / 1.5
    assert 650 < batch.megabytes < 2000


def test_an_index_names_an_entry_of_the_file():
    entries = read_yaml(ROOT / "config/paper.yaml")["sweeps"]["zero"]["focus"]
    stock = resolve([]).sweeps["zero"].focus
    size = next(iter(entries[-1]["placed"]))
    change = setting(f"sweeps.zero.focus.{len(entries) - 1}.placed.{size}=[0.1, 0.2, 3, 1]")
    focus = resolve([change]).sweeps["zero"].focus
    assert len(focus) == len(entries) and focus[:-1] == stock[:-1] and focus[-1] != stock[-1]
