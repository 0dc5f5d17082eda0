# config → cached trials → tables → figures, claims and report, in the order of the paper.
from snakemake.utils import min_version

min_version("9.27")


report: "rules/report/overview.rst"


include: "rules/common.smk"
include: "rules/templates.smk"
include: "rules/thresholds.smk"
include: "rules/lp.smk"
include: "rules/schedules.smk"
include: "rules/sweeps.smk"
include: "rules/walk.smk"
include: "rules/negative.smk"
include: "rules/zero.smk"
include: "rules/positive.smk"
include: "rules/ogp.smk"
include: "rules/trees.smk"
include: "rules/landscape.smk"
include: "rules/claims.smk"
include: "rules/report.smk"


rule all:
    """Every table and figure, the ledger and the report."""
    default_target: True
    input:
        topic("report"),
        VERDICTS,


onstart:
    begin()


onsuccess:
    finish()


GRAPH.close()
