import fcntl
import shutil

import pytest
from project import ROOT, SOURCES, Project, copy


@pytest.fixture(scope="session")
def built(tmp_path_factory, worker_id):
    """Built once, also if several workers run the tests."""
    own = tmp_path_factory.getbasetemp()
    shared = own if worker_id == "master" else own.parent
    project = Project(shared / "petit dépôt")
    with (shared / "built.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not project.folder.exists():
            copy(SOURCES, ROOT, project.folder)
            project.keep_only_sweeps()
            project.run("snakemake", "--cores", "2")
    assert len(project.trials()) == 34
    return project


@pytest.fixture
def small(built, tmp_path):
    """A workflow of two tiny sweeps, built up to its report. Its path has spaces and accents."""
    return Project(shutil.copytree(built.folder, tmp_path / "mon dépôt"))


@pytest.fixture
def clone(small):
    """As `small`, with the committed files and no cache."""
    small.forget()
    return small
