import math

import pandas as pd

from binperc.tables.latex import booktabs


def claim_cells(**changes):
    row = {"where": "Theorem 1", "id": "a_b", "relation": "at least", "printed": 0.1, "target": 0.1}
    row |= {"computed": 0.0, "corrected": 0.1, "verdict": "differs"} | changes
    (text,) = booktabs({"claims": pd.DataFrame([row])})
    (line,) = [line for line in text.splitlines() if "Theorem 1" in line]
    return line.split(" & ")


def test_a_claim_shows_its_inequality_and_its_value_after_the_correction():
    assert claim_cells()[1:6] == [r"a\_b", r"$\geq$", "$0.1$", "$0$", "$0.1$"]


def test_an_inequality_of_our_own_is_not_shown_as_printed():
    assert claim_cells(target=0.5)[2] == ""
    assert claim_cells(printed=math.nan)[2:4] == ["", ""]


def test_text_stays_text_in_latex():
    row = {
        "schedule": r"a_b\input{x}%",
        "origin": "&",
        "alpha": 1e-7,
        "kappa0": 1.0,
        "conditions": 3,
        "certified": True,
    }
    (text,) = booktabs({"certificates": pd.DataFrame([row])})
    cells = r"a\_b\textbackslash{}input\{x\}\% & \& & $1\times10^{-7}$ & $1$ & $3$ & yes"
    assert cells + r" \tabularnewline" in text
