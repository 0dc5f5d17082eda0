"""`fit_thresholds` and `fit_trends`: the rules' own fits, for any trials."""

import json
import warnings

import pandas as pd

from binperc.errors import InputError
from binperc.fields import Model, Positive, validated
from binperc.lab import limits
from binperc.lab.fits import COLUMNS, fits
from binperc.lab.rates import rates
from binperc.lab.samples import as_mapping, sample_of
from binperc.lab.series import MODEL, OF_A_SERIES, with_model
from binperc.solvers.methods import solver_module
from binperc.solvers.registry import SOLVERS

SIZE = ["arm", "kappa", "N"]
OURS = [*COLUMNS, *MODEL, "rows", "time_limit", "seeds", "seconds"]
# A curve through fewer sizes says nothing of whether it is the right one.
LEAST_SIZES = 3
TRENDS = [
    *("arm", "kappa", "limit", "low", "high", "unit", "sizes", "trend", "assumes"),
    *("slope", "exponent", "chi2", "N", *MODEL, "rows", "time_limit"),
]


class _Rate(Model):
    exponent: Positive | None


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


def _circumstances(sample: pd.DataFrame) -> pd.DataFrame:
    """For each arm, κ and N: its model, its time limit, its number of seeds, and its time."""
    of_size = sample.groupby(SIZE)
    found = of_size[[*MODEL, "rows", "time_limit"]].first().assign(seeds=of_size.seed.nunique())
    return found.assign(seconds=of_size.seconds.mean()) if "seconds" in sample else found


def fit_thresholds(trials: pd.DataFrame) -> pd.DataFrame:
    """The load at which half of the trials succeed.

    A trial is a `success` if it was solved and, for a walk, if the walk set every sign itself.

    Parameters
    ----------
    trials : DataFrame
        From `sweep` or `search`, or from a sweep's trial file.

    Returns
    -------
    DataFrame
        For each `arm`, `kappa` and `N`: the `threshold` in its `unit`, with its 95% interval from
        `low` to `high`, and as a density `alpha`. `fit` says whether the loads bracket it, and
        `mixed` at how many of them some trials succeeded and some did not. Of its `trials`, so many
        were `errors` and `timeouts`, and they had so many `seeds`. `entries`, `two_sided`, `rows`
        and `time_limit` say what was run, and so does a column for each option. `seconds` is the
        mean of a trial, where they have any.

    Warns
    -----
    UserWarning
        If errors were counted as failures.

    Examples
    --------
    >>> import binperc
    >>> trials = binperc.sweep(["majority"], kappa=0, sizes=50, loads=[0.02, 0.2, 0.9], trials=12)
    >>> binperc.fit_thresholds(trials).fit[0]
    'bracketed'
    """
    sample = sample_of(trials)
    table = fits(rates_of(sample)).join(_circumstances(sample), on=SIZE)
    for arm, errors in table[table.errors > 0].groupby("arm").errors.sum().items():
        warnings.warn(
            f"arm '{arm}': {errors} trials ended in an error, and count as failures. So its "
            "threshold may be that of the errors. See the trials' column 'error'.",
            stacklevel=2,
        )
    return table.merge(_options(sample), on=["arm", "kappa"]).sort_values(SIZE, ignore_index=True)


def fit_trends(thresholds: pd.DataFrame, exponent: float | None = None) -> pd.DataFrame:
    """The limits as N → ∞ that some thresholds allow.

    Parameters
    ----------
    thresholds : DataFrame
        From `fit_thresholds`. Only closed intervals count.
    exponent : float, optional
        Assume a straight line in N^−exponent, such as 0.5 for 1/√N. By default no rate is assumed:
        a + b·N^−γ is allowed for any γ from 0.001 to 1, and so is a fall to 0 like 1/log N.

    Returns
    -------
    DataFrame
        For each `arm`, `kappa` and model with at least three `sizes`, up to `N`: the limits that
        are allowed at 95%, from `low` to `high`, in their `unit`. The best curve is `limit` +
        `slope`·N^−`exponent`, with its `chi2`. If the sizes reject it, there is no `limit`. `trend`
        says whether they fall or rise, and if they may tend to 0. `assumes` names the assumption.
        With no rate, quote `low` and `high`: many curves fit about as well as the best.

    Examples
    --------
    >>> import binperc
    >>> sizes = [50, 200, 800]
    >>> trials = binperc.search(["majority"], kappa=0, sizes=sizes, between=(0.02, 1), trials=60)
    >>> binperc.fit_trends(binperc.fit_thresholds(trials)).trend[0]
    'falls, and may tend to 0'
    """
    rate = validated(_Rate, {"exponent": exponent}, "argument").exponent
    closed = with_model(thresholds).dropna(subset=["threshold", "low", "high"])
    rows = []
    for key, line in closed[closed.low < closed.high].groupby(OF_A_SERIES, dropna=False):
        row = dict(zip(OF_A_SERIES, key, strict=True))
        if line.N.duplicated().any():
            raise InputError(
                f"'{row['arm']}' has two thresholds at one N. Join the trials, and fit those."
            )
        if len(line) >= LEAST_SIZES:
            points = line.N, line.threshold, line.low, line.high
            fit = limits.at_one_rate(*points, rate) if rate else limits.at_any_rate(*points)
            row["assumes"] = f"a line in N^-{rate:g}" if rate else "no rate"
            rows.append(row | fit._asdict() | {"sizes": len(line), "N": line.N.max()})
    return pd.DataFrame(rows, columns=TRENDS)
