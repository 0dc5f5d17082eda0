from types import SimpleNamespace

import pytest

from binperc.experiments import trials
from binperc.solvers import tree_amp
from binperc.solvers.registry import SOLVERS


@pytest.mark.parametrize("kappa", [-2, 0, 2])
def test_the_set_up_of_a_tree_is_not_timed(kappa, monkeypatch):
    """The clock counts the trees that were prepared, and nothing else."""
    prepared = set()
    path = tree_amp.path

    def counted(kappa):
        prepared.add(kappa)
        return path(kappa)

    monkeypatch.setattr(tree_amp, "path", counted)
    clock = SimpleNamespace(perf_counter=prepared.__len__, process_time=prepared.__len__)
    monkeypatch.setattr(trials, "time", clock)
    outcome = trials.timed(1, 30, 600, 0, kappa, SOLVERS["tree-amp"], {})
    assert prepared == {kappa}
    assert outcome == {"solved": True, "seconds": 0}
