"""The certified trees: against other computations, and a density 1% lower is refused."""

import csv
import itertools
import json
import math
from decimal import Decimal

import numpy as np
import pytest
from checkout import RESULTS
from flint import arb, ctx
from scipy.stats import multivariate_normal
from trees import by_level

from binperc.certify import hardness
from binperc.cli import main
from binperc.theory.tree import whole_tree

TABLE = RESULTS / "certified_hardness.csv"
ROWS = {int(row["kappa"]): row for row in csv.DictReader(TABLE.read_text().splitlines())}
SMALL = {
    "kappa": "0",
    "hard": "0.79",
    "sizes": "4",
    "overlaps": "0.645799 0.983032",
    "weights": "0.8384",
}


def tree(sizes, overlaps, weights):
    return hardness.Tree(sizes, *([Decimal(str(x)) for x in some] for some in (overlaps, weights)))


def test_the_table_has_each_margin():
    assert list(ROWS) == [-20, *range(-10, 4)] and float(ROWS[0]["hard"]) <= 0.769


@pytest.mark.parametrize(("kappa", "root"), [(-10, "annealed"), (-3, "annealed"), (0, "quenched")])
def test_a_density_is_just_above_floating_point_and_one_percent_less_is_refused(kappa, root):
    hard = float(ROWS[kappa]["hard"])
    assert 1 < hard / whole_tree(kappa, 3, root).alpha < 1.005
    assert not hardness.certify(ROWS[kappa] | {"hard": 0.99 * hard})


def test_one_leaf_gives_krauth_and_mezards_capacity():
    """Theirs is 0.8330786, at the overlap 0.56395. The theorem's second inequality asks less."""
    least = float(hardness.least_density(Decimal(0), tree([], [0.56395], [])))
    assert 0.8330786 < least < 0.8336


@pytest.mark.parametrize("h", [0, 0.7])
def test_psi_is_the_sum_over_all_signs(h):
    sizes, overlaps, weights = [6, 2], [0.2, 0.5, 0.9], [0.1, 0.8]
    Q, R = by_level(sizes, overlaps[1:], 1), by_level(sizes, weights, 0)
    signs = np.array(list(itertools.product([-1, 1], repeat=6)))
    exponents = (((signs @ R) * signs).sum(axis=1) - (R * Q).sum()) / 2 + h * signs.sum(axis=1)
    ours = hardness.psi(hardness.spin_weights(tree(sizes, overlaps, weights)), arb(h))
    assert float(ours) == pytest.approx(math.log(np.exp(exponents).sum()) / 6)


def test_the_count_bounds_an_enumeration():
    """Of the trees of four vectors with four signs, whose overlaps are at least those of Q."""
    Q = by_level([4, 2], [0.25, 0.5], 1)
    vectors = np.array(list(itertools.product([-1, 1], repeat=4)))
    tuples = vectors[np.array(list(itertools.product(range(16), repeat=4)))]
    count = (tuples @ tuples.mT >= 4 * Q).all(axis=(1, 2)).sum()
    bound = 16 * float(hardness.entropy(tree([4, 2], [0, 0.25, 0.5], [0.15, 0.45])))
    assert 0 < math.log(count) < bound < math.log(2**16)


def test_a_rows_cost_bounds_the_gaussian_integral_closely():
    Q = by_level([4, 2], [0.5, 0.9], 1)
    exact = math.log(multivariate_normal(cov=Q, seed=0).cdf(np.ones(4))) / 4
    with ctx.workprec(hardness.BALL_BITS):
        ours = float(hardness.row_exponent(Decimal(-1), tree([4, 2], [0, 0.5, 0.9], [0, 0])))
    assert exact - 1e-5 < ours < exact + 1e-4


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"sizes": "4.5"}, "whole number"),
        ({"sizes": "6 4", "overlaps": "0 0.5 0.9", "weights": "1 1"}, "whole multiple"),
        ({"overlaps": "0.9 0.6"}, "must rise"),
        ({"overlaps": "0.6 1"}, "must rise"),
        ({"overlaps": "-0.1 0.9"}, "must rise"),
        ({"weights": "-0.1"}, "each weight"),
        ({"weights": "1 1"}, "K weights"),
        ({"hard": "nan"}, "finite"),
        ({"easy": "0.5"}, "columns must be"),
    ],
)
def test_what_is_no_valid_tree_gets_one_error(tmp_path, change, cause, capsys):
    row = SMALL | change
    (path := tmp_path / "a.csv").write_text(f"{','.join(row)}\n{','.join(row.values())}\n")
    assert main(["certify", str(path)]) == 2 == hardness.main([str(path)])
    assert capsys.readouterr().err.count(cause) == 2


def test_the_command_judges_each_row(tmp_path, capsys):
    """In floating point, this tree is forbidden from 0.784382."""
    rows = [SMALL, SMALL.values(), (SMALL | {"hard": "0.784"}).values()]
    (tmp_path / "a.csv").write_text("".join(",".join(row) + "\n" for row in rows))
    assert main(["certify", str(tmp_path / "a.csv"), "--json"]) == 1
    assert [one["hard"] for one in json.loads(capsys.readouterr().out)["margins"]] == [True, False]


def test_a_new_margin_is_certified_and_its_files_pass_alone(tmp_path, capsys):
    assert main(["certify", "--kappa=-3.7", "--output", str(tmp_path), "--json"]) == 0
    (margin,) = json.loads(capsys.readouterr().out)["margins"]
    found = margin["densities"]
    assert found["easy"] < found["hard"] < found["gap"] < found["satisfiable"]
    assert main(["certify", str(tmp_path / "certified_landscape.csv")]) == 0
    assert main(["certify", "--kappa=-3.7", "--output", str(tmp_path)]) == 2
