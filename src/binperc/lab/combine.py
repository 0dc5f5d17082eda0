"""`fit_thresholds` and `plot_sweep`: the rules' own table, fit and figure, for any trials."""

import io
from typing import TYPE_CHECKING, Any

import pandas as pd

from binperc.errors import InputError
from binperc.lab.fits import credited_fit, fits
from binperc.lab.rates import rates

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NEEDED = ("arm", "origin", "unit", "load", "kappa", "M", "N", "seed", "trial", "solved", "status")
# Trials of one arm that differ in any of these are no sample of one thing.
OF_ONE_ARM = ("method", "options", "unit", "origin", "rows", "entries", "two_sided")
NAMES = {"credited": "threshold", "credited_low": "low", "credited_high": "high"}


def _rates(trials: Any) -> pd.DataFrame:
    """Files may have been joined, so a trial that stands twice counts once."""
    if not isinstance(trials, pd.DataFrame):
        raise InputError(
            "give a DataFrame of trials: from sweep, or pandas.read_csv of a trial file"
        )
    if missing := [name for name in NEEDED if name not in trials]:
        raise InputError(
            f"these are not the trials of a sweep: the column '{missing[0]}' is missing"
        )
    if trials.empty:
        raise InputError("there are no trials in this table")
    if trials[list(NEEDED)].isna().any(axis=None) or not trials.solved.isin([True, False]).all():
        raise InputError("a trial has an empty cell, or its 'solved' is not True or False")
    trials = trials.assign(sweep="", arm=trials.arm.astype(str), solved=trials.solved.astype(bool))
    for column in trials.columns.intersection(OF_ONE_ARM):
        kinds = trials.groupby(["arm", "kappa"])[column].nunique(dropna=False)
        if (kinds > 1).any():
            raise InputError(f"the trials of '{kinds.idxmax()[0]}' differ in their '{column}'")
    trials = trials.drop_duplicates(["arm", "kappa", "N", "load", "seed", "trial"], keep="last")
    return rates(trials.to_dict("records"), list(dict.fromkeys(trials.arm)))


def fit_thresholds(trials: pd.DataFrame) -> pd.DataFrame:
    """The load at which half of the instances are solved.

    A walk counts only if it set every sign itself, as in the README.

    Parameters
    ----------
    trials : DataFrame
        From `sweep`, or from a sweep's trial file.

    Returns
    -------
    DataFrame
        For each `arm`, `kappa` and `N`: the `threshold` in its `unit`, with its 95% interval from
        `low` to `high`. `fit` says whether the loads bracket it.

    Examples
    --------
    >>> import binperc
    >>> trials = binperc.sweep(["majority"], kappa=0, sizes=50, loads=[0.02, 0.2, 0.9], trials=12)
    >>> binperc.fit_thresholds(trials).fit[0]
    'bracketed'
    """
    table = fits(_rates(trials))
    table["fit"] = credited_fit(table)
    columns = ["arm", "kappa", "N", "unit", *NAMES, "fit"]
    return table[columns].rename(columns=NAMES).sort_values(columns[:3], ignore_index=True)


def plot_sweep(trials: pd.DataFrame) -> "Figure":
    """Success against the load, with each threshold and its interval.

    Parameters
    ----------
    trials : DataFrame
        From `sweep`, or from a sweep's trial file.

    Returns
    -------
    matplotlib.figure.Figure
        One panel for each κ and N.

    Examples
    --------
    >>> import binperc
    >>> trials = binperc.sweep(["majority"], kappa=0, sizes=50, loads=[0.02, 0.2, 0.9], trials=12)
    >>> binperc.plot_sweep(trials).savefig("majority.pdf")
    """
    from binperc.lab.plots import style, sweep

    table = _rates(trials)
    with style.styled():
        figure = sweep.draw(table, fits(table))

    def as_png() -> bytes:
        picture = io.BytesIO()
        figure.savefig(picture, format="png")
        return picture.getvalue()

    # A notebook shows it so, whether or not pyplot was ever imported.
    figure._repr_png_ = as_png  # type: ignore[attr-defined]
    return figure
