"""What each release wrote still opens, and what it named is still there."""

import json

import pandas as pd
import pytest
from checkout import DATA, ROOT

from binperc.certify import checker
from binperc.lab.plots import sweep
from binperc.lab.plots.style import render
from binperc.paper.tables import sweeps
from binperc.paper.tables.capacity import capacity
from binperc.paper.tables.formats import load
from binperc.paper.tables.latex import booktabs
from binperc.pipeline.compare.cells import differences
from binperc.pipeline.plan import Plan
from binperc.pipeline.receipts import Receipt, manifests_in
from binperc.pipeline.verify.solutions import recheck
from binperc.trials.config.layers import resolve
from binperc.trials.config.yaml_text import read_yaml
from binperc.trials.contents import decoded
from binperc.trials.trial_files import encoded, is_sealed

RELEASES = ["release_1", "release_2", "release_3", "release_4", "release_5"]


def samples(pattern):
    return sorted(path.relative_to(DATA) for path in DATA.glob(f"release_*/{pattern}"))


@pytest.mark.parametrize("release", RELEASES)
def test_every_file_column_claim_and_number_is_still_there(release):
    outputs = json.loads((DATA / release / "outputs.json").read_text())
    assert not [name for name in outputs["files"].split() if not (ROOT / name).is_file()]
    for name, columns in outputs["columns"].items():
        assert set(columns.split(",")) <= set(load(str(ROOT / name))), name
    assert set(outputs["claims"].split()) <= set(load(str(ROOT / "results/claims.csv")).id)
    assert set(outputs["numbers"].split()) <= set(load(str(ROOT / "results/numbers.csv")).name)


@pytest.mark.parametrize("path", samples("*.csv"), ids=str)
def test_its_tables_open_whole(path):
    header, *lines = (DATA / path).read_text("utf-8").splitlines()
    table = load(str(DATA / path))
    assert table.shape == (len(lines), header.count(",") + 1)


@pytest.mark.parametrize("release", RELEASES)
def test_todays_code_works_on_its_tables(release):
    tables = load([str(path) for path in (DATA / release).glob("*.csv")])
    one = tables["sweep_printed_01"].iloc[:1].assign(lucky=0)
    line = pd.concat([one.assign(solved=one.trials), one.assign(load=4 * one.load, solved=0)])
    assert sweeps.thresholds(line, {}).credited[0] == pytest.approx(2 * one.load[0], rel=0.01)
    assert render(lambda: sweep.draw(tables["sweep_printed_01"]), ["a.png"])["a.png"]
    assert "longtable" in booktabs({name: tables[name] for name in ("capacity", "claims")})[1]
    old = tables["capacity"]
    fresh = capacity(old.kappa.tolist())[old.columns]
    assert not list(differences("capacity", old, fresh, 1e-8))


@pytest.mark.parametrize("path", samples("witnesses.csv"), ids=str)
def test_its_witnesses_still_satisfy_their_instances(path):
    for row in load(str(DATA / path)).to_dict("records"):
        assert recheck(row, solved=True) is None


@pytest.mark.parametrize("path", samples("schedules/*"), ids=str)
def test_its_certificates_are_still_accepted(path):
    assert checker.main([str(DATA / path)]) == 0


@pytest.mark.parametrize(
    ("release", "tasks"), [*zip(RELEASES, [720, 1890, 1716, 1752, 1752], strict=True)]
)
def test_a_copy_of_its_whole_config_plans_the_same_sweeps(release, tasks):
    plan = Plan(resolve([read_yaml(DATA / release / "paper.yaml")]))
    assert sum(len(batch.tasks) for batch in plan.batches["sweep_zero"].values()) == tasks


def test_its_manifest_opens():
    (manifest,) = manifests_in(DATA / "release_3/manifest.json")
    assert len(manifest["files"]["results/capacity.csv"]["sha256"]) == 64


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
