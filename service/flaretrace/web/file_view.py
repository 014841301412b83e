"""All that a file's page shows: its first rows, what each column was taken as, a chart, and its open points."""

import json
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from flaretrace.errors import RequestError, quote
from flaretrace.exports.documents.charts import Chart, bars, timeline
from flaretrace.ingest.account import Account, days_of
from flaretrace.ingest.answers import CHOICES, KINDS, Answer, answers_on, naming
from flaretrace.ingest.monthly.table import MonthlyTable
from flaretrace.ingest.opening import File, Opened, Reader
from flaretrace.ingest.options import ReadOptions
from flaretrace.ingest.plans.units import units_of
from flaretrace.ingest.questions import asked_of
from flaretrace.ingest.tables.dataset import UnreadTableError
from flaretrace.ingest.tables.headings import Heading
from flaretrace.ingest.tables.layout import Layout, split_rows
from flaretrace.ingest.tables.observations import Table
from flaretrace.projects.reading import MOST_PRICED
from flaretrace.text import upper_first
from flaretrace.web.fields import Field
from flaretrace.web.wording import plain_name, worded

_ROWS, _POINTS = 8, 160
_SETTINGS = {
    "timezone": "Time zone of its clock",
    "date_order": "Order of dates",
    "timestamp_marks": "What a time marks",
    "step_seconds": "Length of a row, in seconds",
    "decimal": "Decimal mark",
    "duplicates": "Two values for one time",
    "odd_rows": "Rows with too few or too many cells",
    "encoding": "Script",
    "sheet": "Sheet",
    "member": "File in the zip",
}
_OF_MONTHS = {"part_months": "A month of which a period has part", "section": "Table, counted from the top"}
_VERDICTS = {
    "harmless": "Passed over",
    "ignored": "Passed over, as answered",
    "applied": "Heeded",
    "asked": "See the question",
    "not_understood": "Not understood",
}
_FIX = re.compile(
    r"(?<=[.?]) (?=(?:Set|Otherwise|If|Leave|Say|Add|Give|To confirm|All were counted|It was not applied)\b)"
)
"""Where a message turns from the cause to the options that settle it. The page has fields for those."""


class Readable(Protocol):
    """A file with some answers, for a project or for a form."""

    file: File
    options: ReadOptions
    reader: Reader

    @property
    def answers(self) -> Mapping[str, Any]: ...

    @property
    def opened(self) -> Opened: ...

    @property
    def account(self) -> Account: ...

    def answered(self, options: Mapping[str, Any], /) -> "Readable": ...

    def tonnes(self) -> float | None: ...

    def caveats(self) -> list[str]:
        """Why there are no tonnes, or why the file does not change them."""


def cause_of(message: str) -> str:
    cause = re.sub(r"^(Device '[^']*': )?In (the file|'[^:]*?')[:,] | \(index \d+\)", "", _FIX.split(message)[0])
    return upper_first(worded(cause))


@dataclass
class Offer:
    label: str
    value: str
    tonnes: float | None = None
    days: str = ""
    """If the answer moves them."""


@dataclass
class Point:
    cause: str
    offers: list[Offer]
    blocks: bool
    line: int | None = None
    column: int | None = None


@dataclass
class Column:
    index: int
    header: str
    note: str = ""
    """What it is, where there is no field to say so."""
    is_read: bool = False
    fields: list[Field] = field(default_factory=list)


@dataclass
class Line:
    number: int
    cells: Sequence[str]
    kind: str
    """`title`, `header` or `row`."""
    note: str = ""


