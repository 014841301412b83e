"""Follow a device's losses from one look to the next, while their events grow, join and are corrected."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from flaretrace.audit.events import Event
from flaretrace.engine.intake.timeline import bounds
from flaretrace.errors import DamagedError, RequestError
from flaretrace.projects.days import DaySpan
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.events import events_on
from flaretrace.readings.record import Span
from flaretrace.store.activity import Loss
from flaretrace.store.device_records import RecordChangedError
from flaretrace.store.rows import new_id
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment

RECOVERY_SECONDS = 300
"""For so long a device must be sound before its loss is over. A flame that flickers is then one loss."""


def seconds(time: str) -> float:
    return datetime.fromisoformat(time).timestamp()


@dataclass(frozen=True)
class Followed:
    """One device, in one look. Times are Unix seconds."""

    name: str
    known: Sequence[Loss]
    readings: Span
    """From its first to its last."""
    since: int
    """A loss that ended before this is no news."""
    is_in_service: bool

    def news_among(self, events: Iterable[Event]) -> list[Loss]:
        going = [loss for loss in self.known if loss["ongoing"]]
        seen = _joined(event for event in events if event["device"] == self.name)
        return [loss for loss in seen if self._is_open(loss) or any(_meet(loss, other) for other in going)]

    def _is_open(self, loss: Loss) -> bool:
        return loss["ongoing"] or seconds(loss["end"]) > self.since

    @property
    def earliest(self) -> float:
        """Of all that must be looked at."""
        return min([self.since, *(seconds(loss["start"]) for loss in self.known if self._is_open(loss))])

    def after(self, seen: Sequence[Loss], least: float) -> list[Loss]:
        touched = [loss for loss in self.known if self._is_open(loss) or any(_meet(loss, other) for other in seen)]
        until = self.readings[1] if self.is_in_service else math.inf
        return [*(loss for loss in self.known if loss not in touched), *_followed(touched, seen, until, least)]


def follow(
    workspace: Workspace, project: ProjectRecord, devices: Sequence[Followed], last_day: date
) -> tuple[dict[str, list[Loss]], dict[str, str]]:
    """Each device's losses as they are now, or else why they cannot be worked out."""
    try:
        seen, left_out = _seen(workspace, project, devices, last_day)
    except RecordChangedError:
        raise
    except (RequestError, DamagedError) as error:
        return {}, {device.name: str(error).lstrip(": ").replace("\n: ", " ") for device in devices}
    least = project.alerts.least_loss
    found = {device.name: device.after(seen[device.name], least) for device in devices if device.name not in left_out}
    return found, {device.name: left_out[device.name] for device in devices if device.name in left_out}


def _seen(
    workspace: Workspace, project: ProjectRecord, devices: Sequence[Followed], last_day: date
) -> tuple[dict[str, list[Loss]], dict[str, str]]:
    """The days are widened until no loss is cut at their start."""
    span, zone = project.crediting_period, project.timezone
    readings = {device.name: device.readings for device in devices}
    earliest = max(span.start, moment(min(readings.values())[0], zone).date())
    last = min(max(last_day, earliest), span.end)
    first = min(max(moment(int(min(device.earliest for device in devices)), zone).date(), earliest), last)
    while True:
        events, awaiting = events_on(workspace, project, DaySpan(first, last), readings)
        seen = {device.name: device.news_among(events) for device in devices}
        edge = bounds(first, first, zone)[0] + RECOVERY_SECONDS
        if first <= earliest or not any(seconds(own[0]["start"]) < edge for own in seen.values() if own):
            return seen, {one["name"]: one["message"] for one in awaiting if one["kind"] == "device"}
        first = max(earliest, first - (last - first) - timedelta(days=1))


def _joined(events: Iterable[Event]) -> list[Loss]:
    """The events are of one device, and in order of time."""
    losses, latest = [], dict[str, Loss]()
    for event in events:
        loss = latest.get(event["cause"])
        if loss and seconds(event["start"]) < seconds(loss["end"]) + RECOVERY_SECONDS:
            loss["end"], loss["tonnes"] = event["end"], loss["tonnes"] + event["tonnes"]
        else:
            latest[event["cause"]] = _loss_of(event)
            losses.append(latest[event["cause"]])
    return losses


def _loss_of(event: Event) -> Loss:
    return Loss(
        id=new_id("loss"),
        device=event["device"],
        cause=event["cause"],
        description=event["description"],
        start=event["start"],
        end=event["end"],
        ongoing=False,
        tonnes=event["tonnes"],
        estimated=event["estimated"],
    )


def _followed(known: Sequence[Loss], seen: Iterable[Loss], until: float, least: float) -> Iterator[Loss]:
    """The known losses as they are now, and the new ones. One that reaches `until` goes on.

    A loss that has ended never starts again: what is added to it later is a new one.
    """
    going = [loss for loss in known if loss["ongoing"]]
    ended = [loss for loss in known if not loss["ongoing"]]
    tonnes = defaultdict[str, float](float)
    for loss in seen:
        told = [other for other in ended if _meet(other, loss)]
        rest = _beyond(loss, told)
        for other in told:
            is_all_of_it = rest is None and len(told) == 1
            tonnes[other["id"]] = tonnes[other["id"]] + loss["tonnes"] if is_all_of_it else other["tonnes"]
        if rest is None:
            continue
        rest["ongoing"] = until < seconds(rest["end"]) + RECOVERY_SECONDS
        if same := next((other for other in going if _meet(other, rest)), None):
            going.remove(same)
            yield rest | {"id": same["id"], "ongoing": rest["ongoing"] and rest["tonnes"] > 0}
        elif rest["tonnes"] >= least and rest["tonnes"] > 0:
            yield rest
    yield from (loss | {"tonnes": tonnes[loss["id"]]} for loss in ended)
    yield from (loss | {"tonnes": 0.0, "ongoing": False} for loss in going)


def _meet(one: Loss, other: Loss) -> bool:
    overlap = seconds(one["start"]) < seconds(other["end"]) and seconds(other["start"]) < seconds(one["end"])
    return overlap and one["cause"] == other["cause"]


def _beyond(loss: Loss, told: Sequence[Loss]) -> Loss | None:
    """The part of it that comes after those."""
    if not told:
        return loss.copy()
    last = max((other["end"] for other in told), key=seconds)
    if seconds(loss["end"]) <= seconds(last):
        return None
    return loss | {"start": last, "tonnes": max(0.0, loss["tonnes"] - sum(other["tonnes"] for other in told))}
