"""What a result without credits opens with: its outcome, its main figures and its tables, in words."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from flaretrace.engine.answer import Evaluation, TracedTerm, reported_beside
from flaretrace.exports.documents.charts import Bar, Chart, bar_rows
from flaretrace.exports.figures import amount, column_of, fixed, unit_text
from flaretrace.exports.words import described, members_in_words, natural, value_in_words
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import Program, Scope, Term
from flaretrace.rules.schema.answers import AnswerSpec, OutcomeSpec, ShownSpec

Trace = Mapping[str, TracedTerm]


class Figure(NamedTuple):
    label: str
    value: str
    unit: str

    @property
    def text(self) -> str:
        return f"{self.value} {self.unit}".strip()


@dataclass(frozen=True)
class Listing:
    title: str
    headers: list[str]
    rows: list[list[str]]
    chart: Chart | None = field(default=None, compare=False)


@dataclass
class Answer:
    title: str
    """Of the tool, if the version only calls it."""
    outcome: str = ""
    figures: list[Figure] = field(default_factory=list)
    tables: list[Listing] = field(default_factory=list)


class _Entry(NamedTuple):
    """One value of a term."""

    term: Term
    members: dict[str, str]
    words: dict[str, str]
    """Both are by axis."""
    traced: TracedTerm
    title: str


def answers_of(catalogue: Catalogue, program: Program, result: Evaluation) -> list[Answer]:
    """The version's own, unless it has a verdict, and then that of each tool that it has used."""
    goals, traces = program.goals[result["mode"]], {vintage["year"]: vintage["terms"] for vintage in result["vintages"]}
    outputs = [] if goals.verdict else [term.name for term in (*goals.required, *goals.shown)]
    own = program.spec.answer or AnswerSpec.model_construct(show=[ShownSpec.model_construct(terms=outputs)])
    found = [_Reader(program, program.scope, traces, own).answer("")]
    scopes = {term.scope.prefix: term.scope for term in program.terms.values()}
    for call in program.calls:
        tool, scope = catalogue.programs.get(call.ref), scopes.get(f"{call.name}.")
        if tool and tool.spec.answer and scope:
            found.append(_Reader(program, scope, traces, tool.spec.answer).answer(tool.spec.title))
    return [answer for answer in found if answer.outcome or answer.figures or answer.tables]


def details_of(program: Program, result: Evaluation, origin: str | None = None) -> list[Listing]:
    """The repeating terms that are reported beside the first vintage's outputs, a table for each kind of member."""
    trace = result["vintages"][0]["terms"]
    keys = [key for key in reported_beside(trace, result["outputs"]) if origin in (None, trace[key]["origin"])]
    groups: dict[tuple[str, ...], list[_Entry]] = {}
    for entry in _entries(program, trace, keys, {}):
        groups.setdefault(entry.term.axes, []).append(entry)
    return sorted((_listing("", entries, axes) for axes, entries in groups.items()), key=lambda one: len(one.rows))


@dataclass(frozen=True)
class _Reader:
    program: Program
    scope: Scope
    traces: Mapping[int, Trace]
    spec: AnswerSpec

    def answer(self, title: str) -> Answer:
        spec = self.spec
        answer = Answer(title, self._outcome(spec.outcome) if spec.outcome else "")
        headline = [shown for shown in spec.show if not shown.rows]
        by_year = {year: [one for shown in headline for one in self._shown(shown, year)] for year in self.traces}
        if len(by_year) == 1:
            answer.figures = [_figure(entry) for entries in by_year.values() for entry in entries]
        elif any(by_year.values()):
            dated = [_in_year(entry, year) for year, entries in by_year.items() for entry in entries]
            answer.tables.append(_listing("By vintage", dated, ("",)))
        for shown in (shown for shown in spec.show if shown.rows):
            answer.tables += self._tables(shown)
        return answer

    def _outcome(self, spec: OutcomeSpec) -> str:
        name = self._name(spec.term)
        said = {y: spec.if_true if t[name]["value"] else spec.if_false for y, t in self.traces.items() if name in t}
        if len(set(said.values())) < 2:
            return next(iter(said.values()), "")
        return " ".join(f"{year}: {text}." for year, text in said.items())

    def _name(self, symbol: str) -> str:
        """A stored result may be of rules that lack it."""
        return self.scope.terms[symbol].name if symbol in self.scope.terms else symbol

    def _shown(self, shown: ShownSpec, year: int) -> list[_Entry]:
        trace, names = self.traces[year], [self._name(symbol) for symbol in shown.terms]
        keys = sorted(
            (key for key in trace if key.partition("[")[0] in names), key=lambda key: names.index(key.partition("[")[0])
        )
        chosen = {
            self.scope.sets[name].axis: trace[choice]["value"] if (choice := self._name(member)) in trace else member
            for name, member in shown.at.items()
            if name in self.scope.sets
        }
        return [
            entry._replace(words={axis: text for axis, text in entry.words.items() if axis not in chosen})
            for entry in _entries(self.program, trace, keys, self.spec.titles)
            if all(entry.members.get(axis, member) == member for axis, member in chosen.items())
        ]

    def _tables(self, shown: ShownSpec) -> list[Listing]:
        """One for each vintage in which it differs."""
        found: dict[int, Listing] = {}
        for year, trace in self.traces.items() if shown.rows in self.scope.sets else ():
            entries = self._shown(shown, year)
            used = {entry.term for entry in entries if _number(entry) != 0}
            if entries := [entry for entry in entries if entry.term in used]:
                axis = self.scope.sets[str(shown.rows)].axis
                against = _entries(
                    self.program, trace, trace.keys() & {self._name(shown.against or "")}, self.spec.titles
                )
                chart = _chart(entries, axis, next(against, None)) if shown.chart else None
                if (listing := _listing(shown.title, entries, (axis,), chart)) not in found.values():
                    found[year] = listing
        if len(found) < 2:
            return list(found.values())
        return [Listing(f"{one.title}, {year}", one.headers, one.rows, one.chart) for year, one in found.items()]


