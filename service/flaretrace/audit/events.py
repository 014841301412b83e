"""When each device lost credit, why, and how many tonnes: what the result would gain if that time were mended."""

import hashlib
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from typing_extensions import TypedDict

from flaretrace import work
from flaretrace.audit.goal import result_term
from flaretrace.audit.kinks import switched
from flaretrace.engine.evaluation import evaluate
from flaretrace.engine.graph import Graph, Missing, Node, WhatIf
from flaretrace.engine.intake import EvaluationRequest, runs
from flaretrace.ingest.library import Library
from flaretrace.readings.record import ALWAYS, Span
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.program import DEVICES, Term
from flaretrace.wire import documented

_ONE_BY_ONE = 40
"""Where the result bends, so many of a cause's largest events are each worked out alone."""


@documented
class Event(TypedDict):
    id: str
    device: str
    start: str
    end: str
    """Not included."""
    hours: float
    cause: str
    """An open set, from the rule files."""
    description: str
    channel: str | None
    value: float | None
    """The worst reading. Null if the cause is that there was none."""
    limit: float | None
    unit: str | None
    tonnes: float
    """What the emission reductions would gain without it."""
    estimated: bool
    """The tonnes rest on an estimate of readings that are missing."""


class CauseTotal(TypedDict):
    device: str
    cause: str
    description: str
    events: int
    hours: float
    tonnes: float
    estimated: bool


def events_of(
    catalogue: Catalogue, request: EvaluationRequest, library: Library, spans: Mapping[str, Span] = {}
) -> list[Event]:
    """`spans` has, by device, the time outside which none is wanted."""
    work.use()
    finder = EventFinder(result_term(catalogue, request).name, spans)
    evaluate(catalogue, request, library, trace=False, visit=finder.visit)
    return finder.events


def totals_of(events: Sequence[Event]) -> list[CauseTotal]:
    """The dearest first."""
    groups: dict[tuple[str, str], list[Event]] = defaultdict(list)
    for event in events:
        groups[event["device"], event["cause"]].append(event)
    totals = (
        CauseTotal(
            device=device,
            cause=cause,
            description=own[0]["description"],
            events=len(own),
            hours=math.fsum(event["hours"] for event in own),
            tonnes=math.fsum(event["tonnes"] for event in own),
            estimated=any(event["estimated"] for event in own),
        )
        for (device, cause), own in groups.items()
    )
    return sorted(totals, key=lambda total: -total["tonnes"])


def devices_of(graph: Graph, term: Term, over: str | None = None, device: str | None = None) -> list[str]:
    """Those that the term is declared for, or with `over` the members of that set beside a device."""
    members, at = term.scope.sets[over or term.per[0]], {DEVICES: device} if device else {}
    found = graph.members(members, at, Node(term, term.name, at)) if members.axis == DEVICES else graph.devices
    return [] if isinstance(found, Missing) else list(found)


class EventFinder:
    def __init__(self, goal: str, spans: Mapping[str, Span] = {}) -> None:
        self._goal, self._spans, self._found = goal, spans, list[tuple[int, Event]]()
        self._open: dict[tuple[str, str, str], Event] = {}

    @property
    def events(self) -> list[Event]:
        """In order of time."""
        return [
            event for _, event in sorted(self._found, key=lambda pair: (pair[0], pair[1]["device"], pair[1]["cause"]))
        ]

    def visit(self, graph: Graph, nodes: list[Node]) -> None:
        if not any(graph.devices.values()):
            return
        with np.errstate(all="ignore"):
            for earning in (term for term in graph.program.terms.values() if term.earns):
                for second, event, is_lowest in _Loss(graph, earning, self._goal, self._spans).events():
                    self._add(second, event, is_lowest)

    def _add(self, second: int, event: Event, is_lowest: bool) -> None:
        """One that goes on where another ended, as at New Year, joins it."""
        if earlier := self._open.pop((event["device"], event["cause"], event["start"]), None):
            values = [value for value in (earlier["value"], event["value"]) if value is not None]
            earlier["end"], earlier["value"] = event["end"], (min if is_lowest else max)(values, default=None)
            earlier["hours"], earlier["tonnes"] = earlier["hours"] + event["hours"], earlier["tonnes"] + event["tonnes"]
        else:
            self._found.append((second, event))
        self._open[event["device"], event["cause"], event["end"]] = earlier or event


