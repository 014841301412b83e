"""The report of a result. Its sections follow those of a registry's monitoring report or project description."""

from collections.abc import Iterator
from contextlib import suppress

from flaretrace.engine.answer import Verdict
from flaretrace.engine.evaluation import evaluate
from flaretrace.errors import RequestError
from flaretrace.exports.documents.model import Block, Contents, Document, Heading
from flaretrace.exports.report import annexes, outcome
from flaretrace.exports.report.assumptions import assumptions
from flaretrace.exports.report.calculation import calculation
from flaretrace.exports.report.material import Material
from flaretrace.exports.report.monitoring import lost_credit, monitored_data, monthly_chart
from flaretrace.exports.report.parameters import parameter_list, parameter_tables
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
    blocks = [*_body(material), *annexes.sources(material), *(annexes.full_trace(material) if all_terms else ())]
    return Document.of("Calculation" if is_tool else _KINDS[subject.request.mode], subject.title, subtitle, blocks)


def _body(material: Material) -> Iterator[Block]:
    result, subject = material.result, material.subject
    is_monitoring = result["mode"] == "ex_post" and result["credits"] is not None
    yield outcome.particulars(subject, result["programme"])
    yield from outcome.cautions(material)
    if result["credits"] is not None:
        yield from outcome.vintage_table(material)
        yield from monthly_chart(material)
    else:
        yield from (
            outcome.verdict(result["verdict"], material.program) if "verdict" in result else outcome.outputs(material)
        )
    yield Contents()
    if result["credits"] is None and (beside := list(outcome.tables_beside(material))):
        yield from (Heading("Results in detail"), *beside)
    if material.uses:
        yield from parameter_tables(material) if is_monitoring else parameter_list(material)
        yield from calculation(material)
    if is_monitoring:
        yield from monitored_data(material)
        yield from lost_credit(material)
    if result["mode"] == "ex_ante" and (found := _additionality(subject)):
        yield Heading("Additionality")
        yield from outcome.verdict(found, material.program)
    yield from assumptions(material)


def _additionality(subject: Subject) -> Verdict | None:
    """The project's, or the one that the forecast's own inputs settle."""
    if subject.context.verdict is None and "additionality" in subject.program.goals:
        with suppress(RequestError):
            asked = subject.request.model_copy(update={"mode": "additionality"})
            found = evaluate(subject.catalogue, asked, subject.library, trace=False).get("verdict")
            return found if found and not found["unanswered"] else None
    return subject.context.verdict
