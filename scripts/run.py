"""Run one job of the workflow: run.py RECIPE."""

import sys
from pathlib import Path

# The code beside this script, in a checkout or an installed wheel, and no other copy of it.
WORKFLOW = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(WORKFLOW / "src" if (WORKFLOW / "src").is_dir() else WORKFLOW.parent.parent))

from binperc.pipeline.job import main  # noqa: E402

main(*sys.argv[1:])
