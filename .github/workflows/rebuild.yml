# A replay sees only a sample. Once a week, recompute everything and compare it.
# GitHub turns a schedule off after 60 days without activity, and then the whole workflow with it:
# enable it again under Actions. A release is rebuilt too, whatever the day.
name: rebuild
on:
  schedule:
    - cron: "17 3 * * 1"
  release:
    types: [published]
  workflow_dispatch:
permissions:
  contents: read
jobs:
  rebuild:
    runs-on: ubuntu-latest
    timeout-minutes: 240
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: ./reproduce
      - run: .venv/bin/binperc verify --trials
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: rebuilt
          path: |
            report.html
            figures
            results
            !results/cache
