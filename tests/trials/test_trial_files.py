import io

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from binperc.errors import InputError
from binperc.trials.contents import decoded
from binperc.trials.lines import all_lines
from binperc.trials.trial_files import as_stamp, encoded, rounded, sealed

TRIAL = {"arm": "007", "kind": "trial", "options": {"a": [1, 'x,"y"']}, "N": 5, "bits": "00123456"}


@given(st.floats(allow_nan=False), st.integers(1, 10**200), st.booleans())
def test_a_trial_comes_back_as_it_was(margin, M, solved):
    trial = sealed(TRIAL | {"M": M, "trial": 0} | rounded({"min_margin": margin, "solved": solved}))
    assert decoded(encoded([trial]).encode()) == [trial]


def test_the_bytes_do_not_depend_on_the_order_and_one_solution_keeps_its_signs():
    trials = [TRIAL | {"trial": i, "solved": i > 0, "theta": "f", "digest": "d"} for i in range(3)]
    assert encoded(trials) == encoded(trials[::-1])
    assert list(pd.read_csv(io.StringIO(encoded(trials))).theta.notna()) == [False, True, False]


def test_a_later_format_is_not_misread():
    with pytest.raises(InputError, match="newer binperc"):
        decoded(b"format,kind\n3,trial\n")


def test_a_seal_survives_other_columns_another_order_and_dropped_signs():
    solved = TRIAL | {"solved": True, "theta": "xf0", "digest": "d"}
    trials = [sealed(solved | {"trial": i}) for i in range(2)]
    table = pd.read_csv(io.StringIO(encoded(trials)), dtype=str)
    other = table.assign(note="mine, all mine", violated="").iloc[::-1, ::-1]
    content = other.to_csv(index=False, lineterminator="\r\n").encode("utf-8-sig")
    assert decoded(content)[::-1] == decoded(encoded(trials).encode())


def test_a_bad_line_spoils_no_other():
    header, first, second = encoded([sealed(TRIAL | {"trial": i}) for i in range(2)]).splitlines()
    content = "\n".join([header, first, '2,"unclosed', "\xff\0", "9" + first[1:-1], second])
    lines = [line for line in all_lines(content.encode("latin-1")) if line.is_data]
    assert [line.trial.get("trial") for line in lines] == [0, None, None, 0, 1]
    with pytest.raises(InputError, match=r"a\.csv, lines 3, 4, 5: edited"):
        decoded(content.encode("latin-1"), "a.csv")


def test_no_stamp_looks_like_a_number_with_an_exponent():
    assert as_stamp("265e5358ab") == "265f5358" and as_stamp("4e87e688ab") == "4e87e688"
