import sys

import pytest

from binperc.trials.files.locations import PACKAGE
from binperc.trials.fingerprint import code, read

# A layer may import those before it, and never those after.
HELPERS = [
    "errors",
    "version",
    "machine",
    "named",
    "text",
    "arrays",
    "deadline",
    "streams",
    "fields",
]
SOLVING = ["theory", "lp", "rounding", "solvers"]
LAYERS = [
    *(*HELPERS, *SOLVING, "certify", "experiments", "matrices"),
    *("trials", "lab", "paper", "pipeline", "cli", "__main__"),
]
# These know nothing of files, of Snakemake, of pandas or of Matplotlib.
PURE = {*HELPERS, *SOLVING} - {"machine", "named", "text"}
MODULES = sorted(
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
    for path in PACKAGE.rglob("*.py")
)[1:]


def layer(module):
    return module.split(".")[1]


def imports_of(package):
    inside = (one for one in MODULES if f"{one}.".startswith(f"binperc.{package}."))
    return {name for module in inside for name in read(module).imports}


@pytest.mark.parametrize("name", LAYERS)
def test_imports_run_one_way(name):
    """So the laboratory imports nothing of `paper` or `pipeline`."""
    imports = imports_of(name)
    ours = {layer(i) for i in imports if i.startswith("binperc.")}
    others = {i.partition(".")[0] for i in imports} - {"binperc"}
    assert ours <= set(LAYERS[: LAYERS.index(name) + 1])
    if name in PURE:
        assert others - sys.stdlib_module_names <= {
            "numpy",
            "scipy",
            "highspy",
            "pydantic",
            "lazy_loader",
        }
        assert not others & {"pathlib", "os", "io", "json"}


@pytest.mark.parametrize("part", ["paper.plots", "paper.claims"])
def test_figures_and_verdicts_rest_on_tables_alone(part):
    allowed = f"binperc.{part}", "binperc.lab.plots", "binperc.lab.fits", "binperc.errors"
    assert all(i.startswith(allowed) for i in imports_of(part) if i.startswith("binperc"))


def test_every_module_has_a_layer():
    assert {layer(module) for module in MODULES} == set(LAYERS)


@pytest.mark.parametrize("checker", ["checker", "landscape", "hardness"])
def test_a_checker_stands_alone(checker):
    assert not any(one.startswith("binperc") for one in read(f"binperc.certify.{checker}").imports)


def test_solve_imports_nothing_of_the_workflow():
    reached = {layer(module) for module in code("binperc.solvers.api").files if "." in module}
    assert reached <= PURE | {"named"}
