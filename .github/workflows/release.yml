name: release
on:
  release:
    types: [published]
permissions:
  contents: write
jobs:
  attach:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: ./verify
      - run: ./reproduce --reuse
      - run: git archive --output results.zip HEAD results
      - run: git archive --output figures.zip HEAD figures
      - run: gh release upload "$TAG" report.html results.zip figures.zip --clobber
        env:
          GH_TOKEN: ${{ github.token }}
          TAG: ${{ github.event.release.tag_name }}
