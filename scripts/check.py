"""Run one check job: check.py SPEC STAMP."""

from binperc.artifact import jobs

jobs.main(jobs.run_check)
