"""The texts in a file: its own, or one for each sheet of a workbook and each member of a zip."""

import gzip
import io
import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from flaretrace import work
from flaretrace.errors import Fault, RequestError, TooLargeError, in_file, question, quote
from flaretrace.ingest import limits
from flaretrace.ingest.files.convert import BETWEEN_SHEETS, matching
from flaretrace.ingest.files.encodings import as_utf8, tidy_lines
from flaretrace.ingest.lexicon import Lexicon
from flaretrace.ingest.options import FileOptions

_JSON_START = re.compile(rb'\s*(\{\s*"|\[\s*[\[{\]])')
_MARKUP = re.compile(rb"\s*(<|MIME-Version:).*?<(\w+:)?table\b", re.IGNORECASE | re.DOTALL)
_OF_THE_CHILD = {
    "POLARS_MAX_THREADS": "2",  # each thread reserves memory that counts
    "OPENBLAS_NUM_THREADS": "1",
    "POLARS_IGNORE_TIMEZONE_PARSE_ERROR": "1",  # else it panics on a zone such as +05:30
}
_ZIP_FAULTS = (zipfile.BadZipFile, NotImplementedError, ValueError, RuntimeError, OSError, EOFError, zlib.error)


@dataclass(frozen=True)
class Text:
    data: bytes
    format: str
    compressed: bool = False
    encoding: str | None = None
    sheet: str | None = None
    sheets: list[str] = field(default_factory=list)
    member: str | None = None
    from_1904: bool = False
    """A workbook that counts its days from then, and not from 1900."""
    notes: list[str] = field(default_factory=list)
    """What a workbook says outside its tables."""

    @property
    def part(self) -> str:
        return "/".join(filter(None, (self.member, self.sheet)))[:900]


@dataclass
class _Budget:
    """What all that is in one file may come to."""

    bytes: int
    deadline: float


def unwrap(data: bytes, options: FileOptions, lexicon: Lexicon) -> Iterator[Text]:
    """One at a time, so that a zip is never in memory whole."""
    if len(data) > limits.MAX_FILE_BYTES:
        raise limits.too_large("bytes", limits.MAX_FILE_BYTES)
    limit = limits.expanded_limit(len(data))
    budget = _Budget(limit, time.monotonic() + limits.MAX_CONVERSION_SECONDS)
    for text in _texts(data, options, lexicon, budget, True):
        budget.bytes -= len(text.data) if text.member else 0
        if budget.bytes < 0:
            raise limits.too_large("bytes once it is decompressed", limit)
        yield replace(text, data=tidy_lines(text.data))


def _texts(data: bytes, options: FileOptions, lexicon: Lexicon, budget: _Budget, outermost: bool) -> Iterator[Text]:
    if compressed := data.startswith(b"\x1f\x8b"):
        data = _gunzip(data, budget.bytes)
    archive = _archive(data, budget.bytes) if data.startswith(b"PK\x03\x04") else None
    if archive and not any(name.startswith(("xl/", "content.xml")) for name in archive.namelist()):
        yield from _members(archive, options, lexicon, budget) if outermost else [Text(b"", "zip")]
    elif archive or data.startswith(b"\xd0\xcf\x11\xe0"):
        converted, facts = _convert("xlsx", data, budget, options.sheet, not lexicon.first_edition)
        for name, text in zip(facts["read"], converted.split(BETWEEN_SHEETS.encode()), strict=False):
            yield Text(text, "xlsx", compressed, None, name, facts["sheets"], None, facts["from_1904"], facts["notes"])
    elif data.startswith(b"PAR1"):
        yield Text(_convert("parquet", data, budget)[0], "parquet", compressed)
    else:
        data, encoding = as_utf8(data, options.encoding, lexicon)
        form = "json" if _JSON_START.match(data) else "html" if _MARKUP.match(data[:500_000]) else "csv"
        yield Text(data if form == "csv" else _convert(form, data, budget)[0], form, compressed, encoding)


