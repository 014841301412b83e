"""The portfolio: what the latest looks found, for every project, with those first that need attention."""

import csv
import io
from collections import defaultdict
from typing import IO, Any, Literal, get_args

from sqlmodel import select
from typing_extensions import TypedDict

from flaretrace.portfolio.alerts import Alerted, WatchedDevice, nothing_alerted
from flaretrace.portfolio.figures import BriefOpenPeriod
from flaretrace.portfolio.looking import catch_up, found_by
from flaretrace.portfolio.losses import seconds
from flaretrace.projects.definitions import ProjectSearch
from flaretrace.projects.issuance import StatusTotal
from flaretrace.store.activity import CalibrationDue, Loss
from flaretrace.store.packing import unpack
from flaretrace.store.status import Status
from flaretrace.store.tables import Project, ProjectWatch
from flaretrace.store.workspace import Workspace
from flaretrace.wire import documented, spreadsheet_text

Attention = Literal["losing_credit", "silent", "question", "request", "calibration_due"]
"""The most pressing first."""

_LOSSES_SHOWN = 10


@documented
class PortfolioItem(TypedDict):
    project: str
    name: str
    site: str | None
    reference: str | None
    methodology: str
    metadata: dict[str, str]
    archived: bool
    attention: list[Attention]
    """The most pressing first. `question` also stands for a `problem`, and for a device that is not watched."""
    losses: list[Loss]
    """Those that go on, and the latest others of about a week before the last readings. None is below `least_loss`."""
    devices: list[WatchedDevice]
    calibrations: list[CalibrationDue]
    """Those that are late, or due within 30 days."""
    by_status: dict[Status, StatusTotal] | None
    """Of its live periods. It and the next six are null until they are first worked out, and beside a `problem`."""
    issued: int | None
    over_issued: int | None
    open_period: BriefOpenPeriod | None
    questions: int | None
    """About its files."""
    requests: int | None
    """A verifier's, that are open."""
    as_of: str | None
    """When those figures were worked out."""
    problem: str | None
    up_to_date: bool
    """False while a change to the project has yet to reach this item."""


class Portfolio(TypedDict):
    items: list[PortfolioItem]


def portfolio_of(workspace: Workspace, search: ProjectSearch) -> Portfolio:
    catch_up(workspace, ("alerts", "figures"))
    reached, watches = workspace.reach.rows(Project), defaultdict[str, dict[str, Any]](dict)
    with workspace.database.session() as session:
        projects = session.exec(select(Project.id, Project.definition).where(reached)).all()
        for watch in session.connection().execute(select(ProjectWatch).join(Project).where(reached)):
            watches[watch.project][watch.kind] = watch
    definitions = ((project, unpack(packed)) for project, packed in projects)
    items = [_item(project, found, watches[project]) for project, found in definitions if search.keeps(found)]
    return Portfolio(items=sorted(items, key=_urgency))


def _item(project: str, definition: dict[str, Any], watches: dict[str, Any]) -> PortfolioItem:
    is_archived = definition.get("archived", False)
    alerted: Alerted = (None if is_archived else found_by(watches["alerts"].found)) or nothing_alerted()
    figures = found_by(watches["figures"].found) or {}
    losses = sorted(alerted["losses"], key=lambda loss: (loss["ongoing"], seconds(loss["start"])), reverse=True)
    going = sum(loss["ongoing"] for loss in losses)
    is_stuck = "problem" in figures or any(device["not_watched"] for device in alerted["devices"])
    needs: dict[Attention, Any] = {
        "losing_credit": going,
        "silent": any(device["silent"] for device in alerted["devices"]),
        "question": figures.get("questions") or is_stuck,
        "request": figures.get("requests"),
        "calibration_due": alerted["calibrations"],
    }
    return PortfolioItem(
        project=project,
        name=definition["name"],
        site=definition.get("site"),
        reference=definition.get("reference"),
        methodology=definition["methodology"],
        metadata=definition.get("metadata", {}),
        archived=is_archived,
        attention=[need for need, holds in needs.items() if holds],
        losses=losses[: max(going, _LOSSES_SHOWN)],
        devices=alerted["devices"],
        calibrations=alerted["calibrations"],
        by_status=figures.get("by_status"),
        issued=figures.get("issued"),
        over_issued=figures.get("over_issued"),
        open_period=figures.get("open_period"),
        questions=figures.get("questions"),
        requests=figures.get("requests"),
        as_of=figures.get("as_of"),
        problem=figures.get("problem"),
        up_to_date=all(watch.checked == watch.changes for watch in watches.values()),
    )


def tonnes_being_lost(item: PortfolioItem) -> float:
    return sum(loss["tonnes"] for loss in item["losses"] if loss["ongoing"])


def _urgency(item: PortfolioItem) -> tuple[Any, ...]:
    lacks = [need not in item["attention"] for need in get_args(Attention)]
    return -tonnes_being_lost(item), lacks, item["name"].casefold(), item["project"]


def last_reading(item: PortfolioItem) -> str | None:
    return max(filter(None, (device["readings_until"] for device in item["devices"])), key=seconds, default=None)


def write_portfolio(portfolio: Portfolio, output: IO[bytes]) -> None:
    """As CSV, with a row for each project, and a column for each key of their metadata."""
    keys = sorted({key for item in portfolio["items"] for key in item["metadata"]})
    writer = csv.DictWriter(text := io.StringIO(), [*_COLUMNS, *(f"metadata.{key}" for key in keys)])
    writer.writeheader()
    for row in map(_row, portfolio["items"]):
        writer.writerow({name: spreadsheet_text(cell) if isinstance(cell, str) else cell for name, cell in row.items()})
    output.write(text.getvalue().encode("utf-8-sig"))


_NAMES = ("project", "name", "site", "reference", "methodology")
_COUNTS = ("issued", "over_issued", "questions", "requests", "as_of", "up_to_date", "problem")
_OPEN = ("start", "end", "emission_reductions", "awaiting")
_COLUMNS = (
    *_NAMES,
    *("attention", "losing_devices", "tonnes_being_lost", "silent_devices", "readings_until", "calibration_due"),
    *(f"open_{name}" for name in _OPEN),
    *(f"credits_{status}" for status in get_args(Status)),
    *_COUNTS,
)


def _row(item: PortfolioItem) -> dict[str, Any]:
    fields: dict[str, Any] = dict(item)
    row = {name: fields[name] for name in (*_NAMES, *_COUNTS)} | {
        "attention": " ".join(item["attention"]),
        "losing_devices": "; ".join(dict.fromkeys(loss["device"] for loss in item["losses"] if loss["ongoing"])),
        "tonnes_being_lost": tonnes_being_lost(item) or None,
        "silent_devices": "; ".join(device["id"] for device in item["devices"] if device["silent"]),
        "readings_until": last_reading(item),
        "calibration_due": min((one["due"] for one in item["calibrations"]), default=None),
    }
    if item["open_period"] and item["by_status"] is not None:
        row |= {f"open_{name}": fields["open_period"][name] for name in _OPEN}
        row["open_awaiting"] = "; ".join(item["open_period"]["awaiting"])
        row |= {f"credits_{status}": 0 for status in get_args(Status)}
        row |= {f"credits_{status}": total["credits"] for status, total in item["by_status"].items()}
    return row | {f"metadata.{key}": text for key, text in item["metadata"].items()}
