"""The report of the committed results, in Chromium. $CHROMIUM names one that is not on the PATH."""

import os
import shutil

import pytest
from checkout import ROOT

from binperc.pipeline.graph import load_book
from binperc.pipeline.job import contents
from binperc.report.version import VERSION

NAMES = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="the report's tests need Chromium")


@pytest.fixture(scope="module")
def book():
    return load_book([])


@pytest.fixture(scope="module")
def opened(book, tmp_path_factory):
    from playwright.sync_api import sync_playwright

    path = tmp_path_factory.mktemp("report") / "report.html"
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(ROOT)
        path.write_bytes(contents(book.makers["report.html"].call)["report.html"])
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page = browser.new_page()
        page.trouble = []
        page.on("request", lambda request: page.trouble.append(request.url))
        page.on("pageerror", lambda error: page.trouble.append(str(error)))
        page.goto(path.as_uri())
        page.trouble.remove(path.as_uri())
        yield page
        browser.close()


@pytest.fixture
def page(opened):
    opened.set_viewport_size({"width": 1200, "height": 800})
    opened.emulate_media(media="screen", color_scheme="light")
    opened.evaluate("only.checked = false; location.hash = ''; scrollTo(0, 0)")
    return opened


def links(page, place):
    return set(page.eval_on_selector_all(f"{place} a[href^='#']", "all => all.map(a => a.hash)"))


def test_nothing_is_fetched_and_every_link_has_one_place_to_land(page):
    assert not [line for line in page.trouble if not line.startswith("data:")]
    ids = page.eval_on_selector_all("[id]", "all => all.map(one => '#' + one.id)")
    assert len(ids) == len(set(ids)) and links(page, "body") <= set(ids)
    assert not page.query_selector("a:not([href])"), "a link of the Markdown that leads nowhere"
    assert page.query_selector("a[href='https://arxiv.org/abs/2408.00796']")


def test_a_verdict_leads_to_its_evidence_and_each_piece_leads_back(page):
    verdicts = page.eval_on_selector_all("[id^=verdict-]", "all => all.map(one => one.id)")
    assert len(verdicts) == 5
    for verdict in verdicts:
        targets = links(page, f"#{verdict} .links")
        assert {"#figure", "#file", "#row"} <= {target.partition("-")[0] for target in targets}
        for target in targets:
            assert f"#{verdict}" in links(page, f"[id='{target[1:]}']"), target
    assert {"#entry-norm_gap", "#entry-rounds_010"} <= links(page, "#verdict-informal_zero")


def test_a_figure_offers_its_pdf_and_the_tables_that_its_rule_reads(page, book):
    for name, step in book.results.items():
        figure = page.query_selector(f"#figure-{name[8:-4]}") if name.endswith(".png") else None
        if figure:
            tables = {f"#file-{table.removeprefix('results/')}" for table in step.reads}
            assert tables == {x for x in links(page, f"#figure-{name[8:-4]}") if "#file" in x}
            assert figure.query_selector("a[download$='.pdf'][href^='data:application/pdf']")
            assert len(figure.query_selector("img").get_attribute("alt").split()) > 2
    assert "#file-landscape.csv" in links(page, "#figure-comparison")
    assert not page.query_selector("#figure-negative_sizes")
    assert page.query_selector("[id='file-negative_sizes.pdf']")


def test_a_figure_opens_at_full_size(page):
    page.click("#figure-phase_diagram button")
    assert page.eval_on_selector("dialog img", "img => img.width == img.naturalWidth")
    page.keyboard.press("Escape")
    assert not page.is_visible("dialog")


def test_a_link_lands_in_view_and_not_under_the_menu(page):
    page.click("#verdict-informal_zero a[href='#entry-rounds_010']")
    menu, entry = (page.locator(one).bounding_box() for one in ("nav", "#entry-rounds_010"))
    assert menu["y"] + menu["height"] <= entry["y"] < 200


def test_the_ledger_narrows_to_what_does_not_hold_as_printed(page):
    page.check("#only")
    shown = page.eval_on_selector_all("#ledger tbody tr:visible", "all => all.map(row => row.id)")
    assert {"row-norm_gap", "row-alpha0", "row-late_rounds"} <= set(shown)
    assert "row-capacity_zero" not in shown and len(shown) < 30
    page.evaluate("location.hash = 'row-capacity_zero'")
    assert page.is_visible("#row-capacity_zero")


@pytest.mark.parametrize(
    ("width", "media"), [(390, "screen"), (820, "screen"), (980, "screen"), (700, "print")]
)
def test_nothing_overflows(page, width, media):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(media=media)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.is_visible("nav") == (media == "screen")


def test_it_follows_dark_mode_but_prints_on_white(page):
    def paper():
        return page.evaluate("getComputedStyle(document.body).backgroundColor")

    page.emulate_media(color_scheme="dark")
    assert paper() != "rgb(255, 255, 255)"
    page.emulate_media(media="print")
    assert paper() == "rgb(255, 255, 255)"


def test_the_first_screen_is_plain_and_says_what_made_it(page):
    text = page.inner_text("#answers")
    assert f"binperc {VERSION}" in text
    assert not [word for word in ("walk", "slack", "floor", "LP", "./", "Φ") if word in text]


def test_formulas_are_typeset(page):
    assert page.locator("#proof math").count() > 100 < page.locator("#erratum math").count()
    prose = page.evaluate(
        """() => {
            const copy = document.querySelector("main").cloneNode(true);
            copy.querySelectorAll("pre, math mo").forEach(one => one.remove());
            return copy.textContent;
        }"""
    )
    assert not [raw for raw in ("$", "\\", "^", "K_p", "{{") if raw in prose]
