"""Datasets by id, parsed once and kept while memory allows."""

import base64
import binascii
import hashlib
import io
import re
import threading
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Protocol

from cachetools import LRUCache
from pydantic import ValidationError

from flaretrace.errors import RequestError, quote
from flaretrace.readings import limits
from flaretrace.readings.containers import Text, unwrap
from flaretrace.readings.convert import UnconvertibleError, table_rows, write_csv
from flaretrace.readings.layout import Layout, find_layout, tidy_lines
from flaretrace.readings.months import MAX_ROWS, MonthlyTable, find_months
from flaretrace.readings.options import FileOptions, ReadOptions, question
from flaretrace.readings.parsing import ParsedFile, parse
from flaretrace.readings.series import Series, Source, assemble
from flaretrace.rules.vocabulary import Vocabulary

_ID = re.compile(r"([0-9a-f]{64})(?:~([\w-]{1,2000}))?", re.ASCII)

MonthlyTables = list[tuple[MonthlyTable, ReadOptions]]


class Files(Protocol):
    """Original bytes, by their SHA-256 in hex."""

    def __contains__(self, sha256: str, /) -> bool: ...

    def __getitem__(self, sha256: str, /) -> bytes: ...


def sha256_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def dataset_id(sha256: str, options: FileOptions) -> str:
    """The hash, and any options of the upload. They travel in the id, so that a request alone says how it was read."""
    stated = options.model_dump_json(exclude_none=True, include=set(FileOptions.model_fields))
    return sha256 if stated == "{}" else f"{sha256}~{base64.urlsafe_b64encode(stated.encode()).decode().rstrip('=')}"


def split_id(dataset: str) -> tuple[str, FileOptions]:
    try:
        if match := _ID.fullmatch(dataset):
            return match[1], FileOptions.model_validate_json(base64.urlsafe_b64decode(f"{match[2] or 'e30'}=="))
    except (binascii.Error, ValidationError):
        pass
    raise unknown_dataset(dataset)


def unknown_dataset(dataset: str) -> RequestError:
    return question(
        "dataset", "unknown_dataset", f"There is no dataset {quote(dataset)}. Upload the file to /v1/datasets."
    )


def open_plain(data: bytes, options: FileOptions) -> Text:
    if len(data) > limits.MAX_FILE_BYTES:
        raise limits.too_large("bytes", limits.MAX_FILE_BYTES)
    text = unwrap(data, options)
    text.data = tidy_lines(text.data)
    return text


def open_text(data: bytes, options: FileOptions, vocabulary: Vocabulary) -> tuple[Text, Layout]:
    text = open_plain(data, options)
    return text, find_layout(text.data, vocabulary, text.format != "csv")


class ParseCache:
    """Shared by all requests. It also lets only two files be parsed at once, which bounds the memory in use."""

    def __init__(self, max_bytes: int = 1_000_000_000) -> None:
        self._files: LRUCache[Any, ParsedFile] = LRUCache(max_bytes, lambda file: file.size + 100_000)
        self._lock = threading.Lock()
        self.turn = threading.BoundedSemaphore(2)

    def get(self, key: Hashable) -> ParsedFile | None:
        with self._lock:
            return self._files.get(key)

    def put(self, key: Hashable, file: ParsedFile) -> ParsedFile:
        with self._lock:
            if self._files.getsizeof(file) <= self._files.maxsize:
                self._files[key] = file
        return file


def cache_key(owner: str, sha256: str, options: ReadOptions, vocabulary: Vocabulary) -> Hashable:
    """The owner is part of it, so that the cache's speed tells nobody what another has uploaded."""
    return (
        owner,
        sha256,
        options.model_dump_json(include={"sheet", "encoding", "decimal", "date_order", "columns", "where"}),
        vocabulary,
    )


@dataclass(frozen=True)
class Library:
    files: Files = field(default_factory=dict[str, bytes])
    cache: ParseCache = field(default_factory=ParseCache)
    owner: str = ""

    def series(
        self, datasets: Sequence[str], options: ReadOptions, zone: str, vocabulary: Vocabulary, device_type: str
    ) -> Series:
        sources: list[Source] = []
        for number, dataset in enumerate(datasets, 1):
            sha256, merged = self._find(dataset, options)
            sources.append(
                Source(f"file {number}", self._parsed(sha256, merged, vocabulary), merged, merged.timezone or zone)
            )
            if sum(len(source.file.seconds) for source in sources) > limits.MAX_ROWS:
                raise question("dataset", "too_large", f"A device can have at most {limits.MAX_ROWS:,} rows.")
        return assemble(sources, vocabulary, device_type)

    def months(self, datasets: Sequence[str], options: ReadOptions, vocabulary: Vocabulary) -> MonthlyTables:
        """Empty unless the files are tables of months. A logger's file that cannot be read is left for `series` to refuse."""
        tables: MonthlyTables = []
        for dataset in datasets:
            try:
                sha256, merged = self._find(dataset, options)
            except RequestError:
                return []
            if (table := self._monthly(sha256, merged, vocabulary)) is None:
                if any(not earlier.is_dated for earlier, _ in tables):
                    message = (
                        "One file is a table of months, and another is not. Give either tables or a logger's files."
                    )
                    raise question("dataset", "invalid_value", message)
                return []
            tables.append((table, merged))
        return tables

    def _find(self, dataset: str, options: ReadOptions) -> tuple[str, ReadOptions]:
        sha256, carried = split_id(dataset)
        if sha256 not in self.files:
            raise unknown_dataset(dataset)
        stated = {name: value for name in ReadOptions.model_fields if (value := getattr(options, name)) is not None}
        return sha256, ReadOptions.model_construct(**(carried.model_dump() | stated))

    def _parsed(self, sha256: str, options: ReadOptions, vocabulary: Vocabulary) -> ParsedFile:
        key = cache_key(self.owner, sha256, options, vocabulary)
        if (file := self.cache.get(key)) is None:
            with self.cache.turn:
                file = parse(*open_text(self.files[sha256], options, vocabulary), options, vocabulary)
            self.cache.put(key, file)
        return file

    def _monthly(self, sha256: str, options: ReadOptions, vocabulary: Vocabulary) -> MonthlyTable | None:
        with suppress(RequestError):
            seconds = self._parsed(sha256, options, vocabulary).seconds
            if len(seconds) > MAX_ROWS or (seconds % 86_400).any():
                return None
        try:
            with self.cache.turn:
                text = open_plain(self.files[sha256], options)
        except RequestError:
            return None
        return find_months(text.data, options)


def inline_months(data: Any, options: ReadOptions) -> MonthlyTables:
    try:
        encoded = _inline_text(data)
    except RequestError:
        return []
    return [(table, options)] if (table := find_months(encoded, options)) else []


def _inline_text(data: Any) -> bytes:
    output = io.StringIO()
    try:
        if not isinstance(data, str):
            write_csv(table_rows(data), output)
    except UnconvertibleError as error:
        raise question("series", *error.args[1:]) from None
    return tidy_lines((data if isinstance(data, str) else output.getvalue()).encode(errors="replace"))


def inline_series(data: Any, options: ReadOptions, zone: str, vocabulary: Vocabulary, device_type: str) -> Series:
    encoded = _inline_text(data)
    layout = find_layout(encoded, vocabulary, not isinstance(data, str))
    file = parse(Text(encoded, "json", False), layout, options, vocabulary)
    return assemble([Source("the series", file, options, options.timezone or zone)], vocabulary, device_type)
