import os
from unittest import mock

# Tests run two at a time, and small BLAS calls are slower on several threads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_environment():
    """A command that is run in process sets variables for its children."""
    with mock.patch.dict(os.environ):
        yield