@dataclass
class _Loss:
    """One kind of loss in one vintage. Every mask and every gain is by the minute."""

    graph: Graph
    earning: Term
    goal: str
    spans: Mapping[str, Span]

    def __post_init__(self) -> None:
        assert self.earning.earns is not None
        self._spec, self._line = self.earning.earns, self.graph.timeline({})
        terms = list(self.graph.program.terms.values())
        self._mendable = [term for term in terms if term.mended and term.mended.loss == self._spec.loss]
        self._causes = [term for term in terms if term.event and term.event.loss == self._spec.loss]

    def events(self) -> Iterator[tuple[int, Event, bool]]:
        earned = {name: self._earned(self.graph, name) for name in devices_of(self.graph, self.earning)}
        devices = [name for name, series in earned.items() if series is not None]
        mends = {name: self._mends(name) for name in devices}
        everything = {node: value for own in mends.values() for node, value in own.items()}
        if not everything:
            return
        with WhatIf(self.graph).replacing(everything) as mended:
            best = {name: self._earned(mended, name) for name in devices}
        gains = {name: np.maximum(best[name] - earned[name], 0) for name in devices if best[name] is not None}
        starts = self._line.edges("minute", np.arange(self._line.size("minute")))
        for name, gain in gains.items():
            accountable, wanted = self.graph.accountable(name), self.spans.get(name, ALWAYS)
            first, last = max(accountable[0], wanted[0]), min(accountable[1], wanted[1])
            gain[(starts < first) | (starts >= last)] = 0
            gain[gain < 1e-12 * np.abs(best[name])] = 0
            for cause, mask, own in self._split(name, gain > 0) if gain.any() else ():
                mask = mask & (starts >= first) & (starts < last)
                if cause.event and cause.event.last_resort:
                    mask &= ~self._undecided(mask, starts < first, starts >= last)
                yield from self._priced(name, cause, mask, own, gain, mends[name], earned)

    def _undecided(self, lost: Any, before: Any, after: Any) -> Any:
        """A part of an hour cannot show work throughout it. That alone is no loss, unless the hour beside it is lost too."""
        line = self._line
        opening, closing = (
            line.spread(line.gather(np.logical_or, outside, "minute", "hour"), "hour", "minute")
            for outside in (before, after)
        )
        whole = np.flatnonzero(~opening & ~closing)
        if not len(whole):
            return opening | closing
        return (opening & ~lost[whole[0]]) | (closing & ~lost[whole[-1]])

    def _earned(self, graph: Graph, device: str) -> Any:
        value = graph.node(self.earning, {DEVICES: device}).value
        if type(value) is Missing:
            return None
        weights = self._line.weights("minute")
        return np.nan_to_num(self._line.full(value, "minute")) * (1 if weights is None else weights)

    def _together(self, device: str) -> list[str]:
        return (
            devices_of(self.graph, self.earning, self._spec.mended_with, device) if self._spec.mended_with else [device]
        )

    def _mends(self, device: str) -> dict[Node, Any]:
        """The nodes that a mend would change, each with its mended value."""
        found = {}
        for term, other in ((term, other) for term in self._mendable for other in self._together(device)):
            is_own, sound = other in devices_of(self.graph, term), term.mended and term.mended.mended_to
            node = self.graph.node(term, {DEVICES: other}) if is_own else None
            if node is None or type(node.value) is Missing or node.entry:
                continue
            value = self.graph.node(term.scope.terms[sound], node.at).value if isinstance(sound, str) else sound
            if type(value) is not Missing and np.any(value != node.value):
                found[node] = value
        return found

    def _split(self, device: str, lost: Any) -> Iterator[tuple[Term, Any, Any]]:
        """Each cause, with the minutes that are booked to it, and those among them in which it holds itself.

        A rule that goes by the hour loses minutes in which nothing was wrong. They go to the first cause in that hour.
        """
        line, free, holds = self._line, np.ones(len(lost), bool), {}
        for cause in (cause for cause in self._causes if device in devices_of(self.graph, cause)):
            if type(value := self.graph.node(cause, {DEVICES: device}).value) is not Missing and np.any(value):
                holds[cause] = line.full(value, "minute")
        usual, last = ([c for c in holds if c.event and c.event.last_resort == flag] for flag in (False, True))
        masks = {}
        for cause in usual:
            masks[cause], free = holds[cause] & free, free & ~holds[cause]
        for cause in (*usual, *last):
            near = holds[cause]
            if cause in masks:
                near = line.spread(line.gather(np.logical_or, masks[cause] & lost, "minute", "hour"), "hour", "minute")
            taken = near & free & lost
            mask, free = masks.get(cause, False) | taken, free & ~taken
            if (mask & lost).any():
                yield cause, mask, holds[cause] & mask

    def _priced(
        self, device: str, cause: Term, mask: Any, own: Any, gain: Any, mends: dict[Node, Any], earned: dict[str, Any]
    ) -> Iterator[tuple[int, Event, bool]]:
        starts, ends = runs(mask)
        running = np.concatenate(([0.0], np.cumsum(gain)))
        sizes = running[ends] - running[starts]
        starts, ends, sizes = starts[sizes > 0], ends[sizes > 0], sizes[sizes > 0]
        rate, bends = self._rate(device, mask, mends, earned)
        tonnes = sizes * rate
        for index in np.argsort(-sizes)[:_ONE_BY_ONE] if bends and len(sizes) > 1 else ():
            alone = np.zeros(len(mask), bool)
            alone[starts[index] : ends[index]] = True
            tonnes[index] = sizes[index] * self._rate(device, alone, mends, earned)[0]
        yield from self._described(device, cause, own, starts, ends, tonnes)

    def _rate(self, device: str, mask: Any, mends: dict[Node, Any], earned: dict[str, Any]) -> tuple[float, bool]:
        """Tonnes for each unit that is gained by mending these minutes, and whether the result bends on the way."""
        values = {}
        for node, sound in mends.items():
            line, step = self.graph.timeline(node.at), node.term.time or ""
            fine = step == "interval"
            where = line.spread(mask, "minute", step) if fine else line.gather(np.logical_or, mask, "minute", step)
            values[node] = np.where(where, sound, node.value)
        with WhatIf(self.graph).replacing(values) as mended:
            tonnes, others = (
                mended.named(self.goal).value,
                [n for n in self._together(device) if earned.get(n) is not None],
            )
            gained = math.fsum(float((self._earned(mended, name) - earned[name]).sum()) for name in others)
            bends = any(switched(self.graph, mended, series=False))
        if type(tonnes) is Missing or gained <= 0:
            return 0.0, False
        return (tonnes - self.graph.named(self.goal).value) / gained, bends

    def _described(
        self, device: str, cause: Term, own: Any, starts: Any, ends: Any, tonnes: Any
    ) -> Iterator[tuple[int, Event, bool]]:
        assert cause.event is not None
        spec, at, line = cause.event, {DEVICES: device}, self._line
        find, unit, worst = np.fmin if spec.worst == "lowest" else np.fmax, None, np.full(len(own), np.nan)
        if (
            spec.value_from
            and type((node := self.graph.node(cause.scope.terms[spec.value_from], at)).value) is not Missing
        ):
            by_minute = self.graph.timeline(at).gather(find, node.value, node.term.time or "minute", "minute")
            unit, worst = node.term.unit, np.where(own, by_minute, np.nan)
        limit = limit_of(self.graph, cause, device)
        for start, end, lost in zip(starts, ends, tonnes, strict=True):
            first, last = (int(second) for second in line.edges("minute", np.array([start, end])))
            code, value = spec.code or cause.symbol, float(find.reduce(worst[start:end]))
            event = Event(
                id="evt_" + hashlib.sha256(f"{first} {code} {device}".encode()).hexdigest()[:20],
                device=device,
                start=line.show(first),
                end=line.show(last),
                hours=(last - first) / 3600,
                cause=code,
                description=cause.description,
                channel=spec.channel,
                value=value if value == value else None,
                limit=limit,
                unit=None if unit == "1" else unit,
                tonnes=float(lost) + 0.0,
                estimated=spec.estimated,
            )
            yield first, event, spec.worst == "lowest"


def limit_of(graph: Graph, cause: Term, device: str) -> float | None:
    limit = cause.event and cause.event.limit_from
    found = graph.node(cause.scope.terms[limit], {DEVICES: device}).value if isinstance(limit, str) else limit
    return float(found) if isinstance(found, int | float) else None
