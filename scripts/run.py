"""Run one job of the workflow: run.py JOB_FILE."""

import json
import os
import sys
import traceback
from pathlib import Path

JOB = json.loads(Path(sys.argv[1]).read_bytes())
# Jupyter and Colab name a back end that only their own environment has.
os.environ["MPLBACKEND"] = "agg"
# The code beside this script runs, also in a conda environment that has no binperc of its own.
WORKFLOW = Path(__file__).resolve().parent.parent
if (WORKFLOW / "src").is_dir():
    sys.path.insert(0, str(WORKFLOW / "src"))
else:
    sys.path.append(str(WORKFLOW.parent.parent))

from binperc.machine import spare_the_collector  # noqa: E402
from binperc.trials import arithmetic  # noqa: E402

# Only the jobs that run trials leave no receipt, and only trials make garbage that is large.
spare_the_collector(makes_garbage=not JOB["expected"])
# This must come before anything that loads NumPy.
os.environ |= arithmetic.request(os.environ, JOB["portable"])

from binperc.errors import InputError  # noqa: E402
from binperc.pipeline.run import run  # noqa: E402

try:
    run(JOB)
except InputError as error:
    # A user's own function may be the cause. Its traceback stays in the log.
    if error.__cause__:
        traceback.print_exception(error.__cause__)
    sys.exit(f"error: {error}")
except KeyboardInterrupt:
    sys.exit(130)
