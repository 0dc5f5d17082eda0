"""`plot_sweep` and `plot_thresholds`: figures of a user's trials, under the user's own names."""

import itertools
import warnings

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from binperc.errors import InputError
from binperc.lab.combine import OURS, fit_trends, rates_of
from binperc.lab.fits import fits
from binperc.lab.plots import bounds, causes, style, sweep
from binperc.lab.plots import thresholds as threshold_plot
from binperc.lab.plots.units import credited_rates
from binperc.lab.samples import sample_of
from binperc.lab.series import MODEL, with_model
from binperc.theory.capacity import alpha_unit

# A series with more loads than these, and fewer trials at a typical one, is drawn in pools.
MANY_LOADS = 8
FEW_TRIALS = 6
LINES = ("-", "--", ":", "-.")


def _pooled(series: pd.DataFrame) -> pd.DataFrame:
    """A search leaves a few trials at each of many loads. Near ones are drawn as one point."""
    counts = series.load.value_counts()
    x = np.log(series.load)
    width = x.quantile(0.75) - x.quantile(0.25)
    if len(counts) <= MANY_LOADS or counts.median() >= FEW_TRIALS or not width:
        return series
    pools = series.groupby(np.round((x - x.median()) / width))
    return series.assign(load=pools.load.transform("mean"), M=pools.M.transform("mean"))


def _require_axes(ax: Axes | None, units: pd.Series) -> None:
    if ax is not None and not isinstance(ax, Axes):
        raise InputError(f"argument 'ax': give one Matplotlib Axes (got a {type(ax).__name__})")
    if units.nunique() > 1 and ax is not None:
        raise InputError("these loads are in several units, so they cannot share an axis")


def _on_axes(ax: Axes, table: pd.DataFrame, fitted: pd.DataFrame) -> None:
    """Each κ and N has its own kind of line."""
    looks = style.users_styles(table.arm)
    cells = credited_rates(table).groupby(["kappa", "N"])
    keys = [style.key(style.plain(arm), *look) for arm, look in looks.items()]
    for ((kappa, N), cell), line in zip(cells, itertools.cycle(LINES), strict=False):
        sweep.success_curves(ax, cell, looks, linestyle=line)
        if len(cells) > 1:
            keys.append(style.key(rf"$\kappa={kappa:g}$, $N={N}$", style.GREY, line=line))
    ax.set(
        ylim=(-0.06, 1.06), xlabel=style.UNITS[table.unit.iloc[0]], ylabel=sweep.rate_label(table)
    )
    sweep.threshold_bars(ax, fitted, looks)
    style.legend_beside(ax, keys)


def plot_sweep(trials: pd.DataFrame, *, ax: Axes | None = None) -> Figure:
    """Success against the load and, above that, each threshold. Bars are 95% intervals.

    A walk counts only if it set every sign itself. The near loads of a search share a point.

    Parameters
    ----------
    trials : DataFrame
        From `sweep` or `search`, or from a sweep's trial file.
    ax : matplotlib.axes.Axes, optional
        Draw it all there. Otherwise each κ and N gets a panel of a new figure.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import binperc
    >>> trials = binperc.sweep(["majority"], kappa=0, sizes=50, loads=[0.02, 0.2, 0.9], trials=12)
    >>> binperc.plot_sweep(trials).savefig("majority.pdf")
    """
    sample = sample_of(trials).reset_index(drop=True)
    _require_axes(ax, sample.unit)
    fitted = fits(rates_of(sample))
    series = sample.groupby(["arm", "kappa", "N"], sort=False)
    table = rates_of(pd.concat(_pooled(one) for _, one in series))
    table = table.assign(label=table.arm)
    if ax is None and len(table.groupby(["kappa", "load"])) == 1:
        with style.styled():
            return causes.draw(table)
    if ax is None:
        with style.styled():
            figure = sweep.in_panels(table, fitted, style.users_styles(table.arm))
    else:
        _on_axes(ax, table, fitted)
        figure = style.figure_of(ax)
    for panel in figure.axes if ax is None else [ax]:
        sweep.name_the_bars(panel)
    return figure


