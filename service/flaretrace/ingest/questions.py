"""What a file leaves to be settled, with the answers that it can have."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal, NotRequired

from typing_extensions import TypedDict

from flaretrace.errors import Fault, RequestError
from flaretrace.ingest.answers import Answer, Asked, answers_on, factors_for
from flaretrace.ingest.beside import Aside
from flaretrace.ingest.files.containers import Text
from flaretrace.ingest.monthly.columns import input_names
from flaretrace.ingest.monthly.inputs import no_inputs
from flaretrace.ingest.opening import File, Opened, Reader, unknown_column
from flaretrace.ingest.options import ReadOptions, Verdict
from flaretrace.ingest.readiness import open_questions
from flaretrace.ingest.tables.dataset import UnreadTableError
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.observations import Table
from flaretrace.readings.record import Block, Record
from flaretrace.readings.series import Series
from flaretrace.readings.unknown_columns import CODE, MAX_VALUES, warning
from flaretrace.rules.schema.vocabulary import QuantitySpec
from flaretrace.text import upper_first
from flaretrace.wire import documented


class Remark(TypedDict):
    code: str
    severity: str
    message: str


@documented
class FileQuestion(TypedDict):
    option: str
    code: str
    message: str
    answers: NotRequired[list[Answer]]
    """The likely ones."""
    line: NotRequired[int]
    """The row that raises it."""
    column: NotRequired[int]
    """The index of the column that raises it."""


@documented
class Beside(TypedDict):
    kind: Literal["line", "column"]
    place: int
    """A line's row, or a column's index. Row 0 is the sheet's name."""
    text: str
    verdict: Verdict
    message: NotRequired[str]
    answers: NotRequired[list[Answer]]
    """For what is not understood."""


def asked_of(opened: Opened, options: ReadOptions, reader: Reader, file: File) -> Asked:
    """The table that raises a question, or else the first."""
    if opened.figures:
        one = next((one for one in opened.figures if one.questions), opened.figures[0])
        vocabulary, read = reader.lexicon.vocabulary, {figures.key: figures.heading for figures in one.figures}
        specs: Mapping[str, QuantitySpec] = vocabulary.device_inputs if reader.device_type else vocabulary.quantities
        names = reader.site_inputs or input_names(reader)
        inputs = {name: unit for name in names if name in specs and (unit := specs[name].unit)}
        return Asked(one.table.text, one.headings, read, one.beside, one.options, reader, inputs=inputs)
    if opened.tables:
        chosen = next((t for t in opened.tables if any(aside.is_open for aside in t.beside)), opened.tables[0])
        headings = [h for h in chosen.table.headings if h.is_tag] or _with_descriptions(chosen.table)
        parts = [table.table.text for table in opened.tables]
        return Asked(chosen.table.text, headings, chosen.choices.wanted, chosen.beside, chosen.options, reader, parts)
    if isinstance(opened.error, UnreadTableError):
        return Asked(opened.error.table.text, opened.error.table.layout.headings, {}, (), options, reader)
    is_of_parts = opened.error is not None and opened.error.faults[0].pointer in ("/sheet", "/member")
    return Asked(None, (), {}, (), options, reader, _parts_of(file, options) if is_of_parts else ())


def _with_descriptions(table: Table) -> list[Heading]:
    described = {heading.index: heading for heading in table.headings}
    return [described.get(heading.index, heading) for heading in table.layout.headings]


def _parts_of(file: File, options: ReadOptions) -> list[Text]:
    try:
        return [
            replace(text, data=b"") for text in file.texts(options.model_copy(update={"sheet": None, "member": None}))
        ]
    except RequestError:
        return []


def appraise(opened: Opened, reader: Reader, asked: Asked) -> tuple[list[FileQuestion], list[Remark], Series | None]:
    """What a file leaves to be settled, and the findings that it will bring."""
    series = None
    if opened.months:
        problems, found = _questions_on_months(opened), _remarks_on_months(opened)
    elif opened.error:
        problems, found = [opened.error], []
    else:
        rows, source = opened.rows.of_source(0), opened.source
        blocks = [Block.of(rows)] if rows.readings.height or rows.remarks.height else []
        record = Record(blocks, {0: source}, span=(source.first, source.last))
        series = Series(record, reader.lexicon.vocabulary, reader.lexicon.evidence)
        unknown = None if reader.has_other_files else unknown_column([source])
        problems = [unknown] if unknown else open_questions(series, opened.tables[0])
        in_doubt = series.remarks.values_in_doubt().items()
        found = [*series.remarks.found, *((CODE, "warning", warning(*column)) for column in in_doubt)]
    faults = {fault.pointer: fault for problem in reversed(problems) for fault in problem.faults}.values()
    remarks = [Remark(code=code, severity=severity, message=text) for code, severity, text in found]
    return [_question(fault, asked) for fault in faults], remarks, series


def _questions_on_months(opened: Opened) -> list[RequestError]:
    asked = [error for columns in opened.figures for error in columns.questions]
    return asked or ([no_inputs()] if opened.figures and not opened.figures[0].figures else [])


def _remarks_on_months(opened: Opened) -> list[tuple[str, str, str]]:
    found = [(CODE, "warning", _doubt(aside)) for aside in opened.beside if aside.verdict == "not_understood"]
    if any(columns.by_plan for columns in opened.figures):
        found.append(("plan_followed", "info", "Tables that have the columns of its plan are read as that says."))
    return found


def _doubt(aside: Aside) -> str:
    if aside.parts_rows and aside.column:
        return warning(aside.name, dict(list(aside.column.counts.items())[:MAX_VALUES]))
    return upper_first(aside.warning())


def _question(fault: Fault, asked: Asked) -> FileQuestion:
    found = FileQuestion(option=fault.pointer[1:].replace("/", "."), code=fault.code, message=fault.message)
    found["answers"], cause = asked.answers(fault), asked.cause(fault)
    if isinstance(cause, Aside) and cause.kind == "line":
        found["line"] = cause.place
    elif cause:
        found["column"] = cause.place if isinstance(cause, Aside) else cause.index
    return found


def beside_of(aside: Aside, opened: Opened) -> Beside:
    found = Beside(kind=aside.kind, place=aside.place, text=aside.text, verdict=aside.verdict)
    if aside.verdict == "not_understood":
        factors = [answer for name in opened.amounts[:1] for answer in factors_for(name, aside.numbers)]
        found["message"], found["answers"] = _doubt(aside), [*factors, *answers_on(aside)]
        for answer in factors:
            answer["options"]["ignore"] = [aside.name]
    return found
