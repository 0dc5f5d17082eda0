# config → trials → tables → figures, claims and report, in the order of the paper.
from snakemake.utils import min_version

min_version("9.27")


report: "rules/report/overview.rst"


include: "rules/common.smk"
include: "rules/templates.smk"
include: "rules/trials.smk"
include: "rules/thresholds.smk"
include: "rules/lp.smk"
include: "rules/schedules.smk"
include: "rules/sweeps.smk"
include: "rules/walk.smk"
include: "rules/literal.smk"
include: "rules/negative.smk"
include: "rules/zero.smk"
include: "rules/positive.smk"
include: "rules/ogp.smk"
include: "rules/trees.smk"
include: "rules/landscape.smk"
include: "rules/claims.smk"
include: "rules/guides.smk"
include: "rules/report.smk"


rule all:
    """Every table and figure, the ledger and the report."""
    default_target: True
    input:
        topic("report"),
        VERDICTS,


rule docs:
    """Target: everything, and then the numbers and tables in the README and the manual."""
    input:
        rules.all.input,
    log:
        log_file("docs"),
    conda:
        "envs/environment.yaml"
    params:
        python=PYTHON,
    shell:
        "{params.python:q} docs/update.py > {log:q} 2>&1"


onstart:
    HOOKS.begin()


onsuccess:
    HOOKS.finish()


ADAPTER.close()
