"""Tables are grids, which are typed in, pasted into or loaded."""

import io
import json
import math
import random

import openpyxl
import pytest

from bodies import india, v05
from cash_flows import present_value, rate_of_return
from flaretrace.errors import RuleError
from flaretrace.web.draft import body_of, draft_of, tidied
from flaretrace.web.editing import Editor
from forms import workbook
from visits import Page, visit
from worked_examples import ANSWERED, answer_of

FINANCES, UNITS, WASTE, MONTHS = "/inputs/@finances", "/inputs/power_units", "/inputs/@waste", "/inputs/@months"
DAYS = {"/period/start": "2026-01-01", "/period/end": "2026-12-31"}
SHEET = [["Year", "Investment (USD)", "Operating costs (USD)", "Revenue (USD)"], [2026, 2000, None, None]]
SHEET += [[year, None, 50, 250] for year in range(2027, 2037)]


def pasted(cells):
    return "\n".join("\t".join("" if cell is None else str(cell) for cell in row) for row in cells)


def edited(catalogue, ref, at, text, **answers):
    """The inputs that pasted cells come to, and the last steps of the pointers of their faults."""
    form = {f"{at}/~paste/{name}": one for name, one in (answers | {"text": text}).items()}
    draft, faults = Editor(catalogue.programs[ref]).edited(form)
    return body_of(draft)[0].get("inputs"), [fault.pointer.rpartition("/~paste/")[2] for fault in faults]


def test_every_example_survives_its_grids(catalogue, evaluate):
    def values(answer):
        return [{key: term.get("value") for key, term in one["terms"].items()} for one in answer["vintages"]]

    for example in ANSWERED:
        draft = tidied(Editor(catalogue.programs[example.ref]).opened(draft_of(example.request)))
        body, faults = body_of(draft)
        assert faults == [], example.spec.name
        assert not [name for name, text in draft.items() if "/inputs/" in name and text.startswith("- {")], (
            example.spec.name
        )
        if body != example.request:
            assert values(evaluate(body)) == values(answer_of(example)), example.spec.name


def test_a_cash_flow_sheet_with_empty_cells_is_one_question_and_opens_with_its_answer(client):
    page = visit(client, "/calculate", methodology="TOOL27@06", blank="true")
    typed = {"/inputs/benchmark": "12", "/inputs/tax_rate": "25", "/inputs/depreciation_years": "10"}
    file = {f"{FINANCES}/~paste": ("model.xlsx", workbook({"Model": SHEET}))}
    page = page.press("Calculate", DAYS | typed | {"/inputs/tax_losses": "lost"}, file)
    assert [message.partition(": ")[2][:21] for _, message in page.errors] == ["Some cells are empty."]
    result = page.press("Fill the empty cells with 0").press("Calculate")
    flows = [-2000] + [200 - 0.25 * (200 - 200)] * 10
    assert result.figures == {
        "Internal rate of return": f"{abs(100 * rate_of_return(flows)):.0f} %",
        "Benchmark": "12.00 %",
        "Net present value": f"{present_value(flows, 0.12):.3f} currency",
    }
    assert "Without credits, the project is not financially attractive" in result.words
    assert "2027 200 0 50 250" in result.words
    assert 'aria-label="Internal rate of return"' in result.html


