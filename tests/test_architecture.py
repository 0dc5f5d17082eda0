import sys

import pytest

from binperc.trials.files.locations import PACKAGE
from binperc.trials.fingerprint import code, read

# A layer may import those before it, and never those after.
LAYERS = [
    *("errors", "machine", "named", "arrays", "deadline", "streams", "fields"),
    *("theory", "lp", "rounding", "solvers"),
    *("certify", "experiments", "files", "tables", "claims", "plots", "matrices", "config"),
    *("cache", "report", "pipeline", "verify", "lab", "commands", "cli", "__main__"),
]
MATHEMATICS = set(LAYERS[: LAYERS.index("certify")]) - {"machine", "named"}
MODULES = sorted(
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
    for path in PACKAGE.rglob("*.py")
)[1:]


def layer(module):
    return module.split(".")[1]


@pytest.mark.parametrize("name", LAYERS)
def test_imports_run_one_way(name):
    imports = {i for module in MODULES if layer(module) == name for i in read(module).imports}
    ours = {layer(i) for i in imports if i.startswith("binperc")}
    others = {i.partition(".")[0] for i in imports} - {"binperc"}
    assert ours <= set(LAYERS[: LAYERS.index(name) + 1])
    if name in MATHEMATICS:
        assert others - sys.stdlib_module_names <= {"numpy", "scipy", "highspy", "pydantic"}
        assert not others & {"pathlib", "os", "io", "json"}
    if name in ("plots", "claims"):
        assert ours <= {name, "errors"}


def test_every_module_has_a_layer():
    assert {layer(module) for module in MODULES} == set(LAYERS)


def test_the_checker_stands_alone():
    assert not any(name.startswith("binperc") for name in read("binperc.certify.checker").imports)


def test_solve_imports_nothing_of_the_workflow():
    reached = {layer(module) for module in code("binperc.solvers.api").files if "." in module}
    assert reached <= MATHEMATICS | {"named"}
