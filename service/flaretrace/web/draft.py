"""A request as the text in a form. Each field's name is its JSON pointer, so that a fault finds its field."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from operator import getitem
from typing import Any, TypeVar

from flaretrace.engine.intake.json_body import check_payload
from flaretrace.errors import Fault, RequestError, RuleError, pointer
from flaretrace.rules.yaml_file import YamlFile
from flaretrace.web.cells import CELL, NUMBER, Path, faults_of, is_by_time, leaves_of, steps_of, tables_in

Draft = dict[str, str]
Held = TypeVar("Held")

FROM_FILES, SHOWN = "/~days", "/~shown"
"""The days that were taken from the files; and, after its pointer, that a person asked for an input or a column.

A step that starts with ~ and a letter is the form's own, and no part of the request.
"""
NO_COLUMN, BY_PLACE = "#none", "#column "
"""What a column's field holds in place of a header: for no column, and before the index of one whose header is not unique."""

_DEVICE = re.compile(r"/devices/(\d{1,4})(/.*)", re.ASCII)
_OF_A_FILE = r"(/devices/\d+/readings|/table)"
_WHOLE = re.compile(
    rf"(/devices/\d+)?/inputs/[^/]+|/overrides(/[^/]+/value)?|{_OF_A_FILE}/(where|ignore|plans|columns/[^/]+/(quality|true_when))"
    r"|/devices/\d+/readings/series"
)
"""Fields that hold a value of any shape."""
_LISTED = re.compile(r"/devices(/\d+/instruments(/\d+/certificates)?)?", re.ASCII)
"""Lists with fields for each entry."""
_ENTRIES = [
    re.compile(rf"({within})(\d{{1,4}})(/.*)", re.ASCII)
    for within in ("/devices/", r"/devices/\d+/instruments/", r"/devices/\d+/instruments/\d+/certificates/")
]
_OF_THE_FORM = re.compile(r"/~[a-z]")
_TWICE = "This is given twice, once in a table. Clear one of the two."
_TYPED = ("alerts", "conditions", "deficit_brought_forward", "opening_deficit", "revision")
_MAX_DEPTH = 9


def draft_of(body: Mapping[str, Any]) -> Draft:
    return dict(_flattened(body, ""))


def _flattened(value: Any, at: str) -> Iterator[tuple[str, str]]:
    if _WHOLE.fullmatch(at):
        if not (re.match(_OF_A_FILE, at) and value in (None, [], {})):
            yield at, text_of(value)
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
    if not (re.match(r"[\[{]|- |[^\n]*:\s|(true|false)$", text) or NUMBER.fullmatch(text)):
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


def without_blanks(fields: Mapping[str, str]) -> Draft:
    """A tab at either end of pasted cells is an empty cell, and stays. So does an empty line that is pasted on a cell."""

    def stripped(name: str, text: str) -> str:
        if name.endswith("/~paste/text") and fields.get(name.removesuffix("text") + "from"):
            return text
        return text.strip(" \r\n" if "\t" in text.strip() else None)

    return {name: stripped(name, text) for name, text in fields.items() if name.startswith("/") and text.strip()}


def tidied(fields: Mapping[str, str]) -> Draft:
    """Without empty fields, and with the entries of each list numbered from 0."""
    kept = without_blanks(fields)
    for entry in (*_ENTRIES, CELL):
        kept = _renumbered(kept, entry)
    return kept


def _renumbered(draft: Draft, entry: re.Pattern[str]) -> Draft:
    found = {name: match for name in draft if (match := entry.fullmatch(name))}
    numbers: dict[str, dict[int, int]] = {}
    for within, old in sorted({(match[1], int(match[2])) for match in found.values()}):
        own = numbers.setdefault(within, {})
        own[old] = len(own)
    names = {name: f"{match[1]}{numbers[match[1]][int(match[2])]}{match[3]}" for name, match in found.items()}
    return {names.get(name, name): text for name, text in draft.items()}


def under(draft: Mapping[str, Held], at: str) -> dict[str, Held]:
    """What lies within a pointer, named from there."""
    return {name.removeprefix(at): text for name, text in draft.items() if name.startswith(f"{at}/")}


def without(draft: Mapping[str, str], at: str) -> Draft:
    return {name: text for name, text in draft.items() if not f"{name}/".startswith(f"{at}/")}


def device_count(draft: Draft) -> int:
    return len({match[1] for name in draft if (match := _DEVICE.fullmatch(name))})


def owners_in(draft: Draft) -> dict[str, str | None]:
    """The pointers of the site and of each device, with the device's type."""
    devices = (pointer("devices", index) for index in range(device_count(draft)))
    return {"": None} | {at: draft.get(f"{at}/type", "") for at in devices}


def body_of(draft: Draft, of_project: bool = False) -> tuple[dict[str, Any], list[Fault]]:
    """What could be read, and the faults of the fields that could not. A project's devices have options without files."""
    body: dict[str, Any] = {}
    faults: list[Fault] = []
    for at, text in draft.items():
        if _OF_THE_FORM.search(at) or CELL.fullmatch(at):
            continue
        try:
            _put(body, steps_of(at), _typed(at, steps_of(at), text))
        except RequestError as error:
            faults += [Fault(at, fault.code, fault.message) for fault in error.faults]
    for table, rows in tables_in(draft).items():
        faults += list(faults_of(table, rows)) or _put_table(body, table, leaves_of(table, rows))
    _columns(body.get("table"))
    if isinstance(body.get("table"), dict) and not body["table"].keys() & {"dataset", "series"}:
        del body["table"]
    for device in _listed(body, "devices"):
        _device(device, of_project)
        for instrument in _listed(device, "instruments"):
            _listed(instrument, "certificates")
    return body, faults


def _put(body: dict[str, Any], path: Path, value: Any) -> bool:
    """False if something else is in its place."""
    *steps, last = path[:_MAX_DEPTH]
    place: Any = body
    for step in steps:
        place = place.setdefault(step, {}) if isinstance(place, dict) else None
    if not isinstance(place, dict) or last in place:
        return False
    place[last] = value
    return True


def _put_table(body: dict[str, Any], table: str, leaves: Iterable[tuple[Path, Any]]) -> list[Fault]:
    depth = len(steps_of(table))
    taken = dict.fromkeys(pointer(*path[:depth]) for path, value in leaves if not _put(body, path, value))
    if not (taken or is_by_time(table)):
        *owner, name = steps_of(table)
        _listed(reduce(getitem, owner, body), name)
    return [Fault(at, "given_twice", _TWICE) for at in taken]


def _listed(owner: Any, name: str) -> list[Any]:
    if not (isinstance(owner, dict) and isinstance(entries := owner.get(name), dict)):
        return []
    owner[name] = [entries[key] for key in sorted(entries, key=lambda key: key.zfill(5))]
    return list(owner[name])


def _typed(at: str, path: Path, text: str) -> Any:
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
