import pytest
from checkout import DATA

from binperc.experiments import instances
from binperc.paper.tables.formats import load
from binperc.pipeline.verify.solutions import has_known_streams, recheck

WITNESS = load(str(DATA / "release_1/witnesses.csv")).to_dict("records")[0]


@pytest.mark.parametrize(
    ("change", "column"),
    [({"trial": 99}, "digest"), ({"kappa": 9}, "theta"), ({"min_margin": 7.0}, "min_margin")],
)
def test_a_wrong_witness_is_blamed(change, column):
    assert has_known_streams()
    blamed, problem = recheck(WITNESS | change, solved=True)
    assert blamed == column and "NumPy" not in problem


def test_other_random_streams_are_not_held_against_a_witness(monkeypatch):
    def other_instance(seed, M, N, trial):
        return instances.GaussianRows(seed + 1, M, N, trial)

    monkeypatch.setattr("binperc.pipeline.verify.solutions.instance", other_instance)
    assert "says nothing against the solution" in recheck(WITNESS, solved=True)[1]
