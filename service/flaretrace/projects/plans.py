"""The reading plans that a project keeps for its devices' next files."""

from collections.abc import Collection, Mapping
from typing import Any

from sqlmodel import Session

from flaretrace.errors import DamagedError
from flaretrace.store.packing import unpack
from flaretrace.store.records import live_of, record_in
from flaretrace.store.tables import DeviceRecord
from flaretrace.store.workspace import Workspace

_LOOKED_AT = 12


def forms_of(
    session: Session,
    workspace: Workspace,
    project: str,
    records: Mapping[str, DeviceRecord],
    devices: Collection[str],
    replacing: str | None = None,
) -> dict[str, list[dict[str, Any]]]:
    """Those of its files. A device that has none gets those of the latest calculation that was given files for it."""
    own = {name: forms for name in devices if name in records and (forms := unpack(records[name].plans))}
    others = [name for name in devices if name not in own]
    return own | (_latest_plans(session, workspace, project, others, replacing) if others else {})


def _latest_plans(
    session: Session, workspace: Workspace, project: str, devices: Collection[str], replacing: str | None = None
) -> dict[str, list[dict[str, Any]]]:
    """They name no table, so that a file that is given again is read with the options that it is given then."""
    plans: dict[str, list[dict[str, Any]]] = {}
    live = sorted(live_of(session, workspace, project, "ex_post", replacing), key=lambda found: found["created_at"])
    for identifier in [*filter(None, [replacing]), *(found["id"] for found in reversed(live))][:_LOOKED_AT]:
        if plans.keys() >= set(devices):
            break
        try:
            reports = record_in(session, workspace, identifier)["devices"]
        except DamagedError:
            if identifier != replacing:
                raise
            continue
        for report in reports:
            if report["id"] in devices and report.get("plans"):
                plans.setdefault(
                    report["id"], [{k: v for k, v in plan.items() if k != "tables"} for plan in report["plans"][-20:]]
                )
    return plans
