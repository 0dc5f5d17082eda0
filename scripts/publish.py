"""Copy a job's files from the cache into place: publish.py SPEC ROOT [OBSOLETE FILE ...]."""

import json
import sys
from pathlib import Path

from binperc.artifact.files import publish

spec_file, root, *obsolete = map(Path, sys.argv[1:])
for spec in json.loads(spec_file.read_bytes()):
    publish(Path(spec["entry"]), root)
for path in obsolete:
    path.unlink(missing_ok=True)
