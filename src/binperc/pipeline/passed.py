"""The record of the samples that have passed, so that no build repeats one.

An entry "OLD:NEW" says that the code of the stamp NEW repeated a sample of the trials with the
stamp OLD. The manifest carries it into a clone. `verify` takes no such word.
"""

from pathlib import Path

from binperc.pipeline.receipts import manifests_in
from binperc.trials import tasks
from binperc.trials.files.digests import read_record
from binperc.trials.files.locations import MANIFEST
from binperc.trials.trial_files import Trial

KEY = "passed_samples"


def entry_of(trial: Trial) -> str:
    return f"{trial['code']}:{tasks.todays_stamp(trial)}"


def passed_samples(root: Path, spot_check: str | None) -> set[str]:
    """Those of the manifest, and of this folder's last spot check."""
    listed = (entry for one in manifests_in(root / MANIFEST) for entry in one.get(KEY, []))
    verdicts = read_record(Path(spot_check)).values() if spot_check else []
    return {*listed, *(entry for one in verdicts for entry in one.get(KEY, []))}
