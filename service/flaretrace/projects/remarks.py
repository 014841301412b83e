"""What a caller should know of the days that a new file or batch has."""

import time
from collections.abc import Iterator

from sqlmodel import Session

from flaretrace.errors import quote
from flaretrace.ingest.questions import Remark
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.projects.requests import ProjectDevice
from flaretrace.readings.arrays import DAY
from flaretrace.store.records import closed_days
from flaretrace.store.tables import ProjectFile


def on_days(session: Session, project: ProjectRecord, device: ProjectDevice, file: ProjectFile) -> Iterator[Remark]:
    closed, first, last = closed_days(session, project.id), file.first_day, file.last_day
    for days in (days for days in closed if days.start <= last and first <= days.end):
        message = f"{days.start} to {days.end} is closed. These readings count there only if you correct {days.id}."
        yield _warning("period_closed", message)
    if closed and first < closed[-1].end and not any(days.start <= first <= days.end for days in closed):
        message = f"It begins before {closed[-1].end}, in days that no period covers. Enter a period for these days."
        yield _warning("before_open_period", message)
    if last > project.crediting_period.end:
        yield _warning("outside_crediting_period", f"It runs to {last}, past the crediting period. Check its dates.")
    if file.kind != "months" and file.last_second > time.time() + DAY:
        yield _warning("in_the_future", f"It runs to {last}, which has not come. Check its dates.")
    if not (device.in_service.meets(first, first) and device.in_service.meets(last, last)):
        message = f"It has days on which {quote(device.id)} is not in service. Readings of those days do not count."
        yield _warning("readings_out_of_service", message)


def _warning(code: str, message: str) -> Remark:
    return Remark(code=code, severity="warning", message=message)
