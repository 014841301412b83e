"""The reading plans that a project keeps: for each device, those of the latest calculation that read its files."""

from collections.abc import Collection
from typing import Any

from sqlmodel import Session, col, select

from flaretrace.store.packing import unpack
from flaretrace.store.records import live_of
from flaretrace.store.tables import Calculation

_LOOKED_AT = 12


def latest_plans(
    session: Session, tenant: str, project: str, devices: Collection[str]
) -> dict[str, list[dict[str, Any]]]:
    """They name no table, so that a file that is given again is read with the options that it is given then."""
    plans: dict[str, list[dict[str, Any]]] = {}
    latest = sorted(
        live_of(session, tenant, project, "ex_post"), key=lambda summary: summary["created_at"], reverse=True
    )
    for summary in latest[:_LOOKED_AT]:
        if plans.keys() >= set(devices):
            break
        result = session.exec(select(Calculation.result).where(col(Calculation.id) == summary["id"])).one()
        for report in unpack(result)["devices"]:
            if report["id"] in devices and "plans" in report:
                plans.setdefault(
                    report["id"], [{k: v for k, v in plan.items() if k != "tables"} for plan in report["plans"][-20:]]
                )
    return plans
