"""A trace as people read it: the text's terms and the inputs, without Flaretrace's own."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, TypeVar

from flaretrace.engine.answer.shapes import Evaluation, Role, TracedTerm

TraceChoice = bool | Literal["printed"]
Answer = TypeVar("Answer", bound=Evaluation)


def as_asked(answer: Answer, trace: TraceChoice) -> Answer:
    """Cuts the answer's traces down, in place."""
    for vintage in answer["vintages"]:
        if trace == "printed":
            vintage["terms"] = printed_terms(vintage["terms"], answer["outputs"])
        elif not trace:
            vintage.pop("terms", None)
    return answer


def printed_terms(terms: Mapping[str, TracedTerm], outputs: Sequence[str]) -> dict[str, TracedTerm]:
    """Each term depends on the nearest ones that are kept."""
    roles = {key: role_in(term) for key, term in terms.items()}
    kept = {key for key, role in roles.items() if role != "support" or key in outputs}

    def nearest(keys: Iterable[str], with_conditions: bool) -> list[str]:
        found, pending = dict[str, None](), list(keys)[::-1]
        while pending:
            if (key := pending.pop()) not in found:
                found[key], term = None, terms[key]
                beyond = [*term["depends_on"], *(term.get("decided_by", ()) if with_conditions else ())]
                pending += () if key in kept else reversed(beyond)
        return [key for key in found if key in kept]

    view: dict[str, TracedTerm] = {}
    for key, term in ((key, term) for key, term in terms.items() if key in kept):
        view[key] = own = term.copy()
        own["role"], own["depends_on"] = roles[key], nearest(term["depends_on"], False)
        all_read = nearest([*term["depends_on"], *own.pop("decided_by", ())], True)
        if deciders := [other for other in all_read if other not in own["depends_on"] and other != key]:
            own["decided_by"] = deciders
    return view


def role_in(term: TracedTerm) -> Role:
    """A result from before terms had roles shows them by its sources."""
    if "role" in term:
        return term["role"]
    if term["origin"] in ("input", "override", "readings"):
        return "input"
    ours = term["source"].get("document", "").startswith("Flaretrace") and "quantity" not in term
    return "support" if ours else "printed"
