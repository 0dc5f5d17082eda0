# config → cached trials and evaluations → tables → figures, claims and report.
# src/binperc/artifact/catalogue.py lists every table and figure, and the rules follow that list.
from snakemake.utils import min_version

min_version("9.27")


report: "rules/report/overview.rst"


include: "rules/common.smk"
include: "rules/trials.smk"
include: "rules/evaluations.smk"
include: "rules/publish.smk"


rule all:
    default_target: True
    input:
        targets(*TOPICS),


# A target for each topic: thresholds, schedules, ogp, lp, sweep_NAME, simulations, landscape, claims.
for topic in TOPICS:

    rule:
        name:
            topic
        input:
            targets(topic),
