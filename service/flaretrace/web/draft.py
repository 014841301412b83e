"""A request as the text in a form. Each field's name is its JSON pointer, so that a fault finds its field."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from flaretrace.engine.intake.json_body import check_payload
from flaretrace.engine.intake.request import MAX_DEVICES
from flaretrace.errors import Fault, RequestError, RuleError, pointer
from flaretrace.rules.yaml_file import YamlFile

Draft = dict[str, str]

FROM_FILES = "/~days"
"""Holds the days that were taken from the files. It is no part of the request."""
NO_COLUMN, BY_PLACE = "#none", "#column "
"""What a column's field holds in place of a header: for no column, and before the index of one whose header is not unique."""

_DEVICE = re.compile(r"/devices/(\d{1,4})(/.*)", re.ASCII)
_OF_A_FILE = r"(/devices/\d+/readings|/table)"
_WHOLE = re.compile(
    rf"(/devices/\d+)?/inputs/[^/]+|/overrides|{_OF_A_FILE}/(where|ignore|plans|columns/[^/]+/(quality|true_when))"
    r"|/devices/\d+/readings/series"
)
"""Fields that hold a value of any shape."""
_LISTED = re.compile(r"/devices(/\d+/instruments(/\d+/certificates)?)?", re.ASCII)
"""Lists with fields for each entry."""
_ENTRIES = [
    re.compile(rf"({within})(\d{{1,4}})(/.*)", re.ASCII)
    for within in ("/devices/", r"/devices/\d+/instruments/", r"/devices/\d+/instruments/\d+/certificates/")
]
_TYPED = ("conditions", "deficit_brought_forward", "opening_deficit", "revision")
_MAX_DEPTH = 7


def draft_of(body: Mapping[str, Any]) -> Draft:
    return dict(_flattened(body, ""))


def _flattened(value: Any, at: str) -> Iterator[tuple[str, str]]:
    if _WHOLE.fullmatch(at):
        yield from [] if re.match(_OF_A_FILE, at) and value in (None, [], {}) else [(at, text_of(value))]
    elif re.search(r"/columns/[^/]+$", at) and not isinstance(value, dict):
        yield f"{at}/header", NO_COLUMN if value is None else str(value)
    elif re.search(r"/columns/[^/]+/index$", at) and value is not None:
        yield at.removesuffix("index") + "header", f"{BY_PLACE}{value}"
    elif isinstance(value, dict) or (_LISTED.fullmatch(at) and isinstance(value, list)):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _flattened(inner, at + pointer(key))
    elif value is not None:
        yield at, "\n".join(map(str, value)) if isinstance(value, list) else text_of(value)


def text_of(value: Any) -> str:
    """A map has one line for each key, and a list one for each record."""
    if isinstance(value, dict) and value.keys() == {"series"} and "\t" in str(value["series"]).partition("\n")[0]:
        return str(value["series"])
    if isinstance(value, dict):
        return "\n".join(
            f"{key if re.fullmatch(r'[A-Za-z0-9_.-]+', key) else json.dumps(key)}: {json.dumps(inner)}"
            for key, inner in value.items()
        )
    if isinstance(value, list):
        return "\n".join(f"- {json.dumps(item)}" for item in value) or "[]"
    return value if isinstance(value, str) else json.dumps(value).removesuffix(".0")


def value_of(text: str, at: str) -> Any:
    if "\t" in text.partition("\n")[0] and "/inputs/" in at:
        return {"series": text}
    if not (
        re.match(r"[\[{]|- |[^\n]*:\s|(true|false)$", text)
        or re.fullmatch(r"-?\d{1,15}(\.\d+)?|\d(\.\d+)?e-0\d", text, re.ASCII)
    ):
        return text
    if re.search(r"\d,\d{3}(?!\d*\s*:)", text) and not re.match(_OF_A_FILE + "/(where|ignore|plans)", at):
        raise RequestError(Fault(at, "invalid_value", "Write numbers without thousands separators."))
    try:
        value = YamlFile("", text).data
    except RuleError as error:
        message = f"This is not readable: {error.message}. Write one `key: value` on each line."
        raise RequestError(Fault(at, "invalid_value", message)) from None
    check_payload(value)
    return value