def _entries(program: Program, trace: Trace, keys: Iterable[str], titles: Mapping[str, str]) -> Iterator[_Entry]:
    for key in keys:
        name, _, listed = key.removesuffix("]").partition("[")
        members, term = listed.split(",") if listed else [], program.terms.get(name)
        if term and len(members) == len(term.axes):
            words = dict(zip(term.axes, members_in_words(key, trace[key], program), strict=True))
            title = titles.get(term.symbol) or described(term)
            yield _Entry(term, dict(zip(term.axes, members, strict=True)), words, trace[key], title)


def _in_year(entry: _Entry, year: int) -> _Entry:
    return entry._replace(members=entry.members | {"": str(year)}, words=entry.words | {"": str(year)})


def _title(entry: _Entry, beside: Iterable[str] = ()) -> str:
    """With its members, other than those of the row."""
    members = [text for axis, text in entry.words.items() if axis not in beside]
    return f"{entry.title}: {', '.join(members)}" if members else entry.title


def _number(entry: _Entry) -> float | None:
    value = entry.traced.get("value")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return None
    return 100 * value if entry.term.unit == "fraction" else value


def _figure(entry: _Entry) -> Figure:
    if (number := _number(entry)) is None:
        return Figure(_title(entry), value_in_words(entry.traced, entry.term), "")
    is_share = entry.term.unit == "fraction" and abs(number) >= 0.1
    return Figure(_title(entry), fixed(number, 2) if is_share else amount(number, 6), unit_text(entry.term.unit))


def _places(entries: Iterable[_Entry], axes: Sequence[str]) -> dict[tuple[str, ...], str]:
    """Each row's members, with its name. Years and records go in their order, and categories as they come."""
    places = {tuple(one.members[axis] for axis in axes): ", ".join(one.words[axis] for axis in axes) for one in entries}
    numbered = [n for n in range(len(axes)) if all(place[n][:1].isdigit() for place in places)]
    return dict(sorted(places.items(), key=lambda item: [natural(item[0][n]) for n in numbered]))


def _listing(title: str, entries: Sequence[_Entry], axes: Sequence[str], chart: Chart | None = None) -> Listing:
    places, columns = _places(entries, axes), dict[str, dict[tuple[str, ...], _Entry]]()
    for entry in entries:
        unit = unit_text(entry.term.unit) if _number(entry) is not None else ""
        header = _title(entry, axes) + (f" ({unit})" if unit else "")
        columns.setdefault(header, {})[tuple(entry.members[axis] for axis in axes)] = entry
    cells = [_cells([column.get(place) for place in places]) for column in columns.values()]
    return Listing(title, ["For", *columns], [list(row) for row in zip(places.values(), *cells, strict=True)], chart)


def _cells(column: Sequence[_Entry | None]) -> list[str]:
    first, numbers = next(filter(None, column)), [entry and _number(entry) for entry in column]
    if _number(first) is None:
        return [value_in_words(entry.traced, entry.term) if entry else "" for entry in column]
    return [fixed(number, 2) for number in numbers] if first.term.unit == "fraction" else column_of(numbers, 6)


def _chart(entries: Sequence[_Entry], axis: str, against: _Entry | None) -> Chart | None:
    places = _places(entries, (axis,))
    for term in dict.fromkeys(entry.term for entry in entries):
        own = [entry for entry in entries if entry.term is term and _number(entry) is not None]
        if len(own) == len(places):
            listed = [Bar(one.words[axis], 0.0, _number(one) or 0.0, "series0", _figure(one).text) for one in own]
            limit = None
            if against and against.term.unit == term.unit:
                limit = f"{against.title}: {_figure(against).text}", _number(against) or 0.0
            return bar_rows(own[0].title, listed, limit)
    return None
