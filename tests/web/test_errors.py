"""Every error leads to a field, in the pages' words."""

import re

import pytest

from bodies import india, v05
from flaretrace.web.draft import draft_of
from flaretrace.web.wording import worded
from sites import Site
from visits import Page, visit

DAYS = {"/period/start": "2026-01-01", "/period/end": "2026-12-31"}


def form_of(client, body):
    return Page(client, client.post("/calculate", data=draft_of(body)))


def targets(page):
    return [target for target, _ in page.errors]


def test_a_tool_opens_in_a_mode_that_it_has_with_all_that_it_will_need(client):
    assert "TOOL27@06" in visit(client, "/calculate").words
    page = visit(client, "/calculate", methodology="TOOL27@06", blank="true")
    assert page.shown["/mode"] == "additionality"
    assert {"/inputs/tax_losses", "/inputs/benchmark", "/inputs/@finances/0/investment"} <= page.shown.keys()


def test_the_grid_factor_keeps_its_field_once_electricity_is_typed(client):
    page = form_of(client, india(PE_EC=None, EG_PJ=100, EC_PJ=10))
    refused = page.press("Calculate")
    assert "/inputs/EF_grid" in page.shown.keys() & refused.shown.keys()
    assert "grid_emission_factor" not in refused.words
    assert "Credits" in refused.press("Calculate", {"/inputs/EF_grid": "0.7"}).figures


def test_missing_days_are_named_with_all_else_that_is_missing_and_reversed_ones_are_marked(client):
    page = visit(client, "/calculate", methodology="ACM0001@05", blank="true").press("Calculate")
    assert {*DAYS, "/inputs/EL_IMP"} <= set(targets(page))
    page = form_of(client, v05()).press("Calculate", {"/period/end": "2007-01-01"})
    assert page.errors == [("/period/start", "First day: The last day is before the first. Swap them.")]
    assert [name for name, one in page.fields.items() if "aria-invalid" in one.attributes] == list(DAYS)


def test_an_error_without_an_input_of_its_own_leads_to_the_one_that_it_names(client):
    page = visit(client, "/calculate", methodology="TOOL27@06").press("Calculate", {"/inputs/benchmark": ""})
    assert targets(page) == ["/inputs/benchmark"]
    assert {"/inputs/cost_of_equity", "/inputs/cost_of_debt"} <= page.shown.keys()


def test_an_added_input_stays_while_it_is_empty(client):
    page = form_of(client, v05()).press("Update the form", {"add:/inputs": "/inputs/MD_reg"})
    assert page.press("Update the form").shown["/inputs/MD_reg"] == ""


def test_a_parameter_is_overridden_from_a_list(client):
    page = form_of(client, v05()).press("Update the form", {"add:/overrides": "/overrides/GWP_CH4/~shown"})
    page = page.press("Calculate", {"/overrides/GWP_CH4/value": "25"})
    assert targets(page) == ["/overrides/GWP_CH4/reason"]
    result = page.press("Calculate", {"/overrides/GWP_CH4/reason": "The fourth assessment"})
    assert result.figures["Credits"] == f"{int((3225.6 - 6773.76 / 25) * 0.8 * 25 - 72):,}"
    assert result.press("Edit").shown["/overrides/GWP_CH4/value"] == "25"


def test_a_project_without_a_methodology_keeps_its_form(client):
    page = Page(client, client.post("/projects/new", data={"/name": "Kept", "/methodology": "", "action": "save"}))
    assert "/methodology" in targets(page)
    assert page.shown["/name"] == "Kept"


def test_what_another_version_has_left_in_the_form_can_be_cleared(client):
    left = {"/conditions/eligible_use": "true", "/inputs/trips/0/D": "5", "/inputs/@years/0/@": "2008"}
    left |= {"/inputs/@years/0/F_CH4_EL": "1"}
    page = Page(client, client.post("/calculate", data=draft_of(v05()) | left | {"action": "calculate"}))
    assert set(targets(page)) == {"/conditions/eligible_use", "/inputs/trips/~table", "/inputs/@years/~table"}
    cleared = dict.fromkeys(left, "")
    assert page.press("Calculate", cleared).figures["Credits"] == "48,699"


def test_a_blank_note_is_marked_in_its_form(client):
    stored = client.post("/v1/calculations", json=v05()).json()["id"]
    page = Page(client, client.post(f"/calculations/{stored}/notes", data={"form": "note", "text": " "}))
    assert page.errors == [("text-note", "Your text: Write some text.")]
    assert "text-note" in page.ids


def test_a_mistyped_address_is_a_page_for_a_browser_and_a_problem_for_a_program(client):
    site = Site(client)
    for path in (f"/projects/{site.id}/perod", "/result", "/nothing"):
        page = visit(client, path)
        assert (page.status, "There is no such page" in page.words) == (404, True)
    assert visit(client, f"/projects/{site.id}/perod").link("Go to the project") == f"/projects/{site.id}"
    assert visit(client, f"/projects/{site.id}/files").answer.url.path == f"/projects/{site.id}"
    assert client.get("/nothing").json()["status"] == visit(client, "/v1/nothing").answer.json()["status"] == 404


def test_nothing_that_the_rules_can_say_keeps_a_shape_or_a_name_of_the_api(catalogue):
    of_the_api = re.compile(r'\{"|\[\]|\b[a-z]{2,}(_[a-z]+)+\b|\bnull\b|columns\.|\ba map\b')
    said = {}
    for program in catalogue.programs.values():
        said |= {rule.note: program for _, rule, _ in program.rules() if rule.outcome == "needs" and rule.note}
        checks = (check for term in program.terms.values() for check in term.checks)
        said |= {re.sub(r"\{.*?\}", "1", check.message.template): program for check in checks}
    assert len(said) > 200
    assert [text for message, program in said.items() if of_the_api.search(text := worded(message, program))] == []


@pytest.mark.parametrize(
    ("message", "said"),
    [
        ("In 'flare_1.csv', the row 'a_b' is odd.", "In 'flare_1.csv', the row 'a_b' is odd."),
        (
            "k is overridden by the request: Set timezone to null_x.",
            "k is overridden by the request: Set timezone to null_x.",
        ),
        (
            "It has no unit. If it is t, set columns.a.kind to rate.",
            "It has no unit. If it is t, settle that on the file's page.",
        ),
        ("This result does not need devices/0/inputs/flow_min.", "This result does not need flow min of device 1."),
        (
            "benchmark_debt_share was not given, and is taken as 0.5.",
            "Benchmark debt share was not given, and is taken as 50 %.",
        ),
    ],
)
def test_what_a_message_quotes_stays_and_the_rest_is_said_as_the_form_has_it(catalogue, message, said):
    assert worded(message, catalogue.programs["TOOL27@06"]) == said
