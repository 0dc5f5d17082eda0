import sys

import pytest

from binperc.artifact.files import PACKAGE
from binperc.artifact.fingerprint import imports_of

# A layer may import those before it, and never those after.
LAYERS = [
    *("arrays", "fields", "schedule", "theory", "lp", "rounding", "solvers", "certify"),
    *("experiments", "tables", "claims", "plots", "artifact", "matrices", "verify", "api"),
    *("commands", "cli", "__main__"),
]
MATHEMATICS = LAYERS[: LAYERS.index("certify")]
MODULES = sorted(
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
    for path in PACKAGE.rglob("*.py")
)[1:]


def layer(module):
    return module.split(".")[1]


@pytest.mark.parametrize("name", LAYERS)
def test_imports_run_one_way(name):
    imports = {i for module in MODULES if layer(module) == name for i in imports_of(module)}
    ours = {layer(i) for i in imports if i.startswith("binperc")}
    others = {i.partition(".")[0] for i in imports} - {"binperc"}
    assert ours <= set(LAYERS[: LAYERS.index(name) + 1])
    if name in MATHEMATICS:
        assert others - sys.stdlib_module_names <= {"numpy", "scipy", "highspy", "pydantic"}
        assert not others & {"pathlib", "os", "io", "json"}
    if name in ("plots", "claims"):
        assert ours == {name}


def test_every_module_has_a_layer():
    assert {layer(module) for module in MODULES} == set(LAYERS)


def test_the_checker_stands_alone():
    assert not any(name.startswith("binperc") for name in imports_of("binperc.certify.checker"))
