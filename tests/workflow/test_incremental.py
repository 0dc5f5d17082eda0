"""An author changes things, and builds again. tests/pipeline has each kind of change alone."""

import os
import re
import time
from collections import Counter

from project import ROOT, SNAKEMAKE

# Prints the rule of each job that the in-process judgement would run here.
CHOOSE = """
from folder import due
from binperc.pipeline.adapter import load_graph
from binperc.pipeline.build import Build
from binperc.pipeline.plan import Plan
graph = load_graph([])
print(*(job.rule for job in due(Build(graph, Plan(graph.config), False, set()))))
"""


def test_changes_that_mean_nothing_rerun_nothing(small):
    for folder in ("src", "scripts", "rules", "config"):
        for path in (small.folder / folder).rglob("*"):
            path.touch()
    small.edit("config/paper.yaml", "- '0.1'\n      - '0.8'", "- 8e-1\n      - 0.10")
    small.edit("src/binperc/rounding/walk.py", "The one-sided", "Our one-sided")
    small.edit("src/binperc/rounding/walk.py", "\nTOUCHING = ", "\n# A comment.\nTOUCHING  = ")
    small.environment["PYTHONHASHSEED"] = "12345"
    assert "Nothing to be done" in small.run(*SNAKEMAKE)


def test_snakemake_runs_the_jobs_that_the_judgement_in_process_chooses(small):
    """So the tests that start no process speak for real builds. Then all is as it was."""
    clean = small.outputs()
    small.edit("src/binperc/rounding/subspace.py", "\nWIDTH = 64", "\nUNUSED = 0\nWIDTH = 64")
    (small.folder / "results/sweep_other.csv").write_bytes(clean["sweep_other.csv"][:150])
    (small.folder / "figures/sweep_tiny.pdf").unlink()
    os.utime(small.folder / "results/witnesses.csv", (time.time() + 1e6,) * 2)
    (small.folder / "choose.py").write_text(CHOOSE)
    small.environment["PYTHONPATH"] += f"{os.pathsep}{ROOT / 'tests'}"
    chosen = Counter(small.run("choose").split())
    before = small.trials()

    output = small.run(*SNAKEMAKE)
    assert Counter(re.findall(r"done: (\w+)", output)) == chosen + Counter(["all"])
    assert chosen["run_sweep"] == 1 and len(small.trials()) == len(before) + 16
    changed = {name for name, content in small.outputs().items() if content != clean[name]}
    assert changed == {"trials/sweep_tiny.csv", "manifest.json", "report.html"}


def test_a_changed_config_warns_and_reaches_the_report_with_the_manuals_new_solver(small):
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    module = page.partition("## Add a method")[2].split("```python\n")[1].split("```")[0]
    (small.folder / "src/binperc/solvers/softmin.py").write_text(module)
    small.edit("src/binperc/solvers/registry.py", "{\n", '{"softmin": "binperc.solvers.softmin",')
    (small.folder / "a.yaml").write_text("arms: {softmin: {method: softmin, sweeps: [other]}}")
    before = small.trials()
    output = small.run(*SNAKEMAKE, "--configfile", "a.yaml")
    assert output.index("brings them back") < output.index("done: run_trials")
    assert (
        len(small.trials()) == len(before) + 2 and b"softmin" in small.outputs()["sweep_other.csv"]
    )
    report = small.outputs()["report.html"].decode()
    assert "<code>arms.softmin=" in report and "data:image/png" in report
    assert not re.search(r"<(script|link|img)[^>]* (src|href)=.?http", report)
