"""How figures and citations read in sentences, trees and pages."""

from flaretrace.engine.answer.shapes import Source, TracedTerm
from flaretrace.engine.intake.figures import figure


def span(lowest: float | None, highest: float | None, unit: str | None) -> str:
    if lowest is None or highest is None:
        return "no readings"
    return figure(lowest, unit) if lowest == highest else f"{figure(lowest)} to {figure(highest, unit)}"


def term_figure(term: TracedTerm) -> str:
    if "summary" not in term:
        return figure(term["value"], term["unit"])
    summary = term["summary"]
    if term["unit"] is None:
        return f"true {summary['mean'] or 0:.1%} of the time"
    return f"{span(summary['lowest'], summary['highest'], term['unit'])} by {summary['step']}"


def cite(source: Source, within: str = "") -> str:
    """The document is left out where it is `within`."""
    place = f"eq. {source['equation']}" if "equation" in source else source.get("section", "")
    document = source.get("document", "")
    return " ".join(filter(None, (document if document != within else "", place)))
