import io
from datetime import date

import openpyxl
import pytest

from bodies import india, tool, v05
from flaretrace.errors import RequestError
from flaretrace.exports.workbook.printer import call
from loggers import RANGE, csv, destroyed, rows, sent
from spreadsheets import edited, needs_libreoffice, recalculated, terms_in, total_in, workbook_of
from worked_examples import ANSWERED, answer_of

DAYS = {"start": "2026-03-14", "end": "2026-03-15"}
PARTS = 4
"""So that the longest test is shared among the cores."""


def logged(body=None, **fields):
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"series": csv(rows())}}
    return (body or india()) | {"period": DAYS, "devices": [device]} | fields


def mismatches(answer, sheets):
    found = terms_in(sheets)
    for vintage in answer["vintages"]:
        for key, term in vintage["terms"].items():
            value, cell = term.get("value"), found.get((vintage["year"], key))
            if "value" in term and cell != (
                pytest.approx(value, rel=1e-9, abs=1e-9) if type(value) is float else value
            ):
                yield key, value, cell
    if answer["credits"] is not None and total_in(sheets) != pytest.approx(
        (answer["emission_reductions"], answer["credits"]), rel=1e-9, abs=1e-9
    ):
        yield "total", answer["credits"], total_in(sheets)
    first = sheets.get("By month") or sheets.get("By year") or ()
    closing = [row[-3:] for row in first if row and row[-1] not in (None, "Check")]
    expected = [
        (pytest.approx(v["emission_reductions"] or 0, rel=1e-9, abs=1e-6), v["credits"], "Adds up")
        for v in answer["vintages"]
    ]
    if answer["credits"] is not None and closing != expected:
        yield "first sheet", expected, closing
    monthly = {row[:3]: row[3] for row in sheets["Months"][1:]}
    for device in answer["devices"]:
        for month in device["months"]:
            for name, value in month["values"].items():
                if monthly[device["id"], month["month"], name] != pytest.approx(value, rel=1e-9, abs=1e-9):
                    yield name, value, monthly[device["id"], month["month"], name]


@pytest.fixture(scope="module")
def covering(catalogue):
    """Examples that between them have every version, and every formula, case and origin of any example's trace."""
    ways = []
    for example in ANSWERED:
        terms = (item for vintage in answer_of(example)["vintages"] for item in vintage["terms"].items())
        own = {
            (key.partition("[")[0].rpartition(".")[2], t["origin"], t.get("expression"), t.get("condition"))
            for key, t in terms
        }
        ways.append((example.request, {example.ref, *own}))
    chosen, left = [], set().union(*(own for _, own in ways))
    assert left >= set(catalogue.programs)
    while left:
        body, own = max(ways, key=lambda way: len(way[1] & left))
        chosen.append(body)
        left -= own
    return chosen


@needs_libreoffice
@pytest.mark.parametrize("part", range(PARTS))
def test_every_term_of_every_version_recalculates(catalogue, evaluate, covering, tmp_path, part):
    bodies = [(body, False) for body in (*covering, v05({"rounding": "terms"}), logged())]
    bodies += [
        (body, True)
        for body, _ in bodies
        if any("readings" in device for device in body.get("devices", ()))
        and (date.fromisoformat(body["period"]["end"]) - date.fromisoformat(body["period"]["start"])).days < 3
    ]
    bodies = bodies[part::PARTS]
    books = recalculated([workbook_of(catalogue, *case) for case in bodies], tmp_path)
    wrong = [
        (index, body["methodology"], intervals, found[:3])
        for index, ((body, intervals), sheets) in enumerate(zip(bodies, books, strict=True))
        if (found := list(mismatches(evaluate(body), sheets)))
    ]
    assert wrong == []


@needs_libreoffice
def test_an_edited_input_changes_the_result_as_the_rules_would(catalogue, tmp_path):
    capped, burnt = workbook_of(catalogue, v05(LFG_total=9e6)), destroyed(rows())
    unclaimed = india(F_CH4_EL=1000, PE_EC=None, electricity_consumed=10, grid_emission_factor=0.8, grid_losses=0)
    cases = [
        (edited(capped, {"AF": 0.5}), 2903.04 * 0.5 * 21 - 72),
        (edited(capped, {"LFG_flare": 12e6}), 3225.6 * 0.8 * 21 - 72),  # the total captured is now the lower
        (edited(capped, {"AF": None}), "#N/A"),
        (edited(capped, {"w_CH4": 50}), "#N/A"),
        (edited(workbook_of(catalogue, unclaimed), {"EG_PJ": 100}), 1000 * 0.9 * 29.8 + (100 - 10) * 0.8),
        (edited(capped, {"ET": 2}), "#N/A"),  # its factor was not given
        (edited(capped, {"ET": 2, "CEF_thermal": 70}), 48699.072 - 140),
        (edited(workbook_of(catalogue, v05()), {"LFG_thermal": 1e6}), "#N/A"),  # LFG_total is now required
        (edited(workbook_of(catalogue, logged()), {"GWP_CH4": 28}), burnt * 0.9 * 28),
        (edited(workbook_of(catalogue, logged()), {"exhaust_temperature_min[f]": 950}), "#N/A"),
        (edited(workbook_of(catalogue, logged(), True), {"exhaust_temperature_min[f]": 950}), 0),
    ]
    books = recalculated([data for data, _ in cases], tmp_path)
    assert [total_in(sheets)[0] for sheets in books] == pytest.approx([expected for _, expected in cases], abs=1e-6)


