"""Run one table job: table.py SPEC STAMP."""

from binperc.artifact import jobs

jobs.main(jobs.run_table)
