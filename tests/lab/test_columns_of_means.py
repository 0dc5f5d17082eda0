import math

import pytest
from scipy import stats

from binperc.lab.columns import mean_columns

ONE_SLOW_RUN = [0.01, 0.01, 0.8]


def test_a_mean_has_students_interval():
    low, high = stats.ttest_1samp(ONE_SLOW_RUN, 0).confidence_interval()
    columns = mean_columns("room", ONE_SLOW_RUN)
    assert low < 0
    assert (columns["room_low"], columns["room_high"]) == pytest.approx((low, high))


def test_an_interval_is_cut_only_where_it_passes_a_limit():
    whole = mean_columns("x", ONE_SLOW_RUN)
    assert mean_columns("x", ONE_SLOW_RUN, least=0) == whole | {"x_low": 0}
    assert mean_columns("x", ONE_SLOW_RUN, most=1) == whole | {"x_high": 1}
    assert mean_columns("x", ONE_SLOW_RUN, least=-9, most=9) == whole


def test_limits_give_a_single_value_no_interval():
    columns = mean_columns("x", [0.5], least=0, most=1)
    assert math.isnan(columns["x_low"]) and math.isnan(columns["x_high"])
