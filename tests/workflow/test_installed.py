import re
import shutil

from project import ROOT, SOURCES, Project, copy

import binperc

PIP = "pip", "install", "--no-deps", "--no-build-isolation", "--no-index", "--target"
IN_THE_WHEEL = "results/credited_thresholds.csv", "results/landscape.csv"
MANUAL = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs/laboratory.md").read_text("utf-8"))
LAB = "".join([*MANUAL, 'assert "from wheel" in binperc.__file__\n'])


def test_the_workflow_runs_in_an_empty_folder_from_a_wheel_and_from_git(tmp_path):
    source = Project(tmp_path / "source")
    copy([*SOURCES, "pyproject.toml", "README.md", "LICENSE", *IN_THE_WHEEL], ROOT, source.folder)
    source.commit()
    source.run("hatchling", "build", "--target", "wheel")
    source.run(*PIP, str(tmp_path / "from wheel"), str(next(source.folder.glob("dist/*.whl"))))
    source.run(*PIP, str(tmp_path / "from git"), f"git+{source.folder.as_uri()}")
    shutil.rmtree(source.folder)

    user = Project(tmp_path / "dossier vidé")
    user.folder.mkdir()
    user.environment["PYTHONPATH"] = str(tmp_path / "from wheel")
    (user.folder / "lab.py").write_text(LAB)
    assert r"\bottomrule" in user.run("lab") and len(list(user.folder.glob("*.pdf"))) == 2
    assert len([line for line in MANUAL[0].splitlines() if line]) <= 12
    assert list((tmp_path / "from wheel").rglob("CITATION.cff"))
    assert user.run("binperc", "--version") == f"binperc {binperc.__version__}\n"
    command = "binperc", "reproduce", "quick", "plot_stability"
    assert "(100%) done" in user.run(*command)
    assert not (user.folder / "figures").exists()
    assert [path.name for path in (user.folder / "results").iterdir()] == ["cache"]
    assert (user.folder / "runs/quick/figures/stability.png").read_bytes().startswith(b"\x89PNG")

    # The other install has the same fingerprints, so it finds everything up to date.
    user.environment["PYTHONPATH"] = str(tmp_path / "from git")
    assert "Nothing to be done" in user.run(*command)
