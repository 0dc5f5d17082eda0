"""The report of the committed results, in Chromium. $CHROMIUM names one that is not on the PATH."""

import os
import re
import shutil

import pytest
from checkout import ROOT

from binperc.paper.claims.story import NOT_AS_PRINTED
from binperc.paper.report.mathml import mathml
from binperc.paper.tables.formats import load
from binperc.pipeline.adapter import load_graph
from binperc.pipeline.run import contents
from binperc.version import __version__

NAMES = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="the report's tests need Chromium")


@pytest.fixture(scope="module")
def graph():
    return load_graph([])


@pytest.fixture(scope="module")
def opened(graph, tmp_path_factory):
    from playwright.sync_api import sync_playwright

    path = tmp_path_factory.mktemp("report") / "report.html"
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(ROOT)
        path.write_bytes(contents(graph.makers["report.html"].call)["report.html"])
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


def test_a_figure_offers_its_pdf_and_the_tables_that_its_rule_reads(page, graph):
    for name, job in graph.results.items():
        figure = page.query_selector(f"#figure-{name[8:-4]}") if name.endswith(".png") else None
        if figure:
            tables = {f"#file-{table.removeprefix('results/')}" for table in job.reads}
            assert tables == {x for x in links(page, f"#figure-{name[8:-4]}") if "#file" in x}
            assert figure.query_selector("a[download$='.pdf'][href^='data:application/pdf']")
            assert len(figure.query_selector("img").get_attribute("alt").split()) > 2
    assert "#file-landscape.csv" in links(page, "#figure-comparison")


def test_a_figure_opens_at_full_size(page):
    page.click("#figure-phase_diagram button")
    assert page.eval_on_selector("dialog img", "img => img.width == img.naturalWidth")
    page.keyboard.press("Escape")
    page.wait_for_function("history.state === null && !viewer.open")


@pytest.mark.parametrize("way", ["the button", "Back"])
def test_an_enlarged_figure_closes_and_leaves_the_reader_where_they_were(page, way):
    page.click("#figure-landscape button")
    place = page.evaluate("scrollY")
    page.click("dialog .close") if way == "the button" else page.evaluate("history.back()")
    page.wait_for_function("history.state === null && !viewer.open")
    assert page.evaluate("scrollY") == place


def test_a_link_to_a_table_gives_the_table_and_stays_in_place(page):
    with page.expect_download() as download:
        page.click("#verdict-informal_capacity a[href='#file-capacity.csv']")
    assert download.value.path().read_bytes() == (ROOT / "results/capacity.csv").read_bytes()
    assert page.evaluate("location.hash") == ""


def test_a_row_leads_to_its_own_figure_and_a_theorems_row_to_its_repairs(page):
    figures = {one for one in links(page, "#row-informal_negative") if "#figure" in one}
    assert figures == {"#figure-regime_negative"}
    for row, entry in (("positive", "positive_free"), ("negative", "k_p"), ("ogp", "chaos_band")):
        assert f"#entry-{entry}" in links(page, f"#row-informal_{row}")


def test_no_id_serves_as_the_name_of_a_link(page):
    names = page.eval_on_selector_all("a[href^='#']", "all => all.map(a => a.textContent)")
    assert not [name for name in names if re.fullmatch(r"[a-z\d]+(_[a-z\d]+)+", name)]


def test_figures_and_entries_come_in_the_order_of_their_numbers(page):
    for heads in ("figcaption > b", "#erratum article:not(#entry-norm_gap) h4"):
        numbers = [int(re.search(r"\d+", one)[0]) for one in page.locator(heads).all_inner_texts()]
        assert numbers == list(range(1, len(numbers) + 1)) and len(numbers) > 12
    assert page.locator("#entry-rounds_010 tbody tr").count() == 20


def test_an_interval_has_the_same_ends_in_a_sentence_and_in_the_ledger(page):
    ends = re.search(r"\[(.*), (.*)\]", page.inner_text("#row-greedy_growth td:last-child"))
    said = re.search(r"\(([\d.]+) to ([\d.]+)\) times as high", page.inner_text("#additions"))
    assert list(map(float, said.groups())) == list(map(float, ends.groups()))


def test_on_a_phone_the_long_parts_are_folded_and_the_menu_stays(page):
    phone = page.context.browser.new_page(viewport={"width": 390, "height": 800})
    phone.goto(page.url)
    assert phone.evaluate("document.documentElement.scrollHeight") < 12 * 800
    phone.click("#answers a[href='#row-near_barrier']")
    menu, row = (phone.locator(one).bounding_box() for one in ("nav", "#row-near_barrier"))
    assert menu["y"] == 0 and menu["height"] < 60 and menu["height"] <= row["y"] < 800
    phone.close()


