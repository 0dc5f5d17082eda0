import pytest
from scipy import stats

from binperc.tables.summary import mean_columns

ONE_SLOW_RUN = [0.01, 0.01, 0.8]


def test_a_mean_has_students_interval():
    low, high = stats.ttest_1samp(ONE_SLOW_RUN, 0).confidence_interval()
    columns = mean_columns("room", ONE_SLOW_RUN)
    assert low < 0
    assert (columns["room_low"], columns["room_high"]) == pytest.approx((low, high))


def test_the_interval_of_a_time_stops_at_zero():
    columns = mean_columns("seconds", ONE_SLOW_RUN)
    assert columns["seconds_low"] == 0
    assert columns["seconds_high"] == mean_columns("room", ONE_SLOW_RUN)["room_high"]
