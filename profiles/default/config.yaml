# Snakemake loads this profile by itself.
cores: all
scheduler: greedy
show-failed-logs: true
quiet: [rules, host]
# Fingerprints decide what is stale, and an OS-level lock guards the folder: see
# src/binperc/artifact/build.py. Snakemake's own lock would outlive a killed run.
rerun-triggers: [mtime]
rerun-incomplete: true
nolock: true
