"""The report of a result. Its sections follow those of a registry's monitoring report or project description."""

from collections.abc import Iterator
from contextlib import suppress

from flaretrace.engine.answer import Verdict
from flaretrace.engine.evaluation import evaluate
from flaretrace.errors import RequestError
from flaretrace.exports.documents.model import Block, Contents, Document, Heading
from flaretrace.exports.report import annexes, outcome, site
from flaretrace.exports.report.assumptions import assumptions
from flaretrace.exports.report.calculation import calculation
from flaretrace.exports.report.material import Material
from flaretrace.exports.report.monitoring import monitored_data, monthly_chart
from flaretrace.exports.report.parameters import parameter_list, parameter_tables
from flaretrace.exports.report.statements import StatementList
from flaretrace.exports.subject import Subject

_KINDS = {
    "ex_post": "Monitoring report",
    "ex_ante": "Forecast of emission reductions",
    "additionality": "Additionality",
}


def report_of(subject: Subject, all_terms: bool = False) -> Document:
    material, period = Material(subject), subject.request.period
    is_tool = material.program.spec.kind != "methodology" and subject.request.mode != "additionality"
    subtitle = " \u00b7 ".join(filter(None, ((subject.stored or {}).get("name"), f"{period.start} to {period.end}")))
    kind = "Calculation" if is_tool else _KINDS[subject.request.mode]
    blocks = [*_body(material), *annexes.sources(material), *(annexes.full_trace(material) if all_terms else ())]
    return Document.of(kind, subject.title, subtitle, blocks, lettered=_is_monitoring(material))


def statements_of(subject: Subject) -> StatementList:
    """What its report asks of the project, in the report's order."""
    material = Material(subject)
    list(_body(material))
    return material.statements.listed


def _is_monitoring(material: Material) -> bool:
    return material.result["mode"] == "ex_post" and material.result["credits"] is not None


def _body(material: Material) -> Iterator[Block]:
    result, subject = material.result, material.subject
    yield outcome.particulars(subject, result["programme"])
    yield from outcome.cautions(material)
    if result["credits"] is not None:
        yield from outcome.vintage_table(material)
        yield from monthly_chart(material)
    else:
        yield from outcome.headline(material)
    yield Contents()
    if result["credits"] is None and (beside := list(outcome.in_detail(material))):
        yield from (Heading("Results in detail"), *beside)
    if _is_monitoring(material):
        yield from _as_the_form(material)
    elif material.uses:
        yield from (*parameter_list(material), *calculation(material))
    if result["mode"] == "ex_ante" and (found := _additionality(subject)):
        yield Heading("Additionality")
        yield from outcome.verdict(found, material.program)
    yield from assumptions(material)


def _as_the_form(material: Material) -> Iterator[Block]:
    """Sections A to E of the CDM's monitoring report form."""
    for section in (site.project, site.implementation, site.monitoring_system):
        yield from section(material)
    yield from (*parameter_tables(material), *monitored_data(material))
    yield from (*calculation(material), *outcome.sides(material), *outcome.remarks_on_forecast(material))


def _additionality(subject: Subject) -> Verdict | None:
    """The project's, or the one that the forecast's own inputs settle."""
    if subject.context.verdict is None and "additionality" in subject.program.goals:
        with suppress(RequestError):
            asked = subject.request.model_copy(update={"mode": "additionality"})
            found = evaluate(subject.catalogue, asked, subject.library, trace=False).get("verdict")
            return found if found and not found["unanswered"] else None
    return subject.context.verdict
