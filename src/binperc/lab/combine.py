"""`fit_thresholds` and `fit_trends`: the rules' own fits, for any trials."""

import json
from typing import Any

import pandas as pd

from binperc.errors import InputError
from binperc.lab.fits import LEAST_SIZES, credited_fit, fits, trend
from binperc.lab.rates import rates
from binperc.lab.samples import as_mapping, sample_of
from binperc.solvers.methods import solver_module
from binperc.solvers.registry import SOLVERS

NAMES = {"credited": "threshold", "credited_low": "low", "credited_high": "high"}
SERIES = ["arm", "kappa", "N"]
FITTED = [*SERIES, "unit", "threshold", "low", "high"]
OURS = [*FITTED, "fit", "mixed", "seconds"]
TRENDS = ["arm", "kappa", "limit", "low", "high", "unit", "sizes", "trend"]


def rates_of(sample: pd.DataFrame) -> pd.DataFrame:
    return rates(sample.to_dict("records"), list(dict.fromkeys(sample.arm)))


def _options(sample: pd.DataFrame) -> pd.DataFrame:
    """For each arm and κ, a column for each option that any arm sets."""
    arms = sample.drop_duplicates(["arm", "kappa"]).to_dict("records")
    given = [as_mapping(arm.get("options", "{}"), "options") for arm in arms]
    names = dict.fromkeys(name for options in given for name in options)
    rows = []
    for arm, options in zip(arms, given, strict=True):
        if arm.get("method") in SOLVERS:
            fields = solver_module(arm["method"]).Options.model_fields
            options = {name: fields[name].default for name in names if name in fields} | options
        row = {name: arm[name] for name in ("arm", "kappa")}
        for name, value in options.items():
            column = f"option_{name}" if name in OURS else name
            row[column] = json.dumps(value) if isinstance(value, dict | list) else value
        rows.append(row)
    return pd.DataFrame(rows)


def require_thresholds(table: Any) -> None:
    if not isinstance(table, pd.DataFrame) or not set(FITTED) <= set(table):
        raise InputError("give the DataFrame that fit_thresholds returns")


def fit_thresholds(trials: pd.DataFrame) -> pd.DataFrame:
    """The load at which half of the instances are solved.

    A walk counts only if it set every sign itself, as in the README.

    Parameters
    ----------
    trials : DataFrame
        From `sweep` or `search`, or from a sweep's trial file.

    Returns
    -------
    DataFrame
        For each `arm`, `kappa` and `N`: the `threshold` in its `unit`, with its 95% interval from
        `low` to `high`. `fit` says whether the loads bracket it, and `mixed` at how many of them
        some trials were solved and some were not. `seconds` is the mean of a trial, where they
        have any. Each option of the arms has a column too.

    Examples
    --------
    >>> import binperc
    >>> trials = binperc.sweep(["majority"], kappa=0, sizes=50, loads=[0.02, 0.2, 0.9], trials=12)
    >>> binperc.fit_thresholds(trials).fit[0]
    'bracketed'
    """
    sample = sample_of(trials)
    table = fits(rates_of(sample))
    table = table.assign(fit=credited_fit(table))[[*SERIES, "unit", *NAMES, "fit", "mixed"]]
    if "seconds" in sample:
        table = table.join(sample.groupby(SERIES).seconds.mean(), on=SERIES)
    table = table.rename(columns=NAMES).merge(_options(sample), on=["arm", "kappa"])
    return table.sort_values(SERIES, ignore_index=True)


def fit_trends(thresholds: pd.DataFrame) -> pd.DataFrame:
    """Extrapolate thresholds to N → ∞, along a straight line in 1/√N.

    That form is an assumption, which a few sizes cannot test.

    Parameters
    ----------
    thresholds : DataFrame
        From `fit_thresholds`. Only closed intervals count.

    Returns
    -------
    DataFrame
        For each `arm` and `kappa` with at least three `sizes`: the `limit` in its `unit`, with its
        95% interval from `low` to `high`. `trend` is 'falls', 'rises' or 'level'.

    Examples
    --------
    >>> import binperc
    >>> sizes = [50, 200, 800]
    >>> trials = binperc.search(["majority"], kappa=0, sizes=sizes, between=(0.02, 1), trials=60)
    >>> binperc.fit_trends(binperc.fit_thresholds(trials)).trend[0]
    'falls'
    """
    require_thresholds(thresholds)
    closed = thresholds.dropna(subset=["threshold", "low", "high"])
    rows = []
    for (arm, kappa, unit), line in closed.groupby(["arm", "kappa", "unit"]):
        if line.N.duplicated().any():
            raise InputError(
                f"'{arm}' has two thresholds at one N. Join the trials, and fit those."
            )
        if len(line) >= LEAST_SIZES:
            fit = trend(line.N, line.threshold, line.low, line.high)
            ends = {"low": fit["limit_low"], "high": fit["limit_high"]}
            rows.append({"arm": arm, "kappa": kappa, "unit": unit} | fit | ends)
    return pd.DataFrame(rows, columns=TRENDS)
