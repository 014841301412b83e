"""A tenant's datasets, or a series in a request, as a device's record or as tables."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

import polars as pl

from flaretrace import work
from flaretrace.cache import Cache
from flaretrace.errors import RequestError, TooLargeError, question, quote
from flaretrace.ingest import limits
from flaretrace.ingest.batches import Batches, is_batch, read_batches
from flaretrace.ingest.beside import Pinned
from flaretrace.ingest.files.containers import Text, unwrap
from flaretrace.ingest.files.convert import UnconvertibleError, table_rows, write_csv
from flaretrace.ingest.files.encodings import tidy_lines
from flaretrace.ingest.ids import sha256_of, split_id, unknown_dataset
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.monthly.columns import MonthlyColumns
from flaretrace.ingest.opening import File, Opened, Reader, open_file, unknown_column
from flaretrace.ingest.options import Plan, ReadOptions
from flaretrace.readings.frame import SOURCE, START, STEP, Rows
from flaretrace.readings.record import Block, Record
from flaretrace.readings.series import Series
from flaretrace.readings.sources import Source, batch_named
from flaretrace.readings.unknown_columns import Only

__all__ = ["Library", "sha256_of", "split_id"]

_LIGHT_ROWS, _BYTES_PER_ROW = 20_000, 70
_AT_ONCE = 1000


class Files(Protocol):
    """Original bytes, by their SHA-256 in hex.

    One that has `name_of` also knows what they were called. One that has `batches_among` finds those in one go.
    """

    def __contains__(self, sha256: str, /) -> bool: ...

    def __getitem__(self, sha256: str, /) -> bytes: ...


class Projects(Protocol):
    """The records that projects keep."""

    def record(self, project: str, device: str, /) -> Record: ...

    def holding(self, device: str, datasets: Sequence[str], plans: Sequence[Plan], reader: Reader, /) -> Record | None:
        """A record of just these datasets, if a project has read them all by these plans already."""


@dataclass(frozen=True)
class Library:
    files: Files = field(default_factory=dict[str, bytes])
    cache: Cache = field(default_factory=Cache)
    owner: str = ""
    """It is in each key of the cache, so that the cache's speed tells nobody what another has uploaded."""
    settles: bool = False
    """For a second opinion: takes the one column that nothing rules out, where a request would be asked."""
    projects: Projects | None = None
    only: Only | None = None

    def file(self, sha256: str, name: str, lexicon: Lexicon, data: bytes | None = None) -> File:
        return File(
            sha256, name, lambda options: unwrap(self.files[sha256] if data is None else data, options, lexicon)
        )

    def series(self, source: Any, datasets: Sequence[str], options: ReadOptions, reader: Reader) -> Series:
        """All of their readings, whatever the time."""
        return Series(
            self.record(source, datasets, options, reader), reader.lexicon.vocabulary, reader.lexicon.evidence
        )

    def record(
        self,
        source: Any,
        datasets: Sequence[str],
        options: ReadOptions,
        reader: Reader,
        device: str = "",
        corrections: Mapping[str, str] = {},
    ) -> Record:
        """Of the datasets, or if there are none of the series that the request gives. Batches give the device's rows."""
        datasets, blocks, sources = list(dict.fromkeys(datasets)), list[Block](), dict[int, Source]()
        if self.projects and datasets and (held := self.projects.holding(device, datasets, options.plans, reader)):
            reasons = {s.dataset: s.corrects for s in held.sources.values() if s.corrects and s.tables}
            if reasons == {dataset[:64]: reason for dataset, reason in corrections.items()}:
                return held
        batches, spans = self._batches(datasets, reader.lexicon), []
        numbers = [number for number in range(max(1, len(datasets))) if number not in batches[1]]
        for number, (file, merged) in zip(
            numbers, self.files_of(source, datasets, options, reader.lexicon, numbers), strict=True
        ):
            if (opened := self._opened(file, merged, reader)).error:
                raise RequestError(*opened.error.faults)
            reader = _after(opened, reader, merged)
            dataset = datasets[number] if datasets else ""
            sources[number] = replace(opened.source, corrects=corrections.get(dataset))
            spans.append((opened.source.first, opened.source.last))
            if opened.rows.readings.height or opened.rows.remarks.height:
                blocks.append(Block.of(opened.rows.of_source(number)))
            _limit_rows(blocks)
        for read in (read for read in batches[0] if device in read.rows):
            frame, end = read.rows[device], (START + pl.col(STEP)).max()
            blocks.append(Block.of(Rows(frame)))
            spans.append((blocks[-1].first, blocks[-1].last))
            own = (
                frame.filter(pl.col(SOURCE).is_in(list(read.corrections)))
                .group_by(SOURCE)
                .agg(first=START.min(), last=end)
            )
            for number, first, last in own.rows():
                sources[number] = Source(
                    datasets[number], batch_named(datasets[number]), first, last, read.corrections[number]
                )
        if not spans:
            raise question("dataset", "unreadable", f"No row of these batches is for {quote(device)}.")
        if (rows := _limit_rows(blocks)) > _LIGHT_ROWS:
            work.keep(rows * _BYTES_PER_ROW)
        if unknown := unknown_column(sources.values()):
            raise unknown
        span = min(first for first, _ in spans), max(last for _, last in spans)
        return Record(blocks, dict(sorted(sources.items())), datasets.__getitem__, span)

    def months(
        self, source: Any, datasets: Sequence[str], options: ReadOptions, reader: Reader
    ) -> list[MonthlyColumns]:
        """Empty unless the files are tables of months. A logger's file that cannot be read is left for `record` to refuse."""
        planned = {table.sha256 for plan in options.plans for table in plan.tables}
        if datasets and (datasets[0][:64] in planned or self._batches(datasets[:1], reader.lexicon)[1]):
            return []
        found: list[Opened] = []
        files = self.files_of(source, datasets, options, reader.lexicon)
        while pair := _next_of(files):
            try:
                opened = self._opened(*pair, reader)
            except TooLargeError:
                return []
            if not opened.months:
                if any(not table.is_dated for earlier in found for table in earlier.months):
                    message = f"One file is a table of months, and {pair[0].name} is not. Give either tables or a logger's files."
                    raise question("dataset", "invalid_value", message)
                return []
            found.append(opened)
            reader = _after(opened, reader, pair[1])
        return [columns for opened in found for columns in opened.figures] if len(found) >= len(datasets) else []

    def texts(
        self, source: Any, datasets: Sequence[str], options: ReadOptions, lexicon: Lexicon
    ) -> Iterator[tuple[Text, ReadOptions]]:
        """The one table of each file."""
        for file, merged in self.files_of(source, datasets, options, lexicon):
            found = [text for text in file.texts(merged) if text.data.strip()]
            if len(found) != 1:
                parts = ", ".join(quote(text.part) for text in found[:20]) or "none"
                message = f"Of the tables in {file.name} ({parts}), one is needed. Set sheet, or member in a zip."
                raise question("sheet", "ambiguous_sheet", message)
            yield found[0], merged

    def _opened(self, file: File, options: ReadOptions, reader: Reader) -> Opened:
        reader = replace(reader, settles=self.settles)
        how = options.model_dump_json(include=set(ReadOptions.model_fields)), repr(replace(reader, lexicon=None))  # type: ignore[arg-type]
        key = self.owner, file.sha256, file.name, reader.lexicon.digest, how
        return self.cache.fetch(
            key, lambda: _without_cells(open_file(file, options, reader)), lambda o: o.rows.size + 20_000
        )

    def _batches(self, datasets: Sequence[str], lexicon: Lexicon) -> tuple[list[Batches], set[int]]:
        """The rows of those that are batches, and their places in the list."""

        def read(start: int, hashes: tuple[str, ...]) -> tuple[Batches, set[int]]:
            work.check()
            found = self._batches_among(hashes)
            numbered = [(start + place, found[sha256]) for place, sha256 in enumerate(hashes) if sha256 in found]
            return read_batches(numbered, lexicon.vocabulary), {number for number, _ in numbered}

        parts = []
        for start in range(0, len(datasets), _AT_ONCE):
            hashes = tuple(dataset[:64] for dataset in datasets[start : start + _AT_ONCE])
            key = self.owner, lexicon.digest, start, sha256_of(" ".join(hashes).encode())
            part = self.cache.get(key) or read(start, hashes)
            parts.append(self.cache.put(key, part, part[0].size) if len(part[1]) == len(hashes) else part)
        return [batches for batches, _ in parts], {number for _, numbers in parts for number in numbers}

    def _batches_among(self, hashes: Sequence[str]) -> Mapping[str, bytes]:
        if hasattr(self.files, "batches_among"):
            return self.files.batches_among(hashes)  # type: ignore[no-any-return]
        held = ((sha256, self.files[sha256]) for sha256 in hashes if sha256 in self.files)
        return {sha256: data for sha256, data in held if is_batch(data)}

    def files_of(
        self,
        source: Any,
        datasets: Sequence[str],
        options: ReadOptions,
        lexicon: Lexicon,
        only: Iterable[int] | None = None,
    ) -> Iterator[tuple[File, ReadOptions]]:
        """Each with its own options. Of the plans, it gets those that name it, or else all without their tables."""
        if not datasets:
            text = Text(_inline_text(source), "csv" if isinstance(source, str) else "json")
            yield File(sha256_of(text.data), "the series", lambda _: [text]), options
            return
        stated = {name: value for name in ReadOptions.model_fields if (value := getattr(options, name)) is not None}
        forms, own = [plan.model_copy(update={"tables": []}) for plan in options.plans], dict[str, list[Plan]]()
        for plan in options.plans:
            for table in plan.tables:
                own.setdefault(table.sha256, []).append(plan.model_copy(update={"tables": [table]}))
        for number in range(len(datasets)) if only is None else only:
            sha256, carried = split_id(datasets[number])
            if sha256 not in self.files:
                raise unknown_dataset(datasets[number])
            known = getattr(self.files, "name_of", lambda _: None)(sha256)
            name = quote(known) if known else f"file {number + 1}" if len(datasets) > 1 else "the file"
            merged: dict[str, Any] = carried.model_dump() | stated | {"plans": own.get(sha256, forms)}
            yield self.file(sha256, name, lexicon), ReadOptions.model_construct(**merged)


