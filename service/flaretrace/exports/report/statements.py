"""The words of a report that only the project can give. A report asks for each where it prints it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from typing_extensions import TypedDict

from flaretrace.errors import Fault, RequestError, pointer, quote, suggest
from flaretrace.exports.documents.model import Span, Styled
from flaretrace.rules.program import Program
from flaretrace.wire import documented

OF_THE_PROJECT = {
    "description": "What the project does, and why",
    "participants": "Participants",
    "location": "Location",
    "technology": "Technology and equipment",
    "registration": "Registration",
    "responsible": "Who is responsible for the report",
    "monitoring_system": "How data are collected, checked and kept, and by whom",
}
OF_THE_PERIOD = {
    "report_version": "Number of the monitoring period, and version of this report",
    "implementation": "State of the project in this period",
    "deviations": "Deviations from the design or the monitoring plan, and changes to them",
    "forecast_remarks": "Why the reductions differ from the forecast",
}
ASPECTS = {
    "basis": "Measured, calculated or default",
    "source": "Source",
    "justification": "Justification",
    "frequency": "Frequency",
    "instrument": "Instrument",
    "qa": "QA/QC",
}
NOT_STATED = "Not stated"


@documented
class Statement(TypedDict):
    key: str
    """Its name in `statements`."""
    about: str
    """The part of the report, or the parameter."""
    question: str
    asked_by_text: str | None
    """What the methodology or tool asks for here."""
    text: str | None
    """Null if the report prints "Not stated"."""
    lasting: bool
    """Whether it is likely to hold for later periods too."""


class StatementList(TypedDict):
    items: list[Statement]
    unstated: int


@dataclass
class Statements:
    given: Mapping[str, str | None]
    asked: dict[str, Statement] = field(default_factory=dict)

    def ask(
        self, key: str, about: str, question: str, by_text: str | None = None, known: str = "", lasting: bool = True
    ) -> tuple[Span, ...]:
        """The project's words, with the text's demand below them. What is `known` from the data needs no words."""
        text = self.given.get(key) if lasting or not known else None
        if text or not known:
            self.asked[key] = Statement(
                key=key, about=about, question=question, asked_by_text=by_text, text=text, lasting=lasting
            )
        said = "\n".join(filter(None, (known, text))) or Styled(NOT_STATED, "strong")
        return said, Styled(f"\nThe text asks: {by_text}" if by_text else "", "quiet")

    def section(self, key: str, about: str, known: str = "") -> tuple[str, tuple[Span, ...]]:
        question = (OF_THE_PROJECT | OF_THE_PERIOD)[key]
        return question, self.ask(key, about, question, known=known, lasting=key in OF_THE_PROJECT)

    @property
    def listed(self) -> StatementList:
        items = list(self.asked.values())
        return StatementList(items=items, unstated=sum(item["text"] is None for item in items))


def check_statements(keys: Iterable[str], program: Program, of_project: bool = False) -> None:
    if not (keys := list(keys)):
        return
    known = {*OF_THE_PROJECT, *OF_THE_PERIOD, *(f"duties.{name}" for name, duty in program.spec.duties.items() if duty)}
    known |= {f"parameters.{name}.{aspect}" for name in program.terms for aspect in ASPECTS}
    faults = []
    for key in keys:
        is_instrument = key.startswith("instruments.") and key.rpartition(".")[2] in program.vocabulary.channels
        if of_project and key in OF_THE_PERIOD:
            message = f"{key} is said of one period. Give it in that period's statements."
            faults.append(Fault(pointer("statements", key), "invalid_value", message))
        elif key not in known and not is_instrument:
            hint = suggest(key, known) or " POST /v1/evaluations/statements lists those of a request."
            message = f"No report under {program.ref} has the statement {quote(key)}.{hint}"
            faults.append(Fault(pointer("statements", key), "unknown_name", message))
    if faults:
        raise RequestError(*faults)
