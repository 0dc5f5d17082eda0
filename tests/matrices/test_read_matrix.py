"""Files that are easy to misread, through the public reader."""

import bz2
import re
import struct

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given, settings
from hypothesis import strategies as st

from binperc import read_matrix

COORDINATES = "%%MatrixMarket matrix coordinate real general\n"
TRIPLETS = "2 2 3\n1 1 0.25\n2 1 -4\n2 2 1.5\n"
X = np.round(np.random.default_rng(0).standard_normal((8, 3)), 2)
SIGNS = np.sign(np.random.default_rng(1).standard_normal((8, 6))).astype(int)


def text(values, mark=","):
    return "".join(mark.join(map(str, row)) + "\n" for row in values)


@pytest.fixture
def read(tmp_path):
    def run(content, **options):
        (tmp_path / "x").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_matrix(str(tmp_path / "x"), **options)

    return run


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("%%MatrixMarket matrix array real general\n1 2\n2.5D-02\n1d3\n", [[0.025, 1000]]),
        (COORDINATES.replace("real", "integer") + "1 2 1\n1 2 1e+16\n", [[0, 1e16]]),
        (COORDINATES + "%\n\n1 1 1\n1 1 -0.5 ", [[-0.5]]),
        (COORDINATES + "1 2 0\n", [[0, 0]]),
        (COORDINATES[1:] + TRIPLETS, [[0.25, 0], [-4, 1.5]]),
        ((COORDINATES + TRIPLETS).encode("utf-16"), [[0.25, 0], [-4, 1.5]]),
        ("K,Na,Ca\n" + text(X), X),
        ("a,b,c,notes\n" + text(X).replace("\n", ",\n"), X),
        ("a|b|c|\n" + text(X, "|").replace("\n", "|\n"), X),
        ("a,class\n.5,none\n.25,mild\n2,none\n", [[0.5], [-0.25], [2]]),
        ("refractive index,NO,c\n" + text(X), X),
        ("id,body index,b,label\n1,.5,2.5,1\n2,.4,.3,0\n", [[0.5, 2.5], [-0.4, -0.3]]),
        *((bz2.compress(text(X).encode(), level), X) for level in (1, 5, 9)),
    ],
)
def test_right_values(read, content, expected):
    found = read(content)
    assert np.array_equal(found, expected) and found.flags.writeable


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (COORDINATES + "1 2 2\n1 1 0,5\n1 2 1\n", "line 3, column 3: '0,5'"),
        (COORDINATES + "1 1 1\n1 1 0.5x\n", "'0.5x' is not a number"),
        (COORDINATES + "2 2 1\n3 1 0.5\n", "entry 1 lies outside"),
        (COORDINATES + "2 2 2\n1 1 0.5\n", "1 entries do not fit"),
        (COORDINATES, "not the sizes"),
        (COORDINATES.replace("general", "symmetric") + "2 2 2\n1 2 1\n2 1 1\n", "both sides"),
        (COORDINATES.replace("matrix", "vector") + "3 1\n1 0.5\n", "vector.* is no Matrix Market"),
        (COORDINATES.replace("real", "complex") + "1 1 1\n1 1 1 1\n", "of a real matrix"),
        (TRIPLETS, "lost its banner"),
        (COORDINATES.replace("xM", "") + TRIPLETS, "lost its banner"),
        ("# Created by Octave\n# name: A\n# type: sparse matrix\n" + TRIPLETS, "Octave"),
        ("0,1,2,3,4,0\n" + text(SIGNS), "may be a header"),
        ("500,520,560\n" + text(X), "may be a header"),
        ("901.5,903.25,906.5\n" + text(X), "may be a header"),
        ("s1,s2,s3,s4,s5,verdict\n" + text(SIGNS), "--labels verdict"),
        ("a,label\n.5,yes\n.3,NA\n", "missing label"),
        ("a,split\n.5,train\n.3,test\n.2,train\n", "--drop split"),
        (text(X, "   ").replace("\n", '\t"sample a"\n'), "mixes the delimiters space and tab"),
        ("1:2\n", "no rows of numbers: .*'1:2'"),
    ],
)
def test_refusals_name_their_cause(read, content, cause):
    with pytest.raises(ValueError, match=cause):
        read(content)


