"""The reading plans that a project keeps: for each device, those of the latest calculation that read its files."""

from collections.abc import Collection
from typing import Any

from sqlmodel import Session

from flaretrace.errors import DamagedError
from flaretrace.store.records import live_of, record_in
from flaretrace.store.workspace import Workspace

_LOOKED_AT = 12


def latest_plans(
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
            if report["id"] in devices and "plans" in report:
                plans.setdefault(
                    report["id"], [{k: v for k, v in plan.items() if k != "tables"} for plan in report["plans"][-20:]]
                )
    return plans
