"""The inputs of a site or a device, as fields and grids."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import date

from flaretrace.engine.needs import WORKED_FROM
from flaretrace.errors import Fault, pointer
from flaretrace.exports.words import described
from flaretrace.rules.program import Program, Set, Term
from flaretrace.web.cells import has_figures, steps_of, tables_in
from flaretrace.web.draft import SHOWN, Draft, under
from flaretrace.web.fields import Field, Fields
from flaretrace.web.grids import Grid
from flaretrace.web.needs import IF_IT_APPLIES, OTHER_WAY, Needed
from flaretrace.web.shares import SHARE
from flaretrace.web.sheets import PASTE
from flaretrace.web.tables import (
    BY_MONTH,
    BY_YEAR,
    OWN_NAMES,
    Table,
    gives_own_names,
    inputs_of,
    own_names,
    stray_table,
    table_for,
    tables_of,
    takes_own_names,
)
from flaretrace.web.wording import names_in, short_name

_LISTED, _OTHERS = "In the methodology's tables", "Others"


def input_groups(
    fields: Fields,
    program: Program,
    owners: Mapping[str, str | None],
    needed: Needed,
    faults: Iterable[Fault] = (),
    fixed: Collection[str] = (),
) -> list["Inputs"]:
    """For the site, which comes first in `owners`, and each device. `fixed` are inputs that are not this form's to give.

    Every input that a fault points to, or speaks of, gets a field.
    """
    needed = dict(needed)
    for fault in faults:
        owner = max((at for at in owners if fault.pointer.startswith(f"{at}/")), key=len, default=None)
        is_of_a_device = owner is not None and owners[owner] is not None
        if owner is None or not (is_of_a_device or fault.pointer.startswith(f"{owner}/inputs")):
            continue
        named = [at for at in _named_by(fault, program, owners, owner) if at not in fixed]
        if fault.pointer == f"{owner}/inputs" and named:
            fields.lead(fault, named[0])
        elif fault.pointer == "/inputs" and "a device" in fault.message:
            fields.lead(fault, "/devices")
        needed.setdefault(fault.pointer, None)
        needed |= {at: OTHER_WAY for at in named if at not in needed}
    return [Inputs(fields, program, f"{at}/inputs", kind, needed, fixed) for at, kind in owners.items()]


def _named_by(fault: Fault, program: Program, owners: Mapping[str, str | None], owner: str) -> list[str]:
    """A name is that of a column of the fault's own table, or else of its device's input, or else of the site's."""
    steps = steps_of(fault.pointer.removeprefix(owner))
    table = tables_of(program, owners[owner]).get(steps[1]) if steps[2:] else None
    columns = {path[0] for path in table.columns} if table else set()
    known = {
        name: (at, targets[0])
        for at in (next(iter(owners)), owner)
        for name, targets in inputs_of(program, owners[at]).items()
    }
    named = (known[name] for name in names_in(fault.message, known.keys() - columns))
    return [at + pointer("inputs", target.key or target.name) for at, target in named]


