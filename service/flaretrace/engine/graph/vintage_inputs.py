"""What the request says about a term or a set, for one vintage."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np

from flaretrace.engine.graph.channels import has_channel, read_channel
from flaretrace.engine.graph.nodes import At, Missing, Node
from flaretrace.engine.intake.days import Days
from flaretrace.engine.intake.maps import Entry
from flaretrace.engine.intake.matching import Given, Owner, owner_axes
from flaretrace.engine.intake.timeline import Calendar, Timeline, calendar_of
from flaretrace.engine.intake.vintages import Vintage, day_number
from flaretrace.errors import Fault, pointer, quote
from flaretrace.readings.track import Channel
from flaretrace.rules.monthly.rewriting import DAYS, HOLDS, PART
from flaretrace.rules.program import ADOPTED, DEVICES, OWN, Program, Rule, Set, Term
from flaretrace.rules.schema.base import Mode
from flaretrace.time_zones import Zone


@dataclass
class Lookup:
    program: Program
    given: Given
    vintage: Vintage
    mode: Mode
    rulings: Mapping[str, str]
    zone: Zone
    credits_in: Callable[[str], Mapping[int, float] | Missing | None] = lambda _: None
    """By year, what the request earns in another mode. None if the version credits nothing in it."""
    questions: set[Fault] = field(default_factory=set)
    """The faults that are only unanswered questions."""
    home: Calendar | None = None
    """Of the vintage, if these are days beside it."""

    @cached_property
    def calendar(self) -> Calendar:
        return calendar_of(self.vintage.start, self.vintage.end, self.zone)

    @property
    def days(self) -> Days:
        return self.given.held.days(self.home or self.calendar).beside(self.calendar)

    def for_days(self, vintage: Vintage) -> "Lookup":
        return replace(self, vintage=vintage, home=self.home or self.calendar)

    def timeline(self, at: At) -> Timeline:
        return self.days.timeline(at.get(DEVICES, ""))

    def channel(self, node: Node, rule: Rule) -> Any:
        return read_channel(node, rule, node.at[DEVICES], self.days, self.program.vocabulary)

    def credits(self, node: Node, mode: str) -> Any:
        earned = None if mode == self.mode else self.credits_in(mode)
        if earned is None:
            return self.missing(node.term, node.at, node.rule.note if node.rule else None)
        return earned if isinstance(earned, Missing) else earned.get(node.at[node.term.axes[0]], 0.0)

    def linked(self, how: str, device: str) -> list[str]:
        served_by = self.given.served_by
        meter = served_by.get(device, device)
        return [meter] if how == "serving" else [meter, *(name for name in served_by if served_by[name] == meter)]

    def owner(self, term: Term, at: At) -> Owner:
        if not term.axes:
            return ()
        axes = owner_axes(self.program).get(term, ())
        return tuple(step for axis in axes for step in ((at[axis],) if axis == DEVICES else (axis, at[axis])))

    def entry(self, term: Term, at: At) -> Entry | None:
        if term.supply:
            return self.given.entries.get((term, self.owner(term, at) if term.axes else ()))
        if term.month_of:
            return entry if (entry := self.entry(term.month_of, at)) and (entry.by_month or entry.reason) else None
        return self.given.overrides.get(term)

    def is_given(self, term: Term, at: At) -> bool:
        if term.alias_of:
            return self.is_given(term.alias_of, at)
        if term.rule and term.rule.outcome == "channel":
            return has_channel(self.days, at[DEVICES], term, term.rule, self.program.vocabulary)
        if term.adjusted and any(self.entry(other, at) for other in term.adjusted):
            return True
        return bool(term.supply) and self.entry(term, at) is not None

    def is_readable(self, term: Term, at: At) -> bool:
        """Given, and not a channel about which there is a question."""
        if term.rule and term.rule.outcome == "channel" and at[DEVICES] in self.given.logged:
            channel = self.days.channels(at[DEVICES]).get(str(term.rule.value))
            return self.is_given(term, at) and isinstance(channel, Channel)
        return self.is_given(term, at)

    def fact(self, term: Term, at: At) -> Any:
        group, name, vintage = term.fact[0], term.fact[-1], self.vintage
        if group == "period":
            value = getattr(vintage, name)
            return day_number(value) if isinstance(value, date) else float(value)
        if group == HOLDS:
            return np.equal(vintage.months(), at[name]).astype(float)
        if name == "monitored" and term.time:
            return self.days.monitored(at[DEVICES])
        if term.time:
            return self.calendar.dates if name == "date" else self.timeline(at).hours(group)
        if group == "member":
            return float(at[name]) if term.type == "number" else at[name] if at[name] in term.options else OWN
        if group in ("start", "end"):
            return day_number(vintage.ends_of(at[name])[group == "end"])
        if group == "share":
            return vintage.share_of(at[name])
        if group in (PART, DAYS):
            return vintage.days_of(at[name]) / (vintage.days if group == PART else 1)
        if group == "same":
            return float(at[name] == at[term.axes[-1]])
        if group == "device":
            return self.given.devices[at[DEVICES]].type if name == "type" else at[DEVICES] in self.given.logged
        return self.mode if group == "mode" else self.rulings.get(name, ADOPTED)

    def fill(self, node: Node, entry: Entry) -> bool:
        """Give `node` the caller's value. False if the entry leaves this category, or the sum of its months, to the rules."""
        if not entry.values:
            node.value = Missing()
            return True
        term, year = node.term, None
        if entry.by_month and not term.month_of:
            return False
        if entry.years:
            axis = term.axes[-1] if entry.by_month else entry.year_axis
            year = node.at[axis] if axis else self.vintage.year
            if year not in entry.years:
                message = f"{entry.name} lacks {year!s}: give it for that one too."
                node.value = Missing((Fault(entry.pointer, "missing_year", message),))
                return True
        key = year, node.at[entry.category_axis] if entry.category_axis else None
        if (value := entry.values.get(key)) is None:
            return False
        if (term.month_of or term).supply == "amount" and not entry.year_axis:
            node.portion = entry.portion(key, self.vintage)
            value = value if node.portion == 1 else float(value) * node.portion
        node.value, node.entry, node.entry_key = value, entry, key
        return True

    def members(self, root: Set, at: At) -> Sequence[Any] | Missing:
        if root.kind == "devices":
            return list(self.given.devices)
        if root.kind == "records":
            owner = (at[DEVICES],) if root.per_device else ()
            records = self.given.records.get((root.name, owner))
            if records is None:
                message = f"{root.name} is required: {_clause(root.description)}. Write [] if there were none."
                return self._lacking(self.given.pointers[owner] + pointer(root.name), message, root.is_question)
            return Missing() if records.count is None else range(1, records.count + 1)
        if root.named_by and not self._categories(root):
            return self.missing(root.scope.terms[root.named_by[0]], at, "Give a map by category.")
        if not root.keys_of:
            return self.vintage.months() if root.monthly else self._categories(root)
        sources = [root.scope.terms[name] for name in root.keys_of]
        entries = [entry for term in sources for entry in self._entries(term, at)]
        if not entries and (
            lacking := [axis for axis in owner_axes(self.program).get(sources[0], ()) if axis not in at]
        ):
            found = self.members(self.program.sets[lacking[0]], at)
            message = f"{lacking[0]} needs at least one entry with {sources[0].key}."
            return found if isinstance(found, Missing) else self._lacking(pointer("inputs", lacking[0]), message, False)
        if not entries:
            return self.missing(sources[0], at, sources[0].rule.note if sources[0].rule else None)
        if any(not entry.values for entry in entries):
            return Missing()
        if root.kind == "years":
            return sorted({year for entry in entries for year in entry.years})
        named = {category for entry in entries for _, category in entry.values}
        return [category for category in self._categories(root) if category in named]

    def _categories(self, root: Set) -> list[str]:
        return [*root.categories, *self.given.own_categories.get(root.name, ())]

    def _entries(self, term: Term, at: At) -> list[Entry]:
        """Those of every record, if the term is the field of one."""
        if any(self.program.sets[axis].kind == "records" for axis in term.axes):
            return [entry for (other, _), entry in self.given.entries.items() if other is term]
        return [entry] if (entry := self.entry(term, at)) else []

    def missing(self, term: Term, at: At, hint: str | None) -> Missing:
        term = term.month_of or term
        owner = self.owner(term, at)
        place = self.given.pointers.get(owner, "/inputs")
        whose = f" for the device {quote(at[DEVICES])}" if DEVICES in term.axes else ""
        if term.time and DEVICES in term.axes and not self._has_readings(at[DEVICES]):
            message = f"{self.program.ref} needs readings{whose}, and cannot work from its totals. Give its readings."
            return Missing((Fault(place, "missing", message),))
        if not term.supply:
            if term.time and (logged := self.given.logged.get(at.get(DEVICES, ""))):
                place, hint = f"{logged.pointer}/columns", f"{hint}{logged.series.unread() if logged.series else ''}"
            return Missing((Fault(place, "missing", f"{term.name} cannot be worked out{whose}. {hint}"),))
        keyed = [at[axis] for axis in term.axes if axis in at and self._is_asked_by_category(term, axis, at[axis])]
        whose += "".join(f" for {member}" for member in keyed)
        whose += f" for {quote(label)}" if (label := self.given.labels.get(owner)) else ""
        name = term.key + (f" (or {term.quantity})" if term.quantity not in (None, term.key) else "")
        message = f"{name} is required{whose}: {_clause(term.description)}"
        if term.options:
            message += f"; one of {', '.join(term.options)}"
        elif term.unit not in ("1", "fraction"):
            message += f", in {term.unit}" if term.unit else "; true or false"
        hint = hint or ("Write 0 if there was none." if term.supply == "amount" and 0 in term.range else "")
        return self._lacking(place + pointer(term.key, *keyed), f"{message}. {hint}".strip(), term.is_question)

    def _has_readings(self, device: str) -> bool:
        return device in self.given.logged or device in self.given.served_by

    def _is_asked_by_category(self, term: Term, axis: str, member: Any) -> bool:
        is_own = member in self.given.own_categories.get(axis, ())
        return is_own or (term.is_question and self.program.sets[axis].kind == "categories")

    def _lacking(self, at: str, message: str, is_question: bool) -> Missing:
        fault = Fault(at, "missing", message)
        if is_question:
            self.questions.add(fault)
        return Missing((fault,))


def _clause(description: str) -> str:
    first, _, rest = description.rstrip(".").partition(" ")
    return f"{first.lower() if first[1:].islower() else first} {rest}".strip()