def _next_of(files: Iterator[tuple[File, ReadOptions]]) -> tuple[File, ReadOptions] | None:
    try:
        return next(files, None)
    except RequestError:
        return None


def _after(opened: Opened, reader: Reader, options: ReadOptions) -> Reader:
    """Later files are held against the first of their form, unless a plan speaks for it."""
    known = {pinned.titles for pinned in (*reader.earlier, *map(Pinned.of, options.plans))}
    first = {pinned.titles: pinned for pinned in opened.pinned[::-1] if pinned.titles not in known}
    return replace(reader, earlier=(*reader.earlier, *first.values())) if first else reader


def _without_cells(opened: Opened) -> Opened:
    return replace(opened, tables=(), error=opened.error and RequestError(*opened.error.faults))


def _limit_rows(blocks: Sequence[Block]) -> int:
    if (rows := sum(block.count for block in blocks)) > 2 * limits.MAX_ROWS:
        raise question("dataset", "too_large", f"A request can name at most {2 * limits.MAX_ROWS:,} rows for a device.")
    return rows


def _inline_text(data: Any) -> bytes:
    output = io.StringIO()
    try:
        if not isinstance(data, str):
            write_csv(table_rows(data), output)
    except UnconvertibleError as error:
        raise question("series", *error.args[1:]) from None
    return tidy_lines((data if isinstance(data, str) else output.getvalue()).encode(errors="replace"))
