"""Names, sources and messages as a reader of a document would say them."""

import re
from collections.abc import Iterable

from flaretrace.engine.answer import Source, TracedTerm
from flaretrace.exports.documents.model import Math, Span
from flaretrace.exports.figures import amount, may_be_a_year, reading, unit_text
from flaretrace.rules.printers import latex_symbol
from flaretrace.rules.program import DATE_UNIT, Program, Term

SIDE_TITLES = {
    "baseline": "Baseline emissions",
    "project": "Project emissions",
    "leakage": "Leakage",
    "adjustment": "Floor or cap",
}
_QUOTED_OR_NAME = re.compile(r"""(?<!\w)'[^']*'|"[^"]*"|(?<![\w/-])([A-Za-z]\w*(?:\.\w+)*)(?:\[([^\]]*)\])?""")


def in_words(name: str) -> str:
    return name[:1].upper() + name[1:].replace("_", " ")


def lowered(text: str) -> str:
    return text[:1].lower() + text[1:] if text[1:2].islower() or text.startswith("A ") else text


def source_in_words(source: Source) -> str:
    document, section = source.get("document", ""), source.get("section", "")
    if "equation" in source:
        return f"{document}, equation {source['equation']}"
    if document == "Flaretrace rulings":
        return f"Flaretrace's ruling on {section.replace('_', ' ')}" if section else "Flaretrace's ruling"
    if document.islower() and " " not in document:
        return f"The programme \u201c{document}\u201d"
    return ", ".join(filter(None, (document, section if any(map(str.isupper, section[1:])) else lowered(section))))


def is_symbol(term: Term) -> bool:
    """False for a name of ours, which is words in lower case."""
    head, *rest = term.symbol.split("_")
    is_words = term.symbol.islower() and (len(head) > 3 or (len(head) > 1 and any(len(part) > 3 for part in rest)))
    return term.is_printed and (not is_words or head not in latex_symbol(head).removeprefix(f"\\{head}"))


def described(term: Term) -> str:
    """Without any advice on how to type it."""
    return term.description.partition(" (write ")[0]


def _is_known(name: str, program: Program) -> bool:
    vocabulary = program.vocabulary
    return any(
        name in names
        for names in (
            {term.key for term in program.terms.values()},
            vocabulary.spec.device_types,
            vocabulary.quantities,
            vocabulary.device_inputs,
            vocabulary.channels,
        )
    )


def message_in_words(message: str, program: Program) -> tuple[Span, ...]:
    """With the text's symbols typeset, and our names in words. What the message quotes is left alone."""
    spans, done, message = list[Span](), 0, message.replace("`", "")
    for found in (found for found in _QUOTED_OR_NAME.finditer(message) if found[1] and re.search("[_.]", found[1])):
        name, term = found[1], program.terms.get(found[1])
        if term and (term.scope.prefix or not (is_symbol(term) or name.islower())):
            said: Span = f"\u201c{lowered(term.description)}\u201d"
        elif term and is_symbol(term):
            said = Math(latex_symbol(name))
        elif name.islower() and "." not in name and (term or _is_known(name, program)):
            said = name.replace("_", " ")
        else:
            continue
        spans += [message[done : found.start()], said, f" of {found[2]}" if found[2] else ""]
        done = found.end()
    return (*spans, message[done:])


def members_in_words(key: str, traced: TracedTerm, program: Program) -> list[str]:
    """Those of a key of the trace: a record by its name, and a category by its title."""
    name, _, listed = key.removesuffix("]").partition("[")
    members, term = listed.split(",") if listed else [], program.terms.get(name)
    if term is None or len(members) != len(term.axes):
        return [listed] if listed else []
    sets = (program.sets[axis] for axis in term.axes)
    return [
        traced.get("label", f"Entry {member}") if over.kind == "records" else over.categories.get(member, member)
        for over, member in zip(sets, members, strict=True)
    ]


def value_in_words(traced: TracedTerm, term: Term, with_unit: bool = True) -> str:
    if summary := traced.get("summary"):
        if term.unit in (None, "1") and {summary["lowest"], summary["highest"]} <= {0, 1}:
            return f"On for {100 * (summary['mean'] or 0):.2f} % of the time"
        low, mean, high = (reading(summary[name], term.unit) for name in ("lowest", "mean", "highest"))
        return (
            "No readings" if not mean else f"{mean} throughout" if low == high else f"Mean {mean}, from {low} to {high}"
        )
    if isinstance(value := traced["value"], bool):
        return "Yes" if value else "No"
    if isinstance(value, str):
        return term.options.get(value, value)
    if term.unit == "yr" and may_be_a_year(value):
        return amount(value)
    return reading(value, term.unit, 7) if with_unit or term.unit == "fraction" else amount(value)


def unit_in_words(unit: str | None) -> str:
    return unit_text(unit) or ("Date" if unit == DATE_UNIT else "Dimensionless")


def step_in_words(steps: Iterable[int]) -> str:
    return "Logged every " + " and ".join(f"{s // 60} min" if s % 60 == 0 else f"{s} s" for s in sorted(steps))


def natural(text: str) -> list[str]:
    """For sorting, so that 9 comes before 10."""
    return [part.zfill(6) if part.isdigit() else part for part in re.findall(r"\d+|\D+", text)]