def tidied(fields: Mapping[str, str]) -> Draft:
    """Without empty fields, and with the entries of each list numbered from 0."""
    kept = {
        name: text.strip(" \r\n" if "\t" in text.strip() else None)
        for name, text in fields.items()
        if name.startswith("/") and text.strip()
    }
    for entry in _ENTRIES:
        found = {name: match for name in kept if (match := entry.fullmatch(name))}
        numbers = {
            within: sorted({int(m[2]) for m in found.values() if m[1] == within})
            for within in {m[1] for m in found.values()}
        }
        kept = {
            f"{m[1]}{numbers[m[1]].index(int(m[2]))}{m[3]}" if (m := found.get(name)) else name: text
            for name, text in kept.items()
        }
    return kept


def device_count(draft: Draft) -> int:
    return len({match[1] for name in draft if (match := _DEVICE.fullmatch(name))})


def body_of(draft: Draft, of_project: bool = False) -> tuple[dict[str, Any], list[Fault]]:
    """What could be read, and the faults of the fields that could not. A project's devices have options without files."""
    body: dict[str, Any] = {}
    faults: list[Fault] = []
    for at, text in (pair for pair in draft.items() if pair[0] != FROM_FILES):
        path = [step.replace("~1", "/").replace("~0", "~") for step in at.split("/")[1:]][:_MAX_DEPTH]
        try:
            value = _typed(at, path, text)
        except RequestError as error:
            faults += [Fault(at, fault.code, fault.message) for fault in error.faults]
            continue
        place: Any = body
        for step in path[:-1]:
            place = place.setdefault(step, {}) if isinstance(place, dict) else None
        if isinstance(place, dict):
            place[path[-1]] = value
    _columns(body.get("table"))
    if isinstance(body.get("table"), dict) and not body["table"].keys() & {"dataset", "series"}:
        del body["table"]
    for device in _listed(body, "devices"):
        _device(device, of_project)
        for instrument in _listed(device, "instruments"):
            _listed(instrument, "certificates")
    return body, faults


def _listed(owner: Any, name: str) -> list[Any]:
    if not (isinstance(owner, dict) and isinstance(entries := owner.get(name), dict)):
        return []
    owner[name] = [entries[key] for key in sorted(entries, key=lambda key: key.zfill(5))]
    return list(owner[name])


def _typed(at: str, path: list[str], text: str) -> Any:
    if path[0] in ("devices", "table") and path[-1] in ("dataset", "serves") and "inputs" not in path:
        return text.split("\n")
    typed = (
        _WHOLE.fullmatch(at)
        or path[0] in _TYPED
        or path[-1].endswith(("_seconds", "_months"))
        or path[-1] in ("accuracy", "error_found", "factor", "section")
    )
    return value_of(text, at) if typed and not (path[-1] == "series" and text[0] not in "-[{") else text


def _device(device: Any, of_project: bool) -> None:
    readings = device.get("readings") if isinstance(device, dict) else None
    if isinstance(readings, dict) and not (of_project or readings.keys() & {"dataset", "series"}):
        del device["readings"]
    else:
        _columns(readings)


def _columns(readings: Any) -> None:
    if isinstance(readings, dict) and isinstance(columns := readings.get("columns"), dict):
        for channel, choice in columns.items():
            header = str(choice.get("header")) if isinstance(choice, dict) else ""
            if header == NO_COLUMN:
                columns[channel] = None
            elif place := re.fullmatch(BY_PLACE + r"(\d{1,5})", header, re.ASCII):
                choice |= {"header": None, "index": int(place[1])}


def as_pressed(form: Mapping[str, str]) -> Draft:
    """The form's draft, less what its button removes, or with the device that it adds."""
    action, _, target = form.get("action", "").partition(":")
    draft = tidied(
        {name: text for name, text in form.items() if action != "remove" or not f"{name}/".startswith(f"{target}/")}
    )
    if action == "add-device" and (count := device_count(draft)) < MAX_DEVICES:
        draft[pointer("devices", count, "id")] = f"device-{count + 1}"
    return draft


def added_input(form: Mapping[str, str]) -> str:
    """The one that was picked from a list of further inputs."""
    return next((text for name, text in form.items() if name.startswith("add:") and text), "")
