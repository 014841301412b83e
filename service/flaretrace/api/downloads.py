"""Answers that are files."""

from collections.abc import Callable, Iterator
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from fastapi import Response
from fastapi.responses import StreamingResponse

ZIP, PDF = "application/zip", "application/pdf"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"


def file_response(media_type: str) -> dict[int | str, dict[str, Any]]:
    """For OpenAPI."""
    return {200: {"content": {media_type: {"schema": {"type": "string", "format": "binary"}}}}}


def download(write: Callable[[IO[bytes]], None], name: str, media_type: str) -> Response:
    """The file is finished before the first byte is sent, so that a failure is an error and never half a file.

    `name` must be ours, never a caller's text.
    """
    file = SpooledTemporaryFile(2 << 20)  # noqa: SIM115 (closed once it is sent)
    try:
        write(file)
    except BaseException:
        file.close()
        raise
    headers = {"Content-Disposition": f'attachment; filename="{name}"', "Content-Length": str(file.seek(0, 2))}

    def chunks() -> Iterator[bytes]:
        with file:
            file.seek(0)
            yield from iter(lambda: file.read(1 << 20), b"")

    return StreamingResponse(chunks(), headers=headers, media_type=media_type)
