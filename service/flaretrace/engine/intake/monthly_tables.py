"""A request's tables of months, as the inputs that they give."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from flaretrace.engine.intake.logged import located, reader_for
from flaretrace.engine.intake.request import EvaluationRequest, Readings
from flaretrace.errors import RequestError, pointer, question, quote
from flaretrace.ingest.lexicon import lexicon_of
from flaretrace.ingest.library import Library
from flaretrace.ingest.monthly.inputs import TableInputs, table_inputs
from flaretrace.ingest.opening import Reader
from flaretrace.rules.program import Program, Severity


@dataclass(frozen=True)
class Tabled:
    pointer: str
    inputs: dict[str, Any]


@dataclass
class Tables:
    inputs: dict[int | None, Tabled] = field(default_factory=dict)
    """By the device's place in the request. None is the site."""
    rows: dict[str, Any] = field(default_factory=dict)
    """The inputs that name a file, as its rows."""
    notes: list[tuple[str, Severity, str]] = field(default_factory=list)


def read_tables(request: EvaluationRequest, program: Program, site_names: Sequence[str], library: Library) -> Tables:
    tables, vocabulary = Tables(), program.vocabulary
    for index, device in enumerate(request.devices):
        if device.readings is None or device.readings.project:
            continue
        at = pointer("devices", index, "readings")
        names = [
            name
            for name, spec in vocabulary.device_inputs.items()
            if spec.unit and device.type in (spec.types or [device.type])
        ]
        try:
            if found := _read(device.readings, names, reader_for(device, request.period, program), library):
                _add(tables, index, at, found, f"Device {quote(device.id)}: its")
        except RequestError as error:
            raise located(error, device.id, at) from None
    if request.table:
        try:
            names, reader = [*site_names, *vocabulary.quantities], Reader(lexicon_of(vocabulary))
            if request.table.project or not (found := _read(request.table, names, reader, library)):
                raise question(
                    "", "unreadable", "table needs a row or a column for each month, such as 2026-07 or Jul 2026."
                )
        except RequestError as error:
            raise RequestError(*(replace(fault, pointer=f"/table{fault.pointer}") for fault in error.faults)) from None
        _add(tables, None, "/table", found, "The site's")
    return tables


def _read(source: Readings, names: Sequence[str], reader: Reader, library: Library) -> TableInputs | None:
    """None if these are a logger's readings."""
    found = library.months(source.series, source.datasets, source, reader)
    return table_inputs(found, names, reader.device_type, reader.lexicon.vocabulary) if found else None


def _add(tables: Tables, index: int | None, at: str, found: TableInputs, whose: str) -> None:
    tables.inputs[index] = Tabled(f"{at}/columns", found.inputs)
    listed = "; ".join(f"{name} from {quote(header)}" for name, header in found.headers.items())
    tables.notes.append(("monthly_table", "info", f"{whose} table of months gives {listed}."))
    if found.unread:
        message = f"{whose} table has figures under {', '.join(map(quote, found.unread[:20]))}, which were not read."
        tables.notes.append(("column_not_read", "warning", f"{message} To use one, name it in columns."))
    for header, name in found.assumed:
        message = f"{whose} column {quote(header)} is taken as {name}, although its header is only partly understood."
        tables.notes.append(("column_assumed", "warning", f"{message} To confirm or change that, name it in columns."))
