"""A stored request that reads its files as they were read then."""

import ast
import re
from collections.abc import Mapping
from typing import Any

from pydantic_core import from_json, to_json

from flaretrace.ingest.ids import split_id
from flaretrace.ingest.options import CLOCK_CHANNELS

_READ_AS = re.compile(
    r"""(?P<header>(['"]).*\2|.*\.\.\.)(?: in (?P<unit>[^,]+))?(?:, (?P<kind>[a-z ]+))?, every (?P<steps>.*)"""
)
"""How a result from before plans says that a channel was read."""
_FIRST_EDITION = ("0.1.", "0.2.")


def as_it_was_read(request: Mapping[str, Any], result: Mapping[str, Any], channels: list[str]) -> dict[str, Any]:
    document: dict[str, Any] = from_json(to_json(request))
    if "offsets" in result:
        document["period"]["offsets"] = result["offsets"]
    reports = {report["id"]: report for report in result["devices"]}
    for source in _sources(document) if result["engine"].startswith(_FIRST_EDITION) else ():
        source["edition"] = 1
    for device in document.get("devices", ()):
        if (report := reports.get(device["id"])) and "plans" in report:
            device["readings"]["plans"] = report["plans"]
        elif report:
            differing = " ".join(
                f["message"]
                for f in result["findings"]
                if f["code"] == "headers_differ" and f.get("device") == device["id"]
            )
            _pin(device["readings"], report["columns"], differing, document["period"].get("timezone", "UTC"), channels)
    return document


def _sources(request: dict[str, Any]) -> list[dict[str, Any]]:
    """Each part of the request that names files, or gives a table."""
    readings = [request.get("table"), *(device.get("readings") for device in request.get("devices", ()))]
    inputs = [value for value in request.get("inputs", {}).values() if isinstance(value, dict)]
    return [*filter(None, readings), *(value for value in inputs if value.keys() & {"dataset", "series"})]


def predates_plans(result: Mapping[str, Any]) -> bool:
    return any("plans" not in report for report in result["devices"])


def _pin(readings: dict[str, Any], read_as: Mapping[str, str], differing: str, zone: str, channels: list[str]) -> None:
    """Options that give each channel the column that the result names, and that leave no question open."""
    datasets = readings.get("dataset") or []
    carried = [split_id(dataset)[1] for dataset in ([datasets] if isinstance(datasets, str) else datasets)]
    for name, then in (("timezone", zone), ("timestamp_marks", "start"), ("odd_rows", "read")):
        if not any(getattr(options, name) for options in carried):
            readings[name] = readings.get(name) or then
    stated = readings.get("columns", {})
    readings["columns"] = dict.fromkeys(channels) | {name: stated[name] for name in CLOCK_CHANNELS if name in stated}
    for name, text in read_as.items():
        own = stated.get(name) or {}
        choice = ({"header": own} if isinstance(own, str) else {k: v for k, v in own.items() if v is not None}) | {
            "quality": False
        }
        if (said := _READ_AS.fullmatch(text)) and f" give {name} " not in differing:
            if not said["header"].endswith("...") and "index" not in choice:
                choice["header"] = ast.literal_eval(said["header"])
            choice |= {"unit": said["unit"]} if said["unit"] and len(carried) < 2 else {}
            choice["kind"] = (said["kind"] or "rate").replace(" ", "_")
            choice |= {"step_seconds": int(said["steps"][:-2])} if said["steps"][:-2].isdigit() else {}
        readings["columns"][name] = choice
