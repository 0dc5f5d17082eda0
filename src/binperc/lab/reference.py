"""`reference`: the thresholds that come with this package."""

import pandas as pd

from binperc.errors import InputError
from binperc.trials.files.locations import WORKFLOW

THRESHOLDS = WORKFLOW / "results/credited_thresholds.csv"


def reference() -> pd.DataFrame:
    """Our measured thresholds, to set beside your own.

    Returns
    -------
    DataFrame
        As from `fit_thresholds`, with each row's `sweep` and `origin`, and our `predicted` limit.

    Examples
    --------
    >>> import binperc
    >>> ours = binperc.reference().query("kappa == 0 and arm == 'tree-amp'")
    >>> bool(ours.threshold.between(0.74, 0.79).all())
    True
    """
    if not THRESHOLDS.is_file():
        raise InputError(f"{THRESHOLDS} is missing. Restore it with git, or run ./reproduce.")
    return pd.read_csv(THRESHOLDS).astype({"kappa": float})