class FileView:
    def __init__(self, reading: Readable) -> None:
        self._reading, self.account, opened = reading, reading.account, reading.opened
        self._asked = asked_of(opened, reading.options, reading.reader, reading.file)
        self._channels, self._trials = reading.reader.lexicon.vocabulary.channels, MOST_PRICED
        self.answers = json.dumps(reading.answers)
        self.days = days_of(self.account, reading.reader.zone)
        self.has_tags = any(heading.is_tag for heading in self._asked.headings)
        self.lines = self._lines()
        self.columns = [self._column(heading) for heading in self._asked.headings[:60]]
        if not self.has_tags and self._layout:
            given = {column.index: column for column in self.columns}
            self.columns = [
                given.get(h.index) or Column(h.index, h.header, "Dates", True) for h in self._layout.headings[:60]
            ]
        self.settings = self._settings()
        warnings = (
            r["message"]
            for r in self.account["remarks"]
            if r["severity"] == "warning" and r["code"] != "not_understood"
        )
        self.warnings = list(dict.fromkeys(map(cause_of, warnings)))

    @property
    def is_ready(self) -> bool:
        return not any(point.blocks for point in self.points)

    @property
    def _layout(self) -> Layout | None:
        opened, text = self._reading.opened, self._asked.text
        tables: list[MonthlyTable | Table] = [*(one.table for one in opened.figures), *opened.months]
        tables += [one.table for one in opened.tables]
        tables += [opened.error.table] if isinstance(opened.error, UnreadTableError) else []
        return next((table.layout for table in tables if text in (None, table.text) and table.layout.headers), None)

    @cached_property
    def tonnes(self) -> float | None:
        return self._reading.tonnes()

    @cached_property
    def caveats(self) -> list[str]:
        return list(dict.fromkeys(map(cause_of, self._reading.caveats())))[:6] if self.is_ready else []

    @property
    def settled(self) -> list[Point]:
        """Answers about which rows count, so that they can be changed."""
        points = []
        for aside in self._asked.beside:
            if aside.column and (aside.selected or aside.verdict == "ignored") and not aside.is_open:
                kept = (
                    f"only rows with {' or '.join(map(quote, aside.selected))} count"
                    if aside.selected
                    else "all rows count"
                )
                offers = [Offer(one["label"], json.dumps(one["options"])) for one in answers_on(aside)]
                points.append(Point(f"Of {aside.label}, {kept}.", offers, False))
        return points

    @cached_property
    def points(self) -> list[Point]:
        points = [
            Point(
                cause_of(q["message"]),
                self._offers(q.get("answers", ()), q["option"]),
                True,
                q.get("line"),
                q.get("column"),
            )
            for q in self.account["questions"]
        ]
        for one in (one for one in self.account["beside"] if one["verdict"] == "not_understood"):
            line, column = (one["place"], None) if one["kind"] == "line" else (None, one["place"])
            points.append(Point(cause_of(one["message"]), self._offers(one["answers"]), False, line, column))
        return points

    def _offers(self, answers: Sequence[Answer], option: str | None = None) -> list[Offer]:
        """Without those that would leave the question as it is."""
        offers = []
        for answer in answers:
            offer, self._trials = Offer(answer["label"], json.dumps(answer["options"])), self._trials - 1
            if self._trials >= 0:
                answered = self._reading.answered(answer["options"])
                asked = [(one["option"], one["code"]) for one in answered.account["questions"]]
                is_empty = option in ("sheet", "member") and not (answered.opened.tables or answered.opened.months)
                if (
                    is_empty
                    or (option, "invalid_date") in asked
                    or any(q in answered.account["questions"] for q in self._of(option))
                ):
                    continue
                days = days_of(answered.account, answered.reader.zone)
                offer.tonnes, offer.days = (
                    answered.tonnes(),
                    f"{days[0]} to {days[1]}" if days and days != self.days else "",
                )
            offers.append(offer)
        return offers

    def _of(self, option: str | None) -> list[Any]:
        return [one for one in self.account["questions"] if one["option"] == option]

    def _lines(self) -> list[Line]:
        if (layout := self._layout) is None:
            return self._raw_lines()
        notes = {one["place"]: _VERDICTS[one["verdict"]] for one in self.account["beside"] if one["kind"] == "line"}
        lines = [
            Line(number, cells, "title" if number in layout.lines else "header", notes.get(number, ""))
            for number, cells in enumerate(layout.above, 1)
            if any(cells)
        ]
        shown = len(layout.sample) if self._reading.opened.months else _ROWS
        return lines[-30:] + [Line(0, cells, "row") for cells in layout.sample[: min(shown, 36)]]

    def _raw_lines(self) -> list[Line]:
        with suppress(RequestError, StopIteration):
            rows = split_rows(next(iter(self._reading.file.texts(self._reading.options))).data[:4000])[0]
            return [Line(number, cells[:60], "row") for number, cells in enumerate(rows[:12], 1) if any(cells)]
        return []

    def _column(self, heading: Heading) -> Column:
        column = Column(heading.index, heading.title)
        described: Mapping[str, Any] = next(
            (one for one in self.account.get("columns", ()) if one["index"] == heading.index), {}
        )
        if described.get("channel") in ("timestamp", "date", "time") and not self._reading.opened.months:
            return Column(heading.index, heading.header, "The clock", True)
        name = next((name for name, own in self._asked.read.items() if own.index == heading.index), "")
        aside = next((one for one in self._asked.beside if one.kind == "column" and one.place == heading.index), None)
        column.is_read, blank = bool(name), _VERDICTS[aside.verdict] if aside and not self.has_tags else "Passed over"
        at = f"column:{heading.index}"
        column.fields.append(Field(f"{at}:name", "Taken as", name, kind="choice", options=self._names(), blank=blank))
        if name:
            column.fields += self._measure_fields(at, name, described)
        return column

    def _names(self) -> dict[str, str]:
        is_site = not self._reading.reader.device_type
        channels = (
            {} if is_site else {n: c for n, c in self._channels.items() if self._asked.inputs is None or c.monthly}
        )
        given = {channel.monthly for channel in channels.values()}
        names = [*channels, *(name for name in self._asked.inputs or () if name not in given), *self._asked.read]
        return {name: plain_name(name) for name in names}

    def _measure_fields(self, at: str, name: str, described: Mapping[str, Any]) -> list[Field]:
        channel, choice = self._channels.get(name), self._asked.options.choice(name)
        if channel and channel.flag:
            return []
        figures = next(
            (one for table in self._reading.opened.figures for one in table.figures if one.key == name), None
        )
        unit = figures.unit if figures else described.get("unit") or choice.unit or ""
        options = {one: one for one in (*units_of(channel), unit) if one not in ("", "1")} if channel else {}
        kind = "choice" if options else "text"
        fields = [Field(f"{at}:unit", "Unit", "" if unit == "1" else unit, kind=kind, options=options, blank="No unit")]
        if channel and channel.accumulates and not figures:
            fields.append(
                Field(f"{at}:kind", "Kind", described.get("kind", ""), kind="choice", options=KINDS, blank="Not known")
            )
        factor = f"{choice.factor:g}" if isinstance(choice.factor, float) else choice.factor or ""
        return [*fields, Field(f"{at}:factor", "Times", factor, blank="Another factor")]

    def _settings(self) -> list[Field]:
        given, is_of_months = self._asked.options, bool(self._reading.opened.months)
        labels = (
            {name: _SETTINGS[name] for name in ("date_order", "decimal", "sheet")} | _OF_MONTHS
            if is_of_months
            else _SETTINGS
        )
        fields = []
        for name, label in labels.items():
            options = {} if name == "step_seconds" else CHOICES.get(name, {})
            options = {one: one for one in self.account.get("sheets", ())} if name == "sheet" else options
            value, found = str(getattr(given, name) or ""), self.account.get(name)
            blank = f"As found: {options.get(found, found)}" if found else "As found"
            kind = "choice" if options and value in ("", *options) else "zone" if name == "timezone" else "text"
            fields.append(Field(f"setting:{name}", label, value, kind=kind, options=options, blank=blank))
        return fields

    @property
    def chart(self) -> Chart | None:
        opened = self._reading.opened
        for columns in opened.figures[:1]:
            for one in sorted(columns.figures, key=lambda one: not one.is_amount)[:1]:
                months = [f"{span.first:%b %y}" for span in columns.table.spans][:24]
                return bars(one.heading.header, months, {"": np.nan_to_num(one.values[:24]).tolist()}, one.unit)
        read = (table.converted.get(name) for table in opened.tables[:1] for name in opened.amounts)
        for column, observed in (found for found in read if isinstance(found, tuple)):
            values = observed.numbers.values * column.factor
            return _over_time(column.heading.header, observed.times.seconds, values, column.stated_unit)
        return None

    def changes_in(self, form: Mapping[str, str]) -> list[dict[str, Any]]:
        """The answers that its fields give, where they are not as they were shown."""
        changes: list[dict[str, Any]] = []
        headings = {heading.index: heading for heading in self._asked.headings}
        for column in (column for column in self.columns if column.fields):
            old, new = column.fields[0].value, form.get(column.fields[0].name, column.fields[0].value)
            if new != old:
                place = naming(headings[column.index], self._asked.headings) | dict.fromkeys(("unit", "kind", "factor"))
                changes.insert(0, {"columns": {old: None}} if old else {})
                changes.append({"columns": {new: place}} if new else {})
            else:
                edited = {one.name.rpartition(":")[2]: _typed(text) for one, text in _edited(column.fields[1:], form)}
                place = naming(headings[column.index], self._asked.headings)
                changes.append({"columns": {old: place | edited}} if edited else {})
        return [*changes, {one.name.partition(":")[2]: _typed(text, one) for one, text in _edited(self.settings, form)}]