@pytest.mark.parametrize(
    "text",
    [
        "Year\tInvestment (USD)\tRevenue (USD)\n2026\t1,200,000\t-\n2027\t0\t300.5",
        "\t2026\t2027\nInvestment ($)\t$1,200,000\t0\nrevenue\t\t300.5",
        "Jahr;investment;Revenue (EUR)\n2026;1.200.000;\n2027;0;300,5",
    ],
)
def test_a_sheet_is_read_however_it_lies(catalogue, text):
    inputs = {"investment": {"2026": 1_200_000, "2027": 0}, "revenue": {"2027": 300.5}}
    assert edited(catalogue, "TOOL27@06", FINANCES, text, **{"is/Jahr": "/@"}) == (inputs, [])


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        ("Year\tInvestment (USD)\tRevenue (EUR)\n2026\t1\t2", "text"),
        ("Year\tInvestment (USD '000)\tRevenue (USD)\n2026\t1\t2", "text"),
        ("In thousands\nYear\tInvestment\tRevenue\n2026\t1\t2", "text"),
        ("Year\tInvestment\tRevenue\n2026\t1\t2\nTotal\t1\t2", "text"),
        ("Year\tInvestment\tInvestment (USD)\n2026\t1\t2", "text"),
        ("Year\tInvestment\n2026\t1,200", "decimal"),
        ("Year\tCapex\n2026\t1200", "is/Capex"),
        ("Year\tTax rate of year\n2026\t0.25", "shares"),
    ],
)
def test_what_could_be_misread_is_asked_and_gives_no_figure(catalogue, text, asked):
    assert edited(catalogue, "TOOL27@06", FINANCES, text) == (None, [asked])


def test_a_question_is_answered_beside_the_box_and_a_workbooks_sheet_is_chosen(client):
    page = visit(client, "/calculate", methodology="TOOL27@06", blank="true")
    book = workbook({"Notes": [["Made", "today"]], "Model": [["Year", "Capex", "Loan"], [2026, 1200, 5]]})
    page = page.press("Read the cells", files={f"{FINANCES}/~paste": ("model.xlsx", book)})
    page = page.press("Read the cells", {f"{FINANCES}/~paste/sheet": "Model"})
    assert [target for target, _ in page.errors] == [f"{FINANCES}/~paste/is/{name}" for name in ("Capex", "Loan")]
    page = page.press(
        "Read the cells", {f"{FINANCES}/~paste/is/Capex": "/investment", f"{FINANCES}/~paste/is/Loan": "none"}
    )
    assert (page.errors, page.shown[f"{FINANCES}/0/investment"]) == ([], "1200")


def test_power_units_may_have_a_column_or_a_row_for_each_year_or_name_none(catalogue):
    units = [
        {"name": "2020", "EG": {"2025": 5}, "commissioned": "1995-01-01"},
        {"name": "B", "EG": {"2025": 7}, "commissioned": "2021-06-30"},
    ]
    for text in (
        "name\tEG 2025\tcommissioned\n2020\t5\t1995-01-01\nB\t7\t2021-06-30",
        "Name\tYear\tEG (MWh)\tCommissioned\n2020\t2025\t5\t01/01/1995\nB\t2025\t7\t30/06/2021",
    ):
        assert edited(catalogue, "TOOL07@07", UNITS, text) == ({"power_units": units}, [])
    text = "name\tEG\tcommissioned\n2020\t5\t1995-01-01\nB\t7\t2021-06-30"
    assert edited(catalogue, "TOOL07@07", UNITS, text) == (None, ["year"])
    assert edited(catalogue, "TOOL07@07", UNITS, text, year="2025") == ({"power_units": units}, [])


def test_a_template_that_is_filled_in_loads_and_the_grid_factor_opens_with_its_margins(client):
    page = visit(client, "/calculate", methodology="TOOL07@07")
    book = openpyxl.load_workbook(io.BytesIO(client.get(page.link("Download a template")).content))
    cells = [name for name in page.shown if name.startswith(f"{UNITS}/") and "~" not in name]
    width = book.active.max_column
    for start in range(0, len(cells), width):
        book.active.append([page.shown[name] or None for name in cells[start : start + width]])
    book.save(file := io.BytesIO())
    page = page.press(f"remove:{UNITS}")
    result = page.press("Calculate", files={f"{UNITS}/~paste": ("units.xlsx", file.getvalue())})
    assert result.errors == []
    gas = 0.0543 * 3.6 / 0.5
    operating, build = (6600 * 25 * 0.0895 + 3700 * gas + 800 * 0.9) / 17_500, (1500 * gas + 200 * 0.9) / 3000
    margins = {"Combined": (operating + build) / 2, "Operating": operating, "Build": build}
    assert result.figures == {f"{name} margin": f"{value:.6g} tCO\u2082e/MWh" for name, value in margins.items()}
    assert "Coal, 2025, Bituminous coal" in result.words
    assert "1,2025" not in result.words


