"""Each example, from its first line to its figure."""

import runpy
from pathlib import Path

import pandas as pd
import pytest
from checkout import ROOT

import binperc


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(ROOT / "examples")


@pytest.mark.parametrize("name", ["compare", "rademacher", "far"])
def test_the_examples_run(name):
    runpy.run_path(str(ROOT / f"examples/{name}.py"), run_name="__main__")
    assert Path(f"{name}.png").stat().st_size > 10_000
    assert binperc.fit_thresholds(pd.read_csv(f"{name}.csv")).threshold.notna().all()


def test_the_geometry_example_shows_what_the_manual_says():
    measured = runpy.run_path(str(ROOT / "examples/geometry.py"), run_name="__main__")["measured"]
    means = measured[["overlap", "distance"]].mean()
    walk, tree = means.loc["floor"], means.loc["tree-amp"]
    assert walk.overlap[0] > 0.6 > 0.2 > walk.overlap[-2] and (tree.overlap > 0.9).all()
    assert (walk.distance > tree.distance).all() and Path("geometry.png").exists()
