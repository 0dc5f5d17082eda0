import re
import runpy
import shlex
import shutil
import subprocess
import sys
from argparse import Namespace

import numpy as np
import pytest
from checkout import RESULTS, ROOT

from binperc.commands.settings import layers
from binperc.config.layers import resolve
from binperc.config.yaml_text import parse_yaml, workflow_data
from binperc.pipeline.plan import Plan
from binperc.tables.formats import load

CAPTIONS = "rules/report/captions.yaml"
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def examples(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.DOTALL | re.MULTILINE)
    return [block for page in PAGES for block in pattern.findall(page.read_text("utf-8"))]


@pytest.mark.parametrize("code", examples("python"), ids=lambda code: str(len(code)))
def test_python_examples_run(code, monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(code, {"__name__": __name__})


@pytest.mark.parametrize("text", examples("yaml"), ids=lambda text: text.split(":")[0])
def test_config_examples_are_valid(text):
    assert Plan(resolve([{"preset": "quick"}, parse_yaml(text, "example")])).config != resolve(
        [{"preset": "quick"}]
    )


@pytest.mark.parametrize("line", "".join(examples("sh")).splitlines())
def test_shell_examples_run(line, tmp_path):
    program, *words = shlex.split(line)
    if program == "./reproduce":
        assert Plan(resolve(layers(Namespace(configfile=[], set=words[2::2]), words[0]))).batches
        return
    np.savetxt(
        tmp_path / "matrix.csv", np.random.default_rng(0).standard_normal((10, 40)), delimiter=","
    )
    shutil.copytree(ROOT / "results/schedules", tmp_path / "results/schedules")
    start = [sys.executable] if program == "python" else [sys.executable, "-m", program]
    assert subprocess.run([*start, *words], cwd=tmp_path, capture_output=True, check=True).stdout


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_example_compiles_with_every_macro_and_every_table_fits(tmp_path):
    shutil.copytree(ROOT / "results/latex", tmp_path / "results/latex")
    macros = re.findall(r"\\binperc\w+", (ROOT / "results/latex/numbers.tex").read_text())
    tables = [
        rf"\input{{results/latex/{p.stem}}}"
        for p in ROOT.glob("results/latex/*")
        if p.stem != "numbers"
    ]
    (example,) = examples("latex")
    (tmp_path / "a.tex").write_text(
        example.replace(r"\end{", "\n".join([*macros, *tables, r"\end{"]))
    )
    subprocess.run(
        ["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, capture_output=True, check=True
    )
    assert (tmp_path / "a.pdf").stat().st_size > 10_000
    assert "too wide) in alignment" not in (tmp_path / "a.log").read_text("latin-1")


def test_generated_tables_are_current(monkeypatch):
    monkeypatch.chdir(ROOT)
    update = runpy.run_path("docs/update.py")
    tables = update["blocks"]()
    for page in PAGES:
        assert update["with_blocks"](page.read_text("utf-8"), tables) == page.read_text("utf-8")


@pytest.mark.parametrize("arm", ["floor", "tree-amp"])
@pytest.mark.parametrize("kappa", [-3, 0, 2])
def test_the_readmes_thresholds_have_twenty_trials_on_either_side(arm, kappa):
    table = load(str(RESULTS / "credited_thresholds.csv"))
    sizes = table[(table.arm == arm) & (table.kappa == kappa)]
    assert sizes.trials_beside[sizes.N.idxmax()] >= 20


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)# ]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_every_column_is_explained_and_every_output_has_a_caption():
    known = set(re.findall(r"`(\w+)`", (ROOT / "docs/outputs.md").read_text("utf-8")))
    for table in ROOT.glob("results/*.csv"):
        columns = table.read_text("utf-8").partition("\n")[0].split(",")
        assert not [
            c
            for c in columns
            if c not in known and re.sub("_(low|high|limit)$", "", c) not in known
        ]
    assert {path.stem for path in ROOT.glob("figures/*")} < set(workflow_data(CAPTIONS))


def test_pdf_figures_are_vector_with_embedded_fonts():
    for figure in ROOT.glob("figures/*.pdf"):
        content = figure.read_bytes()
        assert b"/FontFile2" in content and not re.search(rb"/Type3|/Subtype /Image", content)
