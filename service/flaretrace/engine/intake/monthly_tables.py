"""A request's tables of months, as the inputs that they give."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from flaretrace.engine.intake.logged import located, reader_for
from flaretrace.engine.intake.request import EvaluationRequest, Readings
from flaretrace.engine.intake.row_tables import Names
from flaretrace.errors import RequestError, pointer, question, quote
from flaretrace.ingest.lexicon import lexicon_of
from flaretrace.ingest.library import Library
from flaretrace.ingest.monthly.inputs import TableInputs, Wanted, table_inputs
from flaretrace.ingest.monthly.spans import Span
from flaretrace.ingest.opening import Reader
from flaretrace.readings.unknown_columns import Counts
from flaretrace.rules.program import DEVICES, Program, Severity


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
    unknown_columns: dict[tuple[str | None, str], Counts] = field(default_factory=dict)
    """By device and header."""
    taken_whole: set[str] = field(default_factory=set)
    """The months of which the period has a part, and takes a table's whole row."""

    def add(self, index: int | None, at: str, found: TableInputs, device: str | None) -> None:
        whose = "The site's" if device is None else f"Device {quote(device)}: its"
        self.inputs[index] = Tabled(f"{at}/columns", found.inputs)
        listed = "; ".join(f"{name} from {quote(header)}" for name, header in found.headers.items())
        self.notes.append(("monthly_table", "info", f"{whose} table of months gives {listed}."))
        self.notes += [(code, severity, f"{whose} {text}") for code, severity, text in found.notes]
        self.unknown_columns |= {(device, header): counts for header, counts in found.unknown_columns.items() if counts}
        self.taken_whole |= found.taken_whole


def read_tables(
    request: EvaluationRequest, program: Program, accepted: Mapping[tuple[str, ...], Names], library: Library
) -> Tables:
    tables = Tables()

    def read(source: Readings, reader: Reader, names: Names) -> TableInputs | None:
        """None if these are a logger's readings."""
        if source.project or not (found := library.months(source.series, source.datasets, source, reader)):
            return None
        amounts = {name for name, terms in names.items() if any(getattr(t, "supply", "") == "amount" for t in terms)}
        only = library.only if library.only and (library.only.device or "") == reader.device else None
        period, is_measured = Span(request.period.start, request.period.end), request.mode == "ex_post"
        return table_inputs(found, Wanted(period, amounts, is_measured, not reader.lexicon.first_edition, only))

    for index, device in enumerate(request.devices):
        at = pointer("devices", index, "readings")
        try:
            found = device.readings and read(
                device.readings, reader_for(device, request.period, program), accepted[DEVICES,]
            )
        except RequestError as error:
            raise located(error, device.id, at) from None
        if found:
            tables.add(index, at, found, device.id)
    if request.table:
        reader = Reader(lexicon_of(program.vocabulary, request.table.edition == 1), site_inputs=tuple(accepted[()]))
        try:
            if not (found := read(request.table, reader, accepted[()])):
                message = "table needs a row or a column for each month, such as 2026-07 or Jul 2026."
                raise question("", "unreadable", message)
        except RequestError as error:
            raise RequestError(*(replace(fault, pointer=f"/table{fault.pointer}") for fault in error.faults)) from None
        tables.add(None, "/table", found, None)
    return tables
