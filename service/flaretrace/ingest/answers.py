"""The answers that a question about a file can have, each in plain words and as the options that give it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from typing_extensions import TypedDict

from flaretrace.errors import Fault, quote
from flaretrace.ingest.beside import Aside
from flaretrace.ingest.beside.columns import is_running_time
from flaretrace.ingest.files.containers import Text
from flaretrace.ingest.lexicon import words
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.plans.headers import judgements, split_unit
from flaretrace.ingest.plans.scales import doubtful_scale
from flaretrace.ingest.plans.units import units_of
from flaretrace.ingest.reader import Reader
from flaretrace.ingest.tables.flags import number_in
from flaretrace.ingest.tables.headings import Heading, split_brackets
from flaretrace.ingest.tables.stamps import cell_kind
from flaretrace.wire import documented

CHOICES: dict[str, dict[Any, str]] = {
    "date_order": {"dmy": "The day comes first", "mdy": "The month comes first", "ymd": "The year comes first"},
    "decimal": {"point": "A point marks decimals", "comma": "A comma marks decimals"},
    "timestamp_marks": {"start": "A time starts its interval", "end": "A time ends its interval"},
    "duplicates": {"drop": "Neither counts", "first": "The first counts", "last": "The last counts"},
    "odd_rows": {"set_aside": "Set those rows aside", "read": "Read them: they differ only at the end"},
    "part_months": {"whole": "The row is the whole month's", "period": "The row is that of the period's days"},
    "step_seconds": {60: "A minute", 900: "15 minutes", 1800: "30 minutes", 3600: "An hour", 86_400: "A day"},
    "encoding": {"gb18030": "Simplified Chinese", "big5": "Traditional Chinese", "cp932": "Japanese", "cp949": "Korean"}
    | {"cp874": "Thai", "cp1251": "Cyrillic", "cp1256": "Arabic"},
}
KINDS = {"rate": "A rate", "per_interval": "Each row's own amount", "running_total": "A running total"}
_MOST = 8


@documented
class Answer(TypedDict):
    label: str
    options: dict[str, Any]
    """To be laid over the device's `readings`. `ignore` is added to, and null within a column takes an answer back."""


def with_answer(options: Mapping[str, Any], answer: Mapping[str, Any]) -> dict[str, Any]:
    columns = dict(options.get("columns", {}))
    for name, choice in answer.get("columns", {}).items():
        before = {"header": columns[name]} if isinstance(columns.get(name), str) else columns.get(name) or {}
        merged = before | choice if isinstance(choice, dict) else choice
        columns[name] = {k: v for k, v in merged.items() if v is not None} if isinstance(merged, dict) else merged
    where = {**options.get("where", {}), **answer.get("where", {})}
    ignore = [text for text in options.get("ignore", ()) if text not in answer.get("where", {})]
    ignore = list(dict.fromkeys([*ignore, *answer.get("ignore", ())]))
    where = {header: values for header, values in where.items() if header not in answer.get("ignore", ())}
    merged = {
        **options,
        **answer,
        "columns": {k: v for k, v in columns.items() if v != {}},
        "where": where,
        "ignore": ignore,
    }
    return {name: value for name, value in merged.items() if value not in (None, {}, [])}


def naming(heading: Heading, headings: Sequence[Heading]) -> dict[str, Any]:
    """By its header where that is its own, because a later file may have it in another place."""
    if heading.is_tag:
        return {"tag": heading.header}
    is_unique = (
        heading.header and len(heading.header) <= 200 and [h.header for h in headings].count(heading.header) == 1
    )
    return {"header": heading.header, "index": None} if is_unique else {"header": None, "index": heading.index}


def _of_column(label: str, name: str, **choice: Any) -> Answer:
    return Answer(label=label, options={"columns": {name: choice}})


