import re

import pytest
from checkout import RESULTS

from binperc.paper.tables.formats import load
from binperc.paper.tables.latex import tabulars

NAMES = "capacity", "certificates", "numbers", "ogp_thresholds"
CAPACITY, CERTIFICATES, NUMBERS, OGP = (load(str(RESULTS / f"{name}.csv")) for name in NAMES)


def test_each_table_is_a_short_tabular():
    for text in tabulars(CAPACITY, CERTIFICATES, NUMBERS, OGP):
        assert r"\begin{tabular}" in text and 5 < text.count(r"\\") < 15


def test_text_stays_text_in_latex():
    mine = CERTIFICATES[:1].assign(schedule=r"a_b\input{x}%", origin="user", alpha=1e-7)
    cells = r"Yours: a\_b\textbackslash{}input\{x\}\% & $1\times10^{-7}$"
    assert cells in tabulars(CAPACITY, mine, NUMBERS, OGP)[1]


def test_a_macro_has_the_value_that_the_figures_draw():
    drawn = load(str(RESULTS / "landscape.csv")).query("curve == 'predicted_floor_as_run'")
    macros = (RESULTS / "latex/numbers.tex").read_text("utf-8")
    value = float(re.search(r"binpercPredictedFloorZero\D*([\d.]+)", macros)[1])
    assert value == pytest.approx(drawn.alpha[drawn.kappa == 0].item(), abs=5e-4)


def test_each_quoted_threshold_has_a_unit():
    measured = NUMBERS[NUMBERS.source.isin(["credited_thresholds.csv", "threshold_trends.csv"])]
    assert measured.dropna(subset="low").unit.notna().all()
    macros = (RESULTS / "latex/numbers.tex").read_text("utf-8")
    assert re.search(r"binpercWalkNegative.* % alpha \* kappa\^2 \* Phi", macros)
