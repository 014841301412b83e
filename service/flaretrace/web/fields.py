"""The fields of a form, and the way from a fault to the field that mends it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from flaretrace.engine.intake.figures import figure
from flaretrace.engine.intake.request import read_day
from flaretrace.errors import Fault
from flaretrace.exports.figures import reading, unit_text
from flaretrace.exports.words import described
from flaretrace.rules.program import DATE_UNIT, Program, Scalar, Term
from flaretrace.text import upper_first
from flaretrace.web.cells import steps_of
from flaretrace.web.draft import Draft
from flaretrace.web.shares import SHARE, as_shown
from flaretrace.web.wording import FILL_WITH_0, YES_OR_NO, beside_its_field, in_per_cent, short_name, worded

_ROOM = 28
"""The letters that an empty field can show."""
_HOLES = f"Some cells are empty. Type them in, or press \u201c{FILL_WITH_0}\u201d if there was none."

Problem = tuple[str, str]
"""The name of a field, or nothing, and what is wrong."""


@dataclass(eq=False)
class Field:
    name: str
    label: str
    value: str = ""
    symbol: str = ""
    unit: str = ""
    hint: str = ""
    kind: str = "text"
    """`text`, `date`, `zone`, `lines`, `words`, `choice`, or `place` for a part of the form that has no value itself."""
    options: Mapping[str, str] = field(default_factory=dict)
    blank: str = ""
    """What leaving it empty means."""
    is_required: bool = False
    """For a choice: once it is made, it cannot be emptied."""
    share: str = ""
    """For one in per cent: how the request writes it."""
    errors: list[str] = field(default_factory=list)
    table: "Field | None" = None
    """For a cell: the place that shows its errors."""
    holes: list["Field"] = field(default_factory=list)
    """For a table: its empty cells in columns that have figures."""


@dataclass
class Fields:
    """Makes fields, and remembers them, so that each fault can be put beside the nearest."""

    draft: Draft
    made: dict[str, Field] = field(default_factory=dict)
    uncovered: list[Field] = field(default_factory=list)
    """For what would be hidden, but has a fault. An answer to another version's condition is one."""
    _answering: dict[str, Field] = field(default_factory=dict)
    """By a pointer into the request."""
    _leads: dict[Fault, str] = field(default_factory=dict)

    def add(
        self,
        name: str,
        label: str,
        kind: str = "text",
        options: Mapping[str, str] | None = None,
        unit: str | None = "",
        **texts: str,
    ) -> Field:
        """With the unit `fraction` it is typed in per cent."""
        value = self.draft.get(name, "")
        is_several_shares = unit == SHARE and ":" in value  # as a request has them, and so not in per cent
        kind = "lines" if is_several_shares else _kind_for(value, kind, options)
        made = Field(name, label, value, kind=kind, options=options or {})
        vars(made).update(texts)
        if made.kind != "lines":
            made.unit = unit_text(unit)
            if unit == SHARE:
                made.value, made.share = as_shown(value)
        self.made[name] = self._answering[name] = made
        return made

    def of_term(self, name: str, term: Term, unit: str | None, default: Scalar | None = None) -> Field:
        """`unit` is that of a bare number."""
        texts = {"symbol": short_name(steps_of(name)[-1]), "blank": _if_empty(term, default)}
        if len(texts["blank"]) > _ROOM and term.type == "number":
            texts |= {"blank": "Optional", "hint": f"{texts['blank']}."}
        if term.type != "number":
            return self.add(name, _label_of(term), "choice", _options_of(term), None, **texts)
        return self.add(name, _label_of(term), "date" if unit == DATE_UNIT else "text", None, unit, **texts)

    def answers_for(self, at: str, made: Field) -> None:
        """For a field whose name is not its pointer."""
        self._answering.setdefault(at, made)

    def lead(self, fault: Fault, at: str) -> None:
        """For a fault that is mended elsewhere than its pointer says."""
        self._leads.setdefault(fault, at)

    def hidden(self) -> Draft:
        shown = {name for name, made in self.made.items() if made.kind != "place"}
        return {name: value for name, value in self.draft.items() if name not in shown}

    def place(self, faults: Iterable[Fault], program: Program | None = None) -> list[Problem]:
        """Puts each beside its fields, and lists them. The same thing in many cells is said once."""
        listed: dict[str, str] = {}
        for fault in faults:
            found = self._fields_for(fault)
            if not found:
                listed.setdefault(worded(fault.message, program), "")
                continue
            whole = found[0].table or found[0]
            if fault.code == "missing_year" and whole.holes:
                _mark(whole.holes, _HOLES, whole, _HOLES)
                listed.setdefault(f"{whole.label}: {_HOLES}", whole.holes[0].name)
                continue
            said = _said(fault, found[0], program)
            _mark(found, said, whole, f"{found[0].label}: {said}" if found[0].table else said)
            for made in found if fault.code == "missing" else found[:1]:
                listed.setdefault(f"{made.label}: {said}", made.name)
        return [(name, text) for text, name in listed.items()]

    def _fields_for(self, fault: Fault) -> list[Field]:
        """Its own; or those within it, such as the two days of a period; or else the nearest around it."""
        at = self._leads.get(fault, fault.pointer)
        if at in self.draft and at not in self._answering:
            self.uncovered.append(self.add(at, upper_first(short_name(steps_of(at)[-1])), hint="Mend it, or clear it."))
        if at in self._answering:
            return [self._answering[at]]
        within = [made for name, made in self._answering.items() if at and name.startswith(f"{at}/")]
        if fault.code == "missing":
            within = [made for made in within if not (made.value or made.blank)]
        if within:
            return [made for made in within if made.kind == "date"] or within[:1]
        while at := at.rpartition("/")[0]:
            if at in self._answering:
                return [self._answering[at]]
        return []


def _mark(found: Iterable[Field], said: str, whole: Field, said_of_whole: str) -> None:
    for made, text in [*((made, said) for made in found), (whole, said_of_whole)]:
        if text not in made.errors:
            made.errors.append(text)


def _said(fault: Fault, made: Field, program: Program | None) -> str:
    message = in_per_cent(fault.message) if made.share and fault.code == "out_of_range" else fault.message
    names = [step for step in steps_of(fault.pointer) if made.kind != "place" or short_name(step) == made.symbol]
    return beside_its_field(message, names, made.kind == "choice", program)


def _kind_for(value: str, kind: str, options: Mapping[str, str] | None) -> str:
    """What a field's own kind cannot hold must not be lost."""
    if "\n" in value and kind != "words":
        return "lines"
    if options:
        return "choice" if value in ("", *options) else "text"
    return "text" if kind == "date" and value and not _is_day(value) else kind


def _is_day(text: str) -> bool:
    try:
        return bool(read_day(text))
    except ValueError:
        return False


@lru_cache(maxsize=4096)
def _label_of(term: Term) -> str:
    return worded(described(term))


@lru_cache(maxsize=4096)
def _options_of(term: Term) -> Mapping[str, str]:
    return {key: worded(text) for key, text in term.options.items()} or YES_OR_NO


def _if_empty(term: Term, default: Scalar | None) -> str:
    if default is None:
        return "Not answered" if term.is_question else ""
    if term.type != "number" and (chosen := _options_of(term).get(figure(default))):
        return f"Default: {chosen}"
    if isinstance(default, str):
        return default
    return f"Default: {reading(default, SHARE, 7) if term.unit == SHARE else figure(default, term.unit)}"
