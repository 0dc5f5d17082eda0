import shutil

from project import ROOT, SWEEP, TABLE, UP_TO_THE_TABLE

from binperc.trials.fingerprint import version


def test_changes_that_mean_nothing_rerun_nothing(project):
    for folder in ("src", "scripts", "rules", "config"):
        for path in (project.folder / folder).rglob("*"):
            path.touch()
    project.edit(
        "tiny.yaml",
        "kappa: 0, sizes: [60], loads: [0.1, 0.8]",
        "loads: [8e-1, 0.10], kappa: 0.0, sizes: [60]",
    )
    project.edit("src/binperc/rounding/walk.py", "The one-sided", "Our one-sided")
    project.edit("src/binperc/rounding/walk.py", "\nTOUCHING = ", "\n# A comment.\nTOUCHING  = ")
    project.environment["PYTHONHASHSEED"] = "12345"
    assert project.build() == (0, set())
    assert "Nothing to be done" in project.output


def test_a_larger_grid_runs_only_the_new_trials_and_equals_a_clean_build(project):
    project.edit("tiny.yaml", "[0.1, 0.8]", "[0.1, 0.3, 0.8]")
    assert project.build(targets=[TABLE]) == (4, UP_TO_THE_TABLE)
    project.edit("tiny.yaml", "    trials: 2", "    trials: 3")
    assert project.build() == (6, SWEEP)
    incremental = project.outputs()
    project.forget()
    for folder in ("results", "figures"):
        shutil.rmtree(project.folder / folder)
    project.build("--cores", "1")
    assert project.outputs() == incremental


def test_changing_back_needs_no_simulation_even_without_snakemakes_records(project):
    original = project.outputs()
    change = "--set", "sweeps.tiny.series.0.kappa=0.2"
    project.run("binperc", "reproduce", "paper", TABLE, "--configfile", "tiny.yaml", *change)
    assert project.outputs() != original
    shutil.rmtree(project.folder / ".snakemake")
    assert project.build()[0] == 0
    assert project.outputs() == original

    used = len(project.trials())
    project.run("binperc", "prune", "--configfile", "tiny.yaml")
    assert len(project.trials()) == used - 8
    assert project.build() == (0, set())


def test_a_style_edit_redraws_figures_only(project):
    before = project.outputs()
    project.edit("src/binperc/lab/plots/style.py", '"font.size": 9', '"font.size": 8')
    assert project.build() == (0, {"plot_sweep"})
    changed = {name for name, content in project.outputs().items() if content != before[name]}
    assert changed == {"sweep_tiny.png", "sweep_tiny.pdf"}


def test_a_walk_edit_reruns_only_what_walks(project):
    project.edit("src/binperc/rounding/subspace.py", "WIDTH = 64", "WIDTH = 8")
    assert project.build() == (4, SWEEP)


def fake_version(project, library):
    info = project.folder / "src" / f"{library}-{version(library)}.post1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(f"Name: {library}\nVersion: {version(library)}.post1\n")


def test_another_highs_reruns_only_what_uses_it(project):
    fake_version(project, "highspy")
    targets = [TABLE, "results/capacity.csv"]
    assert project.build(targets=targets) == (4, UP_TO_THE_TABLE)


def test_another_scipy_reruns_trials_and_tables(project):
    fake_version(project, "scipy")
    ran, rules = project.build(targets=[TABLE, "results/capacity.csv"])
    assert ran == 8 and {"capacity", "tabulate_sweep"} <= rules


def test_committed_files_are_never_trusted(project):
    project.forget()
    project.edit("tiny.yaml", "sizes: [60]", "sizes: [50]")
    (project.folder / TABLE).touch()
    assert project.build(targets=[TABLE]) == (8, UP_TO_THE_TABLE)
    assert b",50," in project.outputs()["sweep_tiny.csv"]


def test_the_recipe_for_adding_a_solver(project):
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    module = page.split("```python\n")[1].split("```")[0]
    (project.folder / "src/binperc/solvers/softmin.py").write_text(module)
    project.edit("src/binperc/solvers/registry.py", "{\n", '{"softmin": "binperc.solvers.softmin",')
    project.edit("tiny.yaml", "sweeps:", "arms: {softmin: {method: softmin}}\nsweeps:")
    project.edit("tiny.yaml", "majority]", "majority, softmin]")
    assert project.build() == (4, SWEEP)
    assert b"softmin" in project.outputs()["sweep_tiny.csv"]


def test_code_that_assembles_records_or_writes_the_report_is_fingerprinted(small):
    small.edit(
        "src/binperc/pipeline/cache.py", 'task["labels"] | trial', 'task["labels"] | trial | {}'
    )
    trials = small.trials()
    assert "done: run_sweep" in small.run("snakemake") and small.trials() == trials
    small.edit(
        "src/binperc/paper/report/page.py",
        'mimetypes.types_map.get(path.suffix, "text/plain")',
        '"text/x-edited"',
    )
    assert "2 of 2 steps" in small.run("snakemake")
    assert b"text/x-edited" in small.outputs()["report.html"]
