"""The commands of docs/walkthrough.md, in a clone of the real artifact."""

import re
import shlex

from project import ARTIFACT, REPRODUCE, ROOT, Project, copy


def test_the_walkthrough(tmp_path):
    """CI runs the last command itself, on the checkout."""
    clone = Project(tmp_path)
    copy([*ARTIFACT, "verify"], ROOT, clone.folder)
    clone.commit()
    page = (ROOT / "docs/walkthrough.md").read_text("utf-8")
    *builds, check = "".join(re.findall(r"(?s)```console\n(.*?)```", page)).splitlines()
    outputs = []
    edits = []
    for line in builds:
        program, *words = shlex.split(line)
        assert program == "./reproduce"
        outputs.append(clone.run(*REPRODUCE, *words))
        edits.append(clone.git("diff", "--name-only").split())
    report, part, dry_run, change = outputs
    assert "report.html (start here)" in report and check in report.splitlines()[-1]
    assert report.startswith("Every result is up to date") and "rial" not in report
    assert "committed ones? Yes." in part
    assert "settings" in dry_run and "done:" not in dry_run
    assert re.search(r"backed-off-high: \S+ → ", change)
    assert (clone.folder / "mine/report.html").exists() and "??" not in clone.git("status", "-s")
    verdicts = clone.run(*REPRODUCE, "--reuse", "theorems")
    assert len(re.findall(r"Theorem 1\.\d: the numbers check out", verdicts)) == 5
    # Trials that ran again have today's stamps, which the committed ones need not have.
    assert not edits[0] and edits[1] == edits[-1] and set(edits[1]) <= {"results/trials/lp.csv"}
