import gzip
import io
import json
import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from checkout import RESULTS

from binperc import theory
from binperc.cli import main

X = np.round(np.random.default_rng(0).standard_normal((6, 30)), 4)
LABELS = np.array([1, 0, 0, 1, 1, 0])
CSV = "".join(",".join(map(str, row)) + "\n" for row in X)
HEADER = ",".join(f"größe {i}" for i in range(30)) + "\n"
FLIPPED = X * (2 * LABELS - 1)[:, None]


def saved(save, array):
    buffer = io.BytesIO()
    save(buffer, array)
    return buffer.getvalue()


@pytest.fixture
def solve(tmp_path, capsys):
    def run(content, *more, name="données 1.csv"):
        path = tmp_path / name
        content(path) if callable(content) else path.write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        code = main(["solve", str(path), "--kappa", "0", "--json", *more])
        out, err = capsys.readouterr()
        return code, json.loads(out) if out else err

    return run


@pytest.mark.parametrize(
    "content",
    [
        CSV.encode("utf-8-sig"),
        CSV.replace(",", "\t").encode("utf-16"),
        CSV.replace(",", ";").replace(".", ","),
        "sep=;\n" + CSV.replace(",", ";"),
        CSV.replace("\n", "\r\n\r\n"),
        CSV.replace("\n", ",,\n") + ",,,\n",
        CSV.replace(",", "   "),
        CSV.replace(",", ", ").replace("-", "−"),
        ("Run of March, 2026\n\n" + HEADER + CSV).encode("cp1252"),
        "# a comment\n" + CSV,
        lambda path: pd.DataFrame(X).add_prefix("x").to_csv(path),
        lambda path: pd.DataFrame(X).add_prefix("x").to_csv(path, index=False, decimal=","),
        lambda path: pd.DataFrame(X).to_csv(path),
        lambda path: np.savetxt(path, X),
        lambda path: np.savetxt(path, X, delimiter=",", header=HEADER.strip(), encoding="utf-8"),
        "".join(" ".join(f"{x:.6e}".replace("e", "D") for x in row) + "\n" for row in X),
        gzip.compress(CSV.encode()),
        lambda path: pd.DataFrame(X).add_prefix("x").to_csv(path, index_label="Unnamed: 0"),
        lambda path: pd.DataFrame(X, list("abcdef")).add_prefix("x").to_csv(path, index_label="id"),
        lambda path: (
            pd.DataFrame(X, list("123456"))
            .add_prefix("V")
            .to_csv(path, sep=" ", index_label=False, quoting=2)
        ),
        lambda path: scipy.io.savemat(path, {"A": X, "note": "ignore me"}, appendmat=False),
        lambda path: path.write_bytes(gzip.compress(saved(scipy.io.mmwrite, X))),
        saved(scipy.io.mmwrite, scipy.sparse.coo_array(X)),
        saved(scipy.sparse.save_npz, scipy.sparse.csr_array(X)),
    ],
)
def test_text_as_people_save_it(solve, content):
    code, clean = solve(lambda path: np.save(path, X), name="x.npy")
    assert code == 0 and (X @ clean["theta"]).min() >= 0
    assert solve(content) == (0, clean)


