"""The calculation in the order of its texts: each printed equation once, with its numbers."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from flaretrace.engine.rulebook import printed_formula
from flaretrace.exports.documents.model import Block, Equation, Heading, Math, Paragraph, Span, Styled, Table, Text
from flaretrace.exports.documents.typeset import number, with_numbers
from flaretrace.exports.figures import column_of, unit_text
from flaretrace.exports.report.material import Material, Use
from flaretrace.exports.report.steps import steps, summands
from flaretrace.exports.words import described, lowered, message_in_words, natural, value_in_words
from flaretrace.rules.formula import Aggregate, Formula, latex_slot
from flaretrace.rules.printers import latex_symbol, latex_text
from flaretrace.rules.program import DEVICES, Rule, Term

_MOST_ROWS, _MOST_COLUMNS = 14, 6


def _listed(numbers: Sequence[str]) -> str:
    """Such as `5, 7 to 16 and 18`."""
    runs = [
        [n for _, n in run]
        for _, run in groupby(enumerate(numbers), lambda p: int(p[1]) - p[0] if p[1].isdigit() else p[1])
    ]
    parts = [part for run in runs for part in ([f"{run[0]} to {run[-1]}"] if run[2:] else run)]
    return " and ".join(filter(None, (", ".join(parts[:-1]), parts[-1])))


def _equations(numbers: Sequence[str]) -> str:
    return f"{'Equations' if numbers[1:] else 'Equation'} {_listed(numbers)}"


def calculation(material: Material) -> Iterator[Block]:
    documents: dict[str, dict[tuple[str, str], list[tuple[Use, Rule]]]] = {material.program.ref: {}}
    for use in (use for use in material.uses if use.role == "printed" and use.term.type == "number"):
        for rule in (rule for rule in use.rules if rule.formula):
            if "equation" in (source := rule.citation.source):
                documents.setdefault(source["document"], {}).setdefault((source["equation"], rule.id), []).append(
                    (use, rule)
                )
    yield Heading("Calculation")
    for ref, groups in documents.items():
        if ref == material.program.ref or any(not use.is_idle for uses in groups.values() for use, _ in uses):
            yield from _document(material, ref, groups)
    yield from _by_year(
        material, [[use for use, _ in uses] for groups in documents.values() for uses in groups.values()]
    )
    numbered = {use.term.symbol for groups in documents.values() for uses in groups.values() for use, _ in uses}
    yield from steps(material, numbered)


def _document(material: Material, ref: str, groups: dict[tuple[str, str], list[tuple[Use, Rule]]]) -> Iterator[Block]:
    if groups:
        yield Heading(material.named(ref), 2)
    if groups and ref == material.program.ref and (other := material.program.spec.numbered_as):
        yield Paragraph(f"The equations have the numbers that {other} gives them.", "note")
    idle, worked = dict[str, str](), set[str]()
    for (label, _), uses in sorted(groups.items(), key=lambda group: natural(group[0][0])):
        if all(use.is_idle for use, _ in uses):
            idle[label] = uses[0][0].term.symbol
        else:
            yield from _equation(material, label, [use for use, _ in uses], uses[0][1], label not in worked)
            worked.add(label)
    if idle := {label: symbol for label, symbol in idle.items() if label not in worked}:
        symbols: list[Span] = [part for symbol in idle.values() for part in (", ", Math(latex_symbol(symbol)))]
        yield Paragraph(
            (
                f"{_equations(list(idle))} ",
                "give" if len(idle) > 1 else "gives",
                " 0, from amounts that are 0 or not claimed: ",
                *symbols[1:],
                ".",
            ),
            "note",
        )
    if ref == material.program.ref and groups:
        yield from _unused(material, {*worked, *idle})


def _unused(material: Material, shown: set[str]) -> Iterator[Block]:
    """An equation whose term was worked out by an unnumbered rule is not said not to apply."""
    rest = {n: equation for n, equation in material.program.spec.equations.items() if equation and n not in shown}
    unnumbered = {
        use.term.symbol
        for use in material.uses
        if not use.term.scope.prefix
        and any(rule.formula and "equation" not in rule.citation.source for rule in use.rules)
    }
    if replaced := [
        n for n, equation in rest.items() if equation.where.get(left := equation.sides[0], left) in unnumbered
    ]:
        yield Paragraph(
            f"In place of {lowered(_equations(replaced))}, this case takes the further steps below.", "note"
        )
    if others := [n for n in rest if n not in replaced]:
        yield Paragraph(f"{_equations(others)} {'are' if others[1:] else 'is'} not needed in this case.", "note")


def _as_printed(material: Material, use: Use, rule: Rule) -> Formula:
    """A request by month has the rule rewritten. The version's own is the one that was printed."""
    term = material.program.terms.get(use.term.name, use.term)
    own = (
        next((leaf for leaf, _ in term.rule.leaves() if leaf.id == rule.id and leaf.formula), rule)
        if term.rule
        else rule
    )
    return printed_formula(term, own)


