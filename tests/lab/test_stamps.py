"""A stored trial is the outcome of the code that its stamp names, or there is an error."""

import functools
import importlib
import importlib.util
import os
import shutil
import subprocess
import sys
import sysconfig
import threading
import warnings
from pathlib import Path

import pandas as pd
import pytest
from researcher import GRID, VOTE, cell, script

import binperc
from binperc.errors import LIBRARY
from binperc.lab.workers.values import Reach

MINE = """import numpy as np
SIGN = 1
MEMO = {}
def vote(X, kappa, seed):
    MEMO[seed] = 1
    return np.where(SIGN * vote.sign * X.sum(axis=0) < 0, -1, 1)
vote.sign = 1
"""


def write(name, text):
    """With the same time as before, as after an edit within one second."""
    path = Path(name)
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)
    os.utime(path, (1e9, 1e9))
    importlib.invalidate_caches()


@pytest.fixture
def solved(counting):
    """How many of a function's trials are solved, and how many ran. A resume runs two again."""

    def sweep(function):
        trials = binperc.sweep({"a": function}, resume="r.csv", executor=counting, **GRID)
        assert len(pd.read_csv("r.csv")) == 6
        return trials.solved.sum(), counting.ran()

    return sweep


def test_an_edit_without_a_reload_is_named_and_stores_nothing(solved, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    write("mine.py", MINE.replace("< 0", "> 0"))
    mine = importlib.import_module("mine")
    write("mine.py", MINE)
    with pytest.raises(ValueError, match=r"mine\.vote is not what mine\.py says.*reload"):
        solved(mine.vote)
    assert not Path("r.csv").exists()
    # The stale byte code is still there, and the worker must not take it.
    exec(compile(MINE, mine.__file__, "exec"), vars(mine))
    assert solved(mine.vote) == (3, 6)


def test_a_value_set_from_outside_reaches_the_workers_and_their_stamp(solved):
    write("mine.py", MINE.replace("SIGN *", "SIGN * MEMO.get('sign', 1) *"))
    mine = importlib.import_module("mine")
    assert solved(mine.vote) == (3, 6)
    mine.SIGN = -1
    assert solved(mine.vote) == (0, 6)
    mine.SIGN, mine.MEMO["sign"] = 1, -1
    assert solved(mine.vote) == (0, 6)
    mine.MEMO.clear()
    assert solved(mine.vote) == (3, 2)


def test_a_value_that_cannot_be_sent_is_named(solved):
    write("mine.py", MINE)
    mine = importlib.import_module("mine")
    mine.MEMO["lock"] = threading.Lock()
    with pytest.raises(ValueError, match=r"mine\.MEMO .* cannot be sent.*as an option"):
        solved(mine.vote)


def test_each_trial_has_its_own_copy_of_a_function_and_its_options(solved):
    popping = cell(VOTE.replace("sign=1", "signs").replace("sign *", "signs.pop() *"))
    assert solved(functools.partial(popping, signs=[1])) == (3, 6)


LATE = """import numpy as np
def vote(X, kappa, seed):
    from package.deep import sign
    return np.where(sign.SIGN * X.sum(axis=0) < 0, -1, 1)
"""


def test_a_submodule_that_is_imported_inside_the_function_counts(solved, capsys):
    for name in ("package/__init__.py", "package/deep/__init__.py"):
        write(name, "")
    write("package/deep/sign.py", "SIGN = +1")
    assert solved(cell(LATE)) == (3, 6)
    write("package/deep/sign.py", "SIGN = -1")
    assert solved(cell(LATE)) == (0, 6)
    assert "package.deep.sign has changed, so 6 trials move to" in capsys.readouterr().err
    write("package/deep/sign.py", "SIGN = +1  # As it was.")
    assert solved(cell(LATE)) == (3, 2)
    importlib.import_module("package.deep.sign").SIGN = -1
    assert solved(cell(LATE))[0] == 0


def test_a_file_that_a_method_names_counts_with_what_it_imports(solved):
    write("helper.py", "SIGN = +1")
    write("vote.py", "from helper import SIGN\n" + VOTE.replace("sign=1", "sign=SIGN"))
    assert [solved("vote.py:vote"), solved("vote.py:vote")] == [(3, 6), (3, 2)]
    write("helper.py", "SIGN = -1")
    assert solved("vote.py:vote") == (0, 6)


def test_a_module_loaded_by_its_path_and_then_left_behind(solved):
    write(
        "elsewhere/solver.py",
        "import time\nSTART = time.time()\n" + MINE.replace("= 1\n    ret", "= START\n    ret"),
    )
    spec = importlib.util.spec_from_file_location("by_path", "elsewhere/solver.py")
    sys.modules["by_path"] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    Path("other").mkdir()
    os.chdir("other")
    assert [solved(module.vote), solved(module.vote)] == [(3, 6), (3, 2)]


def test_a_value_from_the_environment_counts(solved, monkeypatch):
    write("mine.py", "import os\n" + MINE.replace("SIGN = 1", "SIGN = int(os.environ['SIGN'])"))
    for sign, expected in (("1", 3), ("-1", 0)):
        monkeypatch.setenv("SIGN", sign)
        assert solved(importlib.reload(importlib.import_module("mine")).vote) == (expected, 6)


def test_a_file_that_the_solver_reads_counts_and_one_that_it_writes_does_not(solved, capsys):
    logging = "    open('log.txt', 'a').write('.')\n    open('log.txt').read()\n    return"
    source = VOTE.replace("sign *", "np.loadtxt('sign.txt') *").replace("    return", logging)
    write("sign.txt", "1")
    assert [solved(cell(source)), solved(cell(source))] == [(3, 6), (3, 2)]
    write("sign.txt", "-1")
    assert solved(cell(source)) == (0, 6) and "sign.txt has changed" in capsys.readouterr().err


def test_what_no_stamp_sees_is_found_by_the_trials_that_run_again(solved, monkeypatch):
    function = cell("import os\n" + VOTE.replace("sign *", "int(os.popen('echo $SIGN').read()) *"))
    for sign, expected in (("1", 3), ("-1", 0), ("1", 3)):
        monkeypatch.setenv("SIGN", sign)
        assert solved(function)[0] == expected == pd.read_csv("r.csv").solved.sum()


def test_a_solver_that_does_not_repeat_is_stopped_unless_its_arm_says_so(solved):
    unseeded = cell(
        "import numpy as np\nf = lambda X, k, s: np.random.default_rng().choice([-1, 1], 40)", "f"
    )
    first = solved(unseeded)[0]
    with pytest.raises(ValueError, match=r'two runs of this trial differ.*"repeats": False'):
        solved(unseeded)
    arm = {"method": unseeded, "repeats": False}
    assert solved(arm)[0] == first and solved(arm) == (first, 0)


def test_a_library_counts_by_its_distributions_version_and_is_taken_from_our_path(
    solved, monkeypatch
):
    def install(version, sign):
        shutil.rmtree("site-packages", ignore_errors=True)
        write("site-packages/tool.py", f"SIGN = {sign}")
        info = f"site-packages/tool-{version}.dist-info"
        write(f"{info}/METADATA", f"Name: tool\nVersion: {version}\n")
        write(f"{info}/RECORD", "tool.py,,\n")

    function = cell(VOTE.replace("sign *", "__import__('tool').SIGN *"))
    install("1.0", 1)
    monkeypatch.syspath_prepend(Path("site-packages").absolute())
    assert solved(function) == (3, 6)
    install("2.0", -1)
    assert solved(function) == (0, 6)


def test_an_edit_in_mid_sweep_is_named():
    """The first trial edits the helper and dies, so the next worker loads the new one."""
    write("helper.py", "SIGN = 1")
    source = """import os, pathlib
def f(X, kappa, seed):
    import helper
    if helper.SIGN == 1 and seed:
        pathlib.Path("helper.py").write_text("SIGN = 2")
        os._exit(1)
    return [1] * 40
"""
    with pytest.raises(ValueError, match="helper was edited during the sweep"):
        binperc.sweep({"a": cell(source, "f")}, on_error="unsolved", **GRID)


EXTENSION = """#include <Python.h>
int sign(void) { return SIGN; }
static PyObject *get(PyObject *self, PyObject *none) { return PyLong_FromLong(SIGN); }
static PyMethodDef methods[] = {{"sign", get, METH_NOARGS, NULL}, {NULL}};
static PyModuleDef module = {PyModuleDef_HEAD_INIT, "compiled", NULL, -1, methods};
PyMODINIT_FUNC PyInit_compiled(void) { return PyModule_Create(&module); }
"""
ORDINARY = """
import ctypes, dataclasses, functools, logging, random, sys, warnings
from random import choice
import numba, numpy as np
from scipy.stats import norm
import binperc, compiled

warnings.simplefilter("error", UserWarning)
log = logging.getLogger(__name__)
library = ctypes.CDLL("./plain.so")
library.sign.argtypes = []
direct = ctypes.CDLL("libm.so.6").modf
direct.restype = ctypes.c_double
direct.argtypes = [ctypes.c_double, ctypes.POINTER(ctypes.c_double)]
vector = np.ctypeslib.ndpointer(float, ndim=1, flags="C")
frozen = norm(0, 2)

@functools.cache
def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)

@numba.njit("float64(float64[:, ::1])", fastmath=False)
def corner(X):
    return X[0, 0]

@numba.njit
def coins(N):
    return np.sign(np.random.random(N) - 0.5)

@dataclasses.dataclass
class Voter:
    words: frozenset
    def __call__(self, X, kappa, seed):
        log.info("voting")
        print("A print disturbs nothing.")
        vector.from_param(X[0])
        return vote(X, fibonacci(2) + direct(0.0, ctypes.c_double()))

def vote(X, sign):
    return np.where(sign * X.sum(axis=0) < 0, -1, 1)

arms = {
    "object": Voter(frozenset("abcdef")),
    "numba": lambda X, kappa, seed: vote(X, abs(corner(X))),
    "scipy": lambda X, kappa, seed: vote(X, norm.cdf(0) + frozen.cdf(0)),
    "global": lambda X, kappa, seed: [choice([-1, 1]) * np.random.choice([-1, 1]) for _ in X.T],
    "coins": lambda X, kappa, seed: coins(X.shape[1]),
    "ctypes": lambda X, kappa, seed: vote(X, library.sign()),
    "extension": lambda X, kappa, seed: vote(X, compiled.sign()),
}
trials = binperc.sweep(arms, kappa=0, sizes=40, loads=0.05, trials=3, cores=1, resume="r.csv")
print(trials.groupby("arm").solved.sum().drop(["global", "coins"]).to_json())
"""


def test_ordinary_code_resumes_in_a_new_python_until_it_is_compiled_anew():
    def build(name, sign):
        include = sysconfig.get_path("include")
        command = [
            "cc",
            "-shared",
            "-fPIC",
            f"-I{include}",
            f"-DSIGN={sign}",
            "-xc",
            "-",
            "-o",
            name,
        ]
        subprocess.run(command, input=EXTENSION.encode(), check=True)

    build("compiled.so", 1)
    build("plain.so", 1)
    assert ":0" not in script(ORDINARY).stdout
    stored = Path("r.csv").read_bytes()
    assert "trial/s" not in script(ORDINARY).stderr and Path("r.csv").read_bytes() == stored
    build("compiled.so", -1)
    assert '"ctypes":3,"extension":0' in script(ORDINARY).stdout
    build("plain.so", -1)
    assert '"ctypes":0,"extension":0' in script(ORDINARY).stdout


def test_what_cannot_be_sent_or_loaded_is_named():
    locked = cell("import threading\nlock = threading.Lock()\nf = lambda X, k, s: lock", "f")
    with pytest.raises(ValueError, match=r"arm 'a': .* cannot be sent to a worker \(TypeError"):
        binperc.sweep({"a": locked}, **GRID)
    write("mine.py", VOTE)
    mine = importlib.import_module("mine")
    write("mine.py", "1 / 0")
    with pytest.raises(ValueError, match=r"arm 'a' cannot be loaded .*mine\.py, line 1"):
        binperc.sweep({"a": mine.vote}, on_error="unsolved", **GRID)


BASE = """import numba, numpy as np
from scipy.special import erf, ndtr
T = 1
W = np.ones(3)
S = {"a", "b"}
G = erf
@numba.njit(fastmath=False)
def helper(x):
    return x + 1
class C:
    def go(self):
        return 1
def f(X, k, s, steps=5):
    return [helper(T) * W + C().go() + G(np.random.normal(loc=50)) for _ in S]
f.rate = 1
"""


def digest_of(function):
    return str(Reach().of(function))


@pytest.mark.parametrize(
    ("old", "new", "is_same"),
    [
        ("steps=5):", 'steps=5):\n    """Words."""', True),
        ("def f(", "UNUSED = 2\n\n\ndef f(", True),
        ('"a", "b"', '"b", "a"', True),
        ('"a", "b"', '"a", "c"', False),
        ("T = 1", "T = 2", False),
        ("np.ones", "np.zeros", False),
        ("G = erf", "G = ndtr", False),
        ("x + 1", "x - 1", False),
        ("return 1", "return 2", False),
        ("steps=5", "steps=6", False),
        ("loc=50", "size=50", False),
        ("rate = 1", "rate = 2", False),
        ("fastmath=False", "fastmath=True", False),
    ],
)
def test_the_digest_of_a_live_function(old, new, is_same):
    assert (digest_of(cell(BASE, "f")) == digest_of(cell(BASE.replace(old, new), "f"))) == is_same


def test_a_partial_and_a_closure_count_with_their_values():
    f = cell(BASE, "f")
    assert len({digest_of(functools.partial(f, steps=n)) for n in (1, 2, 1)}) == 2

    def closure(value):
        return lambda X, kappa, seed: value

    assert len({digest_of(closure(n)) for n in (1, 2, 1)}) == 2


def test_a_library_is_told_from_a_users_file():
    libraries = warnings.__file__, pd.__file__, binperc.__file__, r"C:\Py\Lib\site-packages\a.py"
    assert all(map(LIBRARY.search, libraries))
    assert not any(map(LIBRARY.search, (__file__, "/home/me/lib/python/mine.py")))
