"""What the one comparer allows a machine with other last bits, and what it never allows."""

import io
import json
import math

import pytest
from checkout import ROOT
from matplotlib.image import imread, imsave

from binperc.pipeline.compare import comparer
from binperc.pipeline.compare.comparer import Comparer, FilePair
from binperc.pipeline.compare.outcomes import Outcome

PICTURE = (ROOT / "figures/phase_diagram.png").read_bytes()
ELSEWHERE = ("a/a", "b/a")


def pair(name, old, new, tolerance=1e-6, is_untouched=True, signatures=ELSEWHERE):
    return FilePair(name, old, new, tolerance, is_untouched, signatures)


def table(value, **facts):
    return pair(f"{value}.csv", b"x\n1.5\n", f"x\n{value}\n".encode(), **facts)


def outcomes(*pairs):
    return [result.outcome for result in Comparer(files=pairs).files.values()]


def test_a_tolerance_counts_only_once_an_untouched_table_differs_under_another_signature():
    changed = table(1.5000002, is_untouched=False)
    assert outcomes(table(1.5), changed) == [Outcome.IDENTICAL, Outcome.WRONG]
    assert outcomes(table(1.5000001, signatures=("a", "a"))) == [Outcome.WRONG]
    assert outcomes(table(1.5000001), changed, table(1.6)) == [
        *[Outcome.TOLERATED] * 2,
        Outcome.WRONG,
    ]


@pytest.mark.parametrize(
    ("old", "cause"), [(b"x\n1.50\n", "written otherwise"), (b"", "cannot be read")]
)
def test_a_table_must_be_as_it_would_be_written(old, cause):
    assert cause in pair("t.csv", old, b"x\n1.5\n").exactly.problems[0]


def redrawn(change):
    pixels = imread(io.BytesIO(PICTURE))
    change(pixels)
    imsave(content := io.BytesIO(), pixels, format="png")
    return content.getvalue()


def test_a_picture_may_move_by_a_pixel_elsewhere_but_gain_no_marker():
    def shift(pixels):
        pixels[1:] = pixels[:-1]

    def mark(pixels):
        pixels[20:29, 400:409, :3] = 0

    old = redrawn(shift), redrawn(mark), b"no picture"
    found = outcomes(*(pair(f"{i}.png", one, PICTURE) for i, one in enumerate(old)))
    assert found == [Outcome.TOLERATED, Outcome.WRONG, Outcome.WRONG]
    assert outcomes(pair("a.png", old[0], PICTURE, signatures=("a/a", "a/a"))) == [Outcome.WRONG]


def test_a_pdf_of_other_bytes_is_never_called_checked():
    assert Comparer(files=[pair("a.pdf", b"1", b"2")]).files["a.pdf"] == comparer.NO_RASTER


def test_a_search_must_end_near_the_same_density():
    old, near, far = (json.dumps({"alpha": alpha}).encode() for alpha in (0.1, 0.1001, 0.11))
    found = outcomes(pair("a.json", old, near, math.inf), pair("b.json", old, far, math.inf))
    assert found == [Outcome.TOLERATED, Outcome.WRONG]