def test_on_a_phone_back_returns_to_the_row_though_a_part_above_it_has_unfolded(page):
    phone = page.context.browser.new_page(viewport={"width": 390, "height": 800})
    phone.goto(page.url.partition("#")[0] + "#row-alpha0")
    link = phone.locator("#row-alpha0 a[href='#entry-alpha0']")
    link.scroll_into_view_if_needed()
    before = link.bounding_box()["y"]
    link.click()
    assert link.bounding_box()["y"] > 5000
    phone.evaluate("history.back()")
    top = "document.querySelector('#row-alpha0 [href$=entry-alpha0]').getBoundingClientRect().top"
    phone.wait_for_function(f"Math.abs({top} - {before}) < 5", timeout=5000)
    phone.close()


def test_a_tall_enlarged_figure_scrolls_by_keyboard(page):
    page.set_viewport_size({"width": 1200, "height": 500})
    page.focus("#figure-landscape button")
    page.keyboard.press("Enter")
    page.wait_for_function("viewer.scrollHeight > viewer.clientHeight")
    page.keyboard.press("PageDown")
    page.wait_for_function("viewer.scrollTop > 100", timeout=5000)
    page.keyboard.press("Escape")
    page.wait_for_function("history.state === null && !viewer.open")


def test_print_keeps_the_references_between_the_ledger_and_the_erratum(page):
    page.emulate_media(media="print")
    assert page.is_visible("#row-alpha0 a[href='#entry-alpha0']")
    assert page.is_visible("#entry-alpha0 a[href='#row-alpha0']")


def test_the_key_and_the_filter_count_the_same_rows_and_none_of_ours(page):
    counts = dict(re.findall(r"(?m)^(.*?) \((\d+)\):", page.inner_text("#ledger ul")))
    failing = sum(int(count) for verdict, count in counts.items() if verdict in NOT_AS_PRINTED)
    said = list(map(int, re.findall(r"\d+", page.inner_text("label[for=only]"))))
    assert said[0] == failing and sum(said) == page.locator("tr.differs").count()
    papers, ours = page.locator("#ledger tbody").all_inner_texts()
    assert "(Ours" not in papers and "(Ours" in ours


def test_a_cited_row_has_the_number_that_cites_it(page):
    numbers = load(str(ROOT / "results/numbers.csv")).set_index("name").text
    cited = {"ogp-crossing-paper": "ogp_constant", "certified-no-norm": "without_norm"}
    cited |= {"tree-zero": "tree_barrier", "certified-improved": "certified_improved"}
    for name, row in cited.items():
        assert numbers[name] in page.inner_text(f"#row-{row}")
    assert "0.125" not in page.inner_text("#row-certified_improved")


def test_only_the_name_of_a_file_downloads_one_and_the_ledger_has_no_raw_markup(page):
    names = page.locator("a[href^='#file-']").all_text_contents()
    assert names and all(name.endswith((".csv", ".json", ".tex")) for name in names)
    cells = page.locator("#ledger td[data-label$='claims']").all_text_contents()
    assert not [cell for cell in cells if re.search("[_`]", cell)]
    assert "`" not in page.inner_text("#ledger")


def test_a_report_with_other_settings_lists_them_first_and_as_text(graph, page, monkeypatch):
    assert not page.query_selector("#settings")
    call = graph.makers["report.html"].call
    monkeypatch.chdir(ROOT)
    html = contents(call | {"params": call["params"] | {"changed": ["x=<b>"]}})["report.html"]
    assert html.index(b"not made with the paper preset") < html.index(b"x=&lt;b&gt;")
    assert html.index(b"x=&lt;b&gt;") < html.index(b"numbers hold?")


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
    assert page.is_visible("#row-capacity_zero") and not page.is_visible(".filtered")
    page.emulate_media(media="print")
    assert page.is_visible(".filtered")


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
    assert f"binperc {__version__}" in text and "Binary Perceptron" in page.title()
    algorithm = page.inner_text("#algorithm")
    assert algorithm.index("(LP)") + 1 == algorithm.index("LP")
    assert "where Φ is" in algorithm[: algorithm.index("Φ") + 60]
    assert not [word for word in ("walk", "slack", "floor", "LP", "./", "Φ") if word in text]


def test_formulas_are_typeset(page):
    assert page.locator("#proof math").count() > 100 < page.locator("#erratum math").count()
    prose = page.evaluate(
        """() => {
            const copy = document.querySelector("main").cloneNode(true);
            copy.querySelectorAll("math mo").forEach(one => one.remove());
            return copy.textContent;
        }"""
    )
    assert not [raw for raw in ("$", "\\", "^", "K_p", "{{") if raw in prose]


def test_a_logarithm_has_room_and_a_unary_minus_has_none(page):
    def gaps(tex):
        return page.evaluate(
            """html => {
                const box = document.body.appendChild(document.createElement("div"));
                box.innerHTML = html;
                const parts = [...box.querySelectorAll("mi, mn, mo")];
                const widths = parts.map(one => one.getBoundingClientRect());
                box.remove();
                return widths.slice(1).map((next, i) => next.left - widths[i].right);
            }""",
            mathml(tex, "inline"),
        )

    assert min(gaps(r"10 \log \log N")) > 2 and gaps(r"\log(N)")[0] < 1
    assert gaps("a = -1")[2] < 1 < gaps("a - 1")[1]
