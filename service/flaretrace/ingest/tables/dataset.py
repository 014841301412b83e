"""One uploaded file as tables: one for each sheet, member of a zip, and export that was joined to another."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace

from flaretrace import work
from flaretrace.errors import RequestError, TooLargeError, in_file, quote
from flaretrace.ingest import limits
from flaretrace.ingest.files.containers import Text
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import Plan, ReadOptions
from flaretrace.ingest.tables.asides import zone_column
from flaretrace.ingest.tables.cells import Cells, read_cells
from flaretrace.ingest.tables.clock_columns import ClockColumns, find_clocks, length_column
from flaretrace.ingest.tables.days import read_days
from flaretrace.ingest.tables.layout import Layout, find_layout
from flaretrace.ingest.tables.mending import mended
from flaretrace.ingest.tables.nem12 import is_nem12, read_nem12
from flaretrace.ingest.tables.observations import Table
from flaretrace.ingest.tables.rows import where_columns
from flaretrace.ingest.tables.sections import section_starts
from flaretrace.ingest.tables.slots import Slots, slots_of
from flaretrace.ingest.tables.stamps import cell_kind
from flaretrace.ingest.tables.stated_zones import StatedZone, zone_in
from flaretrace.ingest.tables.tagged import is_tagged, read_tagged
from flaretrace.ingest.tables.unread import unread_columns
from flaretrace.ingest.tables.wide import Choose, read_wide

_LIGHT_BYTES = 500_000
_PARSING_BYTES = 12
"""For each byte of text, in the costliest layout."""

Settle = Callable[[str, int], tuple[ReadOptions, Plan | None]]
"""For a part and a section of it: the options to read it with, and the plan that they come from."""


@dataclass(eq=False)
class Dataset:
    tables: list[Table] = field(default_factory=list)
    skipped: list[tuple[str, int]] = field(default_factory=list)
    """The parts that hold no table of readings, each with its number of lines."""

    @property
    def size(self) -> int:
        return sum(table.size + 100_000 for table in self.tables)


class UnreadTableError(RequestError):
    """A question about a table whose headers were found."""

    table: Table


class _JoinedError(Exception):
    """Carries the byte at which each later section starts, and the number of lines before it."""


def read_dataset(texts: Iterable[Text], settle: Settle, choose: Choose, lexicon: Lexicon) -> Dataset:
    dataset, refusal, rows = Dataset(), None, 0
    for text in texts:
        work.check()
        if len(text.data) > _LIGHT_BYTES:
            work.use(_PARSING_BYTES * len(text.data) + dataset.size)
        try:
            tables = list(_sections(text, settle, choose, lexicon))
        except RequestError as error:
            if (
                not text.part
                or isinstance(error, TooLargeError)
                or (isinstance(error, UnreadTableError) and _has_readings(error.table))
            ):
                raise _in_part(error, text) from None
            refusal = refusal or _in_part(error, text)
            dataset.skipped.append((text.part, text.data.count(b"\n")))
            continue
        dataset.tables += tables
        if (rows := rows + sum(len(table.times.rows) for table in tables if table.times)) > limits.MAX_ROWS:
            raise limits.too_large("rows", limits.MAX_ROWS)
    if not dataset.tables and refusal:
        raise refusal
    # A sheet of notes may have a date and a figure too.
    notes = [table for table in dataset.tables if table.text.part and not table.section and not _has_readings(table)]
    if len(notes) < len(dataset.tables):
        dataset.skipped += [(table.text.part, len(table.layout.sample)) for table in notes]
        dataset.tables = [table for table in dataset.tables if table not in notes]
    return dataset


def _has_readings(table: Table) -> bool:
    return bool(table.observed) or (len(table.layout.sample) >= 10 and table.layout.header_row is not None)


def _in_part(error: RequestError, text: Text) -> RequestError:
    moved = in_file(error, quote(text.part)) if text.member or len(text.sheets) > 1 else error
    if isinstance(moved, UnreadTableError) and isinstance(error, UnreadTableError):
        moved.table = error.table
    return moved


def _sections(text: Text, settle: Settle, choose: Choose, lexicon: Lexicon) -> Iterator[Table]:
    try:
        yield _table(text, text.data, 0, 0, settle, choose, lexicon, True)
    except _JoinedError as joined:
        starts = [(0, 0), *joined.args]
        for number, ((start, lines), (end, _)) in enumerate(
            zip(starts, [*starts[1:], (len(text.data), 0)], strict=True)
        ):
            yield _table(text, text.data[start:end], number, lines, settle, choose, lexicon, False)


def _table(
    text: Text,
    data: bytes,
    section: int,
    lines_before: int,
    settle: Settle,
    choose: Choose,
    lexicon: Lexicon,
    may_be_joined: bool,
) -> Table:
    (options, plan), facts = settle(text.part, section), replace(text, data=b"")
    if is_nem12(data):
        table = Table(
            replace(facts, format="nem12"), section, lines_before, Layout(",", [], [], None, None, 1, []), "days", []
        )
        read_nem12(table, data, choose, options, lexicon)
        return table
    separator = (plan and plan.separator) or (None if text.format == "csv" else ",")
    data = mended(data, options, lexicon)
    layout = find_layout(data, lexicon, separator, plan.header_row if plan else None)
    zone = zone_in(layout.titles, lexicon)
    table = Table(facts, section, lines_before, layout, "wide", [], is_planned=plan is not None)
    table.zone = zone if zone != StatedZone() else zone_column(layout.headings, lexicon)

    def cells(wanted: list[int], figures: Collection[int] = ()) -> Cells:
        clock = [index for at in table.clocks for index in at.roles.values()]
        table.used.update(clock, wanted)
        length = [heading.index for heading in filter(None, [length_column(layout, lexicon)])]
        texts = [*clock, *length, *where_columns(table, options)]
        found = read_cells(data, layout, [*wanted, *texts], lexicon, set(figures) - set(texts))
        if may_be_joined and (starts := section_starts(found, layout, min(clock), lexicon, table.is_planned)):
            raise _JoinedError(*starts)
        return found

    try:
        if layout.header_row and (slots := slots_of(layout.above[layout.header_row - 1])):
            table.form, table.clocks = "days", [ClockColumns({"timestamp": _day_column(layout, slots)})]
            read_days(table, slots, cells, choose, options, lexicon)
        else:
            table.clocks = find_clocks(layout, options, lexicon)
            table.form = plan.layout if plan else "tags" if is_tagged(table, options, lexicon) else "wide"
            (read_tagged if table.form == "tags" else read_wide)(table, cells, choose, options, lexicon)
        table.unread = [] if lexicon.first_edition else table.unread + unread_columns(table, data, options, lexicon)
    except TooLargeError:
        raise
    except RequestError as error:
        unread = UnreadTableError(*error.faults)
        unread.table = table
        raise unread from None
    return table


def _day_column(layout: Layout, slots: Slots) -> int:
    """A meter's number may look like a count of seconds, so a written date comes first."""
    kinds = {h.index: cell_kind(h.sample[0]) for h in layout.headings if h.index not in slots.columns and h.sample}
    return min((index for index, kind in kinds.items() if kind), key=lambda index: kinds[index] == "serial", default=0)
