"""Figures are read back out of each form of a report."""

import html
import io
import re
import subprocess
import sys
import unicodedata
from datetime import date
from shutil import which

import docx
import pytest
from pypdf import PdfReader

import flaretrace
from bodies import india, v05
from flaretrace.demo.site import logger_files
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.exports.documents.formats import rendered
from flaretrace.exports.documents.model import Document, Equation, Facts, Heading, Paragraph, Table, plain
from flaretrace.exports.report.reports import report_of
from flaretrace.exports.subject import Subject
from flaretrace.ingest.library import Library
from loggers import RANGE, csv, destroyed, rows, sent
from worked_examples import ANSWERED

FORMS = ("html", "pdf", "docx")
MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
SECTIONS = ("A The project", "B Implementation", "C Monitoring system", "D Data and parameters", "E Calculation")
NASTY = '#panic("x") $a$ <b>&amp; *s* @r'


def pages_of(data):
    return [page.extract_text() for page in PdfReader(io.BytesIO(data)).pages]


def text_of(data, form):
    if form == "pdf":
        text = " ".join(pages_of(data))
    elif form == "docx":
        paragraphs = docx.Document(io.BytesIO(data)).element.body.xpath(".//w:p")
        text = " ".join("".join(t.text or "" for t in p.iter("{*}t")) for p in paragraphs)
    else:
        text = html.unescape(re.sub("<[^>]+>", " ", data.decode().partition("<body>")[2]))
    return " ".join(unicodedata.normalize("NFKC", text).split())


def report(client, body, form, **params):
    answer = client.post("/v1/evaluations/report", json=body, params={"format": form, **params})
    assert answer.status_code == 200, answer.text
    return answer.content


def document_of(catalogue, body):
    return report_of(Subject(catalogue, read_request(EvaluationRequest, body), Library()))


@pytest.mark.parametrize("form", FORMS)
def test_the_first_page_and_an_equation_have_the_figures(client, form):
    text = text_of(report(client, v05(), form, title="North cell"), form)
    baseline = 2903.04 * 0.8 * 21
    assert text.startswith("Monitoring report North cell")
    assert f"2008 {baseline:,.2f} 72.00 0.00 {baseline - 72:,.2f} 48,699" in text
    assert re.search(r"9,000,000\W+0\.5\W+0\.0007168\W+6,773\.76\W*21\W+2,903\.04", text)
    sections = [text.rindex(name) for name in ("Contents", *SECTIONS, "Annex A")]
    assert sections == sorted(sections)


@pytest.mark.parametrize("form", FORMS)
def test_readings_give_months_events_and_files(client, form):
    data = rows()
    dataset = client.post("/v1/datasets", content=csv(data), params={"name": "March flare.csv"}).json()["id"]
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": dataset}}
    body = india({"period": {"start": "2026-03-14", "end": "2026-03-15"}, "devices": [device]})
    text = text_of(report(client, body, form), form)
    gas, unlit = sum(row.flow for row in data) / 60, [row for row in data if not row.flame]
    assert f"2026-03 {gas:,.1f} {sent(data):.3f} {destroyed(data):.3f}" in text
    assert re.search(rf"No flame f \d+ {len(unlit) / 60:.1f} {sent(unlit) * 0.9 * 0.9 * 29.8:.1f}", text)
    assert re.search(rf"March flare.csv ?{dataset[:64]} ?f 2026-03-14 22:00 2026-03-15 01:00", text)
    assert "Equations 17 and 21 to 25 give 0" in text
    assert "trucks' journeys" not in text


def test_word_has_real_headings_tables_and_equations(client):
    file = docx.Document(io.BytesIO(report(client, v05(), "docx")))
    assert "E\u2002Calculation" in [p.text for p in file.paragraphs if p.style.name == "Heading 1"]
    assert [cell.text for cell in file.tables[1].rows[-1].cells][-2:] == ["48,699.07", "48,699"]
    fractions = ["".join(t.text for t in one.iter(f"{MATH}t")) for one in file.element.body.iter(f"{MATH}f")]
    assert {"PEflareGWPCH4", "6,773.7621"} <= set(fractions)
    assert file.core_properties.created.date() >= date(2026, 1, 1)
    assert re.findall(r'compatibilityMode".*?w:val="(\d+)"', file.settings.element.xml) == ["15"]
    assert "NUMPAGES" in file.sections[0].footer._element.xml


@pytest.mark.parametrize("form", FORMS)
def test_users_text_stays_text(client, form):
    body = v05({"overrides": {"GWP_CH4": {"value": 21, "reason": f"Why {NASTY}"}}})
    text = text_of(report(client, body, form, title=f"Çöp Свалка \x01{NASTY}"), form)
    assert f"Çöp Свалка \ufffd{NASTY}" in text or f"Çöp Свалка [U+FFFD]{NASTY}" in text
    assert f"Overridden: Why {NASTY}" in text


def test_a_character_that_no_font_has_is_named(client):
    text = text_of(report(client, v05(), "pdf", title="Site \U0010fffd"), "pdf")
    assert "Site [U+10FFFD]" in text
    assert "No font" in text
    assert "No font" not in text_of(report(client, v05(), "pdf", title="Çöp Свалка"), "pdf")


def test_a_font_for_mathematics_does_not_stand_in_for_a_script(client):
    has_a_font = (
        subprocess.run(["fc-list", ":lang=hi"], capture_output=True, check=False).stdout if which("fc-list") else b""
    )
    data = report(client, v05(), "pdf", title="\u0915\u091a\u0930\u093e")
    assert bool(has_a_font) != ("[U+0915]" in text_of(data, "pdf") and "No font" in text_of(data, "pdf"))


