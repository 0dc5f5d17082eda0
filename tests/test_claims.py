import copy
import re
from pathlib import Path

import pandas as pd
import pytest

from binperc.claims.ledger import ledger
from binperc.claims.verdicts import require_unchanged
from binperc.config.printed import paper_values
from binperc.errors import InputError
from binperc.printed import printed_schedules
from binperc.tables import schedules
from binperc.tables.formats import read_csv
from binperc.tables.latex import booktabs

RESULTS = Path(__file__).parent.parent / "results"


@pytest.fixture
def tables():
    return {path.stem: read_csv(path.read_bytes()) for path in RESULTS.glob("*.csv")}


def verdicts(tables, claims=None):
    table = ledger(claims or paper_values()["claims"], tables)[0]
    return table.set_index("id", drop=False)


def build_check(table, strict):
    return require_unchanged(table, strict)


def test_every_theorem_and_lemma_has_a_row():
    counts = {"1": 5, "2": 4, "3": 23, "4": 11, "A": 2}
    numbered = {f"{section}.{i}" for section, last in counts.items() for i in range(1, last + 1)}
    places = " ".join(claim["where"] for claim in paper_values()["claims"])
    assert set(re.findall(r"(?:Theorem|Lemma|Proposition) (\w\.\d+)", places)) == numbered


def test_known_differences_do_not_fail_the_build(tables):
    table = verdicts(tables)
    assert "differs" in set(table.verdict)
    assert build_check(table, strict=True)


@pytest.mark.parametrize(
    ("name", "printed", "verdict"),
    [
        ("tight_005", 0.96, "differs"),
        ("capacity_zero", 0.85, "differs"),
        ("alpha0", 1.008485, "reproduced"),
        ("slack_010", 1.9, "differs"),
    ],
)
def test_a_changed_printed_value_turns_its_verdict(tables, name, printed, verdict):
    claims = copy.deepcopy(paper_values()["claims"])
    next(claim for claim in claims if claim["id"] == name)["printed"] = printed
    table = verdicts(tables, claims)
    assert table.verdict[name] == verdict
    with pytest.raises(InputError, match=f"{name}.*column verdict"):
        build_check(table, strict=False)


def test_a_corrupted_schedule_entry_turns_its_verdict(tables):
    fields = {name: one.model_dump() for name, one in printed_schedules().items()}
    fields["printed-0.05"]["c"][6] = 5.0
    tables["schedule_verdicts"] = schedules.verdicts(fields, {})
    assert list(verdicts(tables).verdict[["proved_005", "rounds_005"]]) == ["differs"] * 2


def test_absent_evidence_is_never_a_pass(tables):
    table = verdicts({name: frame.iloc[:0] for name, frame in tables.items()})
    assert set(table.verdict) == {"not evaluated", "proof only"}
    assert build_check(table, strict=False)
    with pytest.raises(InputError, match="not evaluated"):
        build_check(table, strict=True)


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
    assert r"a\_b\textbackslash{}input\{x\}\% & \& & $1\times10^{-7}$ & $1$ & $3$ & yes \\" in text
