"""What the first release wrote still opens, and what it named is still there."""

import json
from pathlib import Path

import pytest

from binperc.certify import checker
from binperc.config.layers import resolve
from binperc.config.yaml_text import read_yaml
from binperc.experiments.instances import GaussianRows, unpack
from binperc.pipeline.plan import Plan
from binperc.tables.formats import load

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "tests/data/release_1"
OUTPUTS = json.loads((SAMPLES / "outputs.json").read_text())


def test_every_file_column_claim_and_number_is_still_there():
    assert not [name for name in OUTPUTS["files"].split() if not (ROOT / name).is_file()]
    for name, columns in OUTPUTS["columns"].items():
        assert set(columns.split(",")) <= set(load(str(ROOT / name))), name
    assert set(OUTPUTS["claims"].split()) <= set(load(str(ROOT / "results/claims.csv")).id)
    assert set(OUTPUTS["numbers"].split()) <= set(load(str(ROOT / "results/numbers.csv")).name)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.csv")), ids=lambda path: path.name)
def test_its_tables_open_whole(path):
    header, *lines = path.read_text("utf-8").splitlines()
    assert load(str(path)).shape == (len(lines), header.count(",") + 1)


def test_its_witnesses_still_satisfy_their_instances():
    for row in load(str(SAMPLES / "witnesses.csv")).itertuples():
        rows = GaussianRows(row.seed, row.M, row.N, row.trial)
        assert rows.digest() == row.digest
        assert (rows.matrix() @ unpack(row.theta, row.N)).min() >= row.kappa * row.N**0.5


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("schedules/*")), ids=lambda path: path.stem)
def test_its_certificates_are_still_accepted(path):
    assert checker.main([str(path)]) == 0


def test_a_copy_of_its_whole_config_plans_the_same_sweeps():
    plan = Plan(resolve([read_yaml(SAMPLES / "paper.yaml")]))
    assert sum(len(batch.tasks) for batch in plan.batches["sweep_zero"].values()) == 4 * 10 * 2 * 9