def _edited(fields: Sequence[Field], form: Mapping[str, str]) -> list[tuple[Field, str]]:
    return [(one, form[one.name].strip()) for one in fields if form.get(one.name, one.value).strip() != one.value]


def _typed(text: str, setting: Field | None = None) -> Any:
    if setting and not setting.name.endswith(("step_seconds", "section")):
        return text or None
    if not re.fullmatch(r"\d{1,9}(\.\d+)?(e-?\d\d?)?", text, re.ASCII):
        return text or None
    return int(text) if text.isdigit() else float(text)


def _over_time(title: str, seconds: Any, values: Any, unit: str) -> Chart:
    first, length = int(seconds.min()), int(np.ptp(seconds)) + 1
    count = min(_POINTS, len(np.unique(seconds[:1000])))
    places, lows, highs = (seconds - first) * count // length, np.full(count, np.nan), np.full(count, np.nan)
    np.fmin.at(lows, places, values)
    np.fmax.at(highs, places, values)
    form = "%Y-%m-%d" if length > 4 * 86_400 else "%d %b %H:%M"
    ticks = {
        share: datetime.fromtimestamp(first + round(share * length / 60) * 60, UTC).strftime(form)
        for share in (0, 0.25, 0.5, 0.75)
    }
    return timeline(title, (lows.tolist(), highs.tolist()), {}, ticks, unit, {})
