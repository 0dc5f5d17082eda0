# The same packages as ./reproduce installs, from the same lock.
name: binperc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --require-hashes
      - -r requirements.lock
