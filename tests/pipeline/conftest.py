import shutil

import pytest
from folder import Folder

from binperc.trials import fingerprint


@pytest.fixture(scope="session")
def committed(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(place := tmp_path_factory.mktemp("committed"))
        folder = Folder(patch)
        assert folder.build(reuse=False) == 34
        folder.forget()
    return place


@pytest.fixture
def clone(committed, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(committed, tmp_path / "clone"))
    yield Folder(monkeypatch)
    fingerprint.code.cache_clear()
