"""Documents in the database are zlib-compressed JSON, so that both databases keep them byte for byte."""

import zlib
from typing import Any

from pydantic_core import from_json, to_json

from flaretrace.errors import DamagedError


def pack(document: Any) -> bytes:
    return zlib.compress(to_json(document, inf_nan_mode="null"), 3)


def unpack(data: bytes) -> Any:
    try:
        return from_json(zlib.decompress(data))
    except (zlib.error, ValueError, TypeError):
        raise DamagedError("A stored document is no longer readable. Restore it from a backup.") from None
