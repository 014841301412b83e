"""One look at a project for what is worth a word: losses, silent devices and calibrations that fall due."""

import math
from dataclasses import dataclass, field
from datetime import date, timedelta
from time import time

from sqlmodel import select
from typing_extensions import TypedDict

from flaretrace.engine.intake.timeline import bounds
from flaretrace.errors import DamagedError, RequestError
from flaretrace.portfolio.losses import RECOVERY_SECONDS, followed, joined, seconds
from flaretrace.projects.days import DaySpan
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.events import events_on
from flaretrace.projects.record import Records, current
from flaretrace.projects.summary import calibrations_due
from flaretrace.readings.arrays import DAY
from flaretrace.store.activity import CalibrationDue, Data, EntryType, Loss, Silence
from flaretrace.store.device_records import RecordChangedError
from flaretrace.store.tables import ProjectFile
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment
from flaretrace.wire import documented

_RECENT = timedelta(days=7)
"""Losses are looked for this far back from a device's last reading."""
_LATE_WORDS_A_DAY = 3
"""So many losses a day are announced that were over a day old when their readings came."""
_SILENCE_HOURS = {"batches": 2, "files": 45 * 24}
_NOTICE = timedelta(days=30)


@documented
class WatchedDevice(TypedDict):
    id: str
    readings_until: str | None
    """The end of its last reading."""
    silent: bool
    not_watched: str | None
    """Why its losses cannot be worked out, if they cannot."""


class Alerted(TypedDict):
    """What a look leaves to the next, and to the portfolio."""

    devices: list[WatchedDevice]
    losses: list[Loss]
    calibrations: list[CalibrationDue]
    announced: list[str]
    """The ids of those of the losses."""
    late_words: list[float]
    """When the last of them were said."""
    versions: dict[str, str]
    """By device: the state of the project and the record in which its losses were worked out."""


def nothing_alerted() -> Alerted:
    return Alerted(devices=[], losses=[], calibrations=[], announced=[], late_words=[], versions={})