def _equation(material: Material, label: str, uses: Sequence[Use], rule: Rule, is_first: bool) -> Iterator[Block]:
    assert rule.formula is not None
    term, formula, symbol = uses[0].term, rule.formula, latex_symbol(uses[0].term.symbol)
    unchecked = Styled(
        "\u2002(not checked against the text)" if rule.citation.provenance == "unverified" else "", "quiet"
    )
    yield Paragraph((Styled(described(term), "strong"), unchecked), "caption")
    if is_first:
        yield Equation(f"{symbol} = {_as_printed(material, uses[0], rule).latex}", f"({label})")
    by_month = any(isinstance(slot, Aggregate) and rule.scope.sets[slot.over].monthly for slot in formula.slots)
    of_months = "Products are formed month by month, and then summed." if by_month else ""
    if how := " ".join(filter(None, (rule.how, of_months))):
        yield Paragraph(("As applied: ", *message_in_words(how, material.program)), "note")
    for ours, printed in rule.as_printed.items():
        if (
            (own := rule.scope.terms.get(ours))
            and rule.scope.terms.get(printed.text, own) is not own
            and own.is_printed
        ):
            yield Paragraph(("Here ", Math(printed.latex), f" is: {lowered(described(own))}."), "note")
    if term.time:
        rows = [
            (material.whose(use) or "The period", value_in_words(material.traced(use), term))
            for use in uses[:_MOST_ROWS]
        ]
        yield Table(["For", f"Value in each {term.time}"], rows)
        return
    uses = [use for use in uses if not use.is_idle]
    if set(uses[0].members) - {DEVICES}:
        uses = list({(use.key, *use.arguments): use for use in reversed(uses)}.values())[::-1]
    values = [float(material.traced(use)["value"]) for use in uses]
    differing = [n for n in range(len(formula.slots)) if len({use.arguments[n] for use in uses}) > 1]
    slots, unit = [] if formula.expr.is_Atom else differing[: _MOST_COLUMNS - 1], unit_text(term.unit).strip("%")
    if not formula.expr.is_Number:
        middle = "" if formula.expr.is_Atom else f" = {with_numbers(formula, uses[0].arguments)}"
        filled = f"{symbol}{middle} = {number(values[0])}" + (rf"\;{latex_text(unit)}" if unit else "")
        yield Equation(filled, material.whose(uses[0]) if differing else "")
        yield from (Paragraph(line, "note") for line in summands(uses[0], rule))
    if differing and (uses[0].members or not _has_many_years(material)):
        most = _MOST_ROWS // 2 if len(uses) > _MOST_ROWS else _MOST_ROWS
        shown, more = uses[:most], len(uses) - most
        headers: list[Text] = [
            "For",
            *(_slot_title(rule, n) for n in slots),
            (Math(symbol), f" ({unit})" if unit else ""),
        ]
        columns = [*([use.arguments[n] for use in shown] for n in slots), values[:most]]
        yield Table(
            headers, list(zip([material.whose(use) for use in shown], *map(column_of, columns), strict=True)), 1
        )
        if more > 0:
            yield Paragraph(f"The workbook has {more:,} more rows.", "note")


def _slot_title(rule: Rule, index: int) -> Text:
    assert rule.formula is not None
    if not isinstance(slot := rule.formula.slots[index], str):
        return f"The {slot.function.replace('_', ' ')}" if len(slot.text) > 45 or rule.how else Math(latex_slot(slot))
    return Math(printed.latex if (printed := rule.as_printed.get(slot)) and printed.slots else latex_symbol(slot))


def _has_many_years(material: Material) -> bool:
    return len(material.result["vintages"]) > 3


def _by_year(material: Material, groups: Sequence[Sequence[Use]]) -> Iterator[Block]:
    """With many years, one table takes the place of each equation's own."""
    columns: dict[Term, dict[int, float]] = {}
    for use in (
        use for uses in groups for use in uses if not (use.members or use.term.time) and _has_many_years(material)
    ):
        columns.setdefault(use.term, {})[use.year] = float(material.traced(use)["value"])
    years = [vintage["year"] for vintage in material.result["vintages"]]
    order = [use.term for use in material.uses]
    terms = sorted(
        (term for term, values in columns.items() if len(set(values.values())) > 1), key=order.index, reverse=True
    )
    if terms:
        yield Heading("Year by year", 2)
    for part in (terms[start : start + 9] for start in range(0, len(terms), 9)):
        headers: list[Text] = [
            (Math(latex_symbol(term.symbol)), f"\n{unit_text(term.unit).strip('%')}") for term in part
        ]
        cells = (column_of([columns[term].get(year) for year in years], 6) for term in part)
        yield Table(["Year", *headers], list(zip(map(str, years), *cells, strict=True)), 1)