class Inputs:
    """Those that are needed, typed or asked for, with choices first, and the others that could be added."""

    def __init__(
        self,
        fields: Fields,
        program: Program,
        at: str,
        device_type: str | None,
        needed: Needed,
        fixed: Collection[str],
    ) -> None:
        self._fields, self._program, self.at, self._draft = fields, program, at, fields.draft
        owner = at.removesuffix("/inputs")
        self._known = inputs_of(program, device_type)
        self._tables = tables_of(program, device_type, own_names(fields.draft, owner))
        self._own, self._fixed = under(fields.draft, at), {name for name in self._known if f"{at}/{name}" in fixed}
        cells = {f"/inputs{name}": text for name, text in self._own.items()}
        self._rows = {steps_of(table)[-1]: rows for table, rows in tables_in(cells).items()}
        self._tables = self._tables | {name: stray_table(name) for name in self._rows if name not in self._tables}
        self._defaults = self._wanted(needed)
        self.place = fields.add(at, "The site" if device_type is None else "The device", "place")
        in_tables = {path[0] for name, rows in self._rows.items() if name[0] == "@" for row in rows for path in row}
        single = [name for name in self._defaults if self._is_single(name, in_tables)]
        made = sorted(map(self._field, single), key=lambda one: one.kind != "choice")
        self.fields = [shown for one in made for shown in (one, *self._evidence(steps_of(one.name)[-1], one.value))]
        self.grids = [self._grid(table) for table in self._in_order() if self._is_shown(table, single)]
        self.own_names = self._own_names(owner + OWN_NAMES)
        self.evidence = [
            one for name in sorted(in_tables & self._known.keys()) for one in self._evidence(name, "given")
        ]
        self.others = self._others({*self._defaults, *in_tables, *self._fixed})

    @property
    def unopened(self) -> list[Table]:
        """The tables by month and by year, while they are not shown."""
        shown = {grid.table.name for grid in self.grids}
        return [
            self._tables[name]
            for name in (BY_MONTH, BY_YEAR)
            if name not in shown and len(self._tables[name].columns) > 1
        ]

    @property
    def is_typed(self) -> bool:
        return bool(self._own)

    @property
    def has_content(self) -> bool:
        """Whether anything here is typed, wrong, or needed."""
        return bool(self._own or self.grids or self.place.errors or any(f.errors or not f.blank for f in self.fields))

    def _wanted(self, needed: Needed) -> Needed:
        """By name. An input that is typed under its shared name is not asked for under the version's own."""
        typed = [name[1:].removesuffix(SHOWN) for name in self._own]
        typed = [name for name in typed if name[:1] != "@" and "/" not in name]
        wanted: Needed = {}
        for at, default in under(needed, self.at).items():
            name = steps_of(at)[0]
            targets = self._known.get(name, ())
            twins = [other for other in typed if other != name and self._known.get(other) == targets]
            if targets and name not in self._fixed and (name in typed or not twins):
                wanted.setdefault(name, default)
        return wanted | {name: None for name in typed if name not in wanted}

    def _is_single(self, name: str, in_tables: Collection[str]) -> bool:
        """So is a table that is typed in a shape which no grid can hold."""
        table, text = table_for(self._tables, name), self._own.get(f"/{name}")
        if text:
            return not (text == "[]" and name in self._tables)
        return table is None and name not in in_tables

    def _in_order(self) -> list[Table]:
        """Lists of records that are typed, which are then no longer asked for, and the others as they are."""
        typed = [name for name in self._rows if not self._tables[name].is_by_time]
        asked = [table.name for name in self._defaults if (table := table_for(self._tables, name))]
        return [self._tables[name] for name in dict.fromkeys([*typed, *asked, *self._tables])]

    def _is_shown(self, table: Table, single: Collection[str]) -> bool:
        is_opened = any(name.startswith((f"/{table.name}{SHOWN}", f"/{table.name}{PASTE}")) for name in self._own)
        is_needed = any(name in self._defaults and name not in single for name in table.inputs)
        has_own_names = any(
            column.term and gives_own_names(self._program, column.term) for column in table.columns.values()
        )
        return is_opened or is_needed or has_own_names or any(map(has_figures, self._rows.get(table.name, ())))

    def _field(self, name: str) -> Field:
        at, target = self.at + pointer(name), next(iter(self._known.get(name, ())), None)
        if target is None:
            return self._fields.add(at, short_name(name), hint="This version has no such input here. Clear it.")
        if isinstance(target, Set) or table_for(self._tables, name):
            return self._fields.add(at, target.description, "lines", hint="Clear this, and it becomes a table.")
        made = self._fields.of_term(at, target, self._program.bare_unit(target, name), self._defaults[name])
        if self._defaults[name] == WORKED_FROM:
            made.hint = self._what_it_gives(target)
        return made

    def _what_it_gives(self, source: Term) -> str:
        for result in (self._known[name][0] for name in self._defaults if name in self._known):
            if not (isinstance(result, Term) and result.role == "term" and result.rule):
                continue
            if any(case.when and f"given({source.name})" in case.when.text for case in result.rule.cases):
                return f"Give this or {short_name(result.key)}, which is worked out from it."
        return ""

    def _evidence(self, name: str, value: str) -> list[Field]:
        at, targets = pointer("evidence", name), self._known.get(name, ())
        is_wanted = any(target.is_question for target in targets) or at in self._draft
        if not (self.at == "/inputs" and value and is_wanted):
            return []
        return [self._fields.add(at, f"Evidence for {short_name(name)}", "words", blank="Optional")]

    def _grid(self, table: Table) -> Grid:
        asked = [name for name in self._defaults if name in table.inputs]
        rows = self._rows.get(table.name, [])
        if table.name in (BY_MONTH, BY_YEAR) and not any(map(has_figures, rows)):
            asked = [steps_of(one.name)[-1] for one in self.fields if not one.value and self._is_measured(one)]
        at = self.at + pointer(table.name)
        return Grid(self._fields, self._program, table, at, rows, asked, _days_in(self._draft))

    def _own_names(self, at: str) -> Field | None:
        tabled = (name for grid in self.grids for name in grid.table.inputs if name in self._known)
        if not any(takes_own_names(self._program, self._known[name][0]) for name in tabled):
            return None
        hint = "For any that the tables below lack. Put commas between their names, and update the form."
        return self._fields.add(at, "Categories of your own", blank="Optional", hint=hint)

    def _is_measured(self, made: Field) -> bool:
        term = next(iter(self._known.get(steps_of(made.name)[-1], ())), None)
        return isinstance(term, Term) and (
            term.supply == "amount" or (term.unit == SHARE and made.blank in ("", IF_IT_APPLIES))
        )

    def _others(self, taken: Collection[str]) -> dict[str, dict[str, str]]:
        used = {target for name in taken for target in self._known.get(name, ())}
        tabled = {name for grid in self.grids for name in grid.table.inputs}
        others: dict[str, dict[str, str]] = {_LISTED: {}, _OTHERS: {}}
        for name, targets in sorted(self._known.items(), key=lambda item: item[1][0].description.casefold()):
            if used.isdisjoint(targets) and name not in tabled and name == (targets[0].key or name):
                is_listed = any(isinstance(target, Term) and target.monitoring for target in targets)
                others[_LISTED if is_listed else _OTHERS][self.at + pointer(name)] = _title(name, targets)
        return {group: listed for group, listed in others.items() if listed}


def _title(name: str, targets: Sequence[Term | Set]) -> str:
    first = targets[0]
    return f"{described(first) if isinstance(first, Term) else first.description} ({short_name(name)})"


def _days_in(draft: Draft) -> tuple[date, date] | None:
    for period in ("/period", "/crediting_period"):
        with suppress(KeyError, ValueError):
            return date.fromisoformat(draft[f"{period}/start"]), date.fromisoformat(draft[f"{period}/end"])
    return None
