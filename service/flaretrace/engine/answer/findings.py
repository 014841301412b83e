"""Gather the findings, faults and rulings of an evaluation, each once, over all its vintages."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple, cast

from flaretrace.engine.answer.shapes import CitedRuling, Finding, Source
from flaretrace.engine.intake.figures import figure
from flaretrace.engine.intake.timeline import MAX_RANGES, Timeline
from flaretrace.errors import Fault
from flaretrace.rules.program import ADOPTED, Citation, Program, Severity

_ORDER = {"error": 0, "warning": 1, "info": 2}


def source_of(citation: Citation | None) -> Source:
    return cast("Source", {**citation.source} if citation else {})


class _Ruling(NamedTuple):
    place: int
    name: str
    reading: str
    reason: str
    alternatives: dict[str, str]


@lru_cache(maxsize=256)
def _rulings_of(program: Program, programme: Program) -> tuple[dict[str, _Ruling], dict[str, list[str]]]:
    """Each ruling, and the names of those that each event cites."""
    rulings, by_event = {}, dict[str, list[str]]()
    for place, (name, spec) in enumerate({**program.rulings, **programme.rulings}.items()):
        rulings[name] = _Ruling(place, name, spec.reading, spec.reason, spec.alternatives)
        for event in spec.cited_with:
            by_event.setdefault(event, []).append(name)
    return rulings, by_event


@dataclass(slots=True)
class Findings:
    faults: list[Fault] = field(default_factory=list)
    events: set[str] = field(default_factory=set)
    """Finding codes and other happenings that a ruling may be `cited_with`."""
    unverified: dict[str, str | None] = field(default_factory=dict)
    """Terms whose rule was not checked against the source, each with its note."""
    _findings: dict[tuple[str, str | None, str], Finding] = field(default_factory=dict)
    _cited: dict[str, dict[str, None]] = field(default_factory=dict)

    def find(
        self,
        code: str,
        severity: Severity,
        message: str,
        term: str | None = None,
        citation: Citation | None = None,
        year: int | None = None,
    ) -> Finding:
        finding = self._findings.get((code, term, message))
        if finding is None:
            source = source_of(citation)
            finding = Finding(code=code, severity=severity, message=message, term=term, source=source, vintages=[])
            self._findings[code, term, message] = finding
        if year is not None and year not in finding["vintages"]:
            finding["vintages"].append(year)
        self.events.add(code)
        if citation:
            self.cite(citation.rulings, None)
        return finding

    def adopt(self, other: "Findings", prefix: str) -> None:
        """The warnings and the rulings of another evaluation, on which this one rests."""
        for (code, term, message), finding in other._findings.items():
            if finding["severity"] != "info":
                self._findings[code, term, prefix + message] = finding | {"message": prefix + message}
        for ruling in other._cited:
            self.cite([ruling], None)
        self.unverified |= other.unverified

    def date(self, finding: Finding, timeline: Timeline, mask: Any, step: str) -> None:
        """Add one vintage's time ranges to a finding."""
        ranges, count = timeline.ranges(mask, step)
        listed = finding.setdefault("ranges", [])
        if listed and ranges and listed[-1]["end"] == ranges[0]["start"]:
            listed[-1]["end"], count = ranges.pop(0)["end"], count - 1
        listed += ranges[: MAX_RANGES - len(listed)]
        finding["range_count"] = finding.get("range_count", 0) + count
        finding["hours"] = finding.get("hours", 0.0) + timeline.duration(mask, step)

    def cite(self, rulings: Iterable[str], term: str | None) -> None:
        for ruling in rulings:
            terms = self._cited.setdefault(ruling, {})
            if term:
                terms[term] = None

    def rulings(self, program: Program, programme: Program, selected: Mapping[str, str]) -> list[CitedRuling]:
        """The rulings that touched the result. Choosing an alternative is itself a finding."""
        cited: list[CitedRuling] = []
        rulings, by_event = _rulings_of(program, programme)
        for event in self.events & by_event.keys():
            self.cite(by_event[event], None)
        relevant = [rulings[name] for name in self._cited | dict.fromkeys(selected) if name in rulings]
        for _, name, adopted, reason, alternatives in sorted(relevant):
            touched, choice = name in self._cited, selected.get(name, ADOPTED)
            reading = alternatives.get(choice, adopted)
            if touched:
                cited.append(
                    {
                        "id": name,
                        "selected": choice,
                        "reading": reading,
                        "reason": reason,
                        "alternatives": [*alternatives],
                        "terms": [*self._cited.get(name, ())],
                    }
                )
            if choice != ADOPTED and touched:
                self.find("alternative_ruling", "warning", f"The request reads {name} as {choice}: {reading}")
            elif choice != ADOPTED:
                self.find("ruling_not_used", "info", f"The ruling {name} does not touch this result.")
        return cited

    def findings(self) -> list[Finding]:
        if self.unverified:
            notes = dict.fromkeys(filter(None, self.unverified.values()))
            message = (
                f"These terms rest on details that were not checked against a source: {', '.join(self.unverified)}."
            )
            self.find("unverified_source", "warning", " ".join((message, *notes)), next(iter(self.unverified)))
        for finding in self._findings.values():
            if count := finding.get("range_count"):
                since = finding["ranges"][0]["start"][:16].replace("T", " ")
                stretches = "from" if count == 1 else f"in {count:,} ranges, the first from"
                finding["message"] += f" ({figure(round(finding['hours'], 2), 'h')}, {stretches} {since})"
        return sorted(self._findings.values(), key=lambda finding: _ORDER[finding["severity"]])