def _told_apart(thresholds: pd.DataFrame) -> pd.DataFrame:
    """Only the rows of `reference` name a sweep. A user's arm may have the name of one of those."""
    if "sweep" not in thresholds:
        return thresholds
    is_users = thresholds.sweep.isna()
    clashes = is_users & thresholds.arm.isin(thresholds.arm[~is_users])
    return thresholds.assign(arm=thresholds.arm.mask(clashes, thresholds.arm + " (yours)"))


def _in_one_unit(table: pd.DataFrame) -> pd.DataFrame:
    unit = table.unit.iloc[0]
    unit = "alpha" if unit == "tail" and table.kappa.max() >= 0 else unit
    factors = [
        alpha_unit(row.unit, row.kappa) / alpha_unit(unit, row.kappa) for row in table.itertuples()
    ]
    return table.assign(unit=unit, **{n: table[n] * factors for n in ("threshold", "low", "high")})


def _drawable(thresholds: pd.DataFrame, x: str) -> pd.DataFrame:
    """An arm that lacks an option is the same at any value of it. A time is no option."""
    if x not in thresholds:
        raise InputError(f"there is no column {x!r}; choose from {', '.join(map(str, thresholds))}")
    if thresholds.dropna(subset=["threshold", x]).empty:
        raise InputError(f"no arm has both a threshold and a value of {x!r}. See the column 'fit'.")
    table = thresholds
    for column in ["threshold", *([x] if x in OURS else [])]:
        if left_out := ", ".join(dict.fromkeys(table.arm[table[column].isna()])):
            warnings.warn(f"no {column} to draw for some sizes of: {left_out}", stacklevel=3)
        table = table.dropna(subset=[column])
    return table


def plot_thresholds(
    thresholds: pd.DataFrame,
    x: str = "N",
    *,
    trend: bool | float = False,
    theory: bool = False,
    ax: Axes | None = None,
) -> Figure:
    """Thresholds with their 95% intervals, against N, an option, or the seconds of a trial.

    Parameters
    ----------
    thresholds : DataFrame
        From `fit_thresholds` or `reference`. A panel has the unit of its first row. An interval
        that is open on one side ends in an arrow.
    x : str
        One of its columns. An arm that lacks an option is drawn as a level band, and one that has
        no seconds is left out.
    trend : bool or float
        Against N, also draw what `fit_trends` gives. A number is its `exponent`.
    theory : bool
        Also draw the capacity and our barrier, or the two bounds of the symmetric problem.
    ax : matplotlib.axes.Axes, optional
        Draw it all there. Otherwise each κ and model gets a panel of a new figure.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import binperc
    >>> sizes = [50, 200]
    >>> trials = binperc.search(["majority"], kappa=0, sizes=sizes, between=(0.02, 1), trials=40)
    >>> binperc.plot_thresholds(binperc.fit_thresholds(trials), x="N").savefig("majority.pdf")
    """
    table = _drawable(_told_apart(with_model(thresholds)), x)
    _require_axes(ax, table.unit.head(1))
    if trend and x != "N":
        raise InputError(f"a trend is drawn against N, and not against {x!r}")

    def fill(panel: Axes, some: pd.DataFrame, looks: style.Looks) -> None:
        some = _in_one_unit(some)
        threshold_plot.draw(panel, some, x, looks)
        if theory:
            bounds.draw(panel, some, x)
        if trend:
            fitted = fit_trends(some, None if trend is True else trend)
            threshold_plot.draw_trends(panel, some, fitted, looks)

    if ax is None:
        with style.styled():
            return threshold_plot.in_panels(table, x, fill)
    if len(table[MODEL].drop_duplicates()) > 1:
        raise InputError("these thresholds are of several models, so they cannot share an axis")
    looks = style.users_styles(table.arm)
    fill(ax, table, looks)
    style.legend_beside(ax, threshold_plot.keys(looks))
    return style.figure_of(ax)
