"""The walk-through that the docs open with, in Chromium, from an empty database and without the API."""

from dataclasses import replace
from datetime import datetime

import pytest
from axe_playwright_python.sync_playwright import Axe

from browsers import choose, chromium, field, follow, press
from loggers import RANGE, csv, destroyed, rows, sent
from servers import listening

pytestmark = pytest.mark.slow

WORTH = 0.9 * 29.8
NAME = 'North <b>cell</b> & "sons"'


def day(number):
    """The flare is too cool from 10:00 to 12:00."""
    sound = [replace(row, flame=1, exhaust=900) for row in rows(1440, datetime(2026, 3, number), seed=number)]
    return [replace(row, exhaust=480) if 10 <= row.time.hour < 12 else row for row in sound]


def credits(number):
    return int(destroyed([row for row in day(number) if row.exhaust > 700]) * WORTH)


@pytest.fixture
def page(tmp_path, catalogue):
    with chromium() as browser, listening(f"sqlite:///{tmp_path}/f.db", catalogue) as client:
        yield browser.new_context(base_url=str(client.base_url)).new_page()


def make_project(page):
    page.goto("/")
    follow(page, "New project")
    choose(page, "/methodology", "BM-WA03.002@1.0")
    page.get_by_label("Name of the project").fill(NAME)
    page.get_by_label("Crediting period: first day").fill("2026-03-01")
    page.get_by_label("Crediting period: last day").fill("2036-02-29")
    press(page, "Next: Devices")
    press(page, "Add a device")
    choose(page, "/devices/0/type", "enclosed_flare")
    for name, value in RANGE.items():
        field(page, f"/devices/0/inputs/{name}").fill(str(value))
    press(page, "Baseline and factors")
    choose(page, "/inputs/requirement", "none")
    choose(page, "/inputs/existing_system", "none")
    press(page, "Instruments")
    page.get_by_text("Add an instrument").click()
    field(page, "/devices/0/instruments/0/channel").select_option("flow")
    typed = {"serial": "FT-7", "accuracy": "2", "interval_months": "12", "certificates/0/done": "2026-02-02"}
    for name, text in typed.items():
        field(page, f"/devices/0/instruments/0/{name}").fill(text)
    press(page, "Save the project")


def close_period(page, folder, number):
    (file := folder / f"march {number}.csv").write_text(csv(day(number)))
    page.locator("input[type=file]").set_input_files(file)
    press(page, "Add the files")
    follow(page, "Review and close the period")
    page.get_by_label("Name", exact=True).fill(f"March {number}")
    for name in ("EC_PJ", "PE_FC"):
        field(page, f"/inputs/{name}").fill("0")
    press(page, "Calculate")
    press(page, "Close the period")
    assert page.locator("#credits").inner_text() == str(credits(number))
    follow(page, NAME)


def test_from_nothing_to_two_closed_periods_an_event_explained_and_a_claim_checked(page, tmp_path):
    make_project(page)
    assert page.locator("h1").inner_text() == NAME
    assert "2027-02-02" in page.locator("tr", has_text="FT-7").inner_text()
    for number in (1, 2):
        close_period(page, tmp_path, number)
    assert page.locator("#credits").inner_text() == str(credits(1) + credits(2))

    follow(page, "March 2")
    follow(page, "Lost credit")
    event = page.locator("tr", has_text="2026-03-02 10:00").inner_text()
    assert all(text in event for text in ("480 °C", "700 °C", f"{sent(day(2)[600:720]) * 0.9 * WORTH:.2f}"))
    follow(page, "2026-03-02 10:00")
    assert page.locator(".chart .limit").count() > 0
    page.get_by_label("Verifier's note").fill("The damper <i>stuck</i> open.")
    press(page, "Record the note")
    assert "The damper <i>stuck</i> open." in page.locator(".note").inner_text()

    follow(page, "Check a claim")
    claimed = destroyed(day(2)) * WORTH
    page.get_by_label("Or paste the report's figures").fill(f"ER\t{claimed:.3f}")
    press(page, "Check the claim")
    assert "departs" in page.locator("tr", has_text="Emission reductions").inner_text()
    with page.expect_download() as download:
        page.get_by_role("button", name="Findings as PDF").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_axe_finds_nothing_and_a_phone_keeps_the_credits_on_screen(page):
    page.goto("/")
    press(page, "Open the demo site")
    project = page.url
    follow(page, "May 2026")
    stored = page.url
    follow(page, "Lost credit")
    event = page.locator("a[href*='event=']").first.get_attribute("href")
    paths = ["/", "/projects", "/projects/new", project, *(f"{project}/{to}" for to in ("edit", "period", "events"))]
    paths += [
        stored,
        event,
        *(f"{stored}/{to}" for to in ("events", "claim", "sensitivity", "rulings", "replay", "notes")),
    ]
    paths += ["/calculations", "/calculate", "/calculate?methodology=ACM0001@05", "/methodologies"]
    paths += ["/methodologies/ACM0001@05", "/compare?from=ACM0001@05&to=ACM0001@07", "/projects/none"]
    paths += [f"{project}/edit?task={task}" for task in ("devices", "instruments", "figures")]
    paths += ["/calculate?methodology=TOOL07@07", "/calculate?methodology=TOOL27@06&blank=true", "/no/such/page"]
    page.set_viewport_size({"width": 360, "height": 740})
    for path in paths:
        page.goto(path)
        assert (found := Axe().run(page)).violations_count == 0, f"{path}\n{found.generate_report()}"
        assert page.evaluate("() => document.documentElement.scrollWidth") <= 360, path
        for cell in page.locator("#credits, #so-far, .chart, .ruling").all():
            if not cell.is_visible():
                continue
            assert sum(cell.bounding_box()[name] for name in ("x", "width")) <= 360, path
    page.goto(project)
    cell = page.locator("tr", has_text="May 2026").locator(".number").last.bounding_box()
    assert cell["x"] + cell["width"] <= 360
