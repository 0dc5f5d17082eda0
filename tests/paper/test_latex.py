import math
import re

import pandas as pd
from checkout import RESULTS

from binperc.paper.tables.formats import load
from binperc.paper.tables.latex import booktabs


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


def test_a_measured_threshold_counts_no_lucky_rounding_and_names_its_unit():
    measured = load(str(RESULTS / "measured_thresholds.csv"))
    row = measured.query("sweep == 'negative' and arm == 'proportional' and N == 180")
    assert row.threshold.item() > 10 * row.credited.item()
    (text,) = booktabs({"measured_thresholds": row})
    assert rf"$\alpha\kappa^2\Phi(\kappa)$ & ${row.credited.item():.3g}$" in text
    assert f"{row.threshold.item():.3g}" not in text


def test_no_quoted_number_counts_lucky_roundings_and_each_threshold_has_a_unit():
    numbers = load(str(RESULTS / "numbers.csv")).set_index("name")
    assert "measured_thresholds.csv" not in set(numbers.source)
    measured = numbers[numbers.source.isin(["credited_thresholds.csv", "threshold_trends.csv"])]
    assert measured.dropna(subset="low").unit.notna().all()
    macros = (RESULTS / "latex/numbers.tex").read_text("utf-8")
    assert re.search(r"binpercWalkNegative.* % alpha \* kappa\^2 \* Phi", macros)