def answers_on(aside: Aside) -> list[Answer]:
    """For a line or a column that is not understood, or that may say whose the rows are."""
    values = list(aside.column.counts)[:_MOST] if aside.column and len(aside.column.counts) > 1 else []
    only = [
        Answer(label=f"Only rows with {quote(v)} count", options={"where": {aside.name: v[:200]}}) for v in values if v
    ]
    only += [
        Answer(label=f"Rows with {quote(v)} count too", options={"where": {aside.name: [*aside.selected, v[:200]]}})
        for v in values
        if aside.selected and v not in aside.selected
    ]
    blank = (
        [Answer(label="Only rows with nothing there count", options={"where": {aside.name: ""}})]
        if "" in values
        else []
    )
    label = "All rows count" if values or aside.selected else "It says nothing about the readings"
    return [*only, *blank, Answer(label=label, options={"ignore": [aside.name]})]


def _open_choices(option: str, fault: Fault) -> list[Any]:
    """A question on dates ends in the orders that its rows allow, if it knows them."""
    allowed = fault.message.rpartition(f"Set {option} to ")[2] if option == "date_order" else ""
    named = [value for value in CHOICES[option] if f"{value}." in allowed or f"{value} or " in allowed]
    return named or list(CHOICES[option])


def factors_for(name: str, factors: Sequence[float | str]) -> list[Answer]:
    shown = {factor: quote(factor) if isinstance(factor, str) else f"{factor:,g}" for factor in factors}
    return [
        _of_column(f"Multiply {name.replace('_', ' ')} by {text}", name, factor=factor)
        for factor, text in shown.items()
    ]


