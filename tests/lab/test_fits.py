"""From any table of trials to thresholds, trends and figures."""

import functools
import io

import numpy as np
import pandas as pd
import pytest
from checkout import RESULTS
from matplotlib.figure import Figure
from researcher import GRID, VOTE, cell

import binperc
from binperc.lab.plots import style
from binperc.lab.threshold import fit_threshold


def made_up(wins, arm="a", N=100, **columns):
    """Ten trials at each load, of which so many are solved."""
    rows = [
        {"load": load, "M": round(load * N), "trial": trial, "solved": trial < count}
        for load, count in wins.items()
        for trial in range(10)
    ]
    fixed = {"arm": arm, "origin": "user", "unit": "alpha", "kappa": 0.0, "N": N, "seed": 0}
    table = pd.DataFrame(rows).assign(method="mine:f", code="0000000a", **fixed).assign(**columns)
    return table.assign(status=np.where(table.solved, "solved", "not_found"))


FALLING = {0.1: 10, 0.2: 7, 0.3: 2, 0.4: 0}


@pytest.mark.parametrize("name", ["law", "negative_sampled"])
def test_the_fit_gives_the_published_thresholds(name):
    fitted = binperc.fit_thresholds(pd.read_csv(RESULTS / f"trials/sweep_{name}.csv"))
    published = binperc.reference()
    assert set(fitted.loc[:, :"seeds"]) <= set(published)
    both = published[published.sweep == name].merge(fitted, on=["arm", "kappa", "N"])
    assert len(both) > 3
    for column in ("threshold", "low", "high", "alpha"):
        assert np.allclose(both[f"{column}_x"], both[f"{column}_y"], 1e-7, equal_nan=True)


def test_an_instance_counts_once_under_any_number_of_loads_and_files():
    once = made_up(FALLING)
    shifted = [once.assign(load=once.load + shift) for shift in (-0.003, 0, 0, 0.004)]
    assert binperc.fit_thresholds(pd.concat(shifted)).equals(binperc.fit_thresholds(once))
    assert binperc.fit_thresholds(once).mixed[0] == 2


def test_the_fit_follows_a_rescored_column():
    trials = made_up(FALLING)
    harder = trials.assign(solved=trials.solved & (trials.load < 0.15))
    assert (
        binperc.fit_thresholds(harder).high[0] < 0.2 < binperc.fit_thresholds(trials).low[0] + 0.02
    )


@pytest.mark.parametrize(
    ("solved", "trials", "word"),
    [
        ([0, 10, 10, 0], [10] * 4, "not falling"),
        ([0, 4, 10, 10], [10] * 4, "not falling"),
        ([10, 0, 0, 10], [10] * 4, "not falling"),
        ([3, 4, 1, 0], [10] * 4, "below grid"),
        ([1, 18, 5, 0], [2, 20, 20, 20], "bracketed"),
    ],
)
def test_success_that_rises_is_named_and_one_unlucky_trial_is_no_rise(solved, trials, word):
    assert fit_threshold([1, 2, 3, 4], solved, trials).fit == word


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        ({"method": "mine:g"}, "'a' differ in their 'method'"),
        ({"code": "0000000b"}, "two versions of its code.*'code'"),
        ({"loaded": '{"mine":"2"}'}, "two versions of its code.*'loaded'"),
        ({"loaded": "{"}, "'loaded' is damaged"),
        ({"two_sided": True}, "'two_sided'"),
        ({"M": np.nan}, "empty cell in the column 'M'"),
    ],
)
def test_the_fit_refuses_what_is_no_sample_of_one_thing(other, cause):
    one = made_up(FALLING, loaded='{"mine":"1"}')
    with pytest.raises(ValueError, match=cause):
        binperc.fit_thresholds(pd.concat([one, one.assign(seed=1, **other)]))


@pytest.mark.parametrize(
    "function", ["fit_thresholds", "plot_sweep", "fit_trends", "plot_thresholds"]
)
def test_another_table_is_refused(function):
    with pytest.raises(ValueError, match=r"'arm' is missing|that fit_thresholds returns"):
        getattr(binperc, function)(pd.DataFrame({"x": [1]}))


def test_an_arm_named_na_survives_pandas():
    trials = pd.read_csv(io.StringIO(made_up(FALLING, "NA").to_csv()))
    with pytest.warns(UserWarning, match="keep_default_na=False"):
        assert binperc.fit_thresholds(trials).arm[0] == "NA"


def test_options_and_a_partials_keywords_become_columns():
    vote = cell(VOTE.replace("sign=1", "sign=1, low=0"))
    arms = {
        "a": {"method": vote, "options": {"sign": np.int64(2)}},
        "b": functools.partial(vote, sign=3, low=1),
        "c": {"method": "tree-amp", "options": {"tries": 1}},
        "d": "lp-sign",
        "e": "floor-sign",
    }
    trials = binperc.sweep(arms, **GRID)
    fitted = binperc.fit_thresholds(trials)
    assert fitted.sign[:2].tolist() == [2, 3] and fitted.option_low[1] == 1 == fitted.tries[2]
    assert fitted.policy[3:].tolist() == ["adaptive", "floor"]
    assert np.allclose(fitted.seconds, trials.groupby("arm").seconds.mean())


