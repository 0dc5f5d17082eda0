# ./reproduce full --profile slurm
executor: slurm
jobs: 200
latency-wait: 60
# Tables and figures take seconds each, so they share Slurm jobs.
group-components:
  small: 40