@dataclass
class AlertLook:
    workspace: Workspace
    project: ProjectRecord
    records: Records
    before: Alerted
    now: float
    found: Alerted = field(default_factory=nothing_alerted)
    news: list[tuple[EntryType, Data]] = field(default_factory=list)
    next_look: float = math.inf
    """When the clock alone will bring news."""

    def run(self) -> None:
        devices = {device["id"]: device for device in self.before["devices"]}
        self._look_for_silence(devices)
        self._look_for_losses(devices)
        self._announce_losses()
        self._look_at_calibrations()

    def _day(self, second: float) -> date:
        return moment(int(second), self.project.timezone).date()

    def _start_of(self, day: date) -> int:
        return bounds(day, day, self.project.timezone)[0]

    def _end_of_service(self, device: str) -> float:
        """After it, nothing is expected of the device."""
        own = next((one for one in self.project.devices if one.id == device), None)
        if own is None or self.project.archived:
            return -math.inf
        last = min(own.in_service.end or date.max, self.project.crediting_period.end)
        return self._start_of(last + timedelta(days=1))

    def _last_reading(self, device: str) -> int | None:
        return self.records[device].last_second if device in self.records else None

    def _look_for_silence(self, before: dict[str, WatchedDevice]) -> None:
        for name in (device.id for device in self.project.devices):
            last, end = self._last_reading(name), self._end_of_service(name)
            until = moment(last, self.project.timezone).isoformat() if last else None
            device = WatchedDevice(id=name, readings_until=until, silent=False, not_watched=None)
            self.found["devices"].append(device)
            if last is None or until is None or end <= self.now:
                continue
            silent_from = last + 3600 * self._silence_hours(name)
            device["silent"] = silent_from <= self.now
            self.next_look = min(self.next_look, end if device["silent"] else min(silent_from, end))
            if device["silent"] and not (name in before and before[name]["silent"]):
                self.news.append(("device.silent", Silence(device=name, readings_until=until)))

    def _silence_hours(self, device: str) -> float:
        if self.project.alerts.silence_hours is not None:
            return self.project.alerts.silence_hours
        own = ProjectFile.project == self.project.id, ProjectFile.kind == "batch", ProjectFile.device == device
        with self.workspace.database.session() as session:
            sends_batches = session.exec(select(ProjectFile.number).where(*own).limit(1)).first() is not None
        return _SILENCE_HOURS["batches" if sends_batches else "files"]

    def _look_for_losses(self, before: dict[str, WatchedDevice]) -> None:
        """Devices whose readings end on the same day are worked out together."""
        losses = {device["id"]: self._known(device["id"]) for device in self.found["devices"]}
        by_last_day: dict[date, list[WatchedDevice]] = {}
        for device in self.found["devices"]:
            name, last = device["id"], self._last_reading(device["id"])
            if last is None or self.project.archived:
                losses[name] = [loss | {"ongoing": False} for loss in losses[name]]
                continue
            record, is_expected = self.records[name], self.now < self._end_of_service(name)
            version = self.found["versions"][name] = (
                f"{self.project.revision} {record.epoch} {record.number} {is_expected}"
            )
            if version == self.before["versions"].get(name):
                device["not_watched"] = before[name]["not_watched"]
            else:
                by_last_day.setdefault(self._day(min(last, self.now) - 1), []).append(device)
        for last_day, devices in by_last_day.items():
            first_day = min(self._first_day(last_day, before.get(device["id"])) for device in devices)
            losses |= self._losses_on(DaySpan(first_day, last_day), devices)
        removed = [loss | {"ongoing": False} for loss in self.before["losses"] if loss["device"] not in losses]
        found = [*removed, *(loss for own in losses.values() for loss in own)]
        self.found["losses"] = sorted(found, key=lambda loss: seconds(loss["start"]))

    def _known(self, device: str) -> list[Loss]:
        return [loss for loss in self.before["losses"] if loss["device"] == device]

    def _first_day(self, last_day: date, before: WatchedDevice | None) -> date:
        """That of its last look, or yesterday. A loss that it then had is looked at whole."""
        if before is None or before["readings_until"] is None:
            return last_day - _RECENT
        looked_at = self._day(seconds(before["readings_until"]))
        day = max(last_day - _RECENT, min(looked_at, last_day - timedelta(days=1)))
        reaching = (
            loss for loss in self._known(before["id"]) if loss["ongoing"] or self._day(seconds(loss["end"])) >= day
        )
        return min([day, *(self._day(seconds(loss["start"])) for loss in reaching)])

    def _losses_on(self, days: DaySpan, devices: list[WatchedDevice]) -> dict[str, list[Loss]]:
        """By device. One whose losses cannot be worked out keeps those that it had."""
        try:
            since, seen, left_out = self._seen_on(days, [device["id"] for device in devices])
        except RecordChangedError:
            raise
        except (RequestError, DamagedError) as error:
            since, seen, left_out = 0, {}, dict.fromkeys((device["id"] for device in devices), str(error))
        found = {}
        for device in devices:
            name = device["id"]
            if name in left_out:
                device["not_watched"] = left_out[name]
                continue
            earlier = [loss for loss in self._known(name) if seconds(loss["end"]) <= since and not loss["ongoing"]]
            known = [loss for loss in self._known(name) if loss not in earlier]
            is_expected = self.now < self._end_of_service(name)
            until = min(self._last_reading(name) or 0, self.now) if is_expected else math.inf
            found[name] = [*earlier, *followed(known, seen[name], until, self.project.alerts.least_loss)]
        return found

    def _seen_on(self, days: DaySpan, devices: list[str]) -> tuple[int, dict[str, list[Loss]], dict[str, str]]:
        """From when, the losses, and why a device is left out. The days are widened until no loss is cut at their start."""
        span = self.project.crediting_period
        first_readings = {name: self.records[name].first_second or 0 for name in devices}
        earliest = max(span.start, self._day(min(first_readings.values())))
        last = min(max(days.end, earliest), span.end)
        first = min(max(days.start, earliest), last)
        while True:
            events, awaiting = events_on(self.workspace, self.project, DaySpan(first, last), first_readings)
            seen = {name: joined(event for event in events if event["device"] == name) for name in devices}
            since = self._start_of(first)
            is_cut = any(own and seconds(own[0]["start"]) < since + RECOVERY_SECONDS for own in seen.values())
            if first <= earliest or not is_cut:
                return since, seen, {one["name"]: one["message"] for one in awaiting if one["kind"] == "device"}
            first = max(earliest, first - (last - first) - timedelta(days=1))

    def _announce_losses(self) -> None:
        was_going = {loss["id"]: loss["ongoing"] for loss in self.before["losses"]}
        earlier, announced = set(self.before["announced"]), set(self.before["announced"])
        late_words = [said for said in self.before["late_words"] if said > self.now - DAY]
        for loss in sorted(self.found["losses"], key=lambda loss: -seconds(loss["end"])):
            is_new = loss["id"] not in was_going
            if seconds(loss["end"]) > self.now - DAY:
                if is_new or was_going[loss["id"]]:
                    announced.add(loss["id"])
            elif is_new and len(late_words) < _LATE_WORDS_A_DAY:
                announced.add(loss["id"])
                late_words.append(self.now)
        for loss in (loss for loss in self.found["losses"] if loss["id"] in announced):
            is_first_word = loss["id"] not in earlier
            if is_first_word:
                self.news.append(("loss.started", loss))
            if not loss["ongoing"] and (is_first_word or was_going[loss["id"]]):
                self.news.append(("loss.ended", loss))
        kept = self.found["losses"] = list(filter(self._is_recent, self.found["losses"]))
        self.found["announced"] = [loss["id"] for loss in kept if loss["id"] in announced]
        self.found["late_words"] = late_words

    def _is_recent(self, loss: Loss) -> bool:
        """Also while a look may still meet it: on those days, or in a loss that goes on."""
        last = min(self._last_reading(loss["device"]) or math.inf, self.now)
        going = (other for other in self.found["losses"] if other["ongoing"] and other["device"] == loss["device"])
        since = min([last, *(seconds(other["start"]) for other in going)]) - _RECENT.total_seconds() - 2 * DAY
        return seconds(loss["end"]) >= since

    def _look_at_calibrations(self) -> None:
        told = {(one["device"], one["channel"], str(one["due"])) for one in self.before["calibrations"]}
        for one in calibrations_due(self.project):
            end, notice = self._end_of_service(one["device"]), self._start_of(one["due"] - _NOTICE)
            if end <= max(self.now, self._start_of(one["due"])):
                continue
            self.next_look = min(self.next_look, notice if notice > self.now else end)
            if notice <= self.now:
                self.found["calibrations"].append(one)
                if (one["device"], one["channel"], str(one["due"])) not in told:
                    self.news.append(("calibration.due", one))


def look_for_alerts(workspace: Workspace, project: str, before: Alerted | None) -> AlertLook:
    look = AlertLook(workspace, *current(workspace, project), before or nothing_alerted(), time())
    look.run()
    return look
