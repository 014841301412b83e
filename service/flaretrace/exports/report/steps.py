"""The steps between a calculation's numbered equations: those that a text gives in words, and Flaretrace's own."""

from collections.abc import Collection, Iterator

from flaretrace.exports.documents.model import Block, Heading, Math, Paragraph, Span, Styled, Table, Text
from flaretrace.exports.documents.typeset import with_numbers
from flaretrace.exports.report.material import Material, Use, short_sum
from flaretrace.exports.report.parameters import parameters_of, title_of
from flaretrace.exports.words import is_symbol, lowered, message_in_words, value_in_words
from flaretrace.rules.formula import Formula
from flaretrace.rules.program import DEVICES, Rule

_MOST_OF_A_TERM, _MOST_ROWS = 12, 70


def summands(use: Use, rule: Rule) -> Iterator[tuple[Span, ...]]:
    if rule.formula and (slot := short_sum(rule.formula)) and isinstance(slot.body, Formula):
        for member, values in use.summands.items():
            yield (
                f"In the sum, for {member.replace('_', ' ') if rule.scope.sets[slot.over].kind == 'categories' else member}: ",
                Math(with_numbers(slot.body, values)),
            )


def _changes(material: Material, use: Use, formula: Formula) -> bool:
    """Whether it does more than pass one figure on."""
    return bool(use.summands) or not (formula.expr.is_Atom or material.traced(use)["value"] in use.arguments)


def _is_step(material: Material, use: Use, listed: Collection[str], numbered: Collection[str]) -> bool:
    rule = use.rules[0] if use.arguments else None
    if rule is None or rule.formula is None or use.term.month_of or use.is_idle or set(use.members) - {DEVICES}:
        return False
    if (named := rule.scope.terms.get(rule.formula.text)) and named.fact:
        return False
    if use.role == "printed" and "equation" in rule.citation.source:
        return False
    if use.role != "printed" or use.term.name in listed or (rule.formula.expr.is_Atom and use.term.symbol in numbered):
        return use.is_read and use.term.is_quantity and _changes(material, use, rule.formula)
    return True


def _working(material: Material, use: Use) -> Text:
    (rule,), spans = use.rules, list[Span]()
    assert rule.formula is not None
    read = [rule.scope.terms.get(slot) if isinstance(slot, str) else None for slot in rule.formula.slots]
    if rule.formula.expr.is_Atom:
        how = getattr(rule.formula.slots[0], "function", "").replace("_", " ")
        spans += [f"Equal to: {lowered(read[0].description)}" if read[0] else f"The {how} of its parts"]
    else:
        if all(term and is_symbol(term) for term in read):
            spans += [Math(rule.formula.latex), "\n"]
        spans += [Math(with_numbers(rule.formula, use.arguments))]
    spans += [span for line in summands(use, rule) for span in ("\n", *line)]
    return (*spans, *(("\n", *message_in_words(rule.note, material.program)) if rule.note else ()))


def steps(material: Material, numbered: Collection[str]) -> Iterator[Block]:
    """From the figures to the result. Of many vintages, only the first is worked through."""
    listed, vintages, by_term = parameters_of(material), material.result["vintages"], dict[str, list[Use]]()
    for use in (use for use in material.uses if _is_step(material, use, listed, numbered)):
        by_term.setdefault(use.term.name, []).append(use)
    found = [
        uses if len(vintages) <= 3 else [use for use in uses if use.year == uses[0].year]
        for uses in reversed(by_term.values())
    ]
    shown = [use for uses in found for use in uses[:_MOST_OF_A_TERM]][-_MOST_ROWS:]
    rows = []
    for use in shown:
        about = ". ".join(filter(None, (material.whose(use), material.cite(material.traced(use)["source"]))))
        rows.append(
            (
                (*title_of(use.term), Styled(f"\n{about}", "quiet")),
                _working(material, use),
                value_in_words(material.traced(use), use.term),
            )
        )
    if rows:
        yield Heading("Further steps", 2)
        yield Paragraph(
            "The texts give these in words, or Flaretrace adds them to get from the figures to the equations.",
            "caption",
        )
        yield Table(["Term", "Worked out as", "Value"], rows, 2, weights=(38, 44, 18))
        more = sum(map(len, by_term.values())) - len(rows)
        if more:
            yield Paragraph(f"The workbook has {more:,} more.", "note")
