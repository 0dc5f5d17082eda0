import shutil

import pytest
from project import ROOT, SOURCES, Project, copy


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("built") / "dépôt de test")
    copy(SOURCES, ROOT, project.folder)
    shutil.copy(ROOT / "tests/data/tiny.yaml", project.folder)
    assert project.build()[0] == 8 + 2
    return project


@pytest.fixture
def project(built, tmp_path):
    """The tiny config, built, in a folder whose path has spaces and accents."""
    return Project(shutil.copytree(built.folder, tmp_path / "mon dépôt"))
