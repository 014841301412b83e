"""A document's `answer` may name only what the document has."""

from flaretrace.rules.definitions import Definer
from flaretrace.rules.dimensions import set_named, term_named
from flaretrace.rules.syntax import FormulaError


def check_answer(top: Definer) -> None:
    if (answer := top.document.spec.answer) is None:
        return
    with top.document.at("answer"):
        if answer.outcome:
            term_named(answer.outcome.term, top.scope, "boolean")
        for name in answer.titles:
            term_named(name, top.scope)
        for shown in answer.show:
            terms = [term_named(name, top.scope) for name in filter(None, (*shown.terms, shown.against))]
            if shown.rows and not all(
                set_named(shown.rows, top.scope).axis in t.axes for t in terms[: len(shown.terms)]
            ):
                raise FormulaError(f"every term of the table must be per {shown.rows}")
            for name, member in shown.at.items():
                if member not in set_named(name, top.scope).categories:
                    term_named(member, top.scope, "choice")
