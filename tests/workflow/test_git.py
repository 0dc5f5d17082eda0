"""Results travel with git, and the receipts of a folder do not."""

from project import REPRODUCE, VERIFY


def change_sweep(project, old, new):
    project.edit("config/paper.yaml", old, new)
    project.run(*REPRODUCE, "--reuse")


def test_two_branches_that_add_loads_to_one_sweep_merge_with_one_command(clone):
    clone.commit()
    clone.git("switch", "-c", "theirs")
    change_sweep(
        clone,
        "      loads:\n      - '0.1'\n      - '0.8'",
        "      loads:\n      - '0.05'\n      - '0.1'\n      - '0.8'",
    )
    clone.commit()
    clone.git("switch", "main")
    change_sweep(
        clone,
        "'0.8'\n      sizes:\n      - '60'",
        "'0.8'\n      - '0.9'\n      sizes:\n      - '60'",
    )
    clone.commit()
    clone.forget()

    clone.git("merge", "theirs", status=1)
    refusal = clone.run(*VERIFY, status=1)
    assert "manifest.json: has the conflict markers" in refusal
    assert "./reproduce --reuse" in refusal
    clone.run(*REPRODUCE, "--reuse")
    assert not clone.trials() and "FAILED" not in clone.run(*VERIFY)
