# Snakemake loads this profile by itself.
cores: all
scheduler: greedy
logger: [binperc]
# A failed job holds back only what depends on it.
keep-going: true
# A recipe among each job's inputs stands for its code and parameters: see docs/architecture.md.
rerun-triggers: [mtime]
# After a kill, the same command carries on. A lock that dies with its process guards the folder.
rerun-incomplete: true
nolock: true
