import shutil

import pytest
from project import ROOT, SOURCES, Project, copy


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("built") / "dépôt de test")
    copy(SOURCES, ROOT, project.folder)
    shutil.copy(ROOT / "tests/data/tiny.yaml", project.folder)
    assert project.build()[0] == 8
    return project


@pytest.fixture
def project(built, tmp_path):
    """The tiny config, built, in a folder whose path has spaces and accents."""
    return Project(shutil.copytree(built.folder, tmp_path / "mon dépôt"))


@pytest.fixture(scope="session")
def built_small(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("small") / "petit dépôt")
    copy(SOURCES, ROOT, project.folder)
    project.keep_only_sweeps()
    project.run("snakemake", "--cores", "2")
    return project


@pytest.fixture
def small(built_small, tmp_path):
    """A workflow of two tiny sweeps, built all the way to its manifest and report."""
    return Project(shutil.copytree(built_small.folder, tmp_path / "mon dépôt"))


@pytest.fixture
def clone(small):
    """As `small`, with the committed files and no cache."""
    small.forget()
    return small