@dataclass(frozen=True)
class Asked:
    """The table that questions are about."""

    text: Text | None
    headings: Sequence[Heading]
    """Of its columns or its tags."""
    read: Mapping[str, Heading]
    beside: Sequence[Aside]
    options: ReadOptions
    reader: Reader
    parts: Sequence[Text] = ()
    inputs: Mapping[str, str] | None = None
    """For a table of months: the inputs that a column may give, each with its unit."""

    def cause(self, fault: Fault) -> Aside | Heading | None:
        name = next(iter(fault.pointer.split("/")[2:3]), "")
        asides = (a for a in self.beside for error in a.questions.values() if error.faults[0].pointer == fault.pointer)
        return next(asides, None) or self.read.get(name) or next(iter(self._resembling(name)), None)

    def answers(self, fault: Fault) -> list[Answer]:
        option, name, part = [*fault.pointer.split("/")[1:], "", "", ""][:3]
        cause = self.cause(fault)
        if isinstance(cause, Aside) and part == "factor":
            as_they_are = _of_column("Take them as they are", name, factor=1)
            given = self.options.choice(name).factor
            kept = {"ignore": [cause.name], "columns": {name: {"factor": given}}}
            holds = [Answer(label=f"The earlier factor, {quote(given)}, holds", options=kept)] if given else []
            return [*factors_for(name, cause.factors), as_they_are, *holds]
        if isinstance(cause, Aside) and option != "columns":
            return answers_on(cause)
        if option in CHOICES:
            return [
                Answer(label=CHOICES[option][value], options={option: value}) for value in _open_choices(option, fault)
            ]
        if option in ("sheet", "member"):
            names = dict.fromkeys(filter(None, (getattr(part, option) for part in self.parts)))
            return [Answer(label=f"Only {quote(one)}", options={option: one}) for one in list(names)[:_MOST]]
        return list(self._on_a_column(fault.code, name, part))[: 2 * _MOST] if option == "columns" else []

    def _on_a_column(self, code: str, name: str, part: str) -> Iterator[Answer]:
        heading = self.read.get(name) or next(iter(self._resembling(name)), None)
        if name == "timestamp":
            dated = (h for h in self.headings if h.sample and cell_kind(h.sample[0]))
            yield from (_of_column(f"{quote(h.header)} is the clock", name, **naming(h, self.headings)) for h in dated)
        elif not name:
            yield from self._inputs_by_unit()
        elif part == "quality":
            yield from self._good_flags(name)
        elif part == "hold_seconds":
            steps = CHOICES["step_seconds"].items()
            yield from (
                _of_column(f"A value holds for at most {text.lower()}", name, hold_seconds=step) for step, text in steps
            )
        elif code == "ambiguous_kind":
            yield from (_of_column(label, name, kind=kind) for kind, label in KINDS.items())
        elif code == "ambiguous_unit" and heading:
            yield from self._units(name, heading)
        elif code == "unreadable" and heading:
            values = list(dict.fromkeys(heading.sample))[:4]
            yield from (_of_column(f"{quote(value)} means on", name, true_when=[value[:200]]) for value in values)
        else:
            yield from self._columns(name)

    def _resembling(self, name: str) -> list[Heading]:
        lexicon, free = self.reader.lexicon, [h for h in self.headings if h not in self.read.values()]
        found = [h for h in free if any(j.channel == name for j in judgements(h, lexicon, self.reader.device_type))]
        return [h for h in free if h.is_numbered] if any(h.is_numbered for h in found) else found

    def _columns(self, name: str) -> Iterator[Answer]:
        free = (
            h for h in self.headings if h not in self.read.values() and h.sample and number_in(h.sample[0]) is not None
        )
        for heading in (self._resembling(name) or list(free))[:_MOST]:
            place = naming(heading, self.headings)
            if any(
                j.verdict == "reversed" for j in judgements(heading, self.reader.lexicon, None) if j.channel == name
            ):
                yield _of_column(f"It is on where {quote(heading.header)} is 0", name, true_when=["0"], **place)
            else:
                yield _of_column(
                    f"It is {quote(heading.header)}" if heading.header else f"It is column {heading.index + 1}",
                    name,
                    **place,
                )
        yield Answer(label="None of them", options={"columns": {name: None}})

    def _units(self, name: str, heading: Heading) -> Iterator[Answer]:
        lexicon = self.reader.lexicon
        if (channel := lexicon.vocabulary.channels.get(name)) is None:
            return
        own, unit, _ = split_unit(heading, channel, lexicon)
        if unit and self.options.choice(name).unit:
            yield _of_column(f"The file is right: {unit}", name, unit=None)
            yield Answer(label=f"It is {self.options.choice(name).unit} all the same", options={"ignore": [unit]})
        elif not self.options.choice(name).factor and (
            doubt := doubtful_scale(heading.title, own if unit else (), lexicon)
        ):
            yield from factors_for(name, [doubt[1], 1 / doubt[1]] if doubt[1] else [1000])
            yield _of_column("Take them as they are", name, factor=1)
        elif unit and self.inputs is not None and channel.accumulates:
            hours = (h.header for h in self.headings if is_running_time(h, lexicon))
            yield from (_of_column(f"It is the mean over {quote(header)}", name, factor=header) for header in hours)
            yield _of_column("It is the mean over all hours", name, kind="rate")
            yield _of_column("It is each month's own amount", name, kind="per_interval")
        else:
            yield from (_of_column(f"It is in {one}", name, unit=one) for one in units_of(channel)[:_MOST])

    def _good_flags(self, name: str) -> Iterator[Answer]:
        lexicon = self.reader.lexicon
        flagging = (h for h in self.headings if lexicon.meanings(h.header) & {"quality", "validity", "status"})
        for heading in [h for h in flagging if h not in self.read.values()][:2]:
            for value in list(dict.fromkeys(heading.sample))[:4]:
                quality = {"index": heading.index, "good": [value[:200]]}
                yield _of_column(
                    f"{quote(value)} under {quote(heading.header)} is a good reading", name, quality=quality
                )
        yield _of_column("No column flags it", name, quality=False)

    def _inputs_by_unit(self) -> Iterator[Answer]:
        units = self.reader.lexicon.vocabulary.units
        for heading in (h for h in self.headings if h not in self.read.values() and words(h.header)):
            unit = heading.unit or split_brackets(heading.header)[1]
            fitting = [name for name, own in (self.inputs or {}).items() if unit and units.converts(unit, own)]
            for name in fitting[:5]:
                label = f"{quote(heading.header)} is {name.replace('_', ' ').replace('lfg', 'LFG')}"
                yield _of_column(label, name, **naming(heading, self.headings))
