"""Run one figure job: figure.py SPEC STAMP."""

from binperc.artifact import jobs

jobs.main(jobs.run_figure)
