# Snakemake loads this profile by itself.
# Jobs also share a limit on memory, which by default is 85% of the machine's: --resources mem_mb=N.
cores: all
scheduler: greedy
logger: [binperc]
# A failed job holds back only what depends on it.
keep-going: true
# After a kill, the same command carries on. A lock that dies with its process guards the folder.
rerun-incomplete: true
nolock: true
