"""The commands of docs/walkthrough.md, in a clone of the real artifact."""

import re
import shlex

from project import ARTIFACT, REPRODUCE, ROOT, Project, copy

PROGRAMS = {"./reproduce": REPRODUCE, ".venv/bin/binperc": ("binperc",)}


def test_the_walkthrough(tmp_path):
    clone = Project(tmp_path)
    copy(ARTIFACT, ROOT, clone.folder)
    clone.commit()
    page = (ROOT / "docs/walkthrough.md").read_text("utf-8")
    outputs = []
    for line in "".join(re.findall(r"(?s)```console\n(.*?)```", page)).splitlines():
        program, *words = shlex.split(line)
        outputs.append(
            clone.git(*words) if program == "git" else clone.run(*PROGRAMS[program], *words)
        )
    report, part, dry_run, change, _, check = outputs
    assert "To compute: 0 trials" in report and "report.html (start here)" in report
    assert "yes " in part and "NO " not in part
    assert "changed settings" in dry_run and "done:" not in dry_run
    assert re.search(r"backed-off-high: \S+ → ", change)
    assert "FAILED" not in check and not clone.git("status", "--short")
