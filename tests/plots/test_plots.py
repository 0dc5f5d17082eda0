import pytest

from binperc.plots import ogp_thresholds, style
from binperc.tables import ogp

FILES = ["a.png", "a.pdf"]


@pytest.mark.parametrize("kappas", [[-1], [-10, -6]], ids=["an empty panel", "full panels"])
def test_figures_render_and_are_byte_stable(kappas):
    tables = ogp.thresholds(kappas), ogp.proof_parameters(kappas)
    first, second = (style.render(lambda: ogp_thresholds.draw(*tables), FILES) for _ in range(2))
    assert first == second and first["a.pdf"].startswith(b"%PDF")