def test_bad_options_structs_and_damaged_indices(read, tmp_path):
    with pytest.raises(ValueError, match="unknown option 'label'"):
        read(text(X), label="last")
    scipy.io.savemat(tmp_path / "s.mat", {"s": {"X": X}})
    with pytest.raises(ValueError, match="only structs"):
        read_matrix(tmp_path / "s.mat")
    damaged = scipy.sparse.csr_array(X)
    damaged.indices[0] = 10**9
    scipy.sparse.save_npz(tmp_path / "d.npz", damaged)
    with pytest.raises(ValueError, match="indices"):
        read_matrix(tmp_path / "d.npz")


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
@pytest.mark.parametrize("layout", [np.asarray, scipy.sparse.coo_array])
def test_what_scipy_writes_is_read_back(tmp_path, symmetry, layout):
    square = X[:3]
    matrix = {"general": X, "symmetric": square + square.T}.get(symmetry, square - square.T)
    scipy.io.mmwrite(tmp_path / "x.mtx", layout(matrix), symmetry=symmetry)
    assert np.array_equal(read_matrix(tmp_path / "x.mtx"), matrix)


@pytest.mark.parametrize("values", [lambda x: x, np.sign, lambda x: np.abs(np.sign(x))])
def test_sparse_matrices_raise_no_question(read, values):
    for seed in range(30):
        rng = np.random.default_rng(seed)
        shape, density = rng.integers(10, 120, 2), rng.uniform(0.02, 0.3)
        sparse = values(rng.standard_normal(shape) * (rng.random(shape) < density))
        assert np.array_equal(read(text(sparse)), sparse)


@settings(max_examples=150)
@given(st.integers(0, 10**6), st.sampled_from(["names", "numbers", "none"]))
def test_following_the_advice_gives_the_intended_matrix(tmp_path_factory, seed, header):
    """A user who knows each column's role takes the option of each question that is true."""
    rng, M = np.random.default_rng(seed), 30
    frame = pd.DataFrame(rng.standard_normal((M, 7)), columns=list("abcdefg"))
    extras = {"id": np.arange(M), "age": rng.permutation(M) + 20, "sex": np.arange(M) % 2}
    for name in rng.permutation(list(extras))[: rng.integers(4)]:
        frame.insert(int(rng.integers(frame.shape[1])), str(name), extras[name])
    y = rng.permutation(np.arange(M) % 2 * 2 - 1)
    intended = frame.drop(columns="id", errors="ignore").to_numpy() * y[:, None]
    frame["label"], roles = y, {"id": "drop", "label": "labels"}
    path = tmp_path_factory.mktemp("advice") / "x.csv"
    numbers = [str(i) for i in range(frame.shape[1])]
    frame.to_csv(path, index=False, header={"names": True, "numbers": numbers}.get(header, False))
    options = {"drop": [], "keep": []}
    for _ in range(6):
        try:
            assert read_matrix(path, **options) == pytest.approx(intended)
            return
        except ValueError as question:
            offered = re.findall(r"--([a-z-]+) ([\w+]+)", str(question))
            if offered[0][0] == "skip-rows":
                options["skip_rows"] = int(offered[header != "numbers"][1])
                continue
            column = frame.columns[int(re.search(r"column (\d+)", str(question))[1]) - 1]
            role = roles.get(column, "keep")
            value = dict(offered)[role]
            options[role] = value if role == "labels" else [*options[role], value]
    pytest.fail("the questions do not end")


def test_a_damaged_matlab_file_cannot_take_the_process_down(read, tmp_path):
    scipy.io.savemat(tmp_path / "x.mat", {"X": X})
    content = bytearray((tmp_path / "x.mat").read_bytes())
    # The type of the entries, which SciPy uses as an index without a check.
    content[177] = 127
    with pytest.raises(ValueError, match="is damaged"):
        read(bytes(content))


def matlab_object(name):
    """As MATLAB saves a table: a variable of class 17, which SciPy cannot describe."""

    def element(kind, content):
        return struct.pack("<II", kind, len(content)) + content + b"\0" * (-len(content) % 8)

    def flags(number):
        return element(6, struct.pack("<II", number, 0))

    sizes = element(5, struct.pack("<ii", 1, 1))
    handle = element(14, flags(13) + sizes + element(1, b"") + element(6, struct.pack("<I", 1)))
    names = b"".join(element(1, word) for word in (name, b"MCOS", b"table"))
    return element(14, flags(17) + names + handle)


def test_a_matlab_object_is_no_matrix_and_hides_none(read, tmp_path):
    scipy.io.savemat(tmp_path / "m.mat", {"X": X})
    content = (tmp_path / "m.mat").read_bytes()
    header, variable = content[:128], content[128:]
    assert np.array_equal(read(header + matlab_object(b"when") + variable), X)
    # MATLAB keeps what its objects and functions need in a last variable, which has no name.
    workspace = variable.replace(b"\1\0\1\0X\0\0\0", b"\1\0\0\0\0\0\0\0")
    assert workspace != variable
    with pytest.raises(ValueError, match="holds no matrix"):
        read(header + matlab_object(b"when") + workspace)
