# ./reproduce full --profile slurm
executor: slurm
jobs: 200
latency-wait: 60
# A job that the scheduler kills is tried again with more memory and time.
retries: 2
