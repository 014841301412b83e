"""A dataset's id: the hash of its bytes, and the options of its upload."""

import base64
import binascii
import hashlib
import re

from pydantic import ValidationError

from flaretrace.errors import RequestError, question, quote
from flaretrace.ingest.options import FileOptions

_ID = re.compile(r"([0-9a-f]{64})(?:~([\w-]{1,4000}))?", re.ASCII)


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