def test_a_term_has_its_equation_number_and_a_formula(client):
    answer = client.post("/v1/evaluations/workbook", json=v05())
    book = openpyxl.load_workbook(io.BytesIO(answer.content))
    row = next(row for row in book["Terms"].iter_rows(values_only=True) if row[1] == "MD_flared")
    assert row[2:4] == ("4", "=LFG_flare*w_CH4*D_CH4-PE_flare/GWP_CH4")
    assert (
        book["Terms"][book.defined_names["GWP_CH4"].attr_text.partition("!")[2].replace("$D$", "B")].value == "GWP_CH4"
    )
    assert ("EL_IMP", 120, "MWh", "input") in [row[:4] for row in book["Inputs"].iter_rows(values_only=True)]


@pytest.mark.parametrize("text", ['=HYPERLINK("x")', "+1", "@SUM(1)", "{=1}", "<r><t>x</t></r>", "a'!{r0}", "Terms!"])
def test_users_text_stays_text(catalogue, text):
    def formulas(name):
        body = logged(overrides={"GWP_CH4": {"value": 25, "reason": name}})
        body["devices"][0]["id"] = name
        book = openpyxl.load_workbook(
            io.BytesIO(workbook_of(catalogue, body | {"period": {"start": "2026-03-14", "end": "2026-03-14"}}, True))
        )
        assert book["Months"]["A2"].value.strip() == name
        return [
            cell.value
            for sheet in book
            for row in sheet.iter_rows(max_row=200)
            for cell in row
            if cell.data_type == "f"
        ]

    assert formulas(text) == formulas("plain")


def test_more_rows_than_a_sheet_holds_are_refused(client):
    body = logged(period={"start": "2026-01-01", "end": "2026-12-31"})
    body["devices"][0]["readings"]["series"] = csv(rows(step=20))
    answer = client.post("/v1/evaluations/workbook", params={"intervals": True}, json=body)
    assert (answer.status_code, answer.json()["errors"][0]["code"]) == (422, "too_many_rows")


def test_no_function_gets_more_than_255_arguments(rules):
    catalogue = rules(
        """
        sets: {lots: {description: Lots, records: true}},
        inputs: {size: {description: Size, kind: rate, unit: "1", per: lots}},
        terms: {result: {description: Result, unit: "1", equation: "1", cases: {
          large: {when: "all(lots, size > 1)", value: 2}, small: {when: otherwise, formula: "mean(lots, size)"}}}}
        """
    )
    book = openpyxl.load_workbook(io.BytesIO(workbook_of(catalogue, tool(lots=[{"size": 2}] * 900))))
    formulas = [cell.value for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    assert max(formula.count(",") for formula in formulas) < 255
    assert call("SUM", ["1"] * 256) == "SUM(SUM(" + ",".join("1" * 255) + "),SUM(1))"


def test_a_row_past_the_last_is_refused_and_never_dropped(catalogue, monkeypatch):
    monkeypatch.setattr("flaretrace.exports.workbook.rows.LAST_ROW", 15)
    with pytest.raises(RequestError, match="would pass"):
        workbook_of(catalogue, v05())


def by_month():
    body = v05({"period": {"start": "2008-11-01", "end": "2009-01-31"}}, PE_flare=0, EL_IMP=92)
    body["inputs"] |= {"LFG_flare": {"2008-11": 5e5, "2008-12": 6e5, "2009-01": 7e5}}
    body["inputs"] |= {"w_CH4": {"2008-11": 0.5, "2008-12": 0.4, "2009-01": 0.45}}
    return body


def test_it_opens_on_a_row_for_each_month_with_names_units_and_aligned_titles(catalogue):
    book = openpyxl.load_workbook(io.BytesIO(workbook_of(catalogue, by_month())))
    assert {"Summary", "Inputs", "Terms", "Sums", "Months", "Findings", "Rulings", "Events"} < set(book.sheetnames)
    rows_by_label = {row[0].value: row for row in book.active.iter_rows()}
    titles = [cell.value for cell in rows_by_label["Month"]]
    assert titles[2:6] == ["LFG_flare\n(Nm³)", "w_CH4\n(%)", "PE_flare\n(tCO\u2082e)", "MD_flared\n(tCH\u2084)"]
    assert {cell.alignment.horizontal for cell in rows_by_label["Month"][1:-1]} == {"right"}
    december = rows_by_label["2008-12"][5]
    assert december.value == f"=C{december.row}*D{december.row}*D_CH4_2008-E{december.row}/GWP_CH4_2008"
    formulas = {
        row[1].value: row[3].value
        for row in openpyxl.load_workbook(io.BytesIO(workbook_of(catalogue, india(F_CH4_EL=9))))["Terms"]
    }
    assert formulas["BE_CH4"] == "=((1-OX_top_layer)*F_CH4_PJ-F_CH4_BL)*GWP_CH4"


@needs_libreoffice
def test_the_months_follow_an_edited_input(catalogue, tmp_path):
    (sheets,) = recalculated([edited(workbook_of(catalogue, by_month()), {"LFG_flare[2008-12]": 1e6})], tmp_path)
    found = {row[0]: row[-3] for row in sheets["By month"] if row}
    november, december = (gas * 0.0007168 * 0.8 * 21 - days * 0.6 for gas, days in ((2.5e5, 30), (4e5, 31)))
    assert [found[label] for label in ("2008-11", "2008-12", "Vintage 2008")] == pytest.approx(
        [november, december, november + december], rel=1e-9
    )


def test_events_have_a_sheet_and_each_sheet_of_intervals_names_its_device(catalogue):
    book = openpyxl.load_workbook(io.BytesIO(workbook_of(catalogue, logged(), intervals=True)))
    lost = sum(row[9] for row in book["Events"].iter_rows(values_only=True) if row[3] == "No flame")
    assert lost == pytest.approx(sent([row for row in rows() if not row.flame]) * 0.9 * 0.9 * 29.8)
    assert book["Device1_2026_minute"]["A1"].value.startswith("Device f, by minute")
