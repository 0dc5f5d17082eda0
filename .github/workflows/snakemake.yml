# We replace some of Snakemake's internals, and so pin its minor version. Once a week, try the newest.
name: newest snakemake
on:
  schedule:
    - cron: "43 3 * * 2"
  workflow_dispatch:
permissions:
  contents: read
jobs:
  workflow:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: python envs/bootstrap.py --develop
      # From here on, not through ./check or ./reproduce, which would put the locked version back.
      - run: .venv/bin/pip install --upgrade snakemake
      - run: .venv/bin/binperc reproduce quick
      - run: .venv/bin/pytest -q -n 2 tests/workflow tests/pipeline
