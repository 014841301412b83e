import json
import shlex
from contextlib import closing

import openpyxl
import pytest

from bodies import v05
from browsers import choose, chromium, field, press
from flaretrace.store.database import Database
from flaretrace.store.keys import create_key, revoke_key
from loggers import RANGE, csv, destroyed, rows
from servers import listening

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def site(tmp_path_factory, catalogue):
    folder = tmp_path_factory.mktemp("pages")
    url = f"sqlite:///{folder}/flaretrace.db"
    with chromium() as browser, listening(url, catalogue) as client:
        database = Database(url)
        key = create_key(database, "acme", "write")
        database.close()
        client.headers["Authorization"] = f"Bearer {key}"
        yield browser, client, key, url


@pytest.fixture
def page(site, request):
    """Signed in. Any breach of the content security policy, script error or outside request fails the test."""
    browser, client, key, _ = site
    context, complaints = browser.new_context(base_url=str(client.base_url), **getattr(request, "param", {})), []
    page = context.new_page()
    page.on("console", lambda message: "Content Security" in message.text and complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda sent: sent.url.startswith(str(client.base_url)) or complaints.append(sent.url))
    page.goto("/")
    page.get_by_label("API key").fill(key)
    with page.expect_navigation():
        page.keyboard.press("Enter")
    yield page
    context.close()
    assert complaints == []


def test_from_the_catalogue_to_a_stored_result(page, site):
    page.get_by_role("link", name="ACM0001@05", exact=True).click()
    assert page.locator("math mfrac").first.bounding_box()["height"] > 25, "a fraction is typeset on two lines"
    page.locator("main").get_by_role("link", name="Calculate").click()
    field(page, "/inputs/AF").fill("50 %")
    press(page, "Calculate")
    assert page.locator("#credits").inner_text() == f"{int(2903.04 * 0.5 * 21 - 72):,}"
    slip = page.locator(".tree .row", has_text="PE_flare").first
    assert not slip.is_visible()
    page.locator(".tree summary", has_text="Methane destroyed by flaring").first.press("Enter")
    assert "6,773.76 tCO\u2082e" in slip.inner_text()
    sent = json.loads(shlex.split(page.locator("#curl").text_content())[-1])
    assert site[1].post("/v1/evaluations", json=sent).json()["credits"] == 30409
    with page.expect_navigation():
        page.get_by_label("Name to store it under").press("Enter")
    with page.expect_download() as download:
        page.get_by_role("link", name="Workbook").click()
    with download.value.path().open("rb") as file:
        assert "Terms" in openpyxl.load_workbook(file).sheetnames
    page.get_by_role("link", name="Calculations").click()
    assert "30,409" in page.locator("table").inner_text()


@pytest.mark.parametrize("page", [{"java_script_enabled": False}], indirect=True)
def test_errors_stand_beside_their_fields_and_nothing_typed_is_lost(page):
    page.goto("/calculate?methodology=ACM0001@05")
    typed = {"/inputs/w_CH4": "150", "/inputs/LFG_flare": '9,000,000 "<b>', "/inputs/EL_IMP": "77 MWh"}
    for pointer, text in typed.items():
        field(page, pointer).fill(text)
    press(page, "Calculate")
    assert {pointer: field(page, pointer).input_value() for pointer in typed} == typed
    assert "at most 100 %, and is 150 %" in page.locator('[id="about/inputs/w_CH4"]').inner_text()
    assert page.locator("[aria-invalid]").count() == 2


def test_a_form_sent_while_signed_out_is_sent_again_after_signing_in(page, site):
    page.goto("/calculate?methodology=ACM0001@05")
    field(page, "/inputs/AF").fill("50 %")
    page.context.clear_cookies()
    press(page, "Calculate")
    page.get_by_label("API key").fill(site[2])
    with page.context.expect_page() as opened:
        page.keyboard.press("Enter")
    opened.value.get_by_role("button", name="Sign out").wait_for()
    page.reload()
    assert page.locator("#credits").inner_text() == f"{int(2903.04 * 0.5 * 21 - 72):,}"


def test_choices_bring_their_inputs_and_a_logger_file_is_confirmed(page, tmp_path):
    page.goto("/calculate?methodology=BM-WA03.002@1.0&blank=true")
    assert field(page, "/inputs/rho_reg").count() == 0
    choose(page, "/inputs/requirement", "percentage")
    choose(page, "/inputs/existing_system", "none")
    typed = {
        "/period/start": "2026-03-14",
        "/period/end": "2026-03-15",
        "/inputs/rho_reg": "0",
        "/inputs/PE_EC": "0",
        "/inputs/PE_FC": "0",
    }
    for pointer, text in typed.items():
        field(page, pointer).fill(text)
    press(page, "Add a device")
    choose(page, "/devices/0/type", "enclosed_flare")
    (tmp_path / "flare.csv").write_text(
        csv(rows(), header="timestamp,flow (Nm3/h),AT-101 (%),flame,exhaust_temperature (degC)")
    )
    with page.expect_navigation():
        page.locator("input[type=file]").set_input_files(tmp_path / "flare.csv")
    assert "180 rows, one every 60 s" in page.locator("#summary").inner_text()
    choose(page, "column:2:name", "ch4")
    press(page, "Confirm")
    for name, value in RANGE.items():
        field(page, f"/devices/0/inputs/{name}").fill(str(value))
    press(page, "Calculate")
    assert page.locator("#credits").inner_text() == str(int(destroyed(rows()) * 0.9 * 29.8))
    assert page.locator(".chart .lost").count() > 0


