import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    """Modules that a test writes there can be imported, and are forgotten afterwards."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delenv("BINPERC_FOLDERS", raising=False)
    yield
    for name, module in list(sys.modules.items()):
        if str(tmp_path) in str(vars(module).get("__file__")):
            del sys.modules[name]


class Counting(ThreadPoolExecutor):
    """A real executor, which notes the trials that it is given."""

    def __init__(self):
        super().__init__(1)
        self.trials = []

    def submit(self, function, *arguments):
        name, *request = pickle.loads(arguments[0].request)
        if name == "trial":
            self.trials.append(request[1])
        return super().submit(function, *arguments)

    def ran(self):
        """How many, since it was last asked."""
        count = len(self.trials)
        self.trials.clear()
        return count


@pytest.fixture
def counting():
    with Counting() as executor:
        yield executor
