"""A user adds the manual's rules, and a reviewer asks what a change did."""

import re

from project import REPRODUCE, ROOT, SNAKEMAKE

PAGE = (ROOT / "docs/architecture.md").read_text("utf-8")
FEWER = "--set", "sweeps.tiny.trials=4"


def add_example(project, heading):
    """Each block of that section follows the name of its file. It reads our tiny sweep."""
    section = PAGE.partition(f"## {heading}\n")[2].partition("\n## ")[0]
    blocks = re.findall(r"(?s)`([\w/.]+)`:\n\n```\w+\n(.*?)```", section)
    for name, text in blocks:
        with (project.folder / name).open("a", encoding="utf-8") as file:
            file.write("\n\n" + text.replace("sweep_zero", "sweep_tiny"))
    return [text for _, text in blocks]


def test_a_plain_rule_runs_again_when_its_input_parameter_or_code_changes(clone):
    rule, _ = add_example(clone, "Add a figure")
    assert len(rule.splitlines()) <= 10

    def runs(*command):
        return "done: my_rates" in clone.run(*command)

    assert "reuse=true" in clone.run(*SNAKEMAKE, "-n")
    assert runs(*REPRODUCE, "--reuse", "my_rates") and not clone.trials()
    assert (clone.folder / "mine/rates.png").read_bytes().startswith(b"\x89PNG")
    assert not runs(*SNAKEMAKE, "mine/rates.png", "--config", "reuse=true")
    clone.edit("rules/sweeps.smk", 'arm="adaptive"', 'arm="majority"')
    assert runs(*REPRODUCE, "--reuse", "mine/rates.png")
    clone.edit("scripts/my_rates.py", 'x="load"', 'x="alpha"')
    assert runs(*REPRODUCE, "--reuse", "my_rates")
    assert runs(*REPRODUCE, "--reuse", "my_rates", *FEWER)
    assert runs(*REPRODUCE, "--reuse", "--into", "elsewhere", "my_rates")
    assert (clone.folder / "elsewhere/mine/rates.png").exists()


def test_a_rule_of_our_kind_enters_the_manifest_and_a_reviewer_sees_what_changed(small):
    small.commit()
    assert "No setting, number, verdict or figure" in small.run("binperc", "changes", "HEAD")
    add_example(small, "Add a table that is checked")
    small.run(*REPRODUCE, *FEWER)
    assert small.outputs()["easy_loads.csv"].startswith(b"arm,N,load\n")
    assert b"results/easy_loads.csv" in small.outputs()["manifest.json"]

    page = small.run("binperc", "changes", "HEAD", "--pictures", "old", "new")
    assert "| sweeps.tiny.trials | 8 | 4 |" in page
    assert re.search(r'src="old/figures/sweep_tiny.png".*src="new/figures/sweep_tiny.png"', page)
    assert "is no revision" in small.run("binperc", "changes", "absent", status=2)
