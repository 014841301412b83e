"""One look at a project for what is worth a word: losses, silent devices and calibrations that fall due."""

import math
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from itertools import chain
from time import time

from sqlmodel import select
from typing_extensions import TypedDict

from flaretrace.engine.intake.timeline import bounds
from flaretrace.portfolio.losses import Followed, follow, seconds
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.record import Records, current
from flaretrace.projects.requests import ProjectDevice
from flaretrace.projects.summary import calibrations_due
from flaretrace.readings.arrays import DAY
from flaretrace.readings.frame import START, extent, with_steps
from flaretrace.readings.record import Record
from flaretrace.store.activity import CalibrationDue, Data, EntryType, Loss, Silence
from flaretrace.store.tables import ProjectFile
from flaretrace.store.workspace import Workspace
from flaretrace.time_zones import moment
from flaretrace.wire import documented

_RECENT = timedelta(days=7)
"""Losses are looked for this far back from a device's last reading."""
_LATE_WORDS_A_DAY = 3
"""So many losses a day are announced that were over a day old when their readings came."""
_SILENCE_HOURS = {"batches": 2, "files": 45 * 24}
_CLOCK_SLACK = 900
"""Seconds by which a logger's clock may be ahead."""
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
        if self.project.archived:  # should it be restored, the next look goes on from the last
            self.found = self.before
            return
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
        if own is None:
            return -math.inf
        last = min(own.in_service.end or date.max, self.project.crediting_period.end)
        return self._start_of(last + timedelta(days=1))

    @cached_property
    def _last_readings(self) -> dict[str, int]:
        """By device. A row that is dated ahead of the clock would make all the time up to it a gap, so it is passed over."""
        found, latest = {}, int(self.now) + _CLOCK_SLACK
        for name, state in self.records.items():
            last = state.last_second
            if last and last > latest:
                last = _last_reading_by(self.workspace.records.whole(self.project.id, name), latest)
            if last:
                found[name] = last
        return found

    def _look_for_silence(self, before: dict[str, WatchedDevice]) -> None:
        for own in self.project.devices:
            name, last, end = own.id, self._last_readings.get(own.id), self._end_of_service(own.id)
            until = moment(last, self.project.timezone).isoformat() if last else None
            device = WatchedDevice(id=name, readings_until=until, silent=False, not_watched=None)
            self.found["devices"].append(device)
            heard = last or self._first_expected(own)
            if heard is None or end <= self.now:
                continue
            silent_from = heard + 3600 * self._silence_hours(name)
            device["silent"] = silent_from <= self.now
            self.next_look = min(self.next_look, end if device["silent"] else min(silent_from, end))
            if device["silent"] and not (name in before and before[name]["silent"]):
                self.news.append(("device.silent", Silence(device=name, readings_until=until)))

    def _first_expected(self, device: ProjectDevice) -> int | None:
        """Of a device without readings: when the others began. Unless the project sets a silence, it may have totals."""
        firsts = [state.first_second for state in self.records.values() if state.first_second]
        if self.project.alerts.silence_hours is None or device.id in self.records or not firsts:
            return None
        return max(min(firsts), self._start_of(device.in_service.start or self.project.crediting_period.start))

    def _silence_hours(self, device: str) -> float:
        if self.project.alerts.silence_hours is not None:
            return self.project.alerts.silence_hours
        own = ProjectFile.project == self.project.id, ProjectFile.kind == "batch", ProjectFile.device == device
        with self.workspace.database.session() as session:
            sends_batches = session.exec(select(ProjectFile.number).where(*own).limit(1)).first() is not None
        return _SILENCE_HOURS["batches" if sends_batches else "files"]

    def _look_for_losses(self, before: dict[str, WatchedDevice]) -> None:
        """Only in devices whose record has changed. Those whose readings end on one day are worked out together."""
        devices = {device["id"]: device for device in self.found["devices"]}
        losses: dict[str, list[Loss]] = {name: [] for name in devices}
        for loss in self.before["losses"]:
            losses.setdefault(loss["device"], []).append(loss)
        by_last_day: dict[date, list[Followed]] = {}
        for name, known in losses.items():
            last = self._last_readings.get(name)
            if last is None:
                losses[name] = [loss | {"ongoing": False} for loss in known]
                continue
            record, is_expected = self.records[name], self.now < self._end_of_service(name)
            self.found["versions"][name] = (
                f"{self.project.revision} {record.epoch} {record.number} {last} {is_expected}"
            )
            if self.found["versions"][name] == self.before["versions"].get(name):
                devices[name]["not_watched"] = before[name]["not_watched"]
                continue
            last_day = self._day(last - 1)
            since = self._start_of(self._first_day(last_day, before.get(name)))
            followed = Followed(name, known, (record.first_second or 0, last), since, is_expected)
            by_last_day.setdefault(last_day, []).append(followed)
        for last_day, together in by_last_day.items():
            found, left_out = follow(self.workspace, self.project, together, last_day)
            losses |= found
            for name, reason in left_out.items():
                devices[name]["not_watched"] = reason
        self.found["losses"] = sorted(chain(*losses.values()), key=lambda loss: seconds(loss["start"]))

    def _first_day(self, last_day: date, before: WatchedDevice | None) -> date:
        """That of its last look, or yesterday."""
        if before is None or before["readings_until"] is None:
            return last_day - _RECENT
        looked_at = self._day(seconds(before["readings_until"]))
        return max(last_day - _RECENT, min(looked_at, last_day - timedelta(days=1)))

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
            if not loss["tonnes"]:
                self.news.append(("loss.retracted", loss))
        kept = self.found["losses"] = self._recent(self.found["losses"])
        self.found["announced"] = [loss["id"] for loss in kept if loss["id"] in announced]
        self.found["late_words"] = late_words

    def _recent(self, losses: list[Loss]) -> list[Loss]:
        """Those that a look may still meet: on its days, or as the first part of a later one."""
        kept, starts = [], set[tuple[str, str]]()
        for loss in reversed(losses):
            last = self._last_readings.get(loss["device"], self.now)
            is_recent = seconds(loss["end"]) >= last - _RECENT.total_seconds() - 2 * DAY
            if loss["tonnes"] and (is_recent or loss["ongoing"] or (loss["device"], loss["end"]) in starts):
                kept.append(loss)
                starts.add((loss["device"], loss["start"]))
        return kept[::-1]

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


def _last_reading_by(record: Record, latest: int) -> int | None:
    """The end of the last row that has begun by then."""
    if (start := record.nearest(latest, before=True)) is None:
        return None
    rows = record.between((start - DAY, start + 1)).readings.filter(START.le(start))
    return extent(with_steps(rows))[2]


def look_for_alerts(workspace: Workspace, project: str, before: Alerted | None) -> AlertLook:
    look = AlertLook(workspace, *current(workspace, project), before or nothing_alerted(), time())
    look.run()
    return look
