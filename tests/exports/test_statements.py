"""The words that only a project can give: on the project, on a period, and after it is closed."""

import html
import io
import json
import zipfile

import pytest
from pypdf import PdfReader

from bodies import v05
from flaretrace.client import Client

FREQUENCY = "parameters.LFG_flare.frequency"


@pytest.fixture
def project(api):
    body = {
        "name": "North",
        "methodology": "ACM0001@05",
        "crediting_period": {"start": "2008-01-01", "end": "2014-12-31"},
    }
    answer = api.post("/v1/projects", json=body | {"statements": {"description": "Wells <b>and</b> a flare"}})
    assert answer.status_code == 201, answer.text
    return answer.json()


def close(api, project, year=2008, **more):
    period = {"start": f"{year}-01-01", "end": f"{year}-12-31"}
    answer = api.post(
        "/v1/calculations", json={"project": project["id"], "period": period, "inputs": v05()["inputs"], **more}
    )
    assert answer.status_code == 201, answer.text
    return f"/calculations/{answer.json()['id']}"


def stated(api, path):
    return {one["key"]: one["text"] for one in api.get(f"/v1{path}/statements").json()["items"] if one["text"]}


def test_the_list_of_what_is_unstated_is_that_of_the_report(client):
    listed = client.post("/v1/evaluations/statements", json=v05()).json()
    assert client.post("/v1/evaluations/report", json=v05()).text.count("Not stated") == listed["unstated"] > 10
    words = {one["key"]: f"Our words {n}." for n, one in enumerate(listed["items"])}
    report = client.post("/v1/evaluations/report", json=v05({"statements": words})).text
    assert "Not stated" not in report
    assert all(text in report for text in words.values())


def test_words_come_from_the_project_the_period_and_later_notes(api, project):
    path = close(api, project, statements={"deviations": "None"})
    for _ in range(2):
        assert api.patch(f"/v1{path}/statements", json={"statements": {FREQUENCY: "Each minute"}}).status_code == 200
    assert stated(api, path) == {
        "description": "Wells <b>and</b> a flare",
        "deviations": "None",
        FREQUENCY: "Each minute",
    }
    assert [note["statement"] for note in api.get(f"/v1{path}/notes").json()["items"]] == [FREQUENCY]
    report = api.get(f"/v1{path}/report").text
    assert html.escape("Wells <b>and</b> a flare") in report
    assert "Verifier&#39;s notes" not in report
    bundle = zipfile.ZipFile(io.BytesIO(api.get(f"/v1{path}/bundle").content))
    assert [note["text"] for note in json.loads(bundle.read("notes.json"))] == ["Each minute"]
    api.patch(f"/v1{path}/statements", json={"statements": {"deviations": None}})
    assert "deviations" not in stated(api, path)


def test_a_closed_period_keeps_its_words_and_a_correction_takes_them_on(api, project):
    path = close(api, project)
    api.patch(f"/v1{path}/statements", json={"statements": {"deviations": "A late test"}})
    edited = project | {"statements": {"description": "Now with an engine", "participants": "The council"}}
    assert api.put(f"/v1/projects/{project['id']}", json=edited).status_code == 200
    assert stated(api, path) == {
        "description": "Wells <b>and</b> a flare",
        "participants": "The council",
        "deviations": "A late test",
    }
    assert stated(api, close(api, project, 2009)) == edited["statements"]
    corrected = api.post("/v1/calculations", json={"supersedes": path.rpartition("/")[2], "inputs": {"AF": 0.3}}).json()
    assert stated(api, f"/calculations/{corrected['id']}")["deviations"] == "A late test"


@pytest.mark.parametrize(
    ("words", "hint"),
    [({"descriptoin": "x"}, "description"), ({"deviations": "x"}, "one period"), ({"location": " "}, "some text")],
)
def test_words_that_no_report_would_print_are_refused(api, project, words, hint):
    answer = api.put(f"/v1/projects/{project['id']}", json=project | {"statements": words})
    (fault,) = answer.json()["errors"]
    assert (answer.status_code, fault["pointer"], hint in fault["message"]) == (422, f"/statements/{min(words)}", True)


def test_the_page_keeps_lasting_words_for_later_periods(api, project):
    path = close(api, project)
    assert "not stated" in api.get(f"{path}/statements").text
    form = {f"/statements/{FREQUENCY}": "Each minute", "/statements/deviations": "None", "keep": "on"}
    assert "Each minute" in api.post(f"{path}/statements", data=form).text
    assert stated(api, path).keys() == {"description", "deviations", FREQUENCY}
    assert stated(api, close(api, project, 2009)).keys() == {"description", FREQUENCY}


def test_the_client_lists_and_adds_them(api, project):
    client, identifier = Client(str(api.base_url), transport=api._transport), close(api, project).rpartition("/")[2]
    before = client.statements(identifier)["unstated"]
    assert client.add_statements(identifier, {"deviations": "None"})["unstated"] == before - 1


def test_a_withdrawn_statement_stays_withdrawn_in_a_correction(api, project):
    path = close(api, project)
    api.patch(f"/v1{path}/statements", json={"statements": {"description": None}})
    corrected = api.post("/v1/calculations", json={"supersedes": path.rpartition("/")[2]}).json()
    assert stated(api, f"/calculations/{corrected['id']}") == {}


def test_a_page_that_was_open_meanwhile_changes_only_what_was_edited_in_it(api, project):
    path, source = close(api, project), "/statements/parameters.LFG_flare.source"
    api.patch(f"/v1{path}/statements", json={"statements": {"deviations": "A late test"}})
    api.put(f"/v1/projects/{project['id']}", json=project | {"statements": {"description": "Newer"}})
    form = {"/statements/deviations": "", "/statements/description": "Mended", source: "Log 17", "keep": "on"}
    api.post(f"{path}/statements", data=form | {"was/statements/description": project["statements"]["description"]})
    assert sorted(stated(api, path).values()) == ["A late test", "Log 17", "Mended"]
    assert stated(api, close(api, project, 2009)) == {"description": "Newer"}


def test_a_long_statement_runs_on_to_the_next_page(client):
    body = v05({"statements": {"monitoring_system": "\n".join(f"Step {n}." for n in range(150))}})
    pages = PdfReader(io.BytesIO(client.post("/v1/evaluations/report?format=pdf", json=body).content)).pages
    counts = [page.extract_text().count("Step ") for page in pages]
    assert (sum(counts), max(counts) < 70) == (150, True)
