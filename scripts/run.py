"""Run one job of the workflow: run.py RECIPE."""

import atexit
import gc
import os
import sys
from pathlib import Path

# Collecting the libraries' objects on the way out would add a fifth of a second to every job.
atexit.register(gc.freeze)
# Jupyter and Colab name a back end that only their own environment has.
os.environ["MPLBACKEND"] = "agg"
# The code beside this script runs, also in a conda environment that has no binperc of its own.
WORKFLOW = Path(__file__).resolve().parent.parent
if (WORKFLOW / "src").is_dir():
    sys.path.insert(0, str(WORKFLOW / "src"))
else:
    sys.path.append(str(WORKFLOW.parent.parent))

from binperc.pipeline.job import main  # noqa: E402

main(*sys.argv[1:])
