import pytest

from binperc import deadline


def test_steps_inside_an_inner_budget_count_against_the_outer_one():
    with deadline.metered(5) as outer, deadline.metered() as inner:
        deadline.tick(3)
        assert (outer.steps, inner.steps, deadline.steps_left()) == (3, 3, 2)
        with pytest.raises(deadline.OverBudget):
            deadline.tick(3)
