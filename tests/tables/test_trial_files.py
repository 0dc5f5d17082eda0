import io

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from binperc.errors import InputError
from binperc.tables.trial_files import decoded, encoded, rounded

TRIAL = {"arm": "007", "kind": "trial", "options": {"a": [1, 'x,"y"']}, "N": 5, "bits": "00123456"}


@given(st.floats(allow_nan=False), st.integers(1, 10**200), st.booleans())
def test_a_trial_comes_back_as_it_was(margin, M, solved):
    trial = TRIAL | {"M": M, "trial": 0} | rounded({"min_margin": margin, "solved": solved})
    assert decoded(encoded([trial]).encode()) == [trial]


def test_the_bytes_do_not_depend_on_the_order_and_one_solution_keeps_its_signs():
    trials = [TRIAL | {"trial": i, "solved": i > 0, "theta": "f", "digest": "d"} for i in range(3)]
    assert encoded(trials) == encoded(trials[::-1])
    assert list(pd.read_csv(io.StringIO(encoded(trials))).theta.notna()) == [False, True, False]


def test_a_later_format_is_not_misread():
    with pytest.raises(InputError, match="newer binperc"):
        decoded(b"format,kind\n2,trial\n")
