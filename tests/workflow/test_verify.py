"""Tamper with a copy of the committed artifact in every way at once, and read what verify says."""

import re

import pandas as pd
from project import ARTIFACT, ROOT, Project, copy

RERUN = "capacity", "ledger", "ogp_band", "audit_schedules", "tabulate_sweep"


def set_cells(project, name, row, **cells):
    path = project.folder / "results" / name
    table = pd.read_csv(path, dtype=str, keep_default_na=False)
    for column, change in cells.items():
        table.loc[row - 1, column] = change(table.loc[row - 1])
    table.to_csv(path, index=False)


def tampered(folder):
    project = Project(folder)
    copy(ARTIFACT, ROOT, project.folder)
    (project.folder / "figures/anatomy.pdf").unlink()
    with (project.folder / "figures/capacity.png").open("ab") as figure:
        figure.write(b"!")
    project.edit("src/binperc/plots/provable.py", "height=2.5", "height=2.6")
    project.edit("config/paper.yaml", "size: 8000", "size: 8001")
    project.edit("config/paper_values.yaml", "printed: 0.9498", "printed: 0.96")
    project.edit("README.md", "][certified-no-norm]", "9][certified-no-norm]")
    set_cells(
        project,
        "capacity.csv",
        30,
        alpha_stojnic=lambda row: str(float(row.alpha_stojnic) * 1.000001),
    )
    set_cells(project, "sweep_zero.csv", 4, solved=lambda _: "0", rate=lambda _: "0")
    set_cells(project, "witnesses.csv", 2, theta=lambda row: "x" + row.theta[:0:-1])
    set_cells(project, "witnesses.csv", 3, trial=lambda _: "999")
    # For speed, the copy reruns only what was tampered with, and no trial.
    checks = "src/binperc/verify/checks.py"
    project.edit(checks, "if step.role is Role.PLAIN and", f"if step.rule in {RERUN} and")
    project.edit(checks, "replay.sample(trials, arithmetic, seconds)", "[]")
    return project


FINDINGS = [
    r"figures/anatomy.pdf: missing",
    r"figures/capacity.png: edited",
    r"results/capacity.csv: edited",
    r"figures/provable.png: older than the code",
    r"results/trials/anatomy.csv: older than the config",
    r"results/capacity.csv, row 30, column alpha_stojnic",
    r"results/sweep_zero.csv, row 4, column solved: is 0",
    r"results/witnesses.csv, row 2, column theta",
    r"results/witnesses.csv, row 3, column digest",
    r"results/claims.csv, row \d+ \(tight_005\), column verdict",
    r"README.md, line \d+, column \d+: 'certified-no-norm' is quoted as",
    r"To mend this, run: ./reproduce docs --reuse",
]


def test_all_tampering_is_found_and_untouched_files_are_not_blamed(tmp_path):
    output = tampered(tmp_path).run("binperc", "verify", status=1)
    assert not [finding for finding in FINDINGS if not re.search(finding, output)], output
    assert not re.search("Traceback|ogp_band|sweep_negative|schedule_checks", output)
