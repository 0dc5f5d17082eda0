name: check
# A branch is checked through its pull request, so that no push runs a job twice.
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
concurrency:
  group: check-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}
jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {os: ubuntu-latest, python: "3.11"}
          - {os: ubuntu-latest, python: "3.13"}
          - {os: macos-latest, python: "3.12"}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
        id: python
      - uses: actions/cache@v5
        with:
          path: .venv
          key: ${{ runner.os }}-${{ runner.arch }}-${{ steps.python.outputs.python-version }}-${{ hashFiles('envs/*.lock', 'pyproject.toml') }}
      - name: Install LaTeX on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update -qq
          sudo apt-get install -qq --no-install-recommends texlive-latex-base texlive-latex-recommended
      - name: Install LaTeX on macOS
        if: runner.os == 'macOS'
        run: |
          brew install --cask basictex
          echo /Library/TeX/texbin >> "$GITHUB_PATH"
      - run: ./verify
      - run: ./check --all
        if: ${{ !cancelled() }}

  # It does not wait for the tests, so a reviewer has the report even when they fail.
  report:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          # On a pull request, the first parent is the branch that it would be merged into.
          fetch-depth: 2
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: python envs/bootstrap.py
      - name: Summarise what the pull request changes
        if: github.event_name == 'pull_request'
        env:
          FILES: ${{ github.server_url }}/${{ github.repository }}/raw
        run: |
          base=$(git rev-parse HEAD^)
          .venv/bin/binperc changes "$base" --pictures "$FILES/$base" "$FILES/$GITHUB_SHA" >> "$GITHUB_STEP_SUMMARY"
      - run: ./reproduce --reuse --keep-going
        if: ${{ !cancelled() }}
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: report
          path: report.html
      - name: Make the report the site's first page
        if: github.event_name == 'push'
        run: mkdir site && cp report.html site/index.html
      - uses: actions/upload-pages-artifact@v4
        if: github.event_name == 'push'
        with:
          path: site

  pages:
    if: github.event_name == 'push'
    needs: report
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v4
        id: deployment
