"""What an answer says about each logged device: how its files were read, its months, and its hours."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from flaretrace.engine.answer.checks import Checks
from flaretrace.engine.answer.findings import Findings
from flaretrace.engine.answer.series_summaries import case_summaries
from flaretrace.engine.answer.shapes import DeviceReport, Finding, HoursAt, MonthTotals
from flaretrace.engine.graph.nodes import Missing, Node
from flaretrace.engine.intake.days import Days
from flaretrace.engine.intake.logged import Logged, load
from flaretrace.engine.intake.matching import Given
from flaretrace.engine.intake.request import EvaluationRequest
from flaretrace.engine.intake.timeline import Timeline
from flaretrace.errors import Fault, RequestError, quote
from flaretrace.ingest.library import Library
from flaretrace.ingest.plans.record import plans_of
from flaretrace.readings.likeness import shared_runs
from flaretrace.readings.record import Span
from flaretrace.readings.series import Series
from flaretrace.readings.track import Channel, Track
from flaretrace.readings.window import Channels
from flaretrace.rules.program import DEVICES, Program, Severity

MAX_ROWS = 60_000_000
"""Over all devices."""


class DeviceReports:
    def __init__(
        self,
        request: EvaluationRequest,
        given: Given,
        library: Library,
        program: Program,
        findings: Findings,
    ) -> None:
        self._request, self._given, self._findings = request, given, findings
        self._reports: dict[str, DeviceReport] = {}
        rows = 0
        for name, device in given.devices.items():
            if device.readings is None:
                continue
            at = given.pointers[name,].removesuffix("inputs") + "readings"
            try:
                logged = given.logged[name] = load(device, at, request.period, program, library)
                if logged.series and not logged.is_open:
                    rows += sum(block.count for block in logged.series.record.blocks)
            except RequestError as error:
                given.logged[name] = Logged(at, None)
                findings.faults += error.faults
            if rows > MAX_ROWS:
                raise RequestError(Fault(at, "too_much_work", f"One request can read at most {MAX_ROWS:,} rows."))

    def add(self, checks: Checks) -> None:
        """Take in one vintage. Every channel of a device that is used is read, so that each is range-checked."""
        if not self._given.logged:
            return
        evaluator, lookup = checks.evaluator, checks.lookup
        terms = [term for term in lookup.program.terms.values() if term.time and not term.scope.prefix]
        channels = [
            term for term in terms if term.rule and term.rule.outcome == "channel" and term.rule.read == "value"
        ]
        used = {node.at.get(DEVICES) for node in checks.nodes if node.term.time}
        for name, logged in self._given.logged.items():
            if name not in used or logged.series is None:
                continue
            at, timeline = {DEVICES: name}, lookup.timeline({DEVICES: name})
            monthly = [evaluator.node(term, at) for term in terms if term.report == "months"]
            monthly = [node for node in monthly if type(node.value) is not Missing]
            checks.add([*monthly, *(evaluator.node(term, at) for term in channels if lookup.is_given(term, at))])
            entry, channels_read = self._entry(name), lookup.days.channels(name)
            entry["columns"] |= _columns(logged.series, channels_read)
            entry["units"] |= {node.term.name: node.term.unit for node in monthly}
            for index, month in enumerate(lookup.vintage.months()):
                values = {node.term.name: float(timeline.full(node.value, "month")[index]) for node in monthly}
                entry["months"].append(
                    MonthTotals(month=str(month), values={k: v for k, v in values.items() if v == v})
                )
            for node in checks.nodes:
                if node.term.report == "hours" and node.at[DEVICES] == name:
                    _add_hours(entry["hours"], node, timeline)
            self._report_counters(name, channels_read, timeline, lookup.vintage.year)
        self._report_copies([name for name in self._reports if name in used], lookup.days)

    def _entry(self, name: str) -> DeviceReport:
        blank = DeviceReport(id=name, type=self._given.devices[name].type, columns={}, units={}, months=[], hours=[])
        return self._reports.setdefault(name, blank)

    def _find(self, name: str, code: str, severity: Severity, text: str, year: int | None = None) -> Finding:
        finding = self._findings.find(code, severity, f"Device {quote(name)}: {text}", year=year)
        finding["device"] = name
        return finding

    def _report_counters(self, name: str, channels: Channels, timeline: Timeline, year: int) -> None:
        for key, channel in channels.items():
            for starts, step in channel.faults if isinstance(channel, Channel) else ():
                if (mask := timeline.place([Track(starts, np.ones(len(starts)), step)]) == 1).any():
                    text = f"The running total of {key} dropped, ran backwards, or froze and jumped. Those intervals count as missing."
                    self._findings.date(
                        self._find(name, "counter_fault", "warning", text, year), timeline, mask, "interval"
                    )

    def _report_copies(self, names: Sequence[str], days: Days) -> None:
        """One meter's amounts, read by two devices, count twice."""
        for other, name in combinations(names, 2):
            in_files = all(
                (readings := self._given.devices[n].readings) and readings.series is None for n in (name, other)
            )
            if in_files and (
                _are_equal(days.amounts(name), days.amounts(other))
                or shared_runs(days.signature(name), days.signature(other))
            ):
                text = f"Its readings are those of {quote(other)}. If one meter measures both, use serves."
                self._find(name, "same_readings_twice", "warning", text)

    def finish(self) -> list[DeviceReport]:
        for name, logged in self._given.logged.items():
            if name not in self._reports:
                self._find(name, "readings_not_used", "warning", "No branch that this request takes uses its readings.")
            elif logged.series:
                record = logged.series.record
                sources = [
                    s for s in record.sources.values() if not logged.is_open or record.was_asked(s.first, s.last)
                ]
                self._reports[name]["plans"] = plans_of(sources)
                self._report_files(name, logged.series, logged.in_service)
        return list(self._reports.values())

    def _report_files(self, name: str, series: Series, in_service: Span) -> None:
        for code, severity, text in series.remarks.found:
            self._find(name, code, severity, text)
        if "timezone" not in self._request.period.model_fields_set and any(t.zone_assumed for t in series.tables):
            text = "Its times name no zone, and are read as UTC. Set period.timezone."
            self._find(name, "timezone_assumed", "info", text)
        start, end = series.period
        idle = [(start, min(end, in_service[0])), (max(start, in_service[1]), end)]
        if any(first < last and series.record.measures_in((first, last)) for first, last in idle):
            text = "It has readings of days on which it is not in service. They do not count."
            self._find(name, "readings_out_of_service", "warning", text)


def _columns(series: Series, channels: Channels) -> dict[str, str]:
    described = {}
    for key, channel in ((key, one) for key, one in channels.items() if isinstance(one, Channel)):
        column = next((table.columns[key] for table in series.asked[::-1] if key in table.columns), None)
        header, unit = (column.header, column.unit) if column else (key, channel.unit)
        steps = " and ".join(f"{track.step} s" for track in channel.tracks)
        kind = f", {channel.kind.replace('_', ' ')}" if channel.kind != "rate" else ""
        described[key] = f"{quote(header)}{f' in {unit}' if unit != '1' else ''}{kind}, every {steps}"
    return described


def _are_equal(ones: Sequence[Track], others: Sequence[Track]) -> bool:
    def same(one: Track, other: Track) -> bool:
        return all(
            np.array_equal(one.starts[:most], other.starts[:most])
            and np.array_equal(one.values[:most], other.values[:most], equal_nan=True)
            for most in (100, None)
        )

    return len(ones) == len(others) and all(map(same, ones, others)) and any((one.values > 0).any() for one in ones)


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
