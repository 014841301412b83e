"""A question about a form of file is answered once, through the API or on the file's page."""

import html
import json
import re
from datetime import datetime

import pytest

from flaretrace.client import Client
from loggers import DENSITY, csv, rows, sent
from sites import WORTH, Site, codes, ok

ENGINE = {"id": "engine-1", "type": "engine"}
HEADER, LINE = "Time,Flow (Nm3/h),CH4 (%),Running", "{r.time},{r.flow},{r.ch4},1"


def day(number):
    return rows(96, datetime(2026, 3, number), 900, seed=number)


def coded(number, odd="3"):
    return csv(day(number), HEADER + ",Q7", lambda r: f"{LINE.format(r=r)},{odd if r.time.hour < 6 else 0}")


def tonnes(*numbers, first_hour=0):
    return WORTH * sum(sent([r for r in day(number) if r.time.hour >= first_hour], 900) for number in numbers)


def add(site, text, **params):
    return ok(site.file(text, "engine-1", **params), 201)["items"][0]


def reading(site, method, dataset, **answers):
    body = {"device": "engine-1", "answers": answers}
    return site.api.request(method, f"{site.path}/files/{dataset}/reading", json=body)


def test_each_answer_is_priced_and_a_confirmed_one_holds_until_a_file_differs(api):
    site = Site(api, devices=[ENGINE])
    dataset = add(site, coded(1))["dataset"]
    add(site, coded(2))
    assert [(one["kind"], one["files"]) for one in site.get("questions")["items"]] == [("not_understood", 2)]
    review = ok(reading(site, "POST", dataset))
    prices = [one["emission_reductions"] for one in review["answers"]]
    assert prices == pytest.approx([tonnes(1, first_hour=6), tonnes(1) - tonnes(1, first_hour=6), tonnes(1)])

    ok(reading(site, "PUT", dataset, **review["answers"][0]["options"]))
    add(site, coded(3))
    assert site.get("questions")["items"] == []
    assert site.tonnes() == pytest.approx(tonnes(1, 2, 3, first_hour=6))

    add(site, coded(4, odd="5"))
    assert [one["files"] for one in site.get("questions")["items"]] == [1]
    closed = ok(site.close(), 201)
    assert "not_understood" in codes(closed)
    assert closed["emission_reductions"] == pytest.approx(tonnes(1, 2, 3, 4, first_hour=6))
    assert ok(api.post(f"/v1/calculations/{closed['id']}/replay"))["matches"]


def test_two_multipliers_each_keep_their_own_files(api):
    site = Site(api, devices=[ENGINE])
    for number, factor in ((1, 2), (2, 3)):
        added = add(site, f"Multiplier: {factor}\n" + csv(day(number), HEADER, LINE))
        assert added["questions"][0]["option"] == "columns.flow.factor"
        assert reading(site, "PUT", added["dataset"]).status_code == 422
        ok(reading(site, "PUT", added["dataset"], **added["questions"][0]["answers"][0]["options"]))
    assert add(site, "Multiplier: 2\n" + csv(day(3), HEADER, LINE))["questions"] == []
    assert site.tonnes() == pytest.approx(2 * tonnes(1, 3) + 3 * tonnes(2))


def test_a_table_of_months_keeps_its_answer_for_the_next(api):
    def table(*months):
        return "Gas in thousands\nMonth,LFG flow (Nm3),CH4 (%)\n" + "".join(f"2026-0{n},400,50\n" for n in months)

    site = Site(api, devices=[ENGINE])
    added = add(site, table(1, 2))
    assert [one["kind"] for one in site.get("questions")["items"]] == ["question"]
    ok(reading(site, "PUT", added["dataset"], columns={"flow": {"factor": 1000}}))
    assert add(site, table(3))["questions"] == []
    assert site.tonnes() == pytest.approx(3 * WORTH * 200_000 * DENSITY)


def posted(page, **changes):
    """What a browser would send of the page's hidden fields."""
    fields = re.findall(r'<input type="hidden" name="([^"]*)" value="([^"]*)"', page.text)
    return {html.unescape(name): html.unescape(value) for name, value in fields} | changes


def offers(page):
    found = re.findall(r'<button name="answer" value="([^"]*)">(.*?)</button>', page.text, re.DOTALL)
    return {
        " ".join(html.unescape(re.sub("<[^>]*>", " ", label)).split()): html.unescape(value) for value, label in found
    }


def test_dropped_files_wait_for_one_answer_and_then_all_come_in(api):
    site, line = Site(api, devices=[ENGINE]), "{r.time:%d/%m/%Y %H:%M},{r.flow},{r.ch4},1"
    files = [("files", (f"<b>day {number}.csv", csv(day(number), HEADER, line))) for number in (1, 2)]
    page = api.post(f"/projects/{site.id}/files", files=files)
    assert "<b>day" not in page.text
    assert "date_order" not in re.sub("<[^>]*>", "", page.text)
    assert "and 1 more" in api.get(f"/projects/{site.id}").text
    ((_, answer),) = ((k, v) for k, v in offers(page).items() if k.startswith("The day comes first 2026-03-01"))
    assert any(f"{tonnes(1):,.3f}" in label for label in offers(page))
    page = api.post(page.url.path, data=posted(page, device="engine-1", answer=answer))
    done = api.post(page.url.path, data=posted(page, device="engine-1", action="confirm"))
    assert 'id="questions"' not in done.text
    assert site.tonnes() == pytest.approx(tonnes(1, 2))