@pytest.mark.parametrize(
    ("content", "options", "name"),
    [
        (lambda path: np.savez(path, X=FLIPPED, y=LABELS), [], "x.npz"),
        (
            lambda path: np.save(path, np.c_[2 * LABELS - 1, FLIPPED]),
            ["--labels", "first"],
            "x.npy",
        ),
        (
            lambda path: np.savetxt(path, np.c_[FLIPPED, LABELS], delimiter="\t"),
            ["--labels", "last"],
            "x.tsv",
        ),
        (
            lambda path: pd.DataFrame(FLIPPED).add_prefix("x").assign(Label=LABELS).to_csv(path),
            [],
            "x.csv",
        ),
        (lambda path: pd.DataFrame(FLIPPED).assign(y=LABELS).to_csv(path), [], "x.csv"),
        (lambda path: np.save(path, np.c_[FLIPPED, LABELS + 1]), ["--labels", "31"], "x.npy"),
        (lambda path: np.savez(path, X=FLIPPED, y=np.array(["M", "R"])[LABELS]), [], "x.npz"),
        (lambda path: scipy.io.savemat(path, {"X": FLIPPED, "y": LABELS}), [], "x.mat"),
        *(
            (
                lambda path, y=y: (
                    pd.DataFrame(FLIPPED).assign(z=y).to_csv(path, header=False, index=False)
                ),
                [],
                "x.csv",
            )
            for y in (LABELS == 1, np.array(["M", "R"])[LABELS], np.array(["poor", "good"])[LABELS])
        ),
    ],
)
def test_labels_flip_their_rows(solve, content, options, name):
    assert solve(content, *options, name=name) == (0, solve(CSV)[1] | {"labelled": True})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no rows"),
        ("1.5,2\n3\n", "line 2: 1 values"),
        ("1.5,,2\n3,4,5\n", "line 1, column 2"),
        ("1.5,2\n3,nan\n", "line 2, column 2: 'nan'"),
        ("1.5,2x\n3,4\n", "--skip-rows 1"),
        ("1.5;2,5\n3.5;4\n", "decimal point"),
        ("1,234;2\n3;4,500\n", "--decimal comma"),
        ("1,25\n-3,75\n", "--delimiter comma"),
        ("0,1,2\n.5,.25,1\n", "--skip-rows"),
        (".5,1\n.3,0\n.2,1\n.9,1\n", "--labels last"),
        ("a,b,label\n1.5,2,\n", "'label' should hold labels, and is empty"),
        ("a,b,c\n1.5,2\n", "2 values, under 3 headings"),
        ("1e999,1\n", "finite"),
        ("1,2,3\n.5,.25,1\n", "may be a header"),
        ("+1 1:0.5 3:2\n-1 2:0.1\n", "LIBSVM"),
        ("@relation a\n@data\n1,2\n", "ARFF"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"PAR1\0\0", "Parquet"),
        (gzip.compress(CSV.encode())[:200], "damaged"),
        ("%%MatrixMarket matrix coordinate real general\n900000 900000 1\n1 1 1\n", "--max-gb"),
        ("a,b,label\n.5,.1,x\n.2,.3,y\n.1,.9,z\n", "3 different values"),
        (pickle.dumps(X), "never loaded"),
        (b"\x93NUMPY\x01\x00", "damaged"),
    ],
)
def test_bad_or_ambiguous_files_get_one_line(solve, content, message):
    code, error = solve(content)
    assert code == 2 and message in error and error.count("\n") == 1


def test_an_option_settles_an_ambiguity(solve):
    assert solve("1,25\n3,75\n", "--decimal", "comma")[1]["min_margin"] == 1.25
    assert solve("0,1,2\n.5,.25,1\n", "--skip-rows", "1")[1]["M"] == 1
    assert solve("0,1,2\n.5,.25,1\n", "--skip-rows", "0")[1]["M"] == 2


def test_pickled_objects_are_not_loaded(solve, tmp_path):
    class Marker:
        def __reduce__(self):
            return (tmp_path / "loaded").touch, ()

    code, error = solve(lambda path: np.save(path, np.array([[Marker()]])), name="x.npy")
    assert code == 2 and "pickled" in error and not (tmp_path / "loaded").exists()


def test_exit_codes_and_output(solve, tmp_path):
    out = tmp_path / "theta.txt"
    code, facts = solve(CSV, "--output", str(out))
    assert code == 0 and np.loadtxt(out).tolist() == facts["theta"]
    assert solve("1.0,2\n-1,-2\n", "--output", str(out))[0] == 2
    assert np.loadtxt(out).tolist() == facts["theta"]
    assert solve("1.0,2\n-1,-2\n", "--output", str(out), "--force")[0] == 1
    assert "input file" in solve(CSV, "--output", str(tmp_path / "données 1.csv"), "--force")[1]
    assert main(["solve", str(tmp_path / "absent.csv"), "--kappa", "0"]) == 2


@pytest.mark.parametrize(
    ("kappa", "names"),
    [
        ("-6e0", {"second_moment", "ogp_paper", "ogp_exact", "ogp_sharp", "tree_annealed", "hard"}),
        ("0", {"lp", "schedule", "hard", "floor", "tree-amp"}),
        ("8", {"lp", "floor"}),
    ],
)
def test_thresholds_that_apply(capsys, kappa, names):
    assert main(["thresholds", "--kappa", kappa, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert set(found) == names | {
        "kappa",
        "barrier",
        "capacity",
        "certified",
        "provable",
        "first_moment",
        "stojnic",
    } | {f"predicted_{policy}" for policy in ("proportional", "adaptive", "floor")}
    assert found["stojnic"] == theory.alpha_stojnic(float(kappa))
    assert found["barrier"] < found["capacity"] < found["first_moment"]
    if kappa == "0":
        quoted = pd.read_csv(RESULTS / "numbers.csv").set_index("name").text
        for name in ("barrier", "capacity", "hard", "certified"):
            assert found[name] == pytest.approx(float(quoted[f"at-zero-{name}"]), abs=5e-4)


@pytest.mark.parametrize(
    "arguments",
    [
        ["thresholds", "--kappa", "-99"],
        ["thresholds", "--kappa", "nan"],
        ["solve"],
        [],
        ["reproduce", "qiuck"],
    ],
)
def test_bad_arguments(capsys, arguments):
    assert main(arguments) == 2
    assert capsys.readouterr().err.count("\n") == 1
