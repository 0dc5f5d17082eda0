"""Run one job of the workflow: run.py RECIPE."""

import atexit
import gc
import json
import os
import sys
from pathlib import Path

RECIPE = json.loads(Path(sys.argv[1]).read_bytes())
# Collecting the libraries' objects as they load, and on the way out, would add a third of a second
# to every job. Only trials make garbage that is large.
atexit.register(gc.freeze)
if not RECIPE["function"].endswith((":run_batch", ":spot_check")):
    gc.set_threshold(200_000)
# Jupyter and Colab name a back end that only their own environment has.
os.environ["MPLBACKEND"] = "agg"
# The code beside this script runs, also in a conda environment that has no binperc of its own.
WORKFLOW = Path(__file__).resolve().parent.parent
if (WORKFLOW / "src").is_dir():
    sys.path.insert(0, str(WORKFLOW / "src"))
else:
    sys.path.append(str(WORKFLOW.parent.parent))

from binperc.cache import arithmetic  # noqa: E402

# This must come before anything that loads NumPy.
os.environ |= arithmetic.request(os.environ, RECIPE["portable"])

from binperc.errors import InputError  # noqa: E402
from binperc.pipeline.job import run  # noqa: E402

try:
    run(RECIPE)
except InputError as error:
    sys.exit(f"error: {error}")
except KeyboardInterrupt:
    sys.exit(130)
