"""What each release wrote still opens."""

import json

import pytest
from checkout import DATA

import binperc
from binperc.certify import checker
from binperc.cli import main
from binperc.lab.plots import sweep
from binperc.lab.plots.style import render
from binperc.paper.tables.capacity import capacity
from binperc.paper.tables.formats import load
from binperc.pipeline.compare.cells import differences
from binperc.pipeline.plan import Plan
from binperc.pipeline.receipts import Receipt, manifests_in
from binperc.pipeline.verify.solutions import recheck
from binperc.trials.config.layers import resolve
from binperc.trials.config.yaml_text import read_yaml
from binperc.trials.contents import decoded
from binperc.trials.trial_files import encoded, is_sealed

RELEASES = ["release_1", "release_2", "release_3", "release_4", "release_5", "release_6"]


def samples(pattern):
    return sorted(path.relative_to(DATA) for path in DATA.glob(f"release_*/{pattern}"))


@pytest.mark.parametrize("path", samples("*.csv"), ids=str)
def test_its_tables_open_whole(path):
    header, *lines = (DATA / path).read_text("utf-8").splitlines()
    table = load(str(DATA / path))
    assert table.shape == (len(lines), header.count(",") + 1)


@pytest.mark.parametrize("release", RELEASES[:5])
def test_todays_code_works_on_its_tables(release):
    tables = load([str(path) for path in (DATA / release).glob("*.csv")])
    assert render(lambda: sweep.draw(tables["sweep_printed_01"]), ["a.png"])["a.png"]
    old = tables["capacity"]
    fresh = capacity(old.kappa.tolist())[old.columns]
    assert not list(differences("capacity", old, fresh, 1e-8))


@pytest.mark.parametrize("name", ["fitted.csv", "credited_thresholds.csv"])
def test_its_thresholds_still_plot_with_their_intervals_and_fit(name):
    saved = load(str(DATA / "release_6" / name))
    figure = binperc.plot_thresholds(saved, x="N").figure
    assert any(ax.collections for ax in figure.axes)
    assert binperc.fit_trends(saved).high.notna().any()


def test_the_certificates_of_its_landscape_are_still_accepted():
    assert main(["certify", str(DATA / "release_6/certified_landscape.csv")]) == 0


@pytest.mark.parametrize("path", samples("witnesses.csv"), ids=str)
def test_its_witnesses_still_satisfy_their_instances(path):
    for row in load(str(DATA / path)).to_dict("records"):
        assert recheck(row, solved=True) is None


@pytest.mark.parametrize("path", samples("schedules/*"), ids=str)
def test_its_certificates_are_still_accepted(path):
    assert checker.main([str(DATA / path)]) == 0


@pytest.mark.parametrize(
    ("release", "tasks"), [*zip(RELEASES, [720, 1890, 1716, 1752, 1752, 1806], strict=True)]
)
def test_a_copy_of_its_whole_config_plans_the_same_sweeps(release, tasks):
    plan = Plan(resolve([read_yaml(DATA / release / "paper.yaml")]))
    assert sum(len(batch.tasks) for batch in plan.batches["sweep_zero"].values()) == tasks


def test_its_manifest_opens():
    path = DATA / "release_3/manifest.json"
    (manifest,) = manifests_in(path)
    written = json.loads(path.read_text())["files"]["results/capacity.csv"]
    receipt = Receipt.of(manifest["files"]["results/capacity.csv"])
    assert receipt.sha256 == written["sha256"] and manifest["packages"]["numpy"] == "2.4.6"
    # It names no code, so no build can take it for today's.
    assert not receipt.code


def test_its_timing_manifest_opens():
    (manifest,) = manifests_in(DATA / "release_4/timing_manifest.json")
    assert Receipt.of(manifest["files"]["results/timing.csv"]).arithmetic == manifest["arithmetic"]


def test_trials_of_format_2_open_whole_and_keep_their_seals():
    content = (DATA / "trials_v2.csv").read_bytes()
    trials = decoded(content)
    assert len(trials) == 2 and all(map(is_sealed, trials)) and encoded(trials).encode() == content


def test_trials_of_format_1_open_whole():
    content = (DATA / "trials_v1.csv").read_bytes()
    trials = decoded(content)
    assert len(trials) == 2 and trials[0]["options"]["schedule"]["alpha"] == 0.1
    assert encoded(trials).encode() == content
