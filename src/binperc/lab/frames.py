"""Trials as a DataFrame, and from one of its rows back to the matrix and the signs."""

import io
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from binperc.arrays import Floats, Signs
from binperc.errors import InputError
from binperc.experiments.instances import OtherRows, forget_instance, unpack
from binperc.trials import trial_files
from binperc.trials.trial_files import KNOWN, TEXTS, Trial

if TYPE_CHECKING:
    import pandas as pd

# These kinds of trial run on no one matrix of M rows.
WITHOUT_INSTANCE = ("capacity", "overlaps")
# What a threshold counts. It follows from other columns, so no file keeps it.
SUCCESS = "success"
# A user compares these with `==`, and the parser of pandas 2 may miss their last bit.
EXACTLY = ["kappa", "load", "tau"]


def successes(trials: "pd.DataFrame") -> "pd.Series":
    """Solved and, for a walk, with every sign set by the walk itself."""
    solved = trials.solved.eq(True)
    return solved & trials.finished.ne(False) if "finished" in trials else solved


def frame_of(
    trials: list[Trial], keep_signs: bool, time_limit: float | None = None
) -> "pd.DataFrame":
    """As pandas reads a trial file, but with text kept as text, with `success`, and with the
    `time_limit` in every row. The user's columns come last."""
    import pandas as pd

    trials = (trial_files.in_order if keep_signs else trial_files.with_few_signs)(trials)
    content = io.BytesIO(trial_files.as_file(trials).encode())
    ours = pd.read_csv(
        content,
        dtype=dict.fromkeys([*TEXTS, *EXACTLY], str),
        keep_default_na=False,
        na_values=[""],
    )
    for name in ours.columns.intersection(EXACTLY):
        ours[name] = ours[name].map(float)
    for name in ours.columns.intersection(list(TEXTS)):
        ours[name] = ours[name].map(trial_files.unescaped, na_action="ignore")
    if "solved" in ours:
        ours.insert(ours.columns.get_loc("solved") + 1, SUCCESS, successes(ours))
    if time_limit:
        ours["time_limit"] = time_limit
    own = pd.DataFrame([{name: one[name] for name in one if name not in KNOWN} for one in trials])
    if SUCCESS in own and own[SUCCESS].dropna().eq(ours[SUCCESS])[own[SUCCESS].notna()].all():
        del own[SUCCESS]  # It is our own, in a table that was saved as a resume file.
    return ours.join(own.rename(columns={name: f"{name}_measured" for name in ours}))


def _filled(row: Any, *needed: str) -> Trial:
    """The cells of a row that are not empty."""
    import pandas as pd

    cells = row._asdict() if hasattr(row, "_asdict") else row
    if not isinstance(cells, Mapping | pd.Series):
        raise InputError("give one row of trials, such as trials.iloc[0]")
    filled = {name: x for name, x in cells.items() if name in KNOWN and pd.isna(x) is not True}
    if missing := [name for name in needed if name not in filled]:
        raise InputError(f"this row is no trial on a matrix: it has no '{missing[0]}'")
    return filled


def instance(row: Any) -> Floats:
    """The matrix that a trial ran on.

    Parameters
    ----------
    row : Series, named tuple or mapping
        A row of what `sweep` or `search` returned, of a trial file, or of `witnesses.csv`.

    Returns
    -------
    (M, N) array
        With Gaussian or Rademacher entries. Of a two-sided trial it is X, and not [X; -X].

    Raises
    ------
    ValueError
        If the rows were sampled, or a function of yours made the entries.

    Examples
    --------
    >>> import binperc
    >>> trials = binperc.sweep(["majority"], kappa=0, sizes=50, loads=0.1, trials=1)
    >>> binperc.instance(trials.iloc[0]).shape
    (5, 50)
    """
    trial = _filled(row, "seed", "M", "N", "trial")
    entries = trial.get("entries", "gaussian")
    if trial.get("kind") in WITHOUT_INSTANCE:
        raise InputError(f"a trial of the kind '{trial['kind']}' runs on no one matrix")
    if trial.get("rows", "full") != "full":
        raise InputError("this trial ran on sampled rows, so its whole matrix never existed")
    if entries not in ("gaussian", "rademacher"):
        raise InputError(
            f"its entries came from {entries}, and no trial file may name code to run. Call "
            "that with numpy.random.default_rng([seed, M, N, trial]) and the shape (M, N)."
        )
    seed, M, N, number = (int(trial[name]) for name in ("seed", "M", "N", "trial"))
    two_sided = str(trial.get("two_sided")) == "True"
    rows = OtherRows(seed, M, N, number, entries, two_sided, float(trial.get("tau", 0)))
    forget_instance()  # The caller may change the matrix.
    if isinstance(trial.get("digest"), str) and trial["digest"] != rows.digest():
        raise InputError(
            "this row's matrix does not have its digest: the row was edited, or this NumPy draws "
            "other random numbers than that of envs/requirements.lock"
        )
    return rows.matrix()[:M]


def signs(row: Any) -> Signs:
    """The vector θ that a trial ended with.

    Parameters
    ----------
    row : Series, named tuple or mapping
        As for `instance`. Without `keep_signs`, only the first solved trial of each load has signs.

    Returns
    -------
    (N,) array
        Of +1 and -1.

    Examples
    --------
    >>> import binperc
    >>> trials = binperc.sweep(["floor"], kappa=0, sizes=50, loads=0.1, trials=1, keep_signs=True)
    >>> row = trials.iloc[0]
    >>> bool((binperc.instance(row) @ binperc.signs(row) >= 0).all())
    True
    """
    trial = _filled(row, "N")
    if "theta" not in trial:
        if trial.get("status") in ("time_limit", "error"):
            raise InputError(f"this trial gave no signs: its status is '{trial['status']}'")
        raise InputError("this trial has not kept its signs. Run it with keep_signs=True.")
    try:
        return unpack(str(trial["theta"]), int(trial["N"]))
    except ValueError as error:
        raise InputError(f"the column 'theta' is damaged: {error}") from None