def _members(archive: zipfile.ZipFile, options: FileOptions, lexicon: Lexicon, budget: _Budget) -> Iterator[Text]:
    names = sorted(name for name in archive.namelist() if not re.search(r"/$|(^|/)(\.|__MACOSX/|~\$)", name))
    if len(names) > limits.MAX_MEMBERS:
        raise limits.too_large("files in it", limits.MAX_MEMBERS)
    if not (chosen := set(matching(names, options.member))):
        message = f"Set member to one of the zip's files: {', '.join(map(quote, names[:30]))}."
        raise (
            question("member", "ambiguous_sheet", message) if names else question("", "unreadable", "The zip is empty.")
        )
    for entry in sorted((entry for entry in archive.infolist() if entry.filename in chosen), key=lambda e: e.filename):
        if entry.file_size > 1 << 22:
            work.use(2 * entry.file_size)
        try:
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise NotImplementedError("only deflate is read")
            with archive.open(entry) as stream:
                data = stream.read(entry.file_size)
        except _ZIP_FAULTS as error:
            message = f"{quote(entry.filename)} cannot be taken out of the zip: {str(error)[:100]}."
            raise question("", "unreadable", message) from None
        try:
            for text in _texts(data, options, lexicon, budget, False):
                yield replace(text, compressed=True, member=entry.filename)
        except RequestError as error:
            if isinstance(error, TooLargeError) or error.faults[0].pointer:
                raise in_file(error, quote(entry.filename)) from None
            yield Text(b"", "unknown", True, member=entry.filename)


def _gunzip(data: bytes, limit: int) -> bytes:
    chunks, size = [], 0
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while chunk := stream.read(1 << 22):
                if size:
                    work.use(2 * size)
                if (size := size + len(chunk)) > limit:
                    raise limits.too_large("bytes once it is decompressed", limit)
                chunks.append(chunk)
    except (OSError, EOFError, zlib.error) as error:
        raise question("", "unreadable", f"The gzip file is damaged: {error}.") from None
    return b"".join(chunks)


def _archive(data: bytes, limit: int) -> zipfile.ZipFile:
    """An honest bomb is refused here. One that lies about its size is cut off, or meets the child's memory cap."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _ZIP_FAULTS:
        raise question("", "unreadable", "The zip or workbook is damaged: save it again.") from None
    if sum(entry.file_size for entry in archive.infolist()) > limit:
        raise limits.too_large("bytes once it is decompressed", limit)
    return archive


def _convert(
    form: str, data: bytes, budget: _Budget, sheet: str | None = None, as_shown: bool = True
) -> tuple[bytes, dict[str, Any]]:
    limit = budget.bytes
    work.use(min(limits.MAX_CONVERSION_MEMORY, 100_000_000 + 40 * len(data)))
    command = [sys.executable, "-P", "-m", "flaretrace.ingest.files.convert", form, json.dumps([sheet, as_shown])]
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as log:
        source.write(data)
        source.seek(0)
        with subprocess.Popen(
            command, stdin=source, stdout=subprocess.PIPE, stderr=log, env=os.environ | _OF_THE_CHILD
        ) as child:
            assert child.stdout is not None
            ended = threading.Event()
            threading.Thread(target=_watch, args=(child, ended, budget.deadline, work.current.get())).start()
            text = child.stdout.read(limit + 1)
            if len(text) > limit:
                child.kill()
            child.wait()
            ended.set()
        work.check()
        if len(text) > limit:
            raise limits.too_large("bytes as text", limit)
        if child.returncode:
            message = (
                f"The file is damaged, or takes too much memory or time to read as {form}. Split it, or save it as CSV."
            )
            raise TooLargeError(Fault("", "too_large", message))
        log.seek(0)
        facts: dict[str, Any] = json.loads(log.read().splitlines()[-1])
    if fault := facts.get("fault"):
        raise TooLargeError(Fault(*fault)) if fault[1] == "too_large" else question(*fault)
    return text, facts


def _watch(child: "subprocess.Popen[bytes]", ended: threading.Event, deadline: float, doing: work.Work | None) -> None:
    while not ended.wait(0.1) and child.poll() is None:
        if time.monotonic() > deadline or (doing and doing.is_over):
            child.kill()
