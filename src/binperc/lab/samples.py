"""A user's table of trials, which may have been joined or edited, as a sample of each arm."""

import contextlib
import json
import math
import warnings
from collections import defaultdict
from typing import Any

import pandas as pd

from binperc.errors import InputError
from binperc.lab.frames import successes
from binperc.lab.series import USUAL
from binperc.named import is_name
from binperc.theory.capacity import nearest_load
from binperc.trials.trial_files import LOADED, WRITTEN, unescaped

NEEDED = ("arm", "origin", "unit", "load", "kappa", "M", "N", "seed", "trial", "solved", "status")
# Trials of one arm that differ in any of these are no sample of one thing.
OF_ONE_ARM = ("method", "options", "unit", "origin", "rows", "entries", "two_sided")
SHAPE = ["arm", "kappa", "N", "M"]
INSTANCE = [*SHAPE, "seed", "trial"]


def sample_of(trials: Any) -> pd.DataFrame:
    """Each instance once for each arm, and one load for each M."""
    if isinstance(trials, pd.DataFrame) and "tau" in trials:
        trials = trials[trials.tau.isna()]  # A turned instance is no independent one.
    _require_trials(trials)
    if trials.arm.isna().any():
        warnings.warn(
            "an arm has no name, and is called NA here. pandas reads names such as NA or None as "
            "missing, unless you give read_csv keep_default_na=False, na_values=[''].",
            stacklevel=3,
        )
    texts = {name: trials[name].map(_text) for name in ("method", "entries") if name in trials}
    arms = trials.arm.astype(object).fillna("NA").astype(str).map(unescaped)
    trials = trials.assign(sweep="", arm=arms, solved=trials.solved.astype(bool), **texts)
    trials = _with_usual(_as_scored(trials.reset_index(drop=True)))
    for (arm, _), of_arm in trials.groupby(["arm", "kappa"]):
        _require_one_solver(arm, of_arm)
        _require_one_time_limit(arm, of_arm)
    loads = {
        at: nearest_load(set(same.load), same.unit.iloc[0], *at[1:])
        for at, same in trials.groupby(SHAPE)
    }
    trials = _each_once(trials)
    return trials.assign(load=[loads[at] for at in trials[SHAPE].itertuples(index=False)])


def _as_scored(trials: pd.DataFrame) -> pd.DataFrame:
    """A user may have scored `success` anew. Where they did that to `solved`, it is stale."""
    if "success" not in trials:
        return trials
    is_own = trials.success.notna() & (trials.solved == (trials.status == "solved"))
    if not trials.success.dropna().isin([True, False]).all() or any(
        is_own & trials.success.eq(True) & ~trials.solved
    ):
        raise InputError(
            "the column 'success' must be True or False, and False where a trial was not solved. "
            "If it is a measurement of your own, rename it."
        )
    scored = is_own & (trials.success != successes(trials))
    trials = trials.assign(solved=trials.solved.mask(scored, trials.success.eq(True)))
    if "finished" in trials:
        is_walk = trials.finished.notna()
        trials["finished"] = trials.finished.astype(object).mask(scored & is_walk, True)
    return trials


def _with_usual(trials: pd.DataFrame) -> pd.DataFrame:
    absent = pd.Series(math.nan, trials.index)
    filled = {
        name: [usual if pd.isna(cell) else cell for cell in trials.get(name, absent)]
        for name, usual in USUAL.items()
    }
    return trials.assign(**filled, time_limit=trials.get("time_limit", absent).astype(float))


def _require_one_time_limit(arm: str, trials: pd.DataFrame) -> None:
    """A sweep's table gives every trial its limit, and a file only those that reached it."""
    limits = trials.time_limit
    is_on_all = limits[trials.status != "time_limit"].notna().any()
    timed_out = trials.status.eq("time_limit").groupby([trials[name] for name in INSTANCE])
    if limits.nunique(dropna=not is_on_all) > 1 or (timed_out.nunique() > 1).any():
        raise InputError(
            f"the trials of '{arm}' differ in their 'time_limit'. Give each limit its own name."
        )


def _each_once(trials: pd.DataFrame) -> pd.DataFrame:
    """Of two runs of one instance, the order of the table never says which counts.

    One that gave signs goes before an error. Then the stamps decide, which favour no outcome.
    """
    stamps = {name: trials[name].astype(str) for name in ("code", "arithmetic") if name in trials}
    ranks = trials[INSTANCE].assign(is_error=trials.status == "error", **stamps)
    outcomes = successes(trials).groupby([ranks[name] for name in ranks]).nunique()
    if (outcomes > 1).any():
        raise InputError(
            f"'{outcomes.idxmax()[0]}' has two trials on one instance, of which only one "
            "succeeded. Keep one run of it, or give each its own name."
        )
    order = ranks.assign(seconds=trials.get("seconds")).sort_values([*ranks, "seconds"]).index
    return trials.loc[order].drop_duplicates(INSTANCE)


def _text(cell: Any) -> Any:
    return unescaped(cell) if isinstance(cell, str) else cell


def _require_trials(trials: Any) -> None:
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
    if empty := [name for name in NEEDED if name != "arm" and trials[name].isna().any()]:
        raise InputError(f"a trial has an empty cell in the column '{empty[0]}'")
    if not trials.solved.isin([True, False]).all():
        raise InputError("a trial's 'solved' is not True or False")


def _require_one_solver(arm: str, trials: pd.DataFrame) -> None:
    for column in trials.columns.intersection(OF_ONE_ARM):
        if trials[column].nunique(dropna=False) > 1:
            raise InputError(f"the trials of '{arm}' differ in their '{column}'")
    is_users = any(
        is_name(trials[name].iloc[0]) for name in ("method", "entries") if name in trials
    )
    if is_users and (column := _column_with_two_versions(trials)):
        raise InputError(
            f"the trials of '{arm}' were run by two versions of its code. Give each version its "
            f"own name. If you know that they do the same, drop the column '{column}'."
        )


def _as_read(stamp: Any) -> Any:
    """pandas takes a stamp for a number if it can."""
    with contextlib.suppress(ValueError):
        return float(stamp)
    return stamp


def _column_with_two_versions(trials: pd.DataFrame) -> str | None:
    if "code" in trials and len(set(map(_as_read, trials.code.dropna().unique()))) > 1:
        return "code"
    digests = defaultdict(set)
    for cell in trials[LOADED].dropna().unique() if LOADED in trials else []:
        for file, digest in as_mapping(cell, LOADED).items():
            digests[file].add(str(digest))
    differ = (len(some) > 1 and WRITTEN not in some for some in digests.values())
    return LOADED if any(differ) else None


def as_mapping(cell: Any, column: str) -> dict[str, Any]:
    with contextlib.suppress(TypeError, ValueError):
        if isinstance(found := json.loads(cell), dict):
            return found
    raise InputError(f"a cell of the column '{column}' is damaged: {cell!r:.60}")