def test_a_version_that_calls_a_tool_shows_its_answer_under_the_verdict(client):
    examples = (
        one.request for one in ANSWERED if one.ref.startswith("ACM") and one.request.get("mode") == "additionality"
    )
    body = next(one for one in examples if "benchmark" in one["inputs"])
    page = Page(client, client.post("/calculate", data=draft_of(body) | {"action": "calculate"}))
    assert list(page.figures)[:4] == ["Verdict", "Internal rate of return", "Benchmark", "Net present value"]


def test_a_template_holds_only_text(client):
    answer = client.get("/template", params={"heading": ["=1+1"], "row": ["=A1"]})
    cells = [row[0] for row in openpyxl.load_workbook(io.BytesIO(answer.content)).active.iter_rows()]
    assert [(cell.value, cell.data_type) for cell in cells] == [("=1+1", "s"), ("=A1", "s")]


def test_cells_without_headings_are_laid_from_the_cell_that_took_them(catalogue):
    form = {f"{WASTE}/0/@": "2020", f"{WASTE}/0/waste": "1", f"{WASTE}/1/@": "2021", f"{WASTE}/2/@": "2022"}
    form |= {f"{WASTE}/~paste/text": "2,5\n3,5", f"{WASTE}/~paste/from": f"{WASTE}/1/waste"}
    draft, faults = Editor(catalogue.programs["ACM0001@05"]).edited(form)
    assert (body_of(draft)[0], faults) == ({"inputs": {"waste": {"2020": 1, "2021": 2.5, "2022": 3.5}}}, [])


@pytest.mark.parametrize(("text", "waste"), [("\n5\n6", {"2021": 5, "2022": 6}), ("5\n\n", {"2020": 5})])
def test_an_empty_cell_at_either_end_of_a_pasted_column_keeps_its_row(catalogue, text, waste):
    years = {f"{WASTE}/{n}/@": str(2020 + n) for n in range(3)}
    pasted = {f"{WASTE}/~paste/text": text, f"{WASTE}/~paste/from": f"{WASTE}/0/waste", f"{WASTE}/2/waste": "9"}
    editor = Editor(catalogue.programs["ACM0001@05"])
    draft, faults = editor.edited(years | pasted)
    found = {draft[f"{WASTE}/{n}/@"]: int(draft[at]) for n in range(3) if (at := f"{WASTE}/{n}/waste") in draft}
    assert (found, faults) == (waste, [])
    assert bool(editor.edited(pasted)[1]) == text.startswith("\n"), "without years, an empty row would be lost"


def test_any_series_comes_back_from_a_sheet_with_or_without_headings_down_or_across(catalogue):
    draw = random.Random(26)
    for _ in range(20):
        first = draw.randrange(1990, 2030)
        waste = {
            str(first + n): draw.choice([0, draw.randrange(1900, 2200), draw.randrange(10**7) / 4])
            for n in range(draw.randrange(3, 9))
        }
        cells = [*[["Year", "Waste (t)"]][: draw.randrange(2)], *waste.items()]
        text = pasted(zip(*cells, strict=True) if draw.random() < 0.5 else cells)
        assert edited(catalogue, "ACM0001@05", WASTE, text) == ({"waste": waste}, []), text


@pytest.mark.parametrize(
    "cells",
    [
        {f"{WASTE}/0/waste": "5"},
        {f"{WASTE}/0/@": "2020", f"{WASTE}/0/waste": "5", f"{WASTE}/1/@": "2020", f"{WASTE}/1/waste": "6"},
        {f"{MONTHS}/0/@": "2026-01", f"{MONTHS}/0/PE_EC": "5", "/inputs/PE_EC": "1"},
        {"/inputs/fuels/0/FC": "5", "/inputs/fuels": "[]"},
    ],
)
def test_no_cell_is_dropped_in_silence(cells):
    assert len(body_of(cells)[1]) == len(body_of(dict(reversed(cells.items())))[1]) == 1


