"""A report states only what is so: each number has a source, and the text's demands are not the project's facts."""

import math
import re

import pytest

from bodies import india, v05
from flaretrace.engine.intake.request import EvaluationRequest, read_request
from flaretrace.exports.documents.model import Equation, Facts, Heading, Math, Paragraph, Table, plain, spans_of
from flaretrace.exports.report.material import Material, short_sum
from flaretrace.exports.report.reports import report_of
from flaretrace.exports.subject import Subject
from flaretrace.ingest.library import Library
from flaretrace.rules.formula import Aggregate
from loggers import RANGE, csv, rows
from worked_examples import ANSWERED

YEAR = {"start": "2008-01-01", "end": "2008-12-31"}


def subject_of(catalogue, body):
    return Subject(catalogue, read_request(EvaluationRequest, body), Library())


def texts_of(document):
    for block in document.blocks:
        match block:
            case Heading() | Paragraph():
                yield block.text
            case Facts():
                yield from (block.title, *(value for _, value in block.rows))
            case Table():
                yield from (cell for row in (block.headers, *block.rows) for cell in row)
            case Equation():
                yield Math(block.latex)


def words_of(catalogue, body):
    return "\n".join(map(plain, texts_of(report_of(subject_of(catalogue, body)))))


def first_table(catalogue, body):
    table = next(block for block in report_of(subject_of(catalogue, body)).blocks if isinstance(block, Table))
    return dict(zip(table.headers, table.rows[-1], strict=True))


def sums_in(material):
    """The values of the sums within formulas, which are no terms."""
    for use in material.uses:
        formula = use.rules[0].formula if use.arguments else None
        yield from (
            v
            for slot, v in zip(formula.slots if formula else (), use.arguments, strict=True)
            if isinstance(slot, Aggregate)
        )
        if use.summands:
            slots = short_sum(formula).body.slots
            yield from (
                v
                for values in use.summands.values()
                for slot, v in zip(slots, values, strict=True)
                if isinstance(slot, Aggregate)
            )


def test_every_number_put_into_a_formula_is_a_traced_term_or_a_sum(catalogue):
    checked = 0
    for example in ANSWERED:
        subject = subject_of(catalogue, example.request)
        material = Material(subject)
        traced = [term.get("value") for v in material.result["vintages"] for term in v["terms"].values()]
        known = [value for value in (*traced, *sums_in(material)) if isinstance(value, int | float)]
        for span in (
            span for text in texts_of(report_of(subject)) for span in spans_of(text) if isinstance(span, Math)
        ):
            for digits, power in re.findall(r"\\text\{(\u2212?[\d,.]+)\}(?: \\times 10\^\{(-?\d+)\})?", span.latex):
                number, checked = float(digits.replace(",", "").replace("\u2212", "-") + f"e{power or 0}"), checked + 1
                close = (
                    math.isclose(number, value, rel_tol=1e-6, abs_tol=6e-4 * (abs(value) >= 1e3)) for value in known
                )
                assert any(close), (example.spec.name, number, span.latex)
    assert checked > 5000


def test_a_factor_that_was_not_needed_has_no_number(catalogue):
    body = v05(w_CH4="48 %")
    assert "CEF_thermal" not in body["inputs"]
    text = words_of(catalogue, body)
    assert "(not needed)" in text
    assert not re.search(r"(?<![\d.,])0\.5(?!\d)", text)


def test_the_sides_are_those_that_the_version_names(catalogue):
    year = {"start": "2026-01-01", "end": "2026-12-31"}
    row = first_table(catalogue, {"methodology": "RGGI-LFG@MD", "period": year, "inputs": {"V": 5e7}})
    baseline = 5e7 * 0.04246 * 0.9 * 28 / 2000 * 0.90718474
    assert (row["Baseline emissions"], row["Project emissions"]) == (f"{baseline:,.2f}", f"{baseline * 0.02:,.2f}")


@pytest.mark.parametrize(("gas", "is_floored"), [(2e7, False), (2e6, True)])
def test_flare_emissions_are_the_projects_and_a_floor_has_its_own_column(catalogue, gas, is_floored):
    inputs = {"LFG_flare": gas, "w_CH4": 0.5, "PE_flare": 1700, "LFG_contract": 4e6, "CH4_LFG_contract": 0.5}
    inputs |= {"WASTE_contract": {"2008": 8e5}, "WASTE_actual": 8e5, "EP": 0}
    row = first_table(catalogue, {"methodology": "AM0002@03", "period": YEAR, "inputs": inputs})
    baseline = (gas - 4e6) * 0.5 * 0.0007168 * 21
    assert (row["Baseline emissions"], row["Project emissions"]) == (f"{baseline:,.2f}", "1,700.00")
    assert row.get("Floor or cap") == (f"{1700 - baseline:,.2f}" if is_floored else None)


def test_what_a_text_asks_is_never_given_as_the_projects(catalogue):
    lines = []
    for example in (e for e in ANSWERED if e.ref in ("AM0002@03", "ACM0001@19")):
        lines += words_of(catalogue, example.request).split("\n")
    claims = [line for line in lines if re.search("ISO 9000|distribution company|^Continuous$", line)]
    assert len(claims) > 20
    assert all(line.startswith("The text asks: ") for line in claims)
    assert not [line for line in lines if re.search(r"\(2,0[0-2]\d - |Pa\u00b7m\u00b3/Nm|^None$|flare slip;", line)]


def test_borrowed_numbers_are_cited_as_the_text_that_has_them(catalogue):
    inputs = {"F_CH4_EL": 100, "EG_PJ": 500, "EC_PJ": 0, "EF_grid": 0.7, "TDL": 0.1}
    own, borrowed = (
        words_of(catalogue, india({"methodology": ref}, PE_EC=None, **inputs))
        for ref in ("BM-WA03.002@1.0", "ACM0001@19")
    )
    assert "(for BM-T-003)" in own
    assert "BM-WA03.002@1.0, parameter table 13" in borrowed
    assert not re.search(r"ACM0001@19, (para|equation)|for BM-T-0", borrowed)


def test_annex_a_has_the_periods_files(client):
    data = rows()
    halves = {"first.csv": [r for r in data if r.time.day == 14], "second.csv": [r for r in data if r.time.day == 15]}
    ids = [
        client.post("/v1/datasets", content=csv(part), params={"name": name}).json()["id"]
        for name, part in halves.items()
    ]
    device = {"id": "f", "type": "enclosed_flare", "inputs": RANGE, "readings": {"dataset": ids}}
    body = india({"period": {"start": "2026-03-15", "end": "2026-03-15"}, "devices": [device]})
    annex = client.post("/v1/evaluations/report", json=body).text.rpartition("Files and digests")[2]
    assert ("first.csv" in annex, "second.csv" in annex) == (False, True)
