"""Parameters that have a value for each member of a set, as tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from flaretrace.exports.documents.model import Block, Paragraph, Styled, Table
from flaretrace.exports.figures import unit_text
from flaretrace.exports.report.material import Material, Use
from flaretrace.exports.report.origins import sources_of
from flaretrace.exports.words import described, natural, value_in_words

_MOST_ROWS, _MOST_COLUMNS = 90, 6


@dataclass(frozen=True)
class _Column:
    title: str
    uses: Sequence[Use]
    about: str
    source: str


def member_lists(material: Material, groups: Sequence[Sequence[Use]]) -> Iterator[Block]:
    by_axes: dict[tuple[str, ...], list[_Column]] = {}
    for column in (column for uses in groups for column in _columns(material, uses)):
        by_axes.setdefault(tuple(column.uses[0].members), []).append(column)
    for same in by_axes.values():
        for start in range(0, len(same), _MOST_COLUMNS):
            yield from _table(material, same[start : start + _MOST_COLUMNS])


def _text(material: Material, use: Use) -> str:
    return value_in_words(material.traced(use), use.term, with_unit=False)


def _columns(material: Material, uses: Sequence[Use]) -> Iterator[_Column]:
    """Of years and another set: one column if all years are alike, and else one for each member of the shorter."""
    term, axes = uses[0].term, list(uses[0].members)
    uses = [use for use in uses if use.is_given or term.type != "boolean"]
    unit = f" ({text})" if term.unit != "fraction" and (text := unit_text(term.unit)) else ""
    about = described(term), sources_of(material, uses)
    dated = [axis for axis in axes if axis in material.program.sets and material.program.sets[axis].kind == "years"]
    if len(axes) != 2 or len(dated) != 1:
        if uses:
            yield _Column(about[0] + unit, uses, *about)
        return
    by_year, by_other = (
        [replace(use, members={axis: use.members[axis]}) for use in uses]
        for axis in sorted(axes, key=lambda axis: axis not in dated)
    )
    years, others = (dict.fromkeys(map(material.label, listed)) for listed in (by_year, by_other))
    is_whole = len({(use.key) for use in uses}) == len(years) * len(others)
    if (
        years.keys() - {*list(years)[:1]}
        and is_whole
        and len({(material.label(use), _text(material, use)) for use in by_other}) == len(others)
    ):
        yield _Column(f"{about[0]}, in each year{unit}", by_other, *about)
        return
    rows, heads = (by_year, by_other) if len(others) < len(years) else (by_other, by_year)
    for name in dict.fromkeys(map(material.label, heads)):
        own = [use for use, head in zip(rows, heads, strict=True) if material.label(head) == name]
        yield _Column(f"{about[0]}: {name}{unit}", own, *about)


def _table(material: Material, columns: Sequence[_Column]) -> Iterator[Block]:
    cells: dict[str, list[dict[str, int]]] = {}
    for index, column in enumerate(columns):
        for use in column.uses:
            cells.setdefault(material.label(use), [{} for _ in columns])[index].setdefault(
                _text(material, use), use.year
            )
    axis = material.program.sets.get(list(columns[0].uses[0].members)[-1])
    is_dated, is_numeric = bool(axis and axis.kind == "years"), all(c.uses[0].term.type == "number" for c in columns)
    rows = [
        [
            label,
            *(
                "\n".join(f"From {year}: {text}" if len(cell) > 1 else text for text, year in cell.items())
                for cell in cells[label]
            ),
        ]
        for label in (sorted(cells, key=natural) if is_dated else cells)
    ]
    first = (
        ("Month" if axis and axis.monthly else "Year")
        if is_dated
        else (axis and axis.description.partition(",")[0]) or "For"
    )
    if len(columns) == 1 and is_dated and len(rows) > 8:
        depth, rows = -(-len(rows) // 4), [*rows, *[["", ""]] * 3]
        yield Paragraph(Styled(columns[0].title, "strong"), "caption")
        rows = [[cell for row in rows[at : 4 * depth : depth] for cell in row] for at in range(depth)]
        yield Table([first, unit_text(columns[0].uses[0].term.unit)] * 4, rows[:_MOST_ROWS], 0)
    else:
        yield Table([first, *(column.title for column in columns)], rows[:_MOST_ROWS], 1 if is_numeric else None)
    more = [f"The workbook has {len(rows) - _MOST_ROWS:,} more rows."] if len(rows) > _MOST_ROWS else []
    sources: dict[str, dict[str, None]] = {}
    for column in columns:
        sources.setdefault(column.source, {})[column.about] = None
    said = [(f"{'; '.join(about)}: " if len(sources) > 1 else "") + f"{source}." for source, about in sources.items()]
    yield Paragraph(" ".join([*said, *more]), "note")