def test_a_column_is_changed_above_itself(api):
    site = Site(api, devices=[ENGINE])
    text = csv(day(1), "Time,Flow (Nm3/h),Zuqa,CH4 (%),Running", "{r.time},5,{r.flow},{r.ch4},1")
    path = f"/projects/{site.id}/files/{add(site, text)['dataset']}"
    page = api.post(path, data=posted(api.get(path), **{"column:1:name": "", "column:2:name": "flow"}))
    assert "It is in Nm3/h" in " ".join(offers(page))
    page = api.post(path, data=posted(page, **{"column:2:unit": "Nm3/h", "action": "confirm"}))
    assert site.tonnes() == pytest.approx(tonnes(1))
    assert api.post(path, data=posted(api.get(path), **{"setting:timezone": "Mars"})).status_code == 422


@pytest.mark.parametrize("at", ["/table", "/devices/0/readings"])
def test_pasted_columns_come_to_the_same_page_and_back(client, at):
    form = {"/methodology": "BM-WA03.002@1.0", "/period/start": "2026-01-01", "/period/end": "2026-01-31"}
    form |= {
        "/inputs/requirement": "none",
        "/inputs/existing_system": "none",
        "/inputs/PE_EC": "0",
        "/inputs/PE_FC": "0",
    }
    form |= {
        f"{at}/series": "Gas in thousands\nMonth\tLFG flow (Nm3)\tCH4 (%)\nJan 2026\t400\t50",
        "action": "calculate",
    }
    form |= {"/devices/0/id": "e", "/devices/0/type": "engine"} if "devices" in at else {}
    page = client.post("/calculate", data=form)
    for label in ("'LFG flow (Nm3)' is LFG to engines", "Multiply")[at != "/table" :]:
        answer = next(value for text, value in offers(page).items() if text.startswith(label))
        page = client.post("/calculate", data=posted(page, answer=answer))
    assert json.loads(answer)["columns"].popitem()[1] == {"factor": 1000}
    back = client.post("/calculate", data=posted(page, action="confirm"))
    result = client.post("/calculate", data=form | posted(back))
    expected = WORTH * 200_000 * DENSITY
    assert f'id="credits">{int(expected):,}<' in result.text


def test_a_day_that_is_its_months_number_proves_no_order_of_dates(api):
    site, line = Site(api, devices=[ENGINE]), "{r.time:%m/%d/%Y %H:%M},{r.flow},{r.ch4},1"
    add(site, csv(day(3), HEADER, line))
    assert ok(site.file(csv(day(4), HEADER, line), "engine-1"), 422)["errors"][0]["code"] == "ambiguous_date"


def test_only_orders_that_the_dates_allow_are_offered(client):
    text = csv(day(4), HEADER, "{r.time:%m/%d/%Y %H:%M},{r.flow},{r.ch4},1")
    (question,) = client.post("/v1/datasets", content=text).json()["questions"]
    assert [answer["options"] for answer in question["answers"]] == [{"date_order": "dmy"}, {"date_order": "mdy"}]


def test_a_choice_of_rows_can_be_widened_and_taken_back(api):
    site = Site(api, devices=[ENGINE])
    ok(reading(site, "PUT", add(site, coded(1))["dataset"], where={"Q7": "0"}))
    later = add(site, coded(2, odd="5"))["dataset"]
    prices = {one["label"]: one["emission_reductions"] for one in ok(reading(site, "POST", later))["answers"]}
    assert [prices["Rows with '5' count too"], prices["All rows count"]] == pytest.approx([tonnes(2)] * 2)
    ok(reading(site, "PUT", later, ignore=["Q7"]))
    assert site.tonnes() == pytest.approx(tonnes(1, 2))


def test_a_file_with_an_open_point_still_takes_the_factor_of_its_own_line(api):
    site = Site(api, devices=[ENGINE])
    for number, factor in ((1, 2), (2, 3)):
        dataset = add(site, f"Multiplier: {factor}\n{coded(number)}")["dataset"]
        ok(reading(site, "PUT", dataset, columns={"flow": {"factor": factor}}, where={"Q7": "0"}))
    assert add(site, "Multiplier: 2\n" + coded(3, odd="5"))["questions"] == []
    assert site.tonnes() == pytest.approx(2 * tonnes(1, 3, first_hour=6) + 3 * tonnes(2, first_hour=6))


def test_giving_a_file_to_another_device_on_its_page_moves_it(api):
    site = Site(api, devices=[ENGINE, ENGINE | {"id": "engine-2"}])
    page = f"{site.path.removeprefix('/v1')}/files/{add(site, csv(day(1), HEADER, LINE))['dataset']}"
    assert "Confirming moves them to engine-2" in api.get(page, params={"device": "engine-2"}).text
    api.post(page, data={"device": "engine-2", "action": "confirm"})
    assert [file["device"] for file in site.get("files")["items"]] == ["engine-2"]


def test_the_client_lists_prices_and_confirms(api):
    site, client = Site(api, devices=[ENGINE]), Client(str(api.base_url), transport=api._transport)
    project, dataset = site.path.rpartition("/")[2], add(site, coded(1))["dataset"]
    assert [one["dataset"] for one in client.questions(project)] == [dataset]
    first = client.review_file(project, dataset, "engine-1")["answers"][0]
    client.confirm_file(project, dataset, "engine-1", first["options"])
    assert site.tonnes() == pytest.approx(tonnes(1, first_hour=6))