def test_figures_are_typed_by_month(client):
    body = v05(
        {"period": {"start": "2008-01-01", "end": "2008-02-29"}}, LFG_flare=None, w_CH4=None, PE_flare=None, EL_IMP=0
    )
    page = Page(client, client.post("/calculate", data=draft_of(body))).press("Figures by month")
    assert [page.shown[f"{MONTHS}/{row}/@"] for row in (0, 1)] == ["2008-01", "2008-02"]
    typed = {"0/LFG_electricity": "1000000", "0/w_CH4": "50", "1/LFG_electricity": "2000000", "1/w_CH4": "40"}
    typed |= {f"{row}/LFG_total": "3000000" for row in (0, 1)}
    result = page.press("Calculate", {f"{MONTHS}/{cell}": text for cell, text in typed.items()})
    assert result.figures["Credits"] == f"{int(1_300_000 * 0.0007168 * 0.8 * 21):,}"
    assert json.loads(result.fields["request"].value)["inputs"]["w_CH4"] == {"2008-01": "50 %", "2008-02": "40 %"}
    assert result.press("Edit").shown[f"{MONTHS}/1/w_CH4"] == "40"


def test_months_in_a_persons_own_words_go_to_the_files_page(client):
    page = Page(client, client.post("/calculate", data=draft_of(india()))).press("Figures by month")
    page = page.press(
        "Read the cells", {f"{MONTHS}/~paste/text": "Mes\tLFG to engines (Nm3)\tCH4 (%)\nJan 2026\t400\t50"}
    )
    assert "The pasted columns A table of months" in page.words


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        ("{show: [{terms: [resul]}]}", "Did you mean result"),
        ("{outcome: {term: result, if_true: A, if_false: B}}", "result"),
        ("{show: [{title: T, rows: kinds, terms: [result]}]}", "must be per kinds"),
    ],
)
def test_a_tools_answer_names_only_what_it_has(rules, answer, said):
    terms = "terms: {result: {description: R, unit: t, section: S, value: 1}}"
    with pytest.raises(RuleError, match=f"answer: .*{said}"):
        rules(f"sets: {{kinds: {{categories: {{a: A}}}}}}, {terms}, answer: {answer}")


def test_a_category_of_ones_own_gets_its_cells_in_every_table(client):
    page = visit(client, "/calculate", methodology="TOOL04@06.0.1", blank="true")
    days = {"/period/start": "2015-01-01", "/period/end": "2015-12-31"}
    choices = {"/inputs/climate": "temperate_dry", "/inputs/site_type": "managed_anaerobic"}
    page = page.press("Update the form", days | choices | {"/~own": "used nappies"})
    shares = "/inputs/@composition/0/composition"
    typed = {f"{WASTE}/0/@": "2015", f"{WASTE}/0/waste": "100000", f"{shares}/food": "50"}
    typed |= {f"{shares}/used_nappies": "50", "/inputs/@DOC_own/0/DOC_own/used_nappies": "24"}
    page, decay = page.press("Calculate", typed), "/inputs/@k_own/0/k_own/used_nappies"
    assert [target for target, _ in page.errors] == [decay]
    decayed = 0.5 * 0.15 * (1 - math.exp(-0.06)) + 0.5 * 0.24 * (1 - math.exp(-0.1))
    tonnes = 0.75 * 25 * 0.9 * 16 / 12 * 0.5 * 0.5 * 100_000 * decayed
    result = page.press("Calculate", {decay: "0.1", "/inputs/phi": "75"})
    assert list(result.figures.values()) == [f"{tonnes:,.2f} tCO\u2082e"]


def test_a_request_with_a_category_of_its_own_opens_in_cells(catalogue):
    inputs = {"composition": {"food": 0.5, "nappies": 0.5}, "DOC_own": {"nappies": 0.24}, "k_own": {"nappies": 0.1}}
    draft = Editor(catalogue.programs["TOOL04@06.0.1"]).opened(draft_of({"inputs": inputs}))
    assert (draft["/~own"], draft["/inputs/@composition/0/composition/nappies"]) == ("nappies", "0.5")
    assert body_of(draft) == ({"inputs": inputs}, [])
