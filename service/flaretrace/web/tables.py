"""Which of a version's inputs are tables, and what columns each can have."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from flaretrace.engine.intake.matching import accepted_names, takes
from flaretrace.engine.intake.row_tables import EVIDENCE, LABEL
from flaretrace.engine.intake.row_tables import YEAR as YEAR_OF_A_ROW
from flaretrace.exports.figures import unit_text
from flaretrace.exports.words import described
from flaretrace.rules.program import DATE_UNIT, DEVICES, Program, Set, Term
from flaretrace.text import upper_first
from flaretrace.web.cells import MONTH, WHEN, YEAR, Path, Row, is_time
from flaretrace.web.draft import text_of
from flaretrace.web.shares import SHARE
from flaretrace.web.wording import short_name, worded

BY_MONTH, BY_YEAR = "@months", "@years"
"""The tables for inputs that may also be one figure."""

OWN_NAMES = "/~own"
"""After a site's or a device's pointer: the field that names categories beside those that the rules list."""

Known = Mapping[str, Sequence[Term | Set]]
Names = tuple[str, ...]


@dataclass(frozen=True)
class Column:
    path: Path
    title: str
    term: Term | None = None
    """None for a row's name, evidence, year or month."""
    unit: str = ""
    """Of a bare number."""
    category: str = ""
    may_have_year: bool = False
    """It is a record's figure for each of several years."""

    @property
    def needs_year(self) -> bool:
        return self.may_have_year and self.term is not None and self.term.supply == "amount"

    @property
    def heading(self) -> str:
        return f"{self.title} ({unit})" if (unit := unit_text(self.unit)) else self.title

    @property
    def is_shared_name(self) -> bool:
        """Another column has the same term under the version's own."""
        return self.term is not None and self.path[0] != self.term.key

    @property
    def can_be_none(self) -> bool:
        """Whether 0 says that there was none of it."""
        return self.term is not None and (self.term.supply == "amount" or bool(self.category and self.unit == SHARE))

    def in_year(self, year: str) -> "Column":
        return replace(
            self, path=(self.path[0], year, *self.path[1:]), title=f"{self.title} {year}", may_have_year=False
        )


@dataclass(frozen=True)
class Table:
    name: str
    """Its step in a pointer."""
    title: str
    columns: Mapping[Path, Column]
    """All that it can have, without their years."""
    usual: frozenset[Path]
    """Those that it starts with."""
    inputs: frozenset[str]
    """Those that can be given in no other way."""

    @property
    def is_by_time(self) -> bool:
        return WHEN in self.columns

    def column(self, path: Path) -> Column | None:
        if path[1:] and YEAR.fullmatch(path[1]) and not self.is_by_time:
            found = self.columns.get((path[0], *path[2:]))
            return found.in_year(path[1]) if found and found.term else None
        return self.columns.get(path)

    def rows_of(self, name: str, value: Any) -> list[Row] | None:
        """An input of a request as rows. None if this table cannot hold all of it."""
        if isinstance(value, list) and all(isinstance(record, dict) and record for record in value):
            rows = [self._record(record) for record in value]
        elif isinstance(value, dict) and self.is_by_time:
            rows = _by_time(name, value)
        else:
            return None
        return rows if rows and all(self.column(path) for row in rows for path in row) else None

    def _record(self, record: Mapping[str, Any]) -> Row:
        row = {}
        for steps, text in _leaves(record):
            is_when = self.is_by_time and steps == (YEAR_OF_A_ROW,)
            row[WHEN if is_when else (steps[0], *sorted(steps[1:], key=lambda step: not is_time(step)))] = text
        return row


def _leaves(value: Any, steps: Path = ()) -> Iterator[tuple[Path, str]]:
    if isinstance(value, dict) and value:
        for step, inner in value.items():
            yield from _leaves(inner, (*steps, str(step)))
    else:
        yield steps, text_of(value) or "{}"


def _by_time(name: str, value: Mapping[str, Any]) -> list[Row]:
    rows: dict[str, Row] = {}
    for steps, text in _leaves(value):
        when = next(filter(is_time, steps), "")
        rows.setdefault(when, {WHEN: when} if when else {})[name, *(step for step in steps if step != when)] = text
    return [rows[when] for when in sorted(rows)]


def inputs_of(program: Program, device_type: str | None = None) -> dict[str, Sequence[Term | Set]]:
    """What can be given for the site, or for a device of this type."""
    names = accepted_names(program)[() if device_type is None else (DEVICES,)]
    return {name: targets for name, targets in names.items() if any(takes(target, device_type) for target in targets)}


def own_names(draft: Mapping[str, str], owner: str) -> Names:
    names = ("_".join(name.split()) for name in draft.get(owner + OWN_NAMES, "").split(","))
    return tuple(dict.fromkeys(name for name in names if name[:1].isalpha()))


def takes_own_names(program: Program, term: Term | Set) -> bool:
    members = _sets(program, term).get("categories")
    return bool(members and members.named_by)


def gives_own_names(program: Program, term: Term | Set) -> bool:
    members = _sets(program, term).get("categories")
    return bool(members and term.name in members.named_by)


def stray_table(name: str) -> Table:
    """For cells that were typed under another version, or for another type of device."""
    columns = _when("Year or month") if name.startswith("@") else {}
    return Table(name, "This version has no such table here. Clear it", columns, frozenset(columns), frozenset())


