"""Upload logger files, and get them back."""

import hashlib
import os
from collections.abc import AsyncIterator, Callable
from email.message import Message
from tempfile import SpooledTemporaryFile
from typing import IO, Annotated, Any, TypeVar

from anyio import to_thread
from fastapi import APIRouter, Query, Request, Response
from pydantic import ConfigDict, Field
from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser

from flaretrace import work
from flaretrace.api.bodies import json_response, limited
from flaretrace.api.downloads import BYTES, download, file_response
from flaretrace.api.problems import problems
from flaretrace.api.service import Reader, Writer
from flaretrace.engine.intake.figures import refuse
from flaretrace.engine.intake.request import read_request
from flaretrace.errors import RequestError
from flaretrace.ingest import limits
from flaretrace.ingest.account import Account
from flaretrace.ingest.ids import split_id
from flaretrace.ingest.options import FileOptions, ReadOptions
from flaretrace.projects.files import Upload
from flaretrace.projects.reading import stored_hash
from flaretrace.store import dataset_list
from flaretrace.store.dataset_list import DatasetPage
from flaretrace.store.paging import Paging
from flaretrace.store.workspace import Workspace

router = APIRouter(prefix="/v1/datasets", tags=["Datasets"])

_IN_MEMORY = 1 << 20
"""A larger upload waits for its turn on disk."""
_BYTES_PER_BYTE = 12
_FILE: dict[str, Any] = {"type": "string", "format": "binary"}
FILE_BODY = {
    "required": True,
    "content": {
        BYTES: {"schema": _FILE},
        "multipart/form-data": {"schema": {"type": "object", "properties": {"file": _FILE}, "required": ["file"]}},
    },
}


class UploadOptions(FileOptions):
    model_config = ConfigDict(strict=False)

    name: Annotated[str, Field(max_length=1000)] | None = Field(
        default=None, description="The file's name, for messages. Default: the form's, or that in Content-Disposition."
    )
    strict: bool = Field(
        default=False, description="Refuse a file that raises questions, in place of storing it and listing them."
    )


Options = TypeVar("Options", bound=UploadOptions)
Taken = TypeVar("Taken")


@router.post(
    "",
    status_code=201,
    response_model=Account,
    responses={200: {"model": Account, "description": "The same bytes were uploaded before"}, **problems(413, 422)},
    openapi_extra={"requestBody": FILE_BODY},
)
async def create_dataset(request: Request, workspace: Writer, options: Annotated[UploadOptions, Query()]) -> Response:
    """Store a logger file (text, a workbook, HTML, Parquet or JSON, alone or in a zip or gzip), and say how it was read."""

    def store(upload: Upload, options: UploadOptions) -> tuple[Account, bool]:
        return workspace.upload(upload.data, upload.options, upload.name, options.strict, upload.sha256)

    account, new = await received(request, options, store)
    return json_response(account, 201 if new else 200, {"Location": f"/v1/datasets/{account['id']}"})


async def received(request: Request, options: Options, take: Callable[[Upload, Options], Taken]) -> Taken:
    """`take` gets the file in a thread, with the options of the query and of the form."""
    chunks = limited(request, limits.MAX_FILE_BYTES)
    if request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        file, options = await _from_form(request, chunks, options)
    else:
        file = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115 (closed below)
    with file:
        digest, size = hashlib.sha256(), 0
        async for chunk in chunks:
            digest.update(chunk)
            size += file.write(chunk)
        name, sha256 = options.name or _disposed(request), digest.hexdigest() if size else ""
        return await to_thread.run_sync(lambda: take(upload_of(file, options, name, sha256), options))


def _disposed(request: Request) -> str | None:
    message = Message()
    message["Content-Disposition"] = request.headers.get("content-disposition", "")
    return message.get_filename()


async def _from_form(request: Request, chunks: AsyncIterator[bytes], options: Options) -> tuple[IO[bytes], Options]:
    try:
        form = await MultiPartParser(request.headers, chunks, max_files=1, max_fields=20).parse()  # type: ignore[arg-type]
    except (MultiPartException, ValueError) as error:
        raise refuse(
            "", "invalid_value", f"The form is not readable, or has more than one file: {str(error)[:200]}"
        ) from None
    files = [value for _, value in form.multi_items() if isinstance(value, UploadFile)]
    fields = {name: value for name, value in form.items() if isinstance(value, str) and value}
    try:
        if not files:
            raise refuse("/file", "missing", "The form has no file.")
        named = {"name": (files[0].filename or "")[-1000:]}
        return files[0].file, read_request(type(options), named | options.model_dump(exclude_none=True) | fields)
    except RequestError:
        await form.close()
        raise


def upload_of(file: IO[bytes], options: FileOptions, name: str | None, sha256: str = "") -> Upload:
    if (size := file.seek(0, os.SEEK_END)) > _IN_MEMORY:
        work.use(_BYTES_PER_BYTE * size)
    file.seek(0)
    return Upload(file.read(), name, _read_options(options), sha256)


def _read_options(options: FileOptions) -> ReadOptions:
    return ReadOptions(**options.model_dump(include=set(FileOptions.model_fields)))


def _find(workspace: Workspace, identifier: str) -> tuple[str, FileOptions]:
    return stored_hash(workspace, identifier), split_id(identifier)[1]


@router.get("", responses=problems(422))
def list_datasets(paging: Annotated[Paging, Query()], workspace: Reader) -> DatasetPage:
    """Newest first, with the room that they take."""
    return dataset_list.list_datasets(workspace, paging)


@router.get("/{dataset}", response_model=Account, responses=problems(404, 413, 422))
def get_dataset(dataset: str, workspace: Reader) -> Response:
    """How a stored file reads."""
    sha256, options = _find(workspace, dataset)
    workspace.datasets.verify(sha256)
    return json_response(workspace.examine(sha256, _read_options(options)))


@router.delete("/{dataset}", status_code=204, responses=problems(404, 422))
def delete_dataset(dataset: str, workspace: Writer) -> None:
    """Refused with 409 if a calculation or a project uses it."""
    workspace.datasets.remove(_find(workspace, dataset)[0])


@router.get("/{dataset}/content", response_class=Response, responses=file_response(BYTES) | problems(404, 422))
def get_dataset_content(dataset: str, workspace: Reader) -> Response:
    """The original bytes, once they have been checked against their hash."""
    sha256, _ = _find(workspace, dataset)
    return download(lambda output: output.writelines(workspace.datasets.chunks(sha256)), sha256, BYTES)
