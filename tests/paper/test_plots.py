import numpy as np
import pytest
from checkout import RESULTS

from binperc.lab.plots import style
from binperc.lab.plots.empty import NOTHING, leave_out_empty
from binperc.paper.plots import evidence
from binperc.paper.plots.ogp import ogp_thresholds
from binperc.paper.tables import ogp
from binperc.paper.tables.formats import load

FILES = ["a.png", "a.pdf"]


@pytest.mark.parametrize("kappas", [[-1], [-10, -6]], ids=["an empty panel", "full panels"])
def test_figures_render_and_are_byte_stable(kappas):
    tables = ogp.thresholds(kappas), ogp.proof_parameters(kappas)
    first, second = (style.render(lambda: ogp_thresholds.draw(*tables), FILES) for _ in range(2))
    assert first == second and first["a.pdf"].startswith(b"%PDF")


def test_an_empty_panel_is_left_out_and_the_others_close_up():
    figure, axes = style.panels(2, 2, sharey=True)
    axes[0].set_ylabel("share")
    axes[0].axhline(1)
    axes[1].plot([1, 2], [3, 4])
    axes[2].plot([np.nan], [3])
    axes[3].scatter([1], [3])
    assert leave_out_empty(figure) == figure.axes == [axes[1], axes[3]]
    assert [ax.get_subplotspec().get_geometry() for ax in figure.axes] == [
        (1, 2, i, i) for i in (0, 1)
    ]
    assert axes[1].get_ylabel() == "share"


def test_a_figure_with_no_data_says_so():
    figure, _ = style.panels(2)
    assert not leave_out_empty(figure) and [one.get_text() for one in figure.texts] == [NOTHING]


def test_the_evidence_at_a_margin_with_one_size_letters_what_it_has():
    names = "sweep_negative", "negative_limits", "predicted_thresholds"
    figure = evidence.draw(*(load(str(RESULTS / f"{name}.csv")) for name in names), -2, "tail")
    assert [ax.get_title()[:3] for ax in figure.axes] == ["(a)", "(b)", "(c)"]
    assert figure.legends[0].get_texts()[-1].get_text() == "points: $N$ = 80"
