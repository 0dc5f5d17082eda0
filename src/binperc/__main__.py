import sys

# `python -m` puts the user's folder first, where a random.py would pass for Python's own.
if not sys.flags.safe_path and sys.argv[0].endswith("__main__.py"):
    del sys.path[0]

from binperc.cli import main

sys.exit(main())
