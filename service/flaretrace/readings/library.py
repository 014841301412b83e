"""A tenant's datasets, or a series in a request, as a device's series or as tables of months."""

import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

from flaretrace import work
from flaretrace.errors import RequestError, quote
from flaretrace.readings import limits
from flaretrace.readings.arrays import DAY
from flaretrace.readings.cache import ParseCache, Shelf
from flaretrace.readings.files.containers import Text, unwrap
from flaretrace.readings.files.convert import UnconvertibleError, table_rows, write_csv
from flaretrace.readings.files.encodings import tidy_lines
from flaretrace.readings.ids import sha256_of, split_id, unknown_dataset
from flaretrace.readings.lexicon import Lexicon
from flaretrace.readings.monthly.table import MAX_ROWS, MonthlyTable, find_months
from flaretrace.readings.opening import File, Reader, sources_of
from flaretrace.readings.options import ReadOptions, question
from flaretrace.readings.series import Series, assemble
from flaretrace.readings.source import Source

__all__ = ["Library", "ParseCache", "sha256_of", "split_id"]

_LIGHT_ROWS, _BYTES_PER_ROW = 20_000, 70

MonthlyTables = list[tuple[MonthlyTable, ReadOptions]]


class Files(Protocol):
    """Original bytes, by their SHA-256 in hex. One that has `name_of` also knows what they were called."""

    def __contains__(self, sha256: str, /) -> bool: ...

    def __getitem__(self, sha256: str, /) -> bytes: ...


@dataclass(frozen=True)
class Library:
    files: Files = field(default_factory=dict[str, bytes])
    cache: ParseCache = field(default_factory=ParseCache)
    owner: str = ""
    settles: bool = False
    """For a second opinion: takes the one column that nothing rules out, where a request would be asked."""
    shelf: Shelf | None = None

    def file(self, sha256: str, name: str, lexicon: Lexicon, data: bytes | None = None) -> File:
        return File(
            sha256,
            name,
            lambda options: unwrap(self.files[sha256] if data is None else data, options, lexicon),
            self.cache,
            self.owner,
            self.shelf,
        )

    def series(self, source: Any, datasets: Sequence[str], options: ReadOptions, reader: Reader) -> Series:
        """Of the datasets, or if there are none of the series that the request gives."""
        sources: list[Source] = []
        rows = 0
        for file, merged in self._files(source, datasets, options, reader.lexicon):
            sources += (found := sources_of(file, merged, replace(reader, settles=self.settles)))
            if (rows := rows + sum(len(s.table.times.rows) for s in found if s.table.times)) > limits.MAX_ROWS:
                raise question("dataset", "too_large", f"A device can have at most {limits.MAX_ROWS:,} rows.")
        if rows > _LIGHT_ROWS:
            work.keep(rows * _BYTES_PER_ROW)
        return assemble(sources, reader.lexicon, reader.notes)

    def months(self, source: Any, datasets: Sequence[str], options: ReadOptions, reader: Reader) -> MonthlyTables:
        """Empty unless the files are tables of months. A logger's file that cannot be read is left for `series` to refuse."""
        tables: MonthlyTables = []
        files = self._files(source, datasets, options, reader.lexicon)
        while True:
            try:
                file, merged = next(files)
            except StopIteration:
                return tables
            except RequestError:
                return []
            if (table := monthly_table(file, merged, reader)) is None:
                if any(not earlier.is_dated for earlier, _ in tables):
                    message = f"One file is a table of months, and {file.name} is not. Give either tables or a logger's files."
                    raise question("dataset", "invalid_value", message)
                return []
            tables.append((table, merged))

    def texts(
        self, source: Any, datasets: Sequence[str], options: ReadOptions, lexicon: Lexicon
    ) -> Iterator[tuple[Text, ReadOptions]]:
        """The one table of each file."""
        for file, merged in self._files(source, datasets, options, lexicon):
            found = [text for text in file.texts(merged) if text.data.strip()]
            if len(found) != 1:
                parts = ", ".join(quote(text.part) for text in found[:20]) or "none"
                message = f"Of the tables in {file.name} ({parts}), one is needed. Set sheet, or member in a zip."
                raise question("sheet", "ambiguous_sheet", message)
            yield found[0], merged

    def _files(
        self, source: Any, datasets: Sequence[str], options: ReadOptions, lexicon: Lexicon
    ) -> Iterator[tuple[File, ReadOptions]]:
        if not datasets:
            text = Text(_inline_text(source), "csv" if isinstance(source, str) else "json")
            yield File(sha256_of(text.data), "the series", lambda _: [text]), options
        stated = {name: value for name in ReadOptions.model_fields if (value := getattr(options, name)) is not None}
        for number, dataset in enumerate(datasets, 1):
            sha256, carried = split_id(dataset)
            if sha256 not in self.files:
                raise unknown_dataset(dataset)
            known = getattr(self.files, "name_of", lambda _: None)(sha256)
            name = quote(known) if known else f"file {number}" if len(datasets) > 1 else "the file"
            yield self.file(sha256, name, lexicon), ReadOptions.model_construct(**(carried.model_dump() | stated))


def monthly_table(file: File, options: ReadOptions, reader: Reader) -> MonthlyTable | None:
    with suppress(RequestError):
        # Its notes are for `series` to give.
        for source in (
            sources_of(file, options, Reader(reader.lexicon, reader.zone, reader.device_type)) if file.cache else ()
        ):
            times = source.table.times
            if times is not None and (
                len(times.seconds) > MAX_ROWS or times.elapsed is not None or (times.seconds % DAY).any()
            ):
                return None
    found, faults = list[MonthlyTable](), list[RequestError]()
    try:
        for text in file.texts(options):
            try:
                found += filter(None, [find_months(text.data, options)])
            except RequestError as error:
                faults.append(error)
    except RequestError:
        return None
    if faults and not found:
        raise faults[0]
    if len(found) > 1:
        raise question(
            "sheet",
            "ambiguous_sheet",
            f"{file.name} has several tables of months. Set sheet, or member in a zip, to one.",
        )
    return found[0] if found else None


def _inline_text(data: Any) -> bytes:
    output = io.StringIO()
    try:
        if not isinstance(data, str):
            write_csv(table_rows(data), output)
    except UnconvertibleError as error:
        raise question("series", *error.args[1:]) from None
    return tidy_lines((data if isinstance(data, str) else output.getvalue()).encode(errors="replace"))
