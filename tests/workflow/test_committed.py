"""A fresh clone has the committed files and no cache. What do its builds and checks then say?"""

import hashlib
import json

import pytest
from project import REPRODUCE, TABLE

VERIFY = "binperc", "verify"
RESTYLE = "src/binperc/plots/style.py", '"font.size": 9', '"font.size": 8'


@pytest.fixture
def clone(small):
    small.forget()
    return small


def commit_from_elsewhere(project, old, new):
    """As if another machine had made the committed table, with other bytes."""
    project.edit(TABLE, old, new)
    path = project.folder / "results/manifest.json"
    manifest = json.loads(path.read_bytes())
    digest = hashlib.sha256((project.folder / TABLE).read_bytes()).hexdigest()
    manifest["files"][TABLE]["sha256"] = digest
    path.write_text(json.dumps(manifest | {"platform": "Another machine"}))


def test_a_whole_build_agrees_and_a_broken_solver_fails_it(clone):
    output = clone.run(*REPRODUCE)
    assert "yes 1 tables of simulations agree" in output and "NO " not in output
    assert "FAILED" not in clone.run(*VERIFY, "--trials")
    clone.edit("src/binperc/solvers/lp_walk.py", "Attempt(chi,", "Attempt(-chi,")
    output = clone.run(*REPRODUCE, status=1)
    assert "NO  1 tables of simulations" in output and "arm adaptive at kappa 0: solved" in output


def test_remaking_the_manifest_alone_vouches_for_nothing(clone):
    clone.edit(*RESTYLE)
    output = clone.run(*REPRODUCE, "results/manifest.json", "--allowed-rules", "manifest")
    assert "agree" not in output
    assert "sweep_tiny.png: older than the code" in clone.run(*VERIFY, status=1)


def test_a_table_rebuilt_on_another_machine_passes_if_it_agrees(clone):
    commit_from_elsewhere(clone, ",0.1,adaptive", ",0.10,adaptive")
    assert "yes 1 tables of simulations" in clone.run(*REPRODUCE, TABLE)
    assert "FAILED" not in clone.run(*VERIFY)


def test_and_fails_if_it_does_not(clone):
    commit_from_elsewhere(
        clone, "0.1,adaptive,extension,0.1,8,8,", "0.1,adaptive,extension,0.1,60,0,"
    )
    clone.run(*REPRODUCE, TABLE, status=1)
    assert "arm adaptive at kappa 0: solved" in clone.run(*VERIFY, status=1)


def test_from_tables_restyles_without_trials_and_a_plain_build_then_runs_them(clone):
    commit_from_elsewhere(clone, ",0.1,adaptive", ",0.10,adaptive")
    clone.edit(*RESTYLE)
    output = clone.run(*REPRODUCE, "--from-tables")
    assert "done: plot_sweep" in output and "simulations agree" not in output
    assert not clone.trials() and b"trials were not rerun" in clone.outputs()["report.html"]
    files = json.loads(clone.outputs()["manifest.json"])["files"]
    assert files[TABLE]["built_with"]["platform"] == "Another machine"
    assert "built_with" not in files["figures/sweep_tiny.png"]
    assert "FAILED" not in clone.run(*VERIFY)
    clone.run(*REPRODUCE)
    assert len(clone.trials()) == 32 and b"not rerun" not in clone.outputs()["report.html"]


@pytest.mark.parametrize(
    ("edit", "more", "cause"),
    [
        ((TABLE, "adaptive", "mine"), [], "edited"),
        (
            ("src/binperc/rounding/subspace.py", "WIDTH = 64", "WIDTH = 8"),
            [],
            "older than the code",
        ),
        (RESTYLE, ["--set", "seed=7"], "older than the code or config"),
    ],
)
def test_from_tables_refuses_a_table_by_name(clone, edit, more, cause):
    clone.edit(*edit)
    before = clone.outputs()
    output = clone.run(*REPRODUCE, "--from-tables", "figures/sweep_tiny.png", *more, status=2)
    assert f"{TABLE}: {cause}" in output and clone.outputs() == before
