"""`report.html` in a real browser."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

from bookcheck.reports.formats.html import render_html
from bookcheck.reports.results import EngineRecord, ParagraphRecord, ReadingRecord, ScopeRecord
from bookcheck.steps.checking.outcomes import Exchange, RestingOrder


@pytest.fixture(scope="module")
def browser(require):
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    require(path, "Chromium")
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path)


@pytest.fixture
def show(browser, write):
    """Opens results, and fails on a script error, a dialog or any request for another file."""
    trouble, pages = [], []

    def show(results, **options):
        url = write("report.html", render_html(results)).as_uri()
        page = browser.new_page(**options)
        pages.append(page)
        page.set_default_timeout(10_000)
        for event in ("pageerror", "dialog", "console"):
            page.on(event, lambda what: trouble.append(what))
        page.on("request", lambda request: request.url == url or trouble.append(request.url))
        page.goto(url)
        return page

    yield show
    for page in pages:
        page.close()
    assert trouble == []


def paragraph(citation, summary, binding=0, kind="engine"):
    return ParagraphRecord(citation=citation, kind=kind, summary=summary, binding=binding)


@pytest.fixture(scope="module")
def results(build):
    stops = ("EDGX-21.17(a)(1)",)
    return build.results(
        build.scenario("first", "failed"),
        build.scenario("second", "failed"),
        build.scenario("guess", "passed", "advisory"),
        build.scenario("wide", rules=stops, gherkin="Given the away market is 1.00 x 4.00"),
        build.scenario("fifo", rules=(), file="foundations/price-time.feature"),
        caveats=("EDGX-21.17 has been amended since.",),
        paragraphs=(
            paragraph("EDGX-21.8(d)", "Customers go first.", 2),
            paragraph("EDGX-21.17(a)(1)", "A wide market refuses.", 1),
            paragraph("EDGX-21.17(a)(2)", "Nothing tests this."),
            paragraph("EDGX-22.2(d)", "Review each appointment.", kind="procedure"),
        ),
    )


def visible(page, selector):
    return [each.get_attribute("id") for each in page.locator(f"{selector}:visible").all()]


def wait_for_count(page, text):
    page.locator("#shown", has_text=text).wait_for()


def test_the_verdict_and_limits_come_before_the_map(show, results):
    page = show(results, java_script_enabled=False)
    top = page.inner_text("header")
    for part in ("Fails", "acme 2.1", "as of 2026-06-01", "amended since", "not affiliated"):
        assert part in top
    tiles = [each.get_attribute("aria-label") for each in page.locator(".tile").all()]
    assert tiles == [
        "price time: Verified",
        "EDGX-21.8(d): Failed",
        "EDGX-21.17(a)(1): Verified",
        "EDGX-21.17(a)(2): No scenario",
        "EDGX-22.2(d): Procedure",
    ]
    assert "Review each appointment." in page.inner_text("#procedures")


def test_a_failure_shows_the_difference_the_ladder_and_the_transcript(show, results):
    failure = show(results).locator(".failure").first
    assert failure.locator(".mark").all_inner_texts() == ["missing", "", "", "unexpected"]
    rungs = [row.split() for row in failure.locator(".ladder tbody tr").all_inner_texts()]
    assert rungs == [["10.05", "7", "S2"], ["5", "B1", "9.95"]]
    assert "S1 is accepted" in failure.locator(".transcript").inner_text()
    assert failure.locator(".command").inner_text() == "bookcheck run --engine acme.yaml --id first"


def test_search_and_filters(show, results):
    page = show(results)
    page.fill("#search", "AWAY 4.00")
    wait_for_count(page, "1 of 5")
    assert visible(page, ".topic") == ["p-EDGX-21.17(a)(1)"]
    assert visible(page, ".failure") == []
    page.fill("#search", "no such words")
    page.locator("#nothing").wait_for()
    page.click("#clear")
    page.select_option("#outcome", "failed")
    wait_for_count(page, "2 of 5")
    assert len(visible(page, ".scenario")) == len(visible(page, ".failure")) == 2
    page.select_option("#outcome", "no-scenario")
    assert visible(page, ".topic") == ["p-EDGX-21.17(a)(2)"]
    page.select_option("#outcome", "")
    page.select_option("#standing", "advisory")
    assert "guess" in page.inner_text(".scenario:visible")


def test_a_tile_opens_its_paragraph_even_through_a_filter(show, results):
    page = show(results)
    page.select_option("#outcome", "no-scenario")
    page.click(".tile.failed")
    assert len(visible(page, ".scenario")) == 3
    page.click(".scenario:has-text('second') summary")
    page.click(".scenario:has-text('second') a")
    assert page.locator(".failure[open]").count() == 2


def test_printing_opens_every_failure(show, results):
    page = show(results)
    page.evaluate("addEventListener('beforeprint', () => n = all('.failure[open]').length)")
    assert page.pdf().startswith(b"%PDF")
    assert (page.evaluate("n"), page.locator(".failure[open]").count()) == (2, 1)
    page.emulate_media(media="print")
    assert not page.is_visible("#filters")


def test_hostile_text_stays_text(show, build):
    text = build.hostile
    failure = build.failure(
        text,
        step=text,
        stderr=text,
        actual=((text,),),
        book=(RestingOrder(text, "buy", 1, text, text),),
        transcript=(Exchange(text, (text,), {}, ()),),
    )
    fields = dict.fromkeys(("name", "file", "gherkin", "feature"), text)
    page = show(
        build.results(
            build.scenario(text, "error", failure=failure, rules=(), **fields),
            build.scenario("b", "not-supported", reason=text, rules=(text,)),
            engine=EngineRecord(name=text, version=text, source=text, capabilities=(text,)),
            scope=ScopeRecord(as_of=None, features=(text,)),
            paragraphs=(paragraph(text, text, kind="procedure"),),
            readings=(
                ReadingRecord(
                    name=text, question=text, choice=text, meaning=text, is_default=False
                ),
            ),
            caveats=(text,),
        )
    )
    page.locator(".tile").first.click()
    assert (page.locator("img").count(), page.locator("script").count()) == (0, 1)
    assert page.inner_text(".failure .message").startswith(
        "<img src=x onerror=alert(1)>]]>&\"'\\x1b"
    )
    assert "{{ 7*7 }}" in page.title()
