"""What an answer says about each logged device: how its files were read, its months, and its hours."""

from collections.abc import Sequence

import numpy as np

from flaretrace import work
from flaretrace.engine.answer.checks import Reviewer
from flaretrace.engine.answer.findings import Report
from flaretrace.engine.answer.series_summaries import case_summaries
from flaretrace.engine.answer.shapes import DeviceReport, Finding, HoursAt, MonthTotals
from flaretrace.engine.graph.nodes import Missing, Node
from flaretrace.engine.intake.logged import Logged, load, reader_for
from flaretrace.engine.intake.matching import Given
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.engine.intake.timeline import Timeline, calendar_of
from flaretrace.engine.intake.vintages import Vintage
from flaretrace.errors import Fault, RequestError, quote
from flaretrace.readings.library import Library
from flaretrace.readings.series import Series
from flaretrace.readings.tracks.track import Channel, Track
from flaretrace.rules.program import DEVICES, Program, Severity
from flaretrace.time_zones import Zone

MAX_INTERVALS = 22_000_000
"""In one vintage, over all devices: 41 devices by the minute. It bounds the memory that a request takes."""
_BYTES_PER_INTERVAL = 110
MAX_ROWS = 60_000_000
"""Over all devices."""


class DeviceReports:
    def __init__(
        self,
        request: EvaluationRequest,
        given: Given,
        library: Library,
        program: Program,
        vintages: Sequence[Vintage],
        report: Report,
    ) -> None:
        self._request, self._given, self._report = request, given, report
        self._reports: dict[str, DeviceReport] = {}
        self._amounts = {key for key, channel in program.vocabulary.channels.items() if channel.accumulates}
        rows = 0
        for name, device in given.devices.items():
            if device.readings is None:
                continue
            at = given.pointers[name,].removesuffix("inputs") + "readings"
            reader = reader_for(device, request.period, program)
            try:
                logged = given.logged[name] = load(device.readings, device, at, library, reader)
                rows += logged.series.rows if logged.series else 0
            except RequestError as error:
                given.logged[name] = Logged(at, None)
                report.faults += error.faults
            if rows > MAX_ROWS:
                raise RequestError(Fault(at, "too_much_work", f"One request can read at most {MAX_ROWS:,} rows."))
        if given.logged:
            _make_room(given, vintages, request.period.zone)

    def add(self, reviewer: Reviewer) -> None:
        """Take in one vintage. Every channel of a device that is used is read, so that each is range-checked."""
        if not self._given.logged:
            return
        evaluator, lookup = reviewer.evaluator, reviewer.lookup
        terms = [term for term in lookup.program.terms.values() if term.time and not term.scope.prefix]
        channels = [
            term for term in terms if term.rule and term.rule.outcome == "channel" and term.rule.read == "value"
        ]
        used = {node.at.get(DEVICES) for node in reviewer.nodes if node.term.time}
        for name, logged in self._given.logged.items():
            if name not in used or logged.series is None:
                continue
            at, timeline = {DEVICES: name}, lookup.timeline({DEVICES: name})
            monthly = [evaluator.node(term, at) for term in terms if term.report == "months"]
            monthly = [node for node in monthly if type(node.value) is not Missing]
            reviewer.add([*monthly, *(evaluator.node(term, at) for term in channels if lookup.is_given(term, at))])
            entry = self._reports.get(name) or self._reports.setdefault(name, self._blank(name, logged.series))
            entry["units"] |= {node.term.name: node.term.unit for node in monthly}
            for index, month in enumerate(lookup.vintage.months()):
                values = {node.term.name: float(timeline.full(node.value, "month")[index]) for node in monthly}
                entry["months"].append(
                    MonthTotals(month=str(month), values={k: v for k, v in values.items() if v == v})
                )
            for node in reviewer.nodes:
                if node.term.report == "hours" and node.at[DEVICES] == name:
                    _add_hours(entry["hours"], node, timeline)
            self._report_counters(name, logged.series, timeline, lookup.vintage.year)

    def _blank(self, name: str, series: Series) -> DeviceReport:
        columns = {}
        for source in series.sources:
            for key, found in source.columns.items():
                if isinstance(found, tuple) and isinstance(channel := series.channels[key], Channel):
                    column = found[0]
                    steps = " and ".join(f"{track.step} s" for track in channel.tracks)
                    kind = f", {channel.kind.replace('_', ' ')}" if channel.kind != "rate" else ""
                    unit = f" in {column.stated_unit}" if column.stated_unit != "1" else ""
                    columns[key] = f"{quote(column.heading.header or column.heading.about)}{unit}{kind}, every {steps}"
        return DeviceReport(
            id=name,
            type=self._given.devices[name].type,
            columns=columns,
            units={},
            months=[],
            hours=[],
            plans=[plan.document() for plan in series.plans],
        )

    def _find(self, name: str, code: str, severity: Severity, text: str, year: int | None = None) -> Finding:
        finding = self._report.find(code, severity, f"Device {quote(name)}: {text}", year=year)
        finding["device"] = name
        return finding

    def _report_counters(self, name: str, series: Series, timeline: Timeline, year: int) -> None:
        for key, channel in series.channels.items():
            for starts, step in channel.faults if isinstance(channel, Channel) else ():
                if (mask := timeline.place([Track(starts, np.ones(len(starts)), step)]) == 1).any():
                    text = f"The running total of {key} dropped, ran backwards, or froze and jumped. Those intervals count as missing."
                    self._report.date(
                        self._find(name, "counter_fault", "warning", text, year), timeline, mask, "interval"
                    )

    def finish(self) -> list[DeviceReport]:
        for name, logged in self._given.logged.items():
            if name not in self._reports:
                self._find(name, "readings_not_used", "warning", "No branch that this request takes uses its readings.")
            elif logged.series:
                self._report_files(name, logged.series)
        self._report_twins()
        return list(self._reports.values())

    def _report_twins(self) -> None:
        """One column of amounts, read by two devices, counts twice."""
        first: dict[tuple[object, ...], str] = {}
        for name in self._reports:
            series = self._given.logged[name].series
            readings = self._given.devices[name].readings
            for source in series.sources if series and readings and readings.datasets else ():
                rows = source.sha256, source.table.text.part, source.table.section, repr(source.options.where)
                for key, heading in source.choices.wanted.items():
                    if key in self._amounts and (other := first.setdefault((*rows, key, heading.index), name)) != name:
                        text = f"Its {key} is the same column as that of {quote(other)}. If one meter measures both, use serves."
                        self._find(name, "same_readings_twice", "warning", text)

    def _report_files(self, name: str, series: Series) -> None:
        for code, severity, text in series.shared.notes.found:
            self._find(name, code, severity, text)
        if "timezone" not in self._request.period.model_fields_set and any(
            not (
                source.options.timezone
                or source.table.zone.zone
                or source.table.times is None
                or source.table.times.absolute.all()
            )
            for source in series.sources
        ):
            self._find(
                name, "timezone_assumed", "info", "Its times name no zone, and are read as UTC. Set period.timezone."
            )


def _make_room(given: Given, vintages: Sequence[Vintage], zone: Zone) -> None:
    calendars = (calendar_of(vintage.start, vintage.end, zone) for vintage in vintages)
    cells = max(sum(given.clocks.of(one, name).size("interval") for name in given.devices) for one in calendars)
    if cells > MAX_INTERVALS:
        message = f"A vintage would have {cells:,} intervals, and can have {MAX_INTERVALS:,}. Split the period."
        raise RequestError(Fault("/period", "too_much_work", message))
    work.use(cells * _BYTES_PER_INTERVAL)


def _add_hours(listed: list[HoursAt], node: Node, timeline: Timeline) -> None:
    for case in case_summaries(node, timeline):
        entry = next((entry for entry in listed if entry["rule"] == case["rule"]), None)
        if entry is None:
            entry = HoursAt(
                term=node.term.name, rule=case["rule"], reason=case["reason"], hours=0.0, lowest=None, highest=None
            )
            listed.append(entry)
        entry["hours"] += case["hours"]
        ends = [end for end in (entry["lowest"], entry["highest"], case["lowest"], case["highest"]) if end is not None]
        entry["lowest"], entry["highest"] = min(ends, default=None), max(ends, default=None)
