"""Making the answer: trace, findings and credits."""

from flaretrace.engine.answer.credits import round_up, settle, whole_tonnes
from flaretrace.engine.answer.findings import source_of
from flaretrace.engine.answer.printed_view import printed_terms, role_in
from flaretrace.engine.answer.shapes import (
    DeviceReport,
    Evaluation,
    Finding,
    Origin,
    Source,
    TracedTerm,
    Verdict,
    VintageResult,
)
from flaretrace.engine.answer.term_tables import MemberTable, member_tables, reported_beside
from flaretrace.engine.answer.trace import role_of, shown_nodes
from flaretrace.engine.answer.wording import cite, span, term_figure

__all__ = [
    "DeviceReport",
    "Evaluation",
    "Finding",
    "MemberTable",
    "Origin",
    "Source",
    "TracedTerm",
    "Verdict",
    "VintageResult",
    "cite",
    "member_tables",
    "printed_terms",
    "reported_beside",
    "role_in",
    "role_of",
    "round_up",
    "settle",
    "shown_nodes",
    "source_of",
    "span",
    "term_figure",
    "whole_tonnes",
]
