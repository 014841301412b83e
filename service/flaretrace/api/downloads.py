"""Answers that are files."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from tempfile import SpooledTemporaryFile
from typing import IO, Annotated, Any
from urllib.parse import quote

from fastapi import Query, Response
from fastapi.responses import StreamingResponse

from flaretrace.exports.documents.formats import Format, rendered
from flaretrace.exports.documents.html import html_policy
from flaretrace.exports.documents.model import Document

ZIP, PDF, BYTES = "application/zip", "application/pdf", "application/octet-stream"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_FORMATS = {"html": "text/html", "pdf": PDF, "docx": DOCX}

AsFormat = Annotated[Format, Query(description="PDF and Word need the extra `documents`.")]


def file_response(*media_types: str) -> dict[int | str, dict[str, Any]]:
    """For OpenAPI. Generators take the first type that they know, and only plain bytes suit every file."""
    kinds = dict.fromkeys((BYTES, *media_types))
    return {200: {"content": {kind: {"schema": {"type": "string", "format": "binary"}} for kind in kinds}}}


DOCUMENT = file_response(*_FORMATS.values())


def _attachment(name: str) -> str:
    """Of a name, only letters, digits, dots and dashes reach the header: as they are, and in ASCII for older clients."""
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" or c in "._" else "-" for c in name)
    ascii_only = unicodedata.normalize("NFKD", kept).encode("ascii", "ignore").decode()
    whole, plain = (re.sub("-+", "-", one).strip("-.") for one in (kept, re.sub(r"[^\w.]", "-", ascii_only)))
    return f'attachment; filename="{plain}"' + (f"; filename*=UTF-8''{quote(whole)}" if whole != plain else "")


def document_response(document: Document, form: Format, name: str) -> Response:
    headers = {"Content-Security-Policy": html_policy()} if form == "html" else {}
    headers["Content-Disposition"] = _attachment(f"{name}.{form}")
    return Response(rendered(document, form), headers=headers, media_type=_FORMATS[form])


def download(write: Callable[[IO[bytes]], None], name: str, media_type: str) -> Response:
    """The file is finished before the first byte is sent, so that a failure is an error and never half a file."""
    file = SpooledTemporaryFile(2 << 20)  # noqa: SIM115 (closed once it is sent)
    try:
        write(file)
    except BaseException:
        file.close()
        raise
    headers = {"Content-Disposition": _attachment(name), "Content-Length": str(file.seek(0, 2))}
    headers["X-Content-Type-Options"] = "nosniff"

    def chunks() -> Iterator[bytes]:
        with file:
            file.seek(0)
            yield from iter(lambda: file.read(1 << 20), b"")

    return StreamingResponse(chunks(), headers=headers, media_type=media_type)
