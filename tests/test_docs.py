import contextlib
import itertools
import json
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

import numpy as np
import pytest
from checkout import RESULTS, ROOT

from binperc.cli import main
from binperc.cli.settings import layers
from binperc.paper.tables.formats import load
from binperc.pipeline.plan import Plan
from binperc.pipeline.verify.quotes import QUOTE, documents
from binperc.trials import tasks
from binperc.trials.config.layers import resolve
from binperc.trials.config.yaml_text import parse_yaml

with contextlib.chdir(ROOT):
    PAGES = [ROOT / page for page in documents()]
# A user's plain rule may have put other files beside these.
OURS = [ROOT / name for name in json.loads((RESULTS / "manifest.json").read_text("utf-8"))["files"]]


def examples(language, pages=PAGES):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.DOTALL | re.MULTILINE)
    return [block for page in pages for block in pattern.findall(page.read_text("utf-8"))]


# The laboratory's examples run from a wheel, in tests/workflow/test_installed.py.
IN_THE_CHECKOUT = [page for page in PAGES if page.name != "laboratory.md"]


@pytest.mark.parametrize(
    "code", examples("python", IN_THE_CHECKOUT), ids=lambda code: str(len(code))
)
def test_python_examples_run(code, monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(code, {"__name__": __name__})


@pytest.mark.parametrize("text", examples("yaml"), ids=lambda text: text.split(":")[0])
def test_config_examples_are_valid(text, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert Plan(resolve([{"preset": "quick"}, parse_yaml(text, "example")])).config != resolve(
        [{"preset": "quick"}]
    )


CONFIGURATION = [ROOT / "docs/configuration.md"]


def test_each_example_of_the_configuration_does_what_its_sentence_says(tmp_path, capsys):
    def configured(line, preset):
        words = shlex.split(line)
        settings = [value for flag, value in itertools.pairwise(words) if flag == "--set"]
        return resolve(layers(Namespace(configfile=[], set=settings), preset))

    def trials(config):
        batches = (batch for some in Plan(config).batches.values() for batch in some.values())
        return {tasks.key_of(task["identity"]): task for batch in batches for task in batch.tasks}

    def certified(*words):
        return main(list(words)), capsys.readouterr().out

    more, less, raised, failing, build = "".join(examples("sh", CONFIGURATION)).splitlines()
    zero = configured(more, "quick").sweeps["zero"]
    assert zero.trials == 20 and zero.series[0].loads == [0.3, 0.4]
    config = configured(less, "quick")
    assert float(config.arms["backed-off-0.1"].options["kappa0"]) == 2.2
    assert "searched" not in config.sweeps

    assert json.loads((RESULTS / "schedules/repaired-0.1.json").read_text())["c"][4] == 3.21
    assert certified(*shlex.split(raised)[1:])[0] == 0
    status, verdict = certified(*shlex.split(failing)[1:])
    assert status == 1 and "It misses 2 of" in verdict

    changed, stock = trials(configured(build, "paper")), trials(resolve([]))
    new = [changed[key]["identity"] for key in changed.keys() - stock.keys()]
    assert new and all(trial["options"]["schedule"]["c"][4] == 5.5 for trial in new)

    (own,) = examples("yaml", CONFIGURATION)
    (tmp_path / "own.yaml").write_text(own)
    assert certified("certify", str(tmp_path / "own.yaml"))[0] == 0


@pytest.mark.parametrize(
    "line", "".join(examples("sh", [p for p in PAGES if p not in CONFIGURATION])).splitlines()
)
def test_shell_examples_run(line, tmp_path):
    program, *words = shlex.split(line)
    np.savetxt(
        tmp_path / "matrix.csv", np.random.default_rng(0).standard_normal((10, 40)), delimiter=","
    )
    shutil.copytree(ROOT / "results/schedules", tmp_path / "results/schedules")
    for name in ("certified_landscape.csv", "certified_hardness.csv"):
        # The header and one row, as `verify` checks the others.
        lines = (RESULTS / name).read_text("utf-8").splitlines(keepends=True)
        (tmp_path / "results" / name).write_text(lines[0] + lines[-1], "utf-8")
    start = [sys.executable] if program == "python" else [sys.executable, "-m", program]
    assert subprocess.run([*start, *words], cwd=tmp_path, capture_output=True, check=True).stdout


def test_the_latex_example_compiles_with_every_macro_and_every_table_fits(tmp_path):
    shutil.copytree(ROOT / "results/latex", tmp_path / "results/latex")
    macros = re.findall(r"\\binperc\w+", (ROOT / "results/latex/numbers.tex").read_text())
    tables = [
        rf"\begin{{table}}\input{{results/latex/{p.stem}}}\caption{{A}}\end{{table}}"
        for p in ROOT.glob("results/latex/*")
        if p.stem != "numbers"
    ]
    (example,) = examples("latex")
    (tmp_path / "a.tex").write_text(
        example.replace(r"\end{document}", "\n\n".join([*macros, *tables, r"\end{document}"]))
    )
    subprocess.run(
        ["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, capture_output=True, check=True
    )
    assert (tmp_path / "a.pdf").stat().st_size > 10_000
    assert not re.search("Overfull|too large", (tmp_path / "a.log").read_text("latin-1"))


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
    row = sizes.loc[sizes.N.idxmax()]
    rates = load(str(RESULTS / f"sweep_{row.sweep}.csv"))
    line = rates[(rates.arm == arm) & (rates.kappa == kappa) & (rates.N == row.N)]
    trials = line.set_index("load").trials.sort_index()
    beside = trials[: row.threshold].iloc[-1], trials[row.threshold :].iloc[0]
    assert min(beside) >= 20 and row.mixed >= 2


def test_each_threshold_of_a_trend_has_two_mixed_loads():
    table, trends = (
        load(str(RESULTS / f"{n}.csv")) for n in ("credited_thresholds", "threshold_trends")
    )
    used = table.merge(trends[["unit", "kappa", "arm"]])
    assert len(used) > 40 and used.query("mixed < 2").empty


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)# ]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_links_to_a_heading_find_it():
    def anchors(page):
        headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
        return {re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings}

    for page in PAGES:
        for name, anchor in re.findall(r"\]\(([\w/]*\.md|)#([^)]+)\)", page.read_text("utf-8")):
            assert anchor in anchors(page.parent / name if name else page), (page.name, anchor)


def test_every_column_is_explained():
    known = set(re.findall(r"`(\w+)`", (ROOT / "docs/outputs.md").read_text("utf-8")))
    for table in (path for path in OURS if path.match("results/*.csv")):
        columns = table.read_text("utf-8").partition("\n")[0].split(",")
        assert not [
            c
            for c in columns
            if c not in known and re.sub("_(low|high|limit)$", "", c) not in known
        ]


def test_pdf_figures_are_vector_with_embedded_fonts():
    for figure in ROOT.glob("figures/*.pdf"):
        content = figure.read_bytes()
        assert b"/FontFile2" in content and not re.search(rb"/Type3|/Subtype /Image", content)


def test_every_curve_is_explained():
    curves = load(str(RESULTS / "landscape.csv")).query("origin != 'measured'").curve
    page = (ROOT / "docs/outputs.md").read_text("utf-8")
    assert set(curves) <= set(re.findall(r"`([\w.-]+)`", page.partition("### The curves")[2]))


def test_the_guides_list_every_file_and_lead_somewhere():
    for folder in (RESULTS, ROOT / "figures"):
        text = (folder / "README.md").read_text("utf-8")
        listed = {folder / name for name in re.findall(r'(?:\]\(|src=")([^)"]+)', text)}
        files = {path for path in OURS if path.is_relative_to(folder)}
        assert {path.name for path in files - listed} <= {"README.md", "timing_manifest.json"}
        assert all(map(Path.exists, listed))


def test_each_number_of_the_readme_leads_to_a_line_that_has_it():
    readme = (ROOT / "README.md").read_text("utf-8")
    places = dict(re.findall(r"(?m)^\[([\w-]+)\]: (.*)", readme))
    for quote in QUOTE.finditer(readme):
        file, line = places[quote[4]].split("#L")
        text = (ROOT / file).read_text("utf-8").splitlines()[int(line) - 1]
        cells = re.findall(r"(?:^|(?<=,))-?[\d.]+(?=,|$)", text)
        for end in quote[1].split(" to "):
            quoted = float(end.replace("−", "-").replace(",", ""))
            last_digit = 10.0 ** -len(end.partition(".")[2])
            assert any(abs(float(cell) - quoted) < last_digit for cell in cells), quote[0]


def test_the_manual_stays_short_and_its_users_pages_are_free_of_the_machinery():
    manual = {page.name: page.read_text("utf-8") for page in PAGES if page.name != "README.md"}
    assert sum(len(text.split()) for text in manual.values()) <= 23_000
    machinery = re.compile(r"(?<!`)\b(stamp|seal|receipt|fingerprint|spot check)", re.IGNORECASE)
    assert [name for name, text in manual.items() if machinery.search(text)] == ["architecture.md"]


def test_the_front_page_has_its_picture_first_and_few_numbers_in_a_finding():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert readme.index("<img") < readme.index("./reproduce") < readme.index("## What we found")
    findings = [part for part in readme.split("\n\n") if part.startswith("**")]
    assert len(findings) == 5
    assert all(0 < len(QUOTE.findall(finding)) <= 3 for finding in findings)
