"""Whatever happened in a folder, a build ends in the files of a clean one."""

import os
import random
import re
import shutil
import time

import yaml
from project import REPRODUCE, SNAKEMAKE, TABLE

EXTRA = {"arms": ["majority"], "trials": 2, "series": [{"kappa": 0, "sizes": [30], "loads": [0.2]}]}
CONFIGS = [{"seed": 7}, {"sweeps": {"tiny": {"trials": 3}}}, {"sweeps": {"extra": EXTRA}}]


def edit(path):
    path.write_bytes(path.read_bytes() + b"\n")


def postdate(path):
    os.utime(path, (time.time() + 1e6,) * 2)


def edit_and_postdate(path):
    edit(path)
    postdate(path)


def test_any_history_ends_in_the_files_of_a_clean_build(small):
    rng, clean = random.Random(0), small.outputs()
    for config in (*CONFIGS, {}):
        patterns = "results/*.*", "figures/*", "report.html"
        files = sorted(path for pattern in patterns for path in small.folder.glob(pattern))
        # An edited file of a sweep that goes is the user's, and would rightly stay.
        files = [path for path in files if path.name in clean]
        mishaps = edit, postdate, edit_and_postdate, os.unlink
        for mishap, path in zip(mishaps, rng.sample(files, len(mishaps)), strict=True):
            mishap(path)
        if rng.random() < 0.4:
            shutil.rmtree(small.folder / ".snakemake")
        (small.folder / "change.yaml").write_text(yaml.safe_dump(config))
        targets = [TABLE] if config is CONFIGS[0] else []
        small.run(*rng.choice([SNAKEMAKE, REPRODUCE]), *targets, "--configfile", "change.yaml")
    assert small.outputs() == clean


def test_a_changed_config_warns_and_reaches_the_manifest_and_report(small):
    clean = small.outputs()
    output = small.run(*SNAKEMAKE, "--config", "seed=7")
    assert output.index("brings them back") < output.index("done: run_trials")
    assert b"<td>seed</td><td>7</td>" in small.outputs()["report.html"]
    assert "brings them back" not in small.run(*REPRODUCE)
    assert small.outputs() == clean


def test_the_report_shows_its_figures_and_provenance_offline(small):
    report = small.outputs()["report.html"].decode()
    assert "Provenance" in report and "data:image/png" in report
    assert not re.search(r"<(script|link|img)[^>]* (src|href)=.?http", report)


def test_snakemakes_own_report_holds_each_figure_with_its_caption(small):
    small.run(*REPRODUCE, "--report", "jobs.html")
    page = (small.folder / "jobs.html").read_text("utf-8")
    assert "sweep_tiny.png" in page and "Success rates with exact" in page
