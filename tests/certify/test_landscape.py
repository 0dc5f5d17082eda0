"""The certified landscape: against other computations, and each density 1% beyond is refused."""

import csv
import itertools
import json
import math
import shutil

import mpmath
import pytest
from checkout import RESULTS
from flint import arb, ctx
from hypothesis import given
from hypothesis import strategies as st

from binperc import theory
from binperc.certify import landscape
from binperc.cli import main
from binperc.theory import ogp, second_moment

TABLE = RESULTS / "certified_landscape.csv"
ROWS = list(csv.DictReader(TABLE.read_text().splitlines()))
BEYOND = {"easy": 1.01, "gap": 0.99, "wide_gap": 0.99, "satisfiable": 1.01, "unsatisfiable": 0.99}
each_row = pytest.mark.parametrize("row", ROWS, ids=lambda row: row["kappa"])


def beyond(row, names):
    return row | {name: f"{float(row[name]) * BEYOND[name]:.6g}" for name in names}


@each_row
def test_each_density_is_within_a_thousandth_of_floating_point_and_on_its_safe_side(row):
    kappa = float(row["kappa"])
    gap = math.exp(ogp.optimal_threshold(kappa, "sharp").log_alpha)
    assert 1 < float(row["gap"]) / gap < 1.001
    assert 0.999 < float(row["satisfiable"]) / theory.alpha_second_moment(kappa) < 1
    assert 1 < float(row["unsatisfiable"]) / theory.alpha_first_moment(kappa) < 1.001


@each_row
def test_a_density_one_percent_beyond_each_is_refused(row):
    names = ["gap", "wide_gap", "satisfiable", "unsatisfiable"]
    verdict = landscape.certify(beyond(row | {"easy": ""}, names))
    assert not any(verdict[name] for name in names)


@pytest.mark.parametrize(
    "change", [{"eta": "0.01"}, {"c_family": "0.001"}, {"tilt": "5"}, {"m": "5"}]
)
def test_the_gap_holds_only_for_its_own_parameters(change):
    row = ROWS[1] | {"easy": ""}
    assert landscape.certify(row)["gap"] and not landscape.certify(row | change)["gap"]


@given(st.floats(-6, -0.5), st.floats(-1, 1))
def test_the_series_bounds_the_integral_and_is_sharp_for_moderate_overlaps(kappa, q):
    exact = math.expm1(second_moment.log_pair_ratio(q, kappa, second_moment.c_star(kappa)))
    with ctx.workprec(200):
        bound = q * q * float(landscape.growth_of_pairs(arb(kappa))(arb(abs(q))))
    assert exact <= bound * (1 + 1e-6) + 1e-14
    assert not 0.05 < q < 0.7 or bound == pytest.approx(exact, rel=1e-5)


def test_the_chance_of_a_rejection_agrees_with_mpmath():
    def rejected(z):
        return (1 - mpmath.ncdf((0.9**0.5 * z + 3) / 0.1**0.5) ** 6) * mpmath.npdf(z)

    with ctx.workprec(128):
        ours = float(landscape.rejection(arb(-3), 6, arb("0.9")))
    assert ours == pytest.approx(float(mpmath.quad(rejected, range(-12, 6))), rel=1e-7)


def test_the_count_bounds_an_enumeration():
    """Of the triples of vectors with four signs, whose overlaps are all at least a half."""
    vectors = list(itertools.product([-1, 1], repeat=4))
    count = sum(
        all(sum(map(int.__mul__, a, b)) >= 2 for a, b in itertools.combinations(triple, 2))
        for triple in itertools.product(vectors, repeat=3)
    )
    bounds = [4 * float(landscape.tuples(3, arb(0.5), arb(tilt))) for tilt in (0, 1, 2, 5)]
    assert math.log(count) < min(bounds) < bounds[0] == pytest.approx(math.log(2**12))


@pytest.fixture
def written(tmp_path):
    def write(row):
        shutil.copytree(RESULTS / "schedules", tmp_path / "schedules", dirs_exist_ok=True)
        (tmp_path / "a.csv").write_text(f"{','.join(row)}\n{','.join(row.values())}\n")
        return str(tmp_path / "a.csv")

    return write


def test_the_command_certifies_the_committed_table(capsys):
    assert main(["certify", str(TABLE), "--json"]) == 0
    margins = json.loads(capsys.readouterr().out)["margins"]
    assert [one["kappa"] for one in margins] == [*range(-2, -11, -1), -20]
    assert [one["kappa"] for one in margins if "easy" in one] == [-2, -3, -4, -5, -6]


@pytest.mark.parametrize("name", BEYOND)
def test_the_command_names_what_it_refuses(written, name, capsys):
    row = beyond(ROWS[1], [name])
    assert main(["certify", written(row)]) == 1
    (refused,) = (line for line in capsys.readouterr().out.splitlines() if "NOT" in line)
    assert row[name] in refused and ";" not in refused.replace("; in this order", "")
    assert landscape.main([written(row)]) == 1


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"kappa": "1"}, "kappa = 1 is out of range"),
        ({"gap": "many"}, "'gap' needs a number"),
        ({"beta": "nan"}, "beta = nan is out of range"),
        ({"eta": "0.99"}, "eta must be less than beta"),
    ],
)
def test_a_damaged_row_gets_one_error(written, change, cause, capsys):
    path = written(ROWS[1] | change)
    assert main(["certify", path]) == 2 == landscape.main([path])
    assert capsys.readouterr().err.count(cause) == 2


def test_densities_out_of_order_are_refused_though_each_holds(written):
    row = ROWS[1] | {"gap": "510"}
    assert landscape.certify(row, RESULTS) == dict.fromkeys(BEYOND, True) | {"order": False}
    assert landscape.main([written(row)]) == 1


@pytest.mark.parametrize("damage", [("easy", "Easy"), ("True\n", "True"), ("tilt", "eta")], ids=str)
def test_no_cell_goes_unchecked(tmp_path, damage):
    (tmp_path / "a.csv").write_text(TABLE.read_text().replace(*damage, 1))
    assert (
        main(["certify", str(tmp_path / "a.csv")]) == 2 == landscape.main([str(tmp_path / "a.csv")])
    )