def test_files_are_named_after_the_project_and_the_period(client):
    def header(route, title):
        return client.post(f"/v1/evaluations/{route}", json=v05(), params={"title": title}).headers[
            "content-disposition"
        ]

    period = "2008-01-01-to-2008-12-31"
    assert header("workbook", "North cell") == f'attachment; filename="North-cell-workbook-{period}.xlsx"'
    assert header("report", '../"\u00c7\u00f6p";\r\n') == (
        f'attachment; filename="Cop-monitoring-report-{period}.html"; '
        f"filename*=UTF-8''%C3%87%C3%B6p-monitoring-report-{period}.html"
    )


def test_without_the_extra_the_answer_says_what_to_install(client, monkeypatch):
    monkeypatch.delitem(sys.modules, "flaretrace.exports.documents.pdf", raising=False)
    monkeypatch.setitem(sys.modules, "typst", None)
    answer = client.post("/v1/evaluations/report?format=pdf", json=v05())
    assert (answer.status_code, "flaretrace[documents]" in answer.json()["errors"][0]["message"]) == (422, True)


@pytest.mark.slow
def test_a_year_of_the_synthetic_site_fits_in_16_pages(tmp_path, request):
    for name, text in logger_files(365).items():
        (tmp_path / name.replace("-1", "")).write_text(text, "utf-8")
    (tmp_path / "request.yaml").write_bytes(
        (request.config.rootpath / "examples/synthetic-site/request.yaml").read_bytes()
    )
    year = {"start": "2026-03-30", "end": "2027-03-29", "timezone": "Asia/Kolkata"}
    pages = pages_of(flaretrace.export(tmp_path / "request.yaml", tmp_path / "year.pdf", period=year).read_bytes())
    assert len(pages) <= 16
    assert all(f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    assert not re.search(r"\b[a-z]+_[a-z_]+\b", " ".join(pages))


def test_a_project_gives_its_name_its_forecast_and_its_instruments(api):
    project = api.post("/v1/projects/demo").json()["id"]
    may, _, forecast = (f"/v1/calculations/{c['id']}" for c in api.get("/v1/calculations").json()["items"])
    pages = pages_of(api.get(f"{forecast}/report?format=pdf").content)
    years = [vintage["emission_reductions"] for vintage in api.get(forecast).json()["vintages"]]
    assert len(pages) <= 8
    assert re.search(rf"Yearly average [\d,]+ [\d,]+ 0 {sum(years) / 10:,.0f}", pages[0])
    assert "2016 250,000" in " ".join(pages)
    text = text_of(api.get(f"{may}/report?format=docx").content, "docx")
    assert text.startswith("Monitoring report Synthetic landfill (demo) May 2026")
    assert f"{years[0] * 31 / 277:,.2f}" in text
    assert "flow meter FT-101, accuracy 1 %" in text
    assert "Synthetic landfill" in text_of(report(api, {"project": project}, "html"), "html")


def test_a_forecast_gives_the_additionality_that_its_inputs_settle(catalogue, evaluate):
    examples = [e.request for e in ANSWERED if e.ref == "BM-WA03.002@1.0"]
    forecast = next(body for body in examples if body.get("mode") == "ex_ante")
    answers = next(
        b for b in examples if b.get("mode") == "additionality" and evaluate(b)["verdict"]["outcome"] == "additional"
    )
    assert "Additionality" not in [heading.text for heading in document_of(catalogue, forecast).headings]
    both = forecast | {"inputs": answers["inputs"] | forecast["inputs"]}
    assert "Additionality" in [heading.text for heading in document_of(catalogue, both).headings]


@pytest.mark.parametrize("form", FORMS)
def test_a_verifiers_findings(client, form):
    claimed = 2903.04 * 0.9 * 21 - 72
    body = v05({"claims": {"MD_reg": 290.304, "ER": claimed}})
    text = text_of(client.post(f"/v1/claim-checks/report?format={form}", json=body).content, form)
    assert f"Overstatement, net {290.304 * 21:,.2f}" in text
    body = v05({"versions": [{"methodology": "ACM0001@05", "programme": name} for name in ("cdm", "vcs")]})
    del body["methodology"]
    body["versions"][1]["overrides"] = {"GWP_CH4": {"value": 25, "reason": "As validated"}}
    text = text_of(client.post(f"/v1/comparisons/report?format={form}", json=body).content, form)
    assert f"Difference +{(3225.6 * 0.8 * 4):,.2f}" in text


def test_every_example_gives_a_report_whose_months_add_up_and_whose_equations_can_be_set(catalogue):
    equations = {}
    for example in ANSWERED:
        blocks = document_of(catalogue, example.request).blocks
        equations |= {block.latex: block for block in blocks if isinstance(block, Equation) and "(" in block.label}
        tables = [block for block in blocks if isinstance(block, Table)]
        assert all(len(row) == len(table.headers) for table in tables for row in table.rows), example.spec.name
        assert not any(isinstance(b, Facts | Paragraph) and "None" in repr(getattr(b, "text", "")) for b in blocks)
        if Heading("By month: the site", 2) in [Heading(b.text, b.level) for b in blocks if isinstance(b, Heading)]:
            months = next(table for table in tables if table.headers[0] == "Month")
            first = tables[0].rows[-1][tables[0].headers.index("Emission reductions")]
            total, expected = (float(plain(cell).replace(",", "")) for cell in (months.rows[-1][-1], first))
            assert total == pytest.approx(expected, abs=0.51), example.spec.name
    assert not [latex for latex in equations if len(set(latex.split(" = "))) == 1]
    whole = Document.of("All", "Equations", "", equations.values())
    assert rendered(whole, "pdf").startswith(b"%PDF")
    assert len(list(docx.Document(io.BytesIO(rendered(whole, "docx"))).element.body.iter(f"{MATH}oMath"))) == len(
        equations
    )
