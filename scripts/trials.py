"""Run one trials job: trials.py SPEC STAMP."""

from binperc.artifact import jobs

jobs.main(jobs.run_trials)