def test_cells_are_pasted_into_a_grid(page):
    page.goto("/calculate?methodology=TOOL27@06")
    paste = """(cell, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text", text);
        cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }"""
    with page.expect_navigation():
        field(page, "/inputs/@finances/1/investment").evaluate(paste, "5\t41,5\r\n\t42\r\n")
    cells = ["0/investment", "1/investment", "1/operating_costs", "2/investment", "2/operating_costs", "2/revenue"]
    assert [field(page, f"/inputs/@finances/{cell}").input_value() for cell in cells] == [
        "1000",
        "5",
        "41.5",
        "",
        "42",
        "160",
    ]


def test_a_double_click_and_then_back_make_one_project_and_a_dropped_file_survives_a_reload(page, site, tmp_path):
    page.goto("/projects/new")
    typed = {"/name": "Twice", "/crediting_period/start": "2026-01-01", "/crediting_period/end": "2026-12-31"}
    for pointer, text in typed.items():
        field(page, pointer).fill(text)
    press(page, "Devices")
    press(page, "Add a device")
    choose(page, "/devices/0/type", "open_flare")
    with page.expect_navigation():
        page.get_by_role("button", name="Save the project").dblclick()
    page.go_back()
    press(page, "Save the project")
    assert len(site[1].get("/v1/projects?name=Twice").json()["items"]) == 1
    (tmp_path / "flare.csv").write_text(csv(rows()))
    page.locator("input[type=file]").set_input_files(tmp_path / "flare.csv")
    press(page, "Add the files")
    assert "flare.csv went to device-1" in page.locator("main").inner_text()
    reloaded = page.reload()
    assert (reloaded.request.method, page.locator("h1").inner_text()) == ("GET", "Twice")


def test_back_shows_no_page_once_the_key_is_revoked(page, site):
    with closing(Database(site[3])) as database:
        key = create_key(database, "acme", "write")
        page.context.add_cookies([{"name": "flaretrace_key", "value": key, "url": page.url}])
        page.goto("/calculate?methodology=ACM0001@05")
        press(page, "Calculate")
        page.get_by_role("link", name="Catalogue").click()
        page.get_by_role("heading", name="Catalogue").wait_for()
        revoke_key(database, key.split("_")[1])
    page.evaluate("setTimeout(() => history.back())")  # so that the call ends before the page does
    page.get_by_label("API key").wait_for()
    assert "48,699" not in page.content()


def test_two_versions_are_compared_with_a_waterfall(page):
    page.goto("/calculate?methodology=ACM0001@05")
    press(page, "Calculate")
    press(page, "Compare")
    page.get_by_label("To", exact=True).select_option("ACM0001@04")
    press(page, "Compare")
    assert "PE_flare" in page.locator("del").first.inner_text()
    field(page, "/versions/1/inputs/FE").fill("80")
    press(page, "Work out the tonnes")
    assert page.locator("#difference").inner_text() == f"{-3225.6 * 0.1 * 0.8 * 21:,.0f} tCO2e"
    assert page.locator(".chart .loss").count() == 1


@pytest.mark.parametrize("page", [{"viewport": {"width": 360, "height": 740}}], indirect=True)
def test_no_page_is_wider_than_a_phone_and_every_field_has_a_label(page, site):
    stored = site[1].post("/v1/calculations", json=v05()).json()["id"]
    paths = ["/", "/methodologies/BM-WA03.002@1.0", "/calculate", "/calculate?methodology=ACM0001@19", "/projects"]
    for path in [*paths, "/compare?from=ACM0001@05&to=ACM0001@07", "/calculations", f"/calculations/{stored}"]:
        page.goto(path)
        assert page.evaluate("() => document.documentElement.scrollWidth") <= 360, path
        assert page.evaluate(
            "() => [...document.querySelectorAll('input:not([type=hidden]),select,textarea')].every(e => e.labels.length || e.ariaLabel)"
        )


def test_the_report_stands_alone_and_prints(site, tmp_path):
    browser, client, *_ = site
    page, loaded = browser.new_page(), []
    (tmp_path / "report.html").write_bytes(client.post("/v1/evaluations/report", json=v05()).content)
    page.on("request", loaded.append)
    page.goto((tmp_path / "report.html").as_uri())
    assert len(loaded) == 1
    assert page.locator(".equation").first.evaluate("e => getComputedStyle(e).display") == "flex", (
        "its policy allows its style"
    )
    assert page.pdf().startswith(b"%PDF")
    page.close()