def test_the_figure_shows_each_threshold_and_a_name_stays_text():
    trials = pd.concat([made_up(FALLING, "_my $x^$ solver"), made_up(FALLING | {0.3: 6}, "ours")])
    figure = binperc.plot_sweep(pd.concat([trials, trials]))
    assert figure._repr_png_().startswith(b"\x89PNG")
    assert [text.get_text() for text in figure.legends[0].texts] == [r" _my \$x^\$ solver", "ours"]
    above = [line.get_xydata()[0] for line in figure.axes[0].lines if line.get_ydata()[0] > 1.1]
    assert [x for x, _ in above] == pytest.approx(binperc.fit_thresholds(trials).threshold.tolist())
    figure.savefig(pdf := io.BytesIO(), format="pdf")
    assert b"/Type3" not in pdf.getvalue()


@pytest.fixture(scope="module")
def three_arms():
    options = {"a 10": '{"n":10,"way":"up"}', "a 3": '{"n":3,"way":"down"}', "ours": "{}"}
    return pd.concat(
        made_up(FALLING | {0.3: N // 100 + len(arm)}, arm, N, options=text, seconds=N * len(arm))
        for arm, text in options.items()
        for N in (100, 200)
    )


@pytest.mark.parametrize("x", ["N", "n", "seconds", "way"])
def test_thresholds_are_drawn_where_they_are_on_the_users_axes(three_arms, x):
    fitted = binperc.fit_thresholds(three_arms)
    ax = Figure().subplots()
    assert binperc.plot_thresholds(fitted, x, ax=ax) is ax.figure
    assert [text.get_text() for text in ax.get_legend().texts] == ["a 3", "a 10", "ours"]
    assert set(fitted.threshold) == {y for line in ax.lines for y in line.get_ydata()}
    if x != "way":
        drawn = {tuple(point) for bars in ax.containers for point in bars[0].get_xydata()}
        assert drawn == set(fitted[[x, "threshold"]].dropna().itertuples(index=False))
    assert binperc.plot_thresholds(fitted, x)._repr_png_()


def test_a_sweep_is_drawn_on_the_users_axes_and_bad_arguments_are_named(three_arms):
    ax = Figure().subplots()
    assert binperc.plot_sweep(three_arms, ax=ax) is ax.figure and len(ax.get_legend().texts) == 5
    fitted = binperc.fit_thresholds(three_arms)
    with pytest.raises(ValueError, match="no column 'steps'"):
        binperc.plot_thresholds(fitted, "steps")
    with pytest.raises(ValueError, match="one Matplotlib Axes"):
        binperc.plot_sweep(three_arms, ax=[ax])
    with pytest.raises(ValueError, match="two thresholds at one N"):
        binperc.fit_trends(pd.concat([fitted, fitted]))
    with pytest.warns(UserWarning, match="no threshold to draw .* a 3"):
        binperc.plot_thresholds(fitted.assign(threshold=fitted.threshold.mask(fitted.n == 3)))


@pytest.mark.parametrize("styles", [style.arm_styles, style.users_styles])
def test_thirty_arms_have_thirty_looks(styles):
    assert len(set(styles(f"arm {i}" for i in range(30)).values())) == 30


def test_errors_that_count_as_failures_are_counted_named_and_warned_of():
    trials = made_up(FALLING)
    with pytest.warns(UserWarning, match="21 trials ended in an error"):
        row = binperc.fit_thresholds(trials.replace({"not_found": "error"})).iloc[0]
    assert (row.errors, row.timeouts) == (21, 0) and "errors counted as failures" in row.fit


def test_an_arm_with_and_without_a_time_limit_is_refused_in_either_order():
    free = made_up(FALLING)
    limited = made_up(FALLING, time_limit=1.0).replace({"not_found": "time_limit"})
    for pair in ([free, limited], [limited, free]):
        with pytest.raises(ValueError, match="time_limit"):
            binperc.fit_thresholds(pd.concat(pair))


def test_pooled_seeds_are_counted():
    trials = pd.concat([made_up(FALLING), made_up(FALLING, seed=1)])
    assert binperc.fit_thresholds(trials)[["seeds", "trials"]].values.tolist() == [[2, 80]]


def test_two_models_are_two_series_and_two_panels():
    sizes = pd.concat(made_up(FALLING, N=N, kappa=1.0) for N in (100, 200, 400))
    both = pd.concat(map(binperc.fit_thresholds, (sizes, sizes.assign(two_sided=True))))
    assert binperc.fit_trends(both).two_sided.tolist() == [False, True]
    assert len(binperc.plot_thresholds(both, theory=True).axes) == 2


def test_an_arm_that_has_no_seconds_is_not_drawn_against_them():
    timed = binperc.fit_thresholds(made_up(FALLING, seconds=1.0))
    both = pd.concat([timed, binperc.fit_thresholds(made_up(FALLING, "untimed"))])
    with pytest.warns(UserWarning, match="no seconds to draw .* untimed"):
        figure = binperc.plot_thresholds(both, "seconds")
    assert [text.get_text() for text in figure.legends[0].texts] == ["a"]


def test_ours_and_a_users_thresholds_share_a_panel_whatever_their_units():
    ours = binperc.reference().query("kappa == -3")
    mine = binperc.fit_thresholds(
        made_up({100 * load: n for load, n in FALLING.items()}, kappa=-3.0)
    )
    assert {*ours.unit} == {"tail"}
    (ax,) = binperc.plot_thresholds(pd.concat([mine, ours]), theory=True).axes
    heights = np.concatenate([line.get_ydata() for line in ax.lines])
    for alpha in (*ours.alpha.dropna(), mine.threshold[0], binperc.theory.alpha_krauth_mezard(-3)):
        assert np.isclose(heights, alpha).any()