def table_for(tables: Mapping[str, Table], name: str, value: Any = None) -> Table | None:
    """The one in which this input is given, if it has this value or none yet."""
    if own := next((table for table in tables.values() if name in table.inputs), None):
        return own
    if not isinstance(value, dict):
        return None
    unfit = BY_YEAR if any(MONTH.fullmatch(str(key)) for key in value) else BY_MONTH
    return next(
        (table for table in tables.values() if (name,) in table.columns and table.name != unfit and table.is_by_time),
        None,
    )


@lru_cache(maxsize=512)
def tables_of(program: Program, device_type: str | None = None, names: Names = ()) -> dict[str, Table]:
    known, found = inputs_of(program, device_type), list[Table]()
    for target, *_ in known.values():
        if isinstance(target, Set) and target.kind == "records":
            found.append(_records(program, target, names))
        elif isinstance(target, Set):
            found.append(_years(program, target, known, names))
    placed = {path[0] for table in found if table.is_by_time for path in table.columns}
    terms = {name: targets for name, targets in known.items() if isinstance(targets[0], Term) and name not in placed}
    own = {name: targets for name, targets in terms.items() if _is_a_table(program, targets)}
    found += [_of_one_input(program, name, targets, names) for name, targets in own.items()]
    figures = _columns(program, {name: targets for name, targets in terms.items() if name not in own}, names)
    by_month = {path: column for path, column in figures.items() if _may_be_by_month(column)}
    found.append(Table(BY_MONTH, "Figures by month", _when("Month") | by_month, frozenset([WHEN]), frozenset()))
    found.append(Table(BY_YEAR, "Figures by year", _when("Year") | figures, frozenset([WHEN]), frozenset()))
    return {table.name: table for table in found}


def _sets(program: Program, term: Term | Set) -> dict[str, Set]:
    """By their kinds."""
    axes = term.axes if isinstance(term, Term) else ()
    return {program.sets[axis].kind: program.sets[axis] for axis in axes}


def _is_history(program: Program, term: Term | Set) -> bool:
    return isinstance(term, Term) and term.supply == "amount" and "years" in _sets(program, term)


def _is_a_table(program: Program, targets: Sequence[Term | Set]) -> bool:
    return any("categories" in _sets(program, term) or _is_history(program, term) for term in targets)


def _may_be_by_month(column: Column) -> bool:
    term = column.term
    return bool(
        term and term.type == "number" and term.unit not in (DATE_UNIT, "yr") and not (term.whole or term.yearly)
    )


def _when(title: str) -> dict[Path, Column]:
    return {WHEN: Column(WHEN, title)}


def _categories(program: Program, term: Term, names: Names) -> dict[str, str]:
    """The title of each, by its key."""
    if (members := _sets(program, term).get("categories")) is None:
        return {}
    own = {name: name.replace("_", " ") for name in names if members.named_by and name not in members.categories}
    return own if gives_own_names(program, term) else {**members.categories, **own}


def _columns(program: Program, known: Known, names: Names) -> dict[Path, Column]:
    columns = {}
    for name, targets in known.items():
        for term in (target for target in targets if isinstance(target, Term)):
            sets, is_words = _sets(program, term), short_name(name) != name or (name.isalpha() and name.islower())
            title = upper_first(short_name(name)) if is_words and len(name) > 3 else described(term)
            may_have_year = {"records", "years"} <= sets.keys()
            column = Column((name,), title, term, program.bare_unit(term, name) or "", may_have_year=may_have_year)
            if "categories" not in sets:
                columns[column.path] = column
            for key, text in _categories(program, term, names).items():
                columns[name, key] = replace(column, path=(name, key), title=f"{title}: {text}", category=text)
    return columns


def _records(program: Program, members: Set, names: Names) -> Table:
    """Another way to give what a column has comes last."""
    axes = (DEVICES, members.name) if members.per_device else (members.name,)
    found = _columns(program, accepted_names(program).get(axes, {}), names).values()
    ordered = sorted(
        (one for one in found if not one.is_shared_name), key=lambda one: bool(one.term and one.term.instead_of)
    )
    listed = [Column((LABEL,), "Name"), *ordered, Column((EVIDENCE,), "Evidence")]
    columns = {column.path: column for column in listed}
    usual = frozenset(path for path, column in columns.items() if not column.category or len(columns) < 16)
    return Table(members.name, worded(members.description), columns, usual, frozenset([members.name]))


def _years(program: Program, members: Set, known: Known, names: Names) -> Table:
    own = {name: targets for name, targets in known.items() if _sets(program, targets[0]).get("years") is members}
    amounts = {name for name, targets in own.items() if _is_history(program, targets[0])}
    usual = frozenset([WHEN, *((members.scope.terms[name].key,) for name in members.keys_of)])
    columns = _when("Month" if members.monthly else "Year") | _columns(program, own, names)
    return Table(f"@{members.key}", members.description, columns, usual, frozenset([str(members.key), *amounts]))


def _of_one_input(program: Program, name: str, targets: Sequence[Term | Set], names: Names) -> Table:
    """Where a total and its categories share the name, the total is the usual one."""
    years, columns = _sets(program, targets[0]).get("years"), _columns(program, {name: targets}, names)
    columns = {path: replace(column, title=column.category or column.title) for path, column in columns.items()}
    usual = [(name,)] if (name,) in columns else list(columns)
    when = _when("Month" if years and years.monthly else "Year")
    title = described(targets[0]) if isinstance(targets[0], Term) else name
    return Table(f"@{name}", title, when | columns, frozenset([WHEN, *usual]), frozenset([name]))
